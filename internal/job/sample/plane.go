package sample

import (
	"math"

	"github.com/paulmach/orb"
)

// The region lies in the open Pacific, where nobody can take it for a real
// place, and where a swapped longitude and latitude is out of range.
const (
	westDeg, southDeg = -150.65, 30.4
	widthM, depthM    = 30_000, 22_000
	metresPerLon      = 95_990 // at 30.5° N
	metresPerLat      = 110_860
)

// vec is a position or a step, in metres east and north of the region's south-west corner.
type vec struct{ x, y float64 }

func km(x, y float64) vec { return vec{1000 * x, 1000 * y} }

func (v vec) plus(w vec) vec             { return vec{v.x + w.x, v.y + w.y} }
func (v vec) minus(w vec) vec            { return vec{v.x - w.x, v.y - w.y} }
func (v vec) times(k float64) vec        { return vec{v.x * k, v.y * k} }
func (v vec) cross(w vec) float64        { return v.x*w.y - v.y*w.x }
func (v vec) dot(w vec) float64          { return v.x*w.x + v.y*w.y }
func (v vec) left() vec                  { return vec{-v.y, v.x} }
func (v vec) distance(w vec) float64     { return v.minus(w).length() }
func (v vec) length() float64            { return math.Sqrt(v.x*v.x + v.y*v.y) }
func (v vec) heading(to vec) vec         { return to.minus(v).times(1 / v.distance(to)) }
func (v vec) part(to vec, t float64) vec { return v.plus(to.minus(v).times(t)) }

// turned rotates v anticlockwise.
func (v vec) turned(radians float64) vec {
	sin, cos := math.Sincos(radians)
	return v.times(cos).plus(v.left().times(sin))
}

// degrees gives the longitude and latitude, at OpenStreetMap's precision.
func (v vec) degrees() orb.Point {
	round := func(deg float64) float64 { return math.Round(deg*1e7) / 1e7 }
	return orb.Point{round(westDeg + v.x/metresPerLon), round(southDeg + v.y/metresPerLat)}
}

// crosses reports whether the segments ab and cd cut each other. Touching is not cutting.
func crosses(a, b, c, d vec) bool {
	if a == c || a == d || b == c || b == d {
		return false
	}
	apart := func(a, b, c, d vec) bool { return b.minus(a).cross(c.minus(a))*b.minus(a).cross(d.minus(a)) < 0 }
	return apart(a, b, c, d) && apart(c, d, a, b)
}

// chance gives a number from 0 to 1 that looks random but depends only on the
// keys, so that a change in one corner of the map leaves the rest as it was.
func chance(keys ...int) float64 {
	var h uint64
	for _, key := range keys {
		h = (h + uint64(key) + 1) * 0x9E3779B97F4A7C15 // 2⁶⁴ over the golden ratio
		h ^= h >> 29
		h *= 0x9E3779B97F4A7C15
		h ^= h >> 32
	}
	return float64(h>>11) / (1 << 53)
}

// noise varies smoothly between -1 and 1, with about one rise or dip in every wavelength.
func noise(at vec, wavelengthM float64) float64 {
	x, y := at.x/wavelengthM, at.y/wavelengthM
	i, j := math.Floor(x), math.Floor(y)
	corner := func(di, dj int) float64 { return chance(int(i)+di, int(j)+dj, int(wavelengthM)) }
	across, up := ease(x-i), ease(y-j)
	return 2*mix(mix(corner(0, 0), corner(1, 0), across), mix(corner(0, 1), corner(1, 1), across), up) - 1
}

func mix(a, b, t float64) float64 { return a + (b-a)*t }

// ease goes from 0 to 1 as t does, and is level at both ends and beyond.
func ease(t float64) float64 {
	t = min(max(t, 0), 1)
	return t * t * (3 - 2*t)
}
