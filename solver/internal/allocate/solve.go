package allocate

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
)

const (
	weightCount = 33  // the blends of time and cost that give supported points
	slack       = 100 // an approximate front is off by at most one part in this many

	// The exact front may take a few seconds among a few depots, where it seldom does, and
	// most of a second among many. Each half of a province's front needs up to 6 million steps.
	fewOffers      = 100
	fewOffersSteps = 50e6
	exactSteps     = 10e6

	nadirSteps       = 50e6
	approximateSteps = 500e6
)

// Solve returns the problem's Pareto front: exactly if that is affordable, and
// otherwise to within 1 %. The same problem always gives the same front,
// whatever the order of its offers.
func Solve(ctx context.Context, p Problem) (Front, error) {
	limits, err := p.Limits(ctx)
	if err != nil {
		return Front{}, err
	}
	f, ok := exact(ctx, &p, limits)
	if !ok {
		f, ok = newSpace(ctx, &p, limits, weightCount).approximate()
	}
	switch {
	case ctx.Err() != nil:
		return Front{}, ctx.Err()
	case !ok:
		return Front{}, fault.InField("reconstruction", notice.TooManyPlans())
	}
	return f, nil
}

// exact sweeps the heavier half of the loads and the lighter half at once.
func exact(ctx context.Context, p *Problem, l Limits) (Front, bool) {
	halves := [2]Limits{l, l}
	middleL := l.MinLoadL + (l.MaxLoadL-l.MinLoadL)/2
	halves[0].MinLoadL, halves[1].MaxLoadL = middleL+1, middleL
	var found [2]*collector
	parallel.All(len(halves), func(i int) {
		s := newSpace(ctx, p, halves[i], weightCount)
		s.work.allow(exactSteps)
		if len(s.fleets[0].offers)+len(s.fleets[1].offers)+len(s.fleets[2].offers) <= fewOffers {
			s.work.allow(fewOffersSteps)
		}
		if c := s.collect(0); s.work.left() {
			found[i] = c
		}
	})
	heavy, light := found[0], found[1]
	if heavy == nil || light == nil {
		return Front{}, false
	}
	// A plan can be dominated only by one that carries at least as much.
	lighter := slices.DeleteFunc(light.plans(), func(p Plan) bool { return heavy.rejects(p.vector()) })
	f := newFront(p, l, append(heavy.plans(), lighter...))
	f.Exact = true
	return f, len(f.Plans) <= maxPlans
}

func (s *space) approximate() (Front, bool) {
	s.work.allow(approximateSteps)
	plans := s.collect(slack).plans()
	if !s.work.left() {
		return Front{}, false
	}
	anchors := s.extremes(plans)
	anchors = append(anchors, s.worst(meanTime, anchors, plans), s.worst(cost, anchors, plans))
	if !s.work.left() {
		return Front{}, false
	}
	// Only this search can need the exact fronts of large fleets. If it gives up,
	// the scale stops at the least load that it has proved Pareto-optimal.
	s.work.allow(nadirSteps)
	anchors = append(anchors, s.worst(unmet, anchors, plans))
	scale := scaleOf(anchors, s.Weights)

	s.work.allow(approximateSteps)
	anchors = append(anchors, s.weighted(scale, plans))
	f := newFront(s.Problem, s.limits, nonDominated(slices.Concat(anchors, plans)))
	f.Choose(scale)
	f.Epsilon = 1.0 / slack
	return f, s.work.left()
}
