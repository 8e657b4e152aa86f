package roadmodel

import (
	"math"

	"github.com/paulmach/orb"
)

// Point is a WGS 84 position at OpenStreetMap's own precision, 1e-7 of a degree.
type Point struct{ LonE7, LatE7 int32 }

// PointAt rounds a longitude and latitude to a Point.
func PointAt(p orb.Point) Point {
	return Point{int32(math.Round(p[0] * 1e7)), int32(math.Round(p[1] * 1e7))}
}

// Degrees returns the longitude and latitude.
func (p Point) Degrees() orb.Point {
	return orb.Point{float64(p.LonE7) / 1e7, float64(p.LatE7) / 1e7}
}
