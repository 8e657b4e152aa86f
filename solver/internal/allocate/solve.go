package allocate

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
)

const (
	rungs = 33  // on the ladders of a solve
	slack = 100 // an approximate front is off by at most one part in this many

	exactSteps       = 30e6
	nadirSteps       = 30e6
	approximateSteps = 1e9
)

// Solve returns the problem's Pareto front: exactly if that is affordable, and
// otherwise to within 1 %. The same problem always gives the same front,
// whatever the order of its offers.
func Solve(ctx context.Context, p Problem) (Front, error) {
	limits, err := p.Limits(ctx)
	if err != nil {
		return Front{}, err
	}
	s := newSpace(ctx, &p, limits, rungs)
	f, ok := s.exact()
	if !ok {
		f, ok = s.approximate()
	}
	switch {
	case ctx.Err() != nil:
		return Front{}, ctx.Err()
	case !ok:
		return Front{}, fault.Field("reconstruction",
			"too many plans to search: set a lower max_surplus_m3 or supplies_m3, or list fewer vehicles")
	}
	return f, nil
}

func (s *space) exact() (Front, bool) {
	s.work.allow(exactSteps)
	plans := s.collect(0)
	if !s.work.left() {
		return Front{}, false
	}
	f := newFront(s.Problem, s.limits, plans)
	f.Exact = true
	return f, true
}

func (s *space) approximate() (Front, bool) {
	s.work.allow(approximateSteps)
	plans := s.collect(slack)
	if !s.work.left() {
		return Front{}, false
	}
	anchors := s.extremes(plans)
	anchors = append(anchors, s.worst(meanTime, anchors, plans), s.worst(cost, anchors, plans))
	if !s.work.left() {
		return Front{}, false
	}
	s.work.allow(nadirSteps)
	anchors = append(anchors, s.worst(unmet, anchors, plans))
	scale := scaleOf(anchors, s.Weights)

	s.work.allow(approximateSteps)
	anchors = append(anchors, s.weighted(scale, plans))
	f := newFront(s.Problem, s.limits, nonDominated(slices.Concat(anchors, plans)))
	f.choose(scale)
	f.Epsilon = 1.0 / slack
	return f, s.work.left()
}
