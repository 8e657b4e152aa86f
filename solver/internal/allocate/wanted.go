package allocate

import (
	"cmp"
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// A StopRule is asked often, so it makes do with few supported points and a small budget.
const (
	wantedWeightCount = 5
	wantedSlack       = 100
	sampleSteps       = 500e3
	escapeSteps       = 60e3
)

// StopRule tells one road search, as it finds more depots, when it has found enough.
// The zero StopRule is ready for use.
type StopRule struct {
	settled bysize.Of[bool] // the size has been proved to need no more depots
	known   []Plan          // the last sample of the plans of the depots found
}

// Wanted reports for each size whether a depot not yet reached might change the
// front of those found: its objective vectors, cap or shortfall. The times and
// costs in unseen are lower bounds, and those depots may prove unreachable.
// Once it says no for every size, the front of found is the whole problem's.
func (r *StopRule) Wanted(found Problem, unseen bysize.Of[[]Offer]) (wanted bysize.Of[bool]) {
	optimistic := found
	for size, offers := range unseen {
		optimistic.Offers[size] = slices.Concat(found.Offers[size], offers)
		wanted[size] = !r.settled[size] && countVehicles(offers) > 0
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
	var safe bysize.Of[int]
	for size := range safe {
		safe[size] = countSafe(found.Offers[size], unseen[size], optimisticLimits.Most[size])
	}
	// A new sample takes long. The last one often settles a size, or shows that there is no hope of it yet.
	hopeful := func() bool {
		return slices.ContainsFunc([]int{0, 1, 2}, func(size int) bool { return wanted[size] && safe[size] >= mostUsed(r.known, size) })
	}
	if !hopeful() {
		return wanted
	}
	s := newSpace(ctx, &optimistic, optimisticLimits, wantedWeightCount)
	settle := func() {
		for size := range wanted {
			wanted[size] = wanted[size] && s.needsMore(size, safe[size], r.known)
			r.settled[size] = !wanted[size]
		}
	}
	settle()
	if hopeful() {
		r.known = newSpace(ctx, &found, limits, wantedWeightCount).sample()
		settle()
	}
	return wanted
}

// needsMore reports whether a plan with more than so many vehicles of one size might escape the known ones.
func (s *space) needsMore(size, vehicles int, known []Plan) bool {
	beyond := s.root
	beyond.lo[size] = max(beyond.lo[size], vehicles+1)
	return vehicles < s.root.hi[size] && s.escapes(beyond, known)
}

// countSafe returns the most vehicles, up to limit, among which an unseen one can always be swapped for a found one as good.
func countSafe(found, unseen []Offer, limit int) int {
	for _, o := range unseen {
		if o.Vehicles > 0 {
			limit = countCovering(found, o, limit)
		}
	}
	return limit
}

func mostUsed(plans []Plan, size int) (vehicles int) {
	for i := range plans {
		vehicles = max(vehicles, int(plans[i].picks[size].vehicles))
	}
	return vehicles
}

// sample returns some good plans, the greatest load first.
func (s *space) sample() []Plan {
	s.work.allow(sampleSteps)
	c := newCollector(wantedSlack)
	s.sweep(s.root, c, func(int64) {}, func(n counts) { s.offerSupported(n, c) })
	plans := c.plans()
	slices.SortStableFunc(plans, func(a, b Plan) int { return cmp.Compare(a.UnmetL, b.UnmetL) })
	return plans
}

// escapes reports whether a box might hold a plan that none of known covers.
// Those come with the greatest load first.
func (s *space) escapes(b box, known []Plan) bool {
	s.work.allow(escapeSteps)
	c := newCollector(0)
	level := func(unmetL int64) {
		for ; len(known) > 0 && known[0].UnmetL <= unmetL; known = known[1:] {
			c.steps.add(known[0])
		}
	}
	s.sweep(b, c, level, func(counts) { s.work.exhaust() })
	return !s.work.left()
}
