package projection

import (
	"github.com/paulmach/orb"
)

// zones is a run of EPSG codes for the zones of one system, from west to east.
type zones struct {
	firstCode, firstZone, lastZone int
	project                        func(zone int) TransverseMercator
}

var systems = []zones{
	{32601, 1, 60, utmNorth},  // WGS 84
	{32701, 1, 60, utmSouth},  // WGS 84
	{25828, 28, 37, utmNorth}, // ETRS89
	{3040, 28, 37, utmNorth},  // ETRS89, northing first
	{3067, 35, 35, utmNorth},  // ETRS89, Finland
	{26901, 1, 23, utmNorth},  // NAD83
	{6330, 1, 19, utmNorth},   // NAD83(2011)
	{31965, 11, 22, utmNorth}, // SIRGAS 2000
	{31977, 17, 25, utmSouth}, // SIRGAS 2000
	{28348, 48, 58, utmSouth}, // GDA94
	{7846, 46, 59, utmSouth},  // GDA2020
	{6688, 51, 55, utmNorth},  // JGD2011

	// CGCS2000, in zones of 6° and 3°, with and without the zone's number before the easting.
	{4491, 13, 23, func(zone int) TransverseMercator { return gaussKruger(6*zone-3, zone) }},
	{4502, 13, 23, func(zone int) TransverseMercator { return gaussKruger(6*zone-3, 0) }},
	{4513, 25, 45, func(zone int) TransverseMercator { return gaussKruger(3*zone, zone) }},
	{4534, 25, 45, func(zone int) TransverseMercator { return gaussKruger(3*zone, 0) }},
}

func utmNorth(zone int) TransverseMercator { return UTM(zone, false) }
func utmSouth(zone int) TransverseMercator { return UTM(zone, true) }

func gaussKruger(meridianDeg, prefix int) TransverseMercator {
	return NewTransverseMercator(orb.Point{float64(meridianDeg), 0}, 1, orb.Point{float64(prefix)*1e6 + 500_000, 0})
}

// EPSG returns the projection of a coordinate system, or nil if it is not one that we know.
func EPSG(code int) Projection {
	if code == 3035 {
		return NewLambertAzimuthal(orb.Point{10, 52}, orb.Point{4_321_000, 3_210_000})
	}
	for _, s := range systems {
		if zone := s.firstZone + code - s.firstCode; zone >= s.firstZone && zone <= s.lastZone {
			return s.project(zone)
		}
	}
	return nil
}
