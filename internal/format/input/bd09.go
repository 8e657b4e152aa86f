package input

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gcj02"
)

// Baidu's BD-09 is a further offset of GCJ-02. It is not officially published;
// this is the formula that open implementations share. Abroad, Baidu's maps are in WGS 84.

func bd09FromWGS84(p orb.Point) orb.Point {
	shifted := gcj02.FromWGS84(p)
	if shifted == p {
		return p
	}
	const waves = math.Pi * 3000 / 180
	x, y := shifted.Lon(), shifted.Lat()
	radius := math.Hypot(x, y) + 0.00002*math.Sin(y*waves)
	sin, cos := math.Sincos(math.Atan2(y, x) + 0.000003*math.Cos(x*waves))
	return orb.Point{radius*cos + 0.0065, radius*sin + 0.006}
}

// bd09ToWGS84 undoes bd09FromWGS84, to well under a centimetre.
func bd09ToWGS84(p orb.Point) orb.Point {
	const rounds = 6 // each gains more than a digit
	guess := p
	for range rounds {
		shown := bd09FromWGS84(guess)
		guess = orb.Point{guess.Lon() + p.Lon() - shown.Lon(), guess.Lat() + p.Lat() - shown.Lat()}
	}
	return guess
}
