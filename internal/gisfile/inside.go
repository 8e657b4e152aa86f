package gisfile

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// PointInside returns a point inside the largest of some polygons, such as the
// wings of a building. That is its centroid if the centroid is inside, and else
// the middle of its widest stretch from west to east, at about that latitude.
// It reports false if no polygon has an area.
func PointInside(polygons ...orb.Polygon) (orb.Point, bool) {
	var largest orb.Polygon
	var centroid orb.Point
	var largestArea float64
	for _, p := range polygons {
		if slices.ContainsFunc(p, func(r orb.Ring) bool { return len(r) == 0 }) {
			continue
		}
		if c, area := planar.CentroidArea(p); area > largestArea {
			largest, centroid, largestArea = p, c, area
		}
	}
	if largest == nil {
		return orb.Point{}, false
	}
	if planar.PolygonContains(largest, centroid) {
		return centroid, true
	}
	lat := betweenCorners(largest, centroid.Lat())
	lons := crossings(largest, lat)
	var middle, widest float64
	for i := 1; i < len(lons); i += 2 {
		if width := lons[i] - lons[i-1]; width > widest {
			middle, widest = lons[i-1]+width/2, width
		}
	}
	return orb.Point{middle, lat}, widest > 0
}

// betweenCorners returns a latitude near lat that no corner has, so that no edge runs along it.
func betweenCorners(p orb.Polygon, lat float64) float64 {
	south, north := math.Inf(-1), math.Inf(1)
	for _, corner := range slices.Concat(p...) {
		if corner.Lat() <= lat {
			south = max(south, corner.Lat())
		} else {
			north = min(north, corner.Lat())
		}
	}
	return (south + north) / 2
}

// crossings returns the longitudes at which the edges cross a latitude, from the west.
func crossings(p orb.Polygon, lat float64) (lons []float64) {
	for _, ring := range p {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if (a.Lat() > lat) != (b.Lat() > lat) {
				lons = append(lons, a.Lon()+(b.Lon()-a.Lon())*(lat-a.Lat())/(b.Lat()-a.Lat()))
			}
		}
	}
	slices.Sort(lons)
	return lons
}
