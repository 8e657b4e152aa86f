package projection

import (
	"math"
	"slices"
)

var nearWGS84 = []int{
	4326, 4979, 6326, // WGS 84
	4258, 4937, 6258, // ETRS89
	4269, 6269, // NAD83
	6318, 1116, // NAD83(2011)
	4617, 6140, // NAD83(CSRS)
	4490, 4480, 1043, // CGCS2000
	4674, 6674, // SIRGAS 2000
	4283, 6283, // GDA94
	7844, 1168, // GDA2020
	6668, 1128, // JGD2011
}

// NearWGS84 reports whether an EPSG code is that of a geographic system or datum
// that lies within about two metres of WGS 84. Older ones are off by hundreds.
func NearWGS84(code int) bool { return slices.Contains(nearWGS84, code) }

// IsGRS80 reports whether an ellipsoid is the one that the projections are on.
func IsGRS80(semiMajorM, inverseFlattening float64) bool {
	return math.Abs(semiMajorM-SemiMajorM) < 0.5 && math.Abs(inverseFlattening-InverseFlattening) < 0.001
}
