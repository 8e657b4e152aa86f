package solver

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

// problem finds the times from the candidates that would better a place's own.
// It searches from whichever side promises less work.
func (sv *sitingProblem) problem(ctx context.Context, before []firstArrival) (*facility.Problem, error) {
	p := &facility.Problem{Candidates: len(sv.candidates), Demand: make([]facility.Demand, len(sv.demand))}
	for i, d := range sv.demand {
		p.Demand[i] = facility.Demand{Weight: d.Weight, Now: before[i].time}
	}
	candidates, places := sv.terminals(before)
	roots, targets, heading := places, candidates, network.Backward
	if effortFrom(candidates) < effortFrom(places) {
		roots, targets, heading = candidates, places, network.Forward
	}
	legs, walker := make([][]leg, len(roots)), sv.network.Walk(heading)
	var done, links atomic.Int64
	err := parallel.Each(ctx, len(roots), func(i int) error {
		legs[i] = legsFrom(ctx, walker, roots[i], targets)
		if links.Add(int64(len(legs[i]))) > mostLinks {
			return fault.InField("candidates", notice.SitingTooManyTrips(mostLinks))
		}
		sv.Progress.Tell("timing the candidates", done.Add(1), int64(len(roots)))
		return nil
	})
	for i, root := range roots {
		for _, l := range legs[i] {
			candidate, place := l.index, int32(root.index)
			if heading == network.Forward {
				candidate, place = place, candidate
			}
			link := facility.Link{Candidate: candidate, Time: l.time.Plus(sv.candidates[candidate].turnout)}
			p.Demand[place].Links = append(p.Demand[place].Links, link)
		}
	}
	return p, err
}

// terminals returns the candidates, and the places that one of them might help.
func (sv *sitingProblem) terminals(before []firstArrival) (candidates, places []terminal) {
	if len(sv.candidates) == 0 {
		return nil, nil
	}
	turnout := sv.candidates[0].turnout
	var longest roadmodel.Millis
	for i, d := range sv.demand {
		latest := before[i].time
		if sv.byCoverage() {
			latest = sv.limit()
		}
		if d.onRoad && turnout <= latest && (!sv.byCoverage() || before[i].time > latest) {
			places = append(places, terminal{i, d.at, d.at.Location(sv.g), latest - turnout})
			longest = max(longest, latest-turnout)
		}
	}
	for i, c := range sv.candidates {
		candidates = append(candidates, terminal{i, c.at, c.at.Location(sv.g), longest})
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
			near, positions, longest = append(near, t), append(positions, t.at), max(longest, t.drive)
		}
	}
	tree := search.New(w, root.at, positions)
	defer tree.Close()
	for left := len(near); left > 0 && tree.Horizon() != roadmodel.Never && onGrid(tree.Horizon()) <= longest && ctx.Err() == nil; {
		if i, ok := tree.Next(ctx, tree.Steps()+stride); ok {
			left--
			if onGrid(tree.Time(i)) <= near[i].drive {
				legs = append(legs, leg{int32(near[i].index), onGrid(tree.Time(i))})
			}
		}
	}
	return legs
}
