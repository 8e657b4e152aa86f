// Package projection maps between degrees and the planes that DEMs and layers are
// commonly in. All are on the GRS 80 ellipsoid, which is within 0.1 mm of those
// of WGS 84 and CGCS2000.
package projection

import (
	"math"

	"github.com/paulmach/orb"
)

// Projection maps degrees to a plane and back. Equal projections compare equal.
type Projection interface {
	Forward(degrees orb.Point) orb.Point
	Inverse(plane orb.Point) orb.Point
}

// The GRS 80 ellipsoid.
const (
	SemiMajorM        = 6_378_137.0
	InverseFlattening = 298.257222101

	flattening = 1 / InverseFlattening
	e2         = flattening * (2 - flattening) // the eccentricity, squared
	radian     = 180 / math.Pi                 // in degrees
)

var eccentricity = math.Sqrt(e2)
