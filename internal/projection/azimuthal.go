package projection

import (
	"math"

	"github.com/paulmach/orb"
)

// LambertAzimuthal is the oblique equal-area projection of EPSG:3035. The
// formulas are those of EPSG method 9820.
type LambertAzimuthal struct {
	meridianDeg    float64
	sinLat, cosLat float64 // of the origin's authalic latitude
	stretch        float64 // east to west, which makes the scale true at the origin
	falseOrigin    orb.Point
}

var (
	poleArea        = zoneArea(1)
	authalicRadiusM = SemiMajorM * math.Sqrt(poleArea/2)

	authalicToGeodetic = series{e2/3 + 31*e2*e2/180 + 517*e2*e2*e2/5040, 23*e2*e2/360 + 251*e2*e2*e2/3780, 761 * e2 * e2 * e2 / 45360}
)

// zoneArea is in proportion to the area between the equator and a latitude.
func zoneArea(sinLat float64) float64 {
	return (1 - e2) * (sinLat/(1-e2*sinLat*sinLat) + math.Atanh(eccentricity*sinLat)/eccentricity)
}

func authalic(latDeg float64) (sin, cos float64) {
	sin = zoneArea(math.Sin(latDeg/radian)) / poleArea
	return sin, math.Sqrt(1 - sin*sin)
}

// NewLambertAzimuthal returns the projection that puts origin, which is not a pole, at falseOrigin.
func NewLambertAzimuthal(origin, falseOrigin orb.Point) LambertAzimuthal {
	l := LambertAzimuthal{meridianDeg: origin.Lon(), falseOrigin: falseOrigin}
	l.sinLat, l.cosLat = authalic(origin.Lat())
	sin, cos := math.Sincos(origin.Lat() / radian)
	l.stretch = SemiMajorM * cos / math.Sqrt(1-e2*sin*sin) / (authalicRadiusM * l.cosLat)
	return l
}

// Forward takes a longitude and latitude to an easting and northing in metres.
func (l LambertAzimuthal) Forward(p orb.Point) orb.Point {
	sinLat, cosLat := authalic(p.Lat())
	sinLon, cosLon := math.Sincos((p.Lon() - l.meridianDeg) / radian)
	scale := authalicRadiusM * math.Sqrt(2/(1+l.sinLat*sinLat+l.cosLat*cosLat*cosLon))
	return orb.Point{
		l.falseOrigin[0] + scale*l.stretch*cosLat*sinLon,
		l.falseOrigin[1] + scale/l.stretch*(l.cosLat*sinLat-l.sinLat*cosLat*cosLon),
	}
}

// Inverse undoes Forward. It gives NaN for a point that is off the globe.
func (l LambertAzimuthal) Inverse(p orb.Point) orb.Point {
	x, y := (p[0]-l.falseOrigin[0])/l.stretch, (p[1]-l.falseOrigin[1])*l.stretch
	sinBearing, cosBearing := math.Sincos(math.Atan2(x, y))
	sinArc, cosArc := math.Sincos(2 * math.Asin(math.Hypot(x, y)/(2*authalicRadiusM)))
	lat := math.Asin(l.sinLat*cosArc + l.cosLat*sinArc*cosBearing)
	lon := math.Atan2(sinArc*sinBearing, l.cosLat*cosArc-l.sinLat*sinArc*cosBearing)
	return orb.Point{l.meridianDeg + radian*lon, radian * (lat + real(authalicToGeodetic.at(complex(lat, 0))))}
}
