// Package gcj02 converts between WGS 84 and GCJ-02, the offset coordinates of
// Chinese web maps such as Amap and Tencent. The offset is not officially
// published; this is the formula that open implementations share.
package gcj02

import (
	"math"

	"github.com/paulmach/orb"
)

// The Krasovsky 1940 ellipsoid.
const (
	semiMajorAxisM = 6378245
	flattening     = 1 / 298.3
	eccentricitySq = flattening * (2 - flattening)
)

// china is the box in which the offset applies. It takes in neighbours too.
var china = orb.Bound{Min: orb.Point{72.004, 0.8293}, Max: orb.Point{137.8347, 55.8271}}

// FromWGS84 returns where a Chinese web map shows p. Outside China's box that is p.
func FromWGS84(p orb.Point) orb.Point {
	if !china.Contains(p) {
		return p
	}
	dLon, dLat := offset(p)
	return orb.Point{p.Lon() + dLon, p.Lat() + dLat}
}

// ToWGS84 undoes FromWGS84, to well under a centimetre.
func ToWGS84(p orb.Point) orb.Point {
	if !china.Contains(p) {
		return p
	}
	// The offset varies so slowly that each round gains two digits or more.
	const rounds = 5
	guess := p
	for range rounds {
		dLon, dLat := offset(guess)
		guess = orb.Point{p.Lon() - dLon, p.Lat() - dLat}
	}
	return guess
}

// offset returns the shift at a WGS 84 point, in degrees.
func offset(p orb.Point) (dLon, dLat float64) {
	x, y := p.Lon()-105, p.Lat()-35
	wave := func(amplitude, halfTurns float64) float64 { return amplitude * 2 / 3 * math.Sin(halfTurns*math.Pi) }
	ripple := wave(20, 6*x) + wave(20, 2*x)
	root := math.Sqrt(math.Abs(x))
	eastM := 300 + x + 2*y + 0.1*(x*x+x*y+root) +
		ripple + wave(20, x) + wave(40, x/3) + wave(150, x/12) + wave(300, x/30)
	northM := -100 + 2*x + 3*y + 0.1*(2*y*y+x*y+2*root) +
		ripple + wave(20, y) + wave(40, y/3) + wave(160, y/12) + wave(320, y/30)

	const radiansPerDegree = math.Pi / 180
	sin, cos := math.Sincos(p.Lat() * radiansPerDegree)
	w := math.Sqrt(1 - eccentricitySq*sin*sin)
	parallelRadiusM := semiMajorAxisM / w * cos
	meridianRadiusM := semiMajorAxisM * (1 - eccentricitySq) / (w * w * w)
	return eastM / parallelRadiusM / radiansPerDegree, northM / meridianRadiusM / radiansPerDegree
}
