package allocate

import (
	"container/heap"
	"slices"
)

// maxPlans and maxBoxes bound a sweep's memory, at about 70 and 30 MB.
const (
	maxPlans = 1_000_000
	maxBoxes = 500_000
)

// sweep visits the counts in b that might hold a plan of use to g, from the
// greatest load to the least. It calls level before it turns to each load.
func (s *space) sweep(b box, g goal, level func(unmetL int64), visit func(counts)) {
	var queue boxQueue
	push := func(b box) { queue.push(queued{b, s.leastUnmet(b)}) }
	push(b)
	unmetL := queue[0].unmetL - 1
	for len(queue) > 0 && s.work.spend(boxSteps) {
		next := queue.pop()
		if next.unmetL != unmetL {
			unmetL = next.unmetL
			level(unmetL)
		}
		switch {
		case len(queue) > maxBoxes:
			s.work.exhaust()
		case !s.promising(next.box, g):
		case next.single():
			visit(next.lo)
		default:
			s.split(next.box, push)
		}
	}
}

// collector gathers a front during a sweep. Every plan seen so far carries at
// least as much as the next, so time and cost alone decide dominance.
type collector struct {
	slack  int64 // plans may be off by one part in this many; 0 for none
	steps  staircase
	unmetL int64 // of the latest plan
	// kept has the plans that only plans which carry less have displaced. They are
	// in blocks, so that growing copies nothing.
	kept [][]Plan
}

func newCollector(slack int64) *collector {
	c := &collector{slack: slack, steps: staircase{x: cost, y: meanTime}}
	c.steps.evict = func(p Plan) {
		if p.UnmetL < c.unmetL {
			c.keep(p)
		}
	}
	return c
}

const planBlock = 1 << 9

func (c *collector) keep(p Plan) {
	if len(c.kept) == 0 || len(c.kept[len(c.kept)-1]) == planBlock {
		c.kept = append(c.kept, make([]Plan, 0, planBlock))
	}
	last := len(c.kept) - 1
	c.kept[last] = append(c.kept[last], p)
}

func (c *collector) rejects(bound vector) bool { return c.steps.covers(bound.eased(c.slack)) }

// offer allows a quarter of the slack, which leaves the rest for rejecting whole boxes.
func (c *collector) offer(p Plan) {
	if !c.steps.covers(p.vector().eased(4 * c.slack)) {
		c.unmetL = p.UnmetL
		c.steps.add(p)
	}
}

func (c *collector) plans() []Plan { return slices.Concat(append(c.kept, c.steps.appendTo(nil))...) }

// collect returns the front to within one part in slack, or exactly if slack is
// 0. It is incomplete if the budget has run out.
func (s *space) collect(slack int64) []Plan {
	c := newCollector(slack)
	var open []counts
	finishLevel := func(int64) {
		for _, n := range open {
			s.refine(n, c)
		}
		open = open[:0]
		if len(c.kept)*planBlock+len(c.steps.xs) > maxPlans {
			s.work.exhaust()
		}
	}
	s.sweep(s.root, c, finishLevel, func(n counts) {
		if s.offerSupported(n, c) {
			open = append(open, n)
			s.work.spend(openSteps)
		}
	})
	finishLevel(0)
	return c.plans()
}

type queued struct {
	box
	unmetL int64
}

// boxQueue puts first the box that might carry most and, of equals, the
// narrowest, which soonest yields a plan.
type boxQueue []queued

func (q boxQueue) Len() int      { return len(q) }
func (q boxQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q boxQueue) Less(i, j int) bool {
	a, b := &q[i], &q[j]
	if a.unmetL != b.unmetL {
		return a.unmetL < b.unmetL
	}
	return a.width() < b.width()
}

func (b *box) width() int { return b.hi[0] + b.hi[1] + b.hi[2] - b.lo[0] - b.lo[1] - b.lo[2] }

// Push and Pop only resize the queue: passing boxes through them would allocate.
func (q *boxQueue) Push(any) {}
func (q *boxQueue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

func (q *boxQueue) push(b queued) {
	*q = append(*q, b)
	heap.Push(q, nil)
}

func (q *boxQueue) pop() queued {
	first := (*q)[0]
	heap.Pop(q)
	return first
}
