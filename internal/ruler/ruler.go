// Package ruler measures short distances on the WGS 84 ellipsoid by treating
// it as flat near one latitude. Within 100 km the error is about 0.1 %.
package ruler

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	equatorM      = 6378137
	eccentricity2 = 6.69437999014e-3
)

// Ruler converts degrees to metres near one latitude.
type Ruler struct{ perLon, perLat float64 }

// At returns the ruler for a latitude.
func At(lat float64) Ruler {
	cos := max(math.Cos(lat*math.Pi/180), 1e-6)
	w2 := 1 / (1 - eccentricity2*(1-cos*cos))
	perDegree := equatorM * math.Pi / 180 * math.Sqrt(w2)
	return Ruler{perLon: perDegree * cos, perLat: perDegree * w2 * (1 - eccentricity2)}
}

// Offset returns how far east and north b lies from a, in metres.
func (r Ruler) Offset(a, b orb.Point) (east, north float64) {
	return lonDiff(a, b) * r.perLon, (b[1] - a[1]) * r.perLat
}

// Move returns the point that lies some metres east and north of p.
func (r Ruler) Move(p orb.Point, east, north float64) orb.Point {
	return orb.Point{p[0] + east/r.perLon, p[1] + north/r.perLat}
}

// Distance returns the distance in metres.
func (r Ruler) Distance(a, b orb.Point) float64 {
	east, north := r.Offset(a, b)
	return math.Sqrt(east*east + north*north)
}

// Pad grows a bound by some metres on every side.
func (r Ruler) Pad(b orb.Bound, metres float64) orb.Bound {
	return orb.Bound{Min: r.Move(b.Min, -metres, -metres), Max: r.Move(b.Max, metres, metres)}
}

// Project finds the point of segment ab that is nearest to p. It returns how
// far along the segment that is, from 0 to 1, and its distance from p.
func (r Ruler) Project(p, a, b orb.Point) (share, distanceM float64) {
	px, py := r.Offset(a, p)
	bx, by := r.Offset(a, b)
	if length2 := bx*bx + by*by; length2 > 0 {
		share = min(max((px*bx+py*by)/length2, 0), 1)
	}
	px, py = px-share*bx, py-share*by
	return share, math.Sqrt(px*px + py*py)
}

// Between returns the point that is a share of the way from a to b.
func Between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*lonDiff(a, b), a[1] + share*(b[1]-a[1])}
}

// lonDiff goes the short way round, across the antimeridian if need be.
func lonDiff(a, b orb.Point) float64 {
	switch d := b[0] - a[0]; {
	case d > 180:
		return d - 360
	case d < -180:
		return d + 360
	default:
		return d
	}
}
