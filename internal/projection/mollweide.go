package projection

import (
	"math"

	"github.com/paulmach/orb"
)

// Mollweide is the equal-area map of the world that GHSL uses, ESRI:54009.
// As in PROJ and ArcGIS, it takes the Earth for a sphere with the equator's radius.
type Mollweide struct{}

// The half axes of the map's ellipse.
const (
	mollweideNorthM = math.Sqrt2 * SemiMajorM
	mollweideEastM  = 2 * mollweideNorthM
)

// Forward takes a longitude and latitude to an easting and northing in metres.
func (Mollweide) Forward(p orb.Point) orb.Point {
	// The angle is found by halving, since Newton's method stalls at the poles.
	area := math.Pi * math.Sin(p.Lat()/radian)
	var angle float64
	for step := math.Pi / 4; step > 1e-14; step /= 2 {
		angle += math.Copysign(step, area-2*angle-math.Sin(2*angle))
	}
	sin, cos := math.Sincos(angle)
	return orb.Point{mollweideEastM * cos * p.Lon() / 180, mollweideNorthM * sin}
}

// Inverse undoes Forward. A point off the globe, such as a corner of a grid of the world, is put on its rim.
func (Mollweide) Inverse(p orb.Point) orb.Point {
	within := func(x float64) float64 { return min(max(x, -1), 1) }
	angle := math.Asin(within(p[1] / mollweideNorthM))
	return orb.Point{
		180 * within(p[0]/(mollweideEastM*math.Cos(angle))),
		radian * math.Asin(within((2*angle+math.Sin(2*angle))/math.Pi)),
	}
}
