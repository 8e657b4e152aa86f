package calibrate

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// SomePoints returns a few hundred points from all over the drives.
func (p *Problem) SomePoints() (points []orb.Point) {
	const wanted = 300
	total := len(p.Log)
	for _, track := range p.Tracks {
		total += len(track)
	}
	stride, seen := total/wanted+1, 0
	take := func(some ...orb.Point) {
		if seen%stride == 0 {
			points = append(points, some...)
		}
		seen++
	}
	for _, t := range p.Log {
		take(t.From, t.To)
	}
	for _, track := range p.Tracks {
		for _, fix := range track {
			take(fix.Location)
		}
	}
	return points
}

// NearerIfShifted reports whether some points lie much nearer to the roads once they are shifted.
func NearerIfShifted(g *roadmodel.Graph, points []orb.Point, shift func(orb.Point) orb.Point) bool {
	const farM = 200
	distanceM := func(p orb.Point) float64 {
		if near := network.Near(g, p, farM); len(near) > 0 {
			return near[0].SnapM
		}
		return farM
	}
	var gains []float64
	for _, p := range points {
		// Points beyond the map say nothing. The metres that are added hide the noise of a fix.
		if asGiven, shifted := distanceM(p), distanceM(shift(p)); min(asGiven, shifted) < farM {
			gains = append(gains, (asGiven+5)/(shifted+5))
		}
	}
	return len(gains) >= 10 && fit.Quantile(gains, 0.5) > 1.5
}
