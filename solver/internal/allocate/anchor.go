package allocate

import (
	"cmp"
	"slices"
)

// An approximate front is pinned to the true one by anchors: Pareto-optimal
// plans, each found by a search of its own.

// optimum is the goal of finding the first plan in an order that respects dominance.
type optimum struct {
	compare func(v, w vector) int
	outside func(vector) bool // if set, rules out a vector and all behind it
	seen    *staircase        // if set, collects the plans met on the way
	best    Plan
}

func (o *optimum) rejects(bound vector) bool {
	return o.outside != nil && o.outside(bound) || o.compare(bound, o.best.vector()) >= 0
}

func (o *optimum) offer(p Plan) {
	if o.seen != nil {
		o.seen.add(p)
	}
	if !o.rejects(p.vector()) {
		o.best = p
	}
}

func newOptimum(compare func(v, w vector) int, known []Plan) *optimum {
	best := slices.MinFunc(known, func(a, b Plan) int { return compare(a.vector(), b.vector()) })
	return &optimum{compare: compare, best: best}
}

// extremes returns the best plan in each objective, with ties broken as in a front.
func (s *space) extremes(known []Plan) (plans []Plan) {
	for _, order := range []priority{frontOrder, {unmet, meanTime, cost}, {cost, meanTime, unmet}} {
		o := newOptimum(order.compare, known)
		s.search(o, nil)
		plans = append(plans, o.best)
	}
	return plans
}

// weighted returns the plan with the least score. For given counts the score is
// linear in the vehicles, so the best are the first in one order, and that order
// depends only on the total count.
func (s *space) weighted(scale Scale, known []Plan) Plan {
	o := newOptimum(func(v, w vector) int {
		return cmp.Or(cmp.Compare(scale.Score(v.floats()), scale.Score(w.floats())), frontOrder.compare(v, w))
	}, known)
	var slope Objectives
	for i, w := range scale.Weights {
		if scale.Worst[i] > scale.Best[i] {
			slope[i] = w / (scale.Worst[i] - scale.Best[i])
		}
	}
	orders := map[int]int{} // by total count; an index is the same in all three fleets
	s.explore(s.root, o, nil, func(n counts) {
		vehicles := n[0] + n[1] + n[2]
		order, ok := orders[vehicles]
		if !ok {
			perMs := slope[meanTime] / float64(max(vehicles, 1))
			for _, f := range s.fleets {
				order = addOrder(f, func(o Offer) float64 {
					return float64(perMs*float64(o.TimeMs)) + float64(slope[cost]*float64(o.Cost))
				})
				s.work.spend(rankSteps * len(f.offers))
			}
			orders[vehicles] = order
		}
		o.offer(s.firstOf(n, order))
	})
	return o.best
}

// rankSteps is charged for each offer ranked, for the memory more than the time.
const rankSteps = 64

// nadir is the goal of finding the Pareto-optimal plan that is worst in one
// objective. That plan is not dominated in the other two alone.
type nadir struct {
	s     *space
	by    objective
	seen  staircase // in the other two objectives
	worst Plan
}

// worst returns the Pareto-optimal plan that is worst in one objective, given
// some that are Pareto-optimal and some that are merely feasible.
func (s *space) worst(by objective, optimal, known []Plan) Plan {
	n := nadir{s: s, by: by}
	n.seen = [3]staircase{meanTime: {x: unmet, y: cost}, unmet: {x: cost, y: meanTime}, cost: {x: unmet, y: meanTime}}[by]
	worse := func(a, b Plan) int { return a.vector().compare(b.vector(), by) }
	n.worst = slices.MaxFunc(optimal, worse)
	for _, p := range slices.Concat(optimal, known) {
		n.seen.add(p)
	}
	// A good first guess settles most boxes at once.
	n.offer(slices.MaxFunc(n.seen.appendTo(nil), worse))
	if by == unmet {
		s.search(&n, n.settled)
		return n.worst
	}
	// With the load fixed, only the best in the one objective left can be undominated.
	weightIndex := 0
	if by == meanTime {
		weightIndex = s.fleets[0].weightCount - 1
	}
	s.explore(s.root, &n, n.settled, func(c counts) { n.offer(s.firstOf(c, weightIndex)) })
	return n.worst
}

// settled reports that no Pareto-optimal plan in a box is worse than the worst so far.
func (n *nadir) settled(b box) bool {
	points := n.s.supportedPoints(b.hi)
	most := vector{
		timeMs:   points.at(points.last()).timeMs,
		vehicles: int64(b.lo[0] + b.lo[1] + b.lo[2]),
		unmetL:   n.s.SuppliesL - max(n.s.LoadL(b.lo), n.s.limits.MinLoadL),
		cost:     points.at(0).cost,
	}
	return most.compare(n.worst.vector(), n.by) <= 0
}

func (n *nadir) rejects(bound vector) bool {
	return n.seen.beats(bound)
}

// offer looks for the best plan that is as good as p in the other two
// objectives. That one is Pareto-optimal, and is p itself if p is the nadir.
func (n *nadir) offer(p Plan) {
	v, x, y := p.vector(), n.seen.x, n.seen.y
	if v.compare(n.worst.vector(), n.by) <= 0 || n.seen.beats(v) {
		return
	}
	o := optimum{compare: priority{y, x, n.by}.compare, seen: &n.seen, best: p}
	o.outside = func(w vector) bool { return w.compare(v, x) > 0 }
	s := *n.s
	if x == unmet {
		s.limits.MinLoadL = s.SuppliesL - v.unmetL
	}
	s.search(&o, nil)
	if n.s.work.left() && o.best.vector().compare(n.worst.vector(), n.by) > 0 {
		n.worst = o.best
	}
}
