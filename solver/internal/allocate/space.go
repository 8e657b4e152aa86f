package allocate

import (
	"context"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// counts is a number of vehicles for each size. It fixes a plan's load and the
// divisor of its mean time.
type counts = bysize.Of[int]

// box is all the counts from lo to hi.
type box struct{ lo, hi counts }

func (b box) single() bool { return b.lo == b.hi }

// space is a problem's feasible plans, arranged for branch and bound: boxes of
// counts, then the supported points, then the exact fronts of the sizes.
type space struct {
	*Problem
	limits Limits
	root   box
	fleets *fleets
	work   *budget
}

// goal is what a search is after.
type goal interface {
	// rejects reports that no plan at or behind a bound is of use.
	rejects(bound vector) bool
	// offer hands over a feasible plan.
	offer(Plan)
}

func newSpace(ctx context.Context, p *Problem, l Limits, weightCount int) *space {
	s := &space{Problem: p, limits: l, fleets: &fleets{}, work: &budget{ctx: ctx}}
	s.root, _ = s.tighten(box{l.Least, l.Most})
	for size, offers := range p.Offers {
		s.fleets[size] = newFleet(offers, s.root.hi[size])
	}
	s.fleets.addWeightedOrders(weightCount)
	return s
}

// tighten trims counts that cannot keep to the limits on the load, and reports
// whether any might remain. For a single count the answer is exact.
func (s *space) tighten(b box) (box, bool) {
	room, spare := s.limits.MaxLoadL-s.LoadL(b.lo), s.LoadL(b.hi)-s.limits.MinLoadL
	if room < 0 || spare < 0 {
		return b, false
	}
	tight := b
	for size, q := range s.CapacityL {
		width := int64(b.hi[size] - b.lo[size])
		if width*q > room {
			tight.hi[size] = b.lo[size] + int(room/q)
		}
		if width*q > spare {
			tight.lo[size] = b.hi[size] - int(spare/q)
		}
		if tight.lo[size] > tight.hi[size] {
			return b, false
		}
	}
	if tight != b && tight.single() {
		return s.tighten(tight)
	}
	return tight, true
}

// split halves a box across its widest side, and visits what is feasible of each half.
func (s *space) split(b box, visit func(box)) {
	widest := 0
	for size := range b.lo {
		if b.hi[size]-b.lo[size] >= b.hi[widest]-b.lo[widest] {
			widest = size
		}
	}
	low, high := b, b
	low.hi[widest] = (b.lo[widest] + b.hi[widest]) / 2
	high.lo[widest] = low.hi[widest] + 1
	for _, half := range [2]box{low, high} {
		if half, ok := s.tighten(half); ok {
			visit(half)
		}
	}
}

// leastUnmet bounds the unmet supplies of the plans in a box.
func (s *space) leastUnmet(b box) int64 {
	return s.SuppliesL - min(s.LoadL(b.hi), s.limits.MaxLoadL)
}

// plan returns a plan of the given counts, from its total and each size's ref.
func (s *space) plan(n counts, total sum, refs bysize.Of[int32]) Plan {
	return Plan{
		Vehicles: n[0] + n[1] + n[2], TotalTimeMs: total.timeMs, UnmetL: s.SuppliesL - s.LoadL(n), Cost: total.cost,
		source: s.fleets,
		picks:  bysize.Of[pick]{{int32(n[0]), refs[0]}, {int32(n[1]), refs[1]}, {int32(n[2]), refs[2]}},
	}
}

// firstOf returns the plan that takes the first vehicles in one order of each fleet.
func (s *space) firstOf(n counts, order int) Plan {
	var total sum
	for size, f := range s.fleets {
		total = total.plus(f.first(order, n[size]))
	}
	ref := ^int32(order)
	return s.plan(n, total, bysize.Of[int32]{ref, ref, ref})
}

// explore visits, depth first, the counts in b that might hold a plan of use to g.
func (s *space) explore(b box, g goal, skip func(box) bool, visit func(counts)) {
	switch {
	case !s.work.spend(boxSteps) || skip != nil && skip(b) || !s.promising(b, g):
	case b.single():
		visit(b.lo)
	default:
		s.split(b, func(half box) { s.explore(half, g, skip, visit) })
	}
}

// search offers g every plan of use to it, leaving out boxes that skip accepts.
// The supported points go first: what they yield spares most counts their exact fronts.
func (s *space) search(g goal, skip func(box) bool) {
	var open []counts
	s.explore(s.root, g, skip, func(n counts) {
		if s.offerSupported(n, g) {
			open = append(open, n)
			s.work.spend(openSteps)
		}
	})
	for _, n := range open {
		if skip == nil || !skip(box{n, n}) {
			s.refine(n, g)
		}
	}
}

// What it costs, in steps, to handle a box and to put counts by for later.
const (
	boxSteps  = 8
	openSteps = 64
)
