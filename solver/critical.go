package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// CriticalRoad is the OSM way whose loss hurts a rescue most, apart from the
// site's own last stretch. Closing Way in the scenario gives the same figures.
type CriticalRoad struct {
	Way      int64
	Name     string
	Location orb.Point // where the routes are on it
	// Lost counts the vehicles that no longer arrive. If there are none,
	// DelayMin is how much later the last one does.
	Lost     Counts
	DelayMin float64
}

// outcome is how stage 1 ends for one size.
type outcome struct {
	shortfall int
	last      roadmodel.Millis
}

func outcomeOf(m *depotSearch, sent []share, demand int) outcome {
	o := outcome{shortfall: demand}
	for _, s := range sent {
		o.shortfall, o.last = o.shortfall-s.vehicles, max(o.last, m.states[s.origin].arrival)
	}
	return o
}

// candidateWay is a way that the routes use. The loss of any other changes nothing.
type candidateWay struct {
	way   int64
	sizes bysize.Of[bool]   // that use it
	first roadmodel.Stretch // the nearest to the site
	outM  float64           // by road, from there to the site
}

func nearerSuspect(a, b *candidateWay) int {
	return cmp.Or(cmp.Compare(a.outM, b.outM), cmp.Compare(a.way, b.way))
}

// closureSet is some ways closed together. None of them alone can do more harm.
type closureSet struct {
	candidates []*candidateWay
	nearest    *candidateWay
	outcomes   bysize.Of[outcome]
	lost       int
	delay      roadmodel.Millis // 0 if any vehicle is lost
}

// compareTrials orders by harm, and of two alike takes the one nearer the site for worse.
func compareTrials(a, b closureSet) int {
	return cmp.Or(a.lost-b.lost, cmp.Compare(a.delay, b.delay), nearerSuspect(b.nearest, a.nearest))
}

// criticalSearch is the search for one site's critical road.
type criticalSearch struct {
	run    *dispatchRun
	demand Counts
	base   bysize.Of[outcome]
	last   roadmodel.Millis // of all sizes, with nothing closed
}

// trialWays is how many ways along a route are first closed together. Long runs
// clear the routes that do not matter in a few searches.
const trialWays = 128

// criticalRoad is a best-first branch and bound. It closes runs of ways, and
// halves the run that does most harm until that is a single way.
func (run *dispatchRun) criticalRoad(ctx context.Context, demand Counts, sent bysize.Of[[]share]) *CriticalRoad {
	q := criticalSearch{run: run, demand: demand}
	for size, m := range run.searches {
		q.base[size] = outcomeOf(m, sent[size], demand.Of(m.origins.size))
		q.last = max(q.last, q.base[size].last)
	}
	var open []closureSet // the worst last
	try := func(candidates []*candidateWay, parent *closureSet) {
		if t := q.try(ctx, candidates, parent); t.lost > 0 || t.delay > 0 {
			at, _ := slices.BinarySearchFunc(open, t, compareTrials)
			open = slices.Insert(open, at, t)
		}
	}
	for _, run := range q.runs(sent) {
		for candidates := range slices.Chunk(run, trialWays) {
			try(candidates, nil)
		}
	}
	for len(open) > 0 && ctx.Err() == nil {
		worst := open[len(open)-1]
		open = open[:len(open)-1]
		if len(worst.candidates) == 1 {
			return q.verdict(worst)
		}
		half := len(worst.candidates) / 2
		try(worst.candidates[:half], &worst)
		try(worst.candidates[half:], &worst)
	}
	return nil
}

// runs lists the candidates once each, in runs that follow a route.
func (q *criticalSearch) runs(sent bysize.Of[[]share]) (runs [][]*candidateWay) {
	g, own := q.run.g, q.run.lastStretch(q.demand)
	known := map[int64]*candidateWay{}
	for size, m := range q.run.searches {
		for _, s := range sent[size] {
			var run []*candidateWay
			var outM float64
			for _, stretch := range slices.Backward(m.Path(s.origin)) {
				way := g.WayID(stretch.Arc.Section())
				if known[way] == nil && !own[way] {
					known[way] = &candidateWay{way: way, first: stretch, outM: outM}
					if q.atPortal(way) {
						runs = append(runs, []*candidateWay{known[way]})
					} else {
						run = append(run, known[way])
					}
				}
				if s := known[way]; s != nil {
					s.sizes[size] = true
					if outM < s.outM {
						s.first, s.outM = stretch, outM
					}
				}
				outM += stretch.ToM - stretch.FromM
			}
			runs = append(runs, run)
		}
	}
	return runs
}

// atPortal reports whether closing a way may lift more one-ways towards the
// site (see [network.Roads.Toward]). Such a closure can make a route quicker,
// so a closureSet that included it would be no bound.
func (q *criticalSearch) atPortal(way int64) bool {
	g := q.run.g
	lifted := func(a roadmodel.Arc) bool {
		return slices.ContainsFunc(q.run.searches[:], func(m *depotSearch) bool {
			return g.Road(m.goal.Section).Tunnel && g.Road(a.Section()).Tunnel || m.roads.Leeway(a)&roadmodel.Contraflow != 0
		})
	}
	for _, s := range g.WaySections(way) {
		for _, end := range endsOf(g, s) {
			if slices.ContainsFunc(g.Exits(end), lifted) {
				return true
			}
		}
	}
	return false
}

// try closes some ways, which are among those of the parent if there is one.
func (q *criticalSearch) try(ctx context.Context, candidates []*candidateWay, parent *closureSet) closureSet {
	t := closureSet{candidates: candidates, nearest: slices.MinFunc(candidates, nearerSuspect), outcomes: q.base}
	var last roadmodel.Millis
	for size, base := range q.base {
		used := slices.ContainsFunc(candidates, func(s *candidateWay) bool { return s.sizes[size] })
		harmless := parent != nil && parent.outcomes[size].shortfall == base.shortfall && parent.outcomes[size].last <= q.last
		if used && !harmless {
			t.outcomes[size] = q.without(ctx, q.run.searches[size], candidates)
		}
		t.lost, last = t.lost+t.outcomes[size].shortfall-base.shortfall, max(last, t.outcomes[size].last)
	}
	if t.lost == 0 && last > q.last {
		t.delay = last - q.last
	}
	return t
}

// without solves stage 1 again for one size, with some ways closed.
func (q *criticalSearch) without(ctx context.Context, m *depotSearch, candidates []*candidateWay) outcome {
	g, demand := q.run.g, q.demand.Of(m.origins.size)
	roads := m.origins.roads.With(func(changes network.Changes) {
		for _, s := range candidates {
			for _, section := range g.WaySections(s.way) {
				changes.Cut(section, network.Cut{ToM: g.LengthM(section)})
			}
		}
	})
	again := newDepotSearch(m.origins, roads, m.goal)
	defer again.Close()
	sent, _ := again.take(ctx, demand)
	return outcomeOf(again, sent, demand)
}

func (q *criticalSearch) verdict(t closureSet) *CriticalRoad {
	g, at := q.run.g, t.nearest.first
	road := &CriticalRoad{
		Way: t.nearest.way, Name: cmp.Or(g.TunnelName(at.Arc.Section()), g.Name(at.Arc.Section())), DelayMin: t.delay.Minutes(),
		Location: roadmodel.PointAt(g.At(at.Arc, (at.FromM+at.ToM)/2).Location).Degrees(),
	}
	for _, size := range roadmodel.Sizes() {
		road.Lost.Set(size, t.outcomes[size].shortfall-q.base[size].shortfall)
	}
	return road
}
