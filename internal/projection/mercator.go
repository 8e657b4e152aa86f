package projection

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

// TransverseMercator is the projection behind UTM and Gauss-Krüger.
type TransverseMercator struct {
	meridianDeg float64
	radiusM     float64   // of the sphere whose meridian is as long as the scaled ellipsoid's
	equator     orb.Point // where the central meridian crosses it
}

// Krüger's series in the third flattening. Three terms are good to a millimetre
// within 3,000 km of the central meridian.
const (
	n1, n2, n3        = flattening / (2 - flattening), n1 * n1, n1 * n1 * n1
	rectifyingRadiusM = SemiMajorM / (1 + n1) * (1 + n2/4 + n2*n2/64)
)

var (
	sphereToPlane       = series{n1/2 - 2*n2/3 + 5*n3/16, 13*n2/48 - 3*n3/5, 61 * n3 / 240}
	planeToSphere       = series{n1/2 - 2*n2/3 + 37*n3/96, n2/48 + n3/15, 17 * n3 / 480}
	conformalToGeodetic = series{2*n1 - 2*n2/3 - 2*n3, 7*n2/3 - 8*n3/5, 56 * n3 / 15}
)

// series holds the factors of sin 2z, sin 4z and sin 6z.
type series [3]complex128

func (s *series) at(z complex128) complex128 {
	sin, cos := math.Sincos(2 * real(z))
	return s.sum(sin, cos, math.Exp(2*imag(z)))
}

// sum gives the series at x + iy, from sin 2x, cos 2x and e²ʸ.
func (s *series) sum(sinX, cosX, expY float64) complex128 {
	sinhY, coshY := (expY-1/expY)/2, (expY+1/expY)/2
	sin, cos := complex(sinX*coshY, cosX*sinhY), complex(cosX*coshY, -sinX*sinhY)
	return sin * (s[0] + s[1]*2*cos + s[2]*(4*cos*cos-1))
}

// NewTransverseMercator returns the projection that puts origin, in degrees, at falseOrigin.
func NewTransverseMercator(origin orb.Point, scale float64, falseOrigin orb.Point) TransverseMercator {
	t := TransverseMercator{meridianDeg: origin.Lon(), radiusM: scale * rectifyingRadiusM}
	t.equator = orb.Point{falseOrigin[0], falseOrigin[1] - t.Forward(origin)[1]}
	return t
}

// UTM returns a zone of the Universal Transverse Mercator system.
func UTM(zone int, south bool) TransverseMercator {
	falseOrigin := orb.Point{500_000, 0}
	if south {
		falseOrigin[1] = 10_000_000
	}
	return NewTransverseMercator(orb.Point{float64(6*zone - 183), 0}, 0.9996, falseOrigin)
}

// Forward takes a longitude and latitude to an easting and northing in metres.
func (t TransverseMercator) Forward(p orb.Point) orb.Point {
	// An import comes here for every node, so algebra stands in for most of the functions.
	sinLon, cosLon := math.Sincos((p.Lon() - t.meridianDeg) / radian)
	tan := conformalTangent(p.Lat())
	r2 := tan*tan + cosLon*cosLon
	tanh := sinLon / math.Sqrt(1+tan*tan)
	exp := (1 + tanh) / (1 - tanh)
	z := complex(math.Atan2(tan, cosLon), math.Log(exp)/2)
	z += sphereToPlane.sum(2*tan*cosLon/r2, (cosLon*cosLon-tan*tan)/r2, exp)
	return orb.Point{t.equator[0] + t.radiusM*imag(z), t.equator[1] + t.radiusM*real(z)}
}

// conformalTangent gives the tangent of a latitude on the sphere that keeps the ellipsoid's angles.
func conformalTangent(latDeg float64) float64 {
	sin, cos := math.Sincos(latDeg / radian)
	x2 := e2 * sin * sin
	shift := e2 * sin * (1 + x2*(1.0/3+x2*(1.0/5+x2/7))) // e·atanh(e·sin)
	sinh := shift * (1 + shift*shift/6)
	return (sin*math.Sqrt(1+sinh*sinh) - sinh) / cos
}

// Inverse undoes Forward. The longitude may lie beyond ±180°. It gives NaN
// where the series does not hold.
func (t TransverseMercator) Inverse(p orb.Point) orb.Point {
	z := complex((p[1]-t.equator[1])/t.radiusM, (p[0]-t.equator[0])/t.radiusM)
	if math.Abs(imag(z)) > 0.5 || math.Abs(real(z)) > math.Pi/2 {
		z = cmplx.NaN()
	}
	z -= planeToSphere.at(z)
	conformal := math.Asin(math.Sin(real(z)) / math.Cosh(imag(z)))
	lat := conformal + real(conformalToGeodetic.at(complex(conformal, 0)))
	return orb.Point{t.meridianDeg + radian*math.Atan2(math.Sinh(imag(z)), math.Cos(real(z))), radian * lat}
}
