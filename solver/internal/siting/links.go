package siting

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// terminal is a candidate or a place of demand, as an end of the searches between them.
type terminal struct {
	index    int
	at       network.Position
	location orb.Point
	// drive is the longest that can matter, from or to here.
	drive roadmodel.Millis
}

// leg is the drive between a search's root and another terminal.
type leg struct {
	index int32
	time  roadmodel.Millis
}

// mostLinks keeps the optimiser within about 2 GB.
const mostLinks = 20_000_000

// links finds the times from the candidates that would improve on a place's own.
// It searches from whichever side promises less work.
func (p *Problem) links(ctx context.Context, before []Arrival) (*facility.Problem, error) {
	problem := &facility.Problem{Candidates: len(p.Candidates), Demand: make([]facility.Demand, len(p.Demand))}
	for i, d := range p.Demand {
		problem.Demand[i] = facility.Demand{Weight: d.Weight, Now: before[i].Time}
	}
	candidates, places := p.terminals(before)
	roots, targets, direction := places, candidates, network.Backward
	if effortFrom(candidates) < effortFrom(places) {
		roots, targets, direction = candidates, places, network.Forward
	}
	legs, walker := make([][]leg, len(roots)), p.Roads.Walk(direction).WithShortcuts()
	var done, links atomic.Int64
	err := parallel.Each(ctx, len(roots), func(i int) error {
		legs[i] = legsFrom(ctx, walker, roots[i], targets)
		if links.Add(int64(len(legs[i]))) > mostLinks {
			return fault.InField("candidates", notice.SitingTooManyTrips(mostLinks))
		}
		p.Progress.Tell("timing the candidates", done.Add(1), int64(len(roots)))
		return nil
	})
	for i, root := range roots {
		for _, l := range legs[i] {
			candidate, place := l.index, int32(root.index)
			if direction == network.Forward {
				candidate, place = place, candidate
			}
			link := facility.Link{Candidate: candidate, Time: l.time.Plus(p.Turnout)}
			problem.Demand[place].Links = append(problem.Demand[place].Links, link)
		}
	}
	return problem, err
}

// terminals returns the candidates, and the places that one of them might help.
func (p *Problem) terminals(before []Arrival) (candidates, places []terminal) {
	if len(p.Candidates) == 0 {
		return nil, nil
	}
	var longest roadmodel.Millis
	for i, d := range p.Demand {
		latest := before[i].Time
		if p.Objective.ByCoverage() {
			latest = p.Limit
		}
		if d.OnRoad && p.Turnout <= latest && (!p.Objective.ByCoverage() || before[i].Time > latest) {
			places = append(places, terminal{i, d.At, d.At.Location(p.Roads.Graph), latest - p.Turnout})
			longest = max(longest, latest-p.Turnout)
		}
	}
	for i, c := range p.Candidates {
		candidates = append(candidates, terminal{i, c, c.Location(p.Roads.Graph), longest})
	}
	return candidates, places
}

// effortFrom guesses the work of searching from some terminals: it grows with
// the area covered, until that is a whole province.
func effortFrom(roots []terminal) (effort float64) {
	const provinceMin = 240
	for _, root := range roots {
		effort += math.Pow(min(root.drive.Minutes(), provinceMin), 2)
	}
	return effort
}

// legsFrom searches from a root no further than can matter.
func legsFrom(ctx context.Context, w *network.Walker, root terminal, targets []terminal) (legs []leg) {
	// No vehicle or ferry is as fast as 300 km/h, so targets farther off need not be watched for.
	const metresPerMin, stride = 5000, 1024
	measure := ruler.At(root.location.Lat())
	var near []terminal
	var positions []network.Position
	var longest roadmodel.Millis
	for _, t := range targets {
		t.drive = min(t.drive, root.drive)
		if measure.Distance(root.location, t.location) <= metresPerMin*t.drive.Minutes()+10 {
			near = append(near, t)
			positions = append(positions, t.at)
			longest = max(longest, t.drive)
		}
	}
	tree := search.New(w, root.at, positions)
	defer tree.Close()
	for left := len(near); left > 0 && tree.Horizon() != roadmodel.Never && precision.Time(tree.Horizon()) <= longest && ctx.Err() == nil; {
		if i, ok := tree.Next(ctx, tree.Steps()+stride); ok {
			left--
			if precision.Time(tree.Time(i)) <= near[i].drive {
				legs = append(legs, leg{int32(near[i].index), precision.Time(tree.Time(i))})
			}
		}
	}
	return legs
}
