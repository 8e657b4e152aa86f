package allocate

import (
	"cmp"
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// Wanted runs often, so it makes do with few supported points and a small budget.
const (
	wantedWeightCount = 9
	wantedSlack       = 200
	wantedSteps       = 60e3
)

// Wanted reports for each size whether a depot not yet reached might change the
// front of those found: its objective vectors, cap or shortfall. The times and
// costs in unseen are lower bounds, and those depots may prove unreachable.
// Once it says no for every size, the front of found is the whole problem's.
func Wanted(found Problem, unseen bysize.Of[[]Offer]) (wanted bysize.Of[bool]) {
	optimistic := found
	for size, offers := range unseen {
		optimistic.Offers[size] = slices.Concat(found.Offers[size], offers)
		wanted[size] = countVehicles(offers) > 0
	}
	ctx := context.Background()
	limits, err := found.Limits(ctx)
	optimisticLimits, optimisticErr := optimistic.Limits(ctx)
	if err != nil || optimisticErr != nil || wanted == (bysize.Of[bool]{}) {
		return wanted // an error is for Solve to report
	}
	if limits.Least != optimisticLimits.Least || limits.MinLoadL != optimisticLimits.MinLoadL || limits.MaxLoadL != optimisticLimits.MaxLoadL {
		return wanted
	}
	known := newSpace(ctx, &found, limits, wantedWeightCount).sample()
	s := newSpace(ctx, &optimistic, optimisticLimits, wantedWeightCount)
	for size, offers := range unseen {
		// Up to this many vehicles, an unseen one can be swapped for a found one as good.
		safe := s.root.hi[size]
		for _, o := range offers {
			if o.Vehicles > 0 {
				safe = countCovering(found.Offers[size], o, safe)
			}
		}
		beyond := s.root
		beyond.lo[size] = max(beyond.lo[size], safe+1)
		wanted[size] = safe < s.root.hi[size] && s.escapes(beyond, known)
	}
	return wanted
}

// sample returns some good plans, the greatest load first.
func (s *space) sample() []Plan {
	s.work.allow(wantedSteps)
	c := newCollector(wantedSlack)
	s.sweep(s.root, c, func(int64) {}, func(n counts) { s.offerSupported(n, c) })
	plans := c.plans()
	slices.SortStableFunc(plans, func(a, b Plan) int { return cmp.Compare(a.UnmetL, b.UnmetL) })
	return plans
}

// escapes reports whether a box might hold a plan that none of known covers.
// Those come with the greatest load first.
func (s *space) escapes(b box, known []Plan) bool {
	b, ok := s.tighten(b)
	if !ok {
		return false
	}
	s.work.allow(wantedSteps)
	c := newCollector(0)
	level := func(unmetL int64) {
		for ; len(known) > 0 && known[0].UnmetL <= unmetL; known = known[1:] {
			c.steps.add(known[0])
		}
	}
	s.sweep(b, c, level, func(counts) { s.work.exhaust() })
	return !s.work.left()
}
