package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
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

func outcomeOf(m *muster, sent []share, demand int) outcome {
	o := outcome{shortfall: demand}
	for _, s := range sent {
		o.shortfall, o.last = o.shortfall-s.vehicles, max(o.last, m.calls[s.origin].arrival)
	}
	return o
}

// suspect is a way that the routes use. The loss of any other changes nothing.
type suspect struct {
	way   int64
	sizes [3]bool           // that use it
	first roadmodel.Stretch // the nearest to the site
	outM  float64           // by road, from there to the site
}

func nearerSuspect(a, b *suspect) int {
	return cmp.Or(cmp.Compare(a.outM, b.outM), cmp.Compare(a.way, b.way))
}

// trial is some ways closed together. None of them alone can do more harm.
type trial struct {
	suspects []*suspect
	nearest  *suspect
	outcomes [3]outcome
	lost     int
	delay    roadmodel.Millis // 0 if any vehicle is lost
}

// compareTrials orders by harm, and of two alike takes the one nearer the site for worse.
func compareTrials(a, b trial) int {
	return cmp.Or(a.lost-b.lost, cmp.Compare(a.delay, b.delay), nearerSuspect(b.nearest, a.nearest))
}

// inquiry is the search for one site's critical road.
type inquiry struct {
	op     *operation
	demand Counts
	base   [3]outcome
	last   roadmodel.Millis // of all sizes, with nothing closed
}

// trialWays is how many ways along a route are first closed together. Long runs
// clear the routes that do not matter in a few searches.
const trialWays = 128

// criticalRoad is a best-first branch and bound. It closes runs of ways, and
// halves the run that does most harm until that is a single way.
func (op *operation) criticalRoad(ctx context.Context, demand Counts, sent [3][]share) *CriticalRoad {
	q := inquiry{op: op, demand: demand}
	for size, m := range op.musters {
		q.base[size] = outcomeOf(m, sent[size], demand.Of(m.yard.size))
		q.last = max(q.last, q.base[size].last)
	}
	var open []trial // the worst last
	try := func(suspects []*suspect, parent *trial) {
		if t := q.try(ctx, suspects, parent); t.lost > 0 || t.delay > 0 {
			at, _ := slices.BinarySearchFunc(open, t, compareTrials)
			open = slices.Insert(open, at, t)
		}
	}
	for _, run := range q.runs(sent) {
		for suspects := range slices.Chunk(run, trialWays) {
			try(suspects, nil)
		}
	}
	for len(open) > 0 && ctx.Err() == nil {
		worst := open[len(open)-1]
		if open = open[:len(open)-1]; len(worst.suspects) == 1 {
			return q.verdict(worst)
		}
		half := len(worst.suspects) / 2
		try(worst.suspects[:half], &worst)
		try(worst.suspects[half:], &worst)
	}
	return nil
}

// runs lists the suspects once each, in runs that follow a route.
func (q *inquiry) runs(sent [3][]share) (runs [][]*suspect) {
	g, own := q.op.g, q.op.lastStretch(q.demand)
	known := map[int64]*suspect{}
	for size, m := range q.op.musters {
		for _, s := range sent[size] {
			var run []*suspect
			var outM float64
			for _, stretch := range slices.Backward(m.Path(s.origin)) {
				way := g.WayID(stretch.Arc.Section())
				if known[way] == nil && !own[way] {
					known[way] = &suspect{way: way, first: stretch, outM: outM}
					if q.atPortal(way) {
						runs = append(runs, []*suspect{known[way]})
					} else {
						run = append(run, known[way])
					}
				}
				if s := known[way]; s != nil {
					if s.sizes[size] = true; outM < s.outM {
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
// so a trial that included it would be no bound.
func (q *inquiry) atPortal(way int64) bool {
	g := q.op.g
	lifted := func(a roadmodel.Arc) bool {
		return slices.ContainsFunc(q.op.musters[:], func(m *muster) bool {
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
func (q *inquiry) try(ctx context.Context, suspects []*suspect, parent *trial) trial {
	t := trial{suspects: suspects, nearest: slices.MinFunc(suspects, nearerSuspect), outcomes: q.base}
	var last roadmodel.Millis
	for size, base := range q.base {
		used := slices.ContainsFunc(suspects, func(s *suspect) bool { return s.sizes[size] })
		harmless := parent != nil && parent.outcomes[size].shortfall == base.shortfall && parent.outcomes[size].last <= q.last
		if used && !harmless {
			t.outcomes[size] = q.without(ctx, q.op.musters[size], suspects)
		}
		t.lost, last = t.lost+t.outcomes[size].shortfall-base.shortfall, max(last, t.outcomes[size].last)
	}
	if t.lost == 0 && last > q.last {
		t.delay = last - q.last
	}
	return t
}

// without solves stage 1 again for one size, with some ways closed.
func (q *inquiry) without(ctx context.Context, m *muster, suspects []*suspect) outcome {
	g, demand := q.op.g, q.demand.Of(m.yard.size)
	roads := m.yard.roads.With(func(changes network.Changes) {
		for _, s := range suspects {
			for _, section := range g.WaySections(s.way) {
				changes.Cut(section, network.Cut{ToM: g.LengthM(section)})
			}
		}
	})
	again := newMuster(m.yard, roads, m.goal)
	defer again.Close()
	sent, _ := again.take(ctx, demand)
	return outcomeOf(again, sent, demand)
}

func (q *inquiry) verdict(t trial) *CriticalRoad {
	g, at := q.op.g, t.nearest.first
	road := &CriticalRoad{
		Way: t.nearest.way, Name: cmp.Or(g.TunnelName(at.Arc.Section()), g.Name(at.Arc.Section())), DelayMin: t.delay.Minutes(),
		Location: roadmodel.PointAt(g.At(at.Arc, (at.FromM+at.ToM)/2).Location).Degrees(),
	}
	for _, size := range roadmodel.Sizes() {
		road.Lost.Set(size, t.outcomes[size].shortfall-q.base[size].shortfall)
	}
	return road
}
