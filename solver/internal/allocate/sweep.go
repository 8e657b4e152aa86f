package allocate

import (
	"container/heap"
	"slices"
)

// maxPlans and maxBoxes bound a sweep's memory, at about 70 and 50 MB.
const (
	maxPlans = 1_000_000
	maxBoxes = 500_000
)

// sweep visits the counts in b that might hold a plan of use to g, from the
// greatest load to the least. It calls level before it turns to each load.
func (s *space) sweep(b box, g goal, level func(unmetL int64), visit func(counts)) {
	queue := boxQueue{boxes: map[int64][]box{}}
	if b, ok := s.tighten(b); ok {
		queue.push(b, s.leastUnmet(b))
	}
	for queue.size > 0 && s.work.left() {
		stack, unmetL := queue.pop()
		level(unmetL)
		for len(stack) > 0 && s.work.spend(boxSteps) {
			next := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			switch {
			case queue.size > maxBoxes:
				s.work.exhaust()
			case !s.promising(next, g):
			case next.single():
				visit(next.lo)
			default:
				s.split(next, func(half box) {
					if least := s.leastUnmet(half); least == unmetL {
						stack = append(stack, half)
					} else {
						queue.push(half, least)
					}
				})
			}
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

// collect gathers the front to within one part in slack, or exactly if slack is
// 0. It is incomplete if the budget has run out.
func (s *space) collect(slack int64) *collector {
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
	return c
}

// boxQueue holds boxes by the least unmet supplies that a plan in them might have.
type boxQueue struct {
	boxes  map[int64][]box
	levels levelHeap // the keys of boxes
	size   int
}

func (q *boxQueue) push(b box, unmetL int64) {
	boxes := q.boxes[unmetL]
	if boxes == nil {
		heap.Push(&q.levels, unmetL)
	}
	q.boxes[unmetL] = append(boxes, b)
	q.size++
}

// pop takes all the boxes that might carry most.
func (q *boxQueue) pop() (boxes []box, unmetL int64) {
	unmetL = heap.Pop(&q.levels).(int64)
	boxes = q.boxes[unmetL]
	delete(q.boxes, unmetL)
	q.size -= len(boxes)
	return boxes, unmetL
}

type levelHeap []int64

func (h levelHeap) Len() int           { return len(h) }
func (h levelHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h levelHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h *levelHeap) Push(x any)        { *h = append(*h, x.(int64)) }
func (h *levelHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
