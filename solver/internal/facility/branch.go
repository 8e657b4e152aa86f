package facility

import (
	"cmp"
	"math"
	"slices"
)

// noise is the share of a value that is put down to rounding.
const noise = 1e-12

// tree is a depth-first branch and bound over the columns of a model.
type tree struct {
	model
	byRow [][]entry // greatest gain first
	most  int       // columns that may be chosen
	cost  float64   // of each
	whole bool      // every value is a whole number, so a bound may be rounded down
	work  *budget

	best  []int
	value float64
}

// node is the choices that have some columns and lack some others.
type node struct {
	taken, free []int
	prices      []float64 // by row: the multipliers of the relaxation
	bound       float64
}

// The steps that the relaxation may take at the root, and at a node that starts from its parent's prices.
const rootSteps, nodeSteps = 2000, 100

// solve chooses up to so many columns, at a cost each that is a whole number.
func (m model) solve(most int, cost float64, work *budget) Solution {
	m = m.undominated(work.share(0.25))
	t := &tree{model: m, byRow: transpose(m.columns, m.rows), most: most, cost: cost, whole: true, work: work}
	root := node{free: count(len(m.columns)), prices: make([]float64, m.rows)}
	for row, entries := range t.byRow {
		slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.gain, a.gain) })
		t.whole = t.whole && !slices.ContainsFunc(entries, func(e entry) bool { return e.gain != math.Trunc(e.gain) })
		root.prices[row] = entries[0].gain
		root.bound += entries[0].gain
	}
	t.improve(nil)
	bound := t.explore(root, rootSteps)

	s := Solution{Value: t.value, Bound: t.value}
	if t.promising(bound) {
		s.Bound = t.attainable(bound)
	}
	for _, c := range t.best {
		s.Chosen = append(s.Chosen, m.candidate[c])
	}
	slices.Sort(s.Chosen)
	return s
}

// attainable returns the most that a choice under a bound can be worth.
func (t *tree) attainable(bound float64) float64 {
	if t.whole {
		return math.Floor(bound * (1 + noise))
	}
	return bound
}

// promising reports whether a choice under a bound could beat the best so far.
func (t *tree) promising(bound float64) bool { return t.attainable(bound) > t.value*(1+10*noise) }

// explore searches a node. It returns a bound on the choices there that it had
// no time for, or 0.
func (t *tree) explore(n node, steps int) float64 {
	if len(n.taken) == t.most || len(n.free) == 0 {
		t.improve(n.taken)
		return 0
	}
	if !t.promising(n.bound) || t.work.spent() {
		return n.bound
	}
	r := t.relax(&n, steps)
	if !t.promising(n.bound) {
		return 0
	}
	t.improve(slices.Concat(n.taken, r.picked))
	if t.fix(&n, r) {
		return t.explore(n, nodeSteps)
	}
	column := r.mostDoubtful()
	n.free = slices.DeleteFunc(slices.Clone(n.free), func(c int) bool { return c == column })
	with := n
	with.taken = append(slices.Clip(n.taken), column)
	return max(t.explore(with, nodeSteps), t.explore(n, nodeSteps))
}

// fix settles the columns that the relaxation shows a better choice must have,
// or must lack. It reports whether there were any.
func (t *tree) fix(n *node, r *relaxation) bool {
	var weakestIn, strongestOut float64
	if len(r.picked) == r.room {
		weakestIn = r.profit[r.picked[r.room-1]]
	}
	picked := make([]bool, len(t.columns))
	for _, c := range r.picked {
		picked[c] = true
	}
	for _, c := range n.free {
		if !picked[c] {
			strongestOut = max(strongestOut, r.profit[c])
		}
	}
	var free []int
	for _, c := range n.free {
		switch {
		case picked[c] && !t.promising(r.bound-r.profit[c]+strongestOut):
			n.taken = append(slices.Clip(n.taken), c)
		case picked[c] || t.promising(r.bound-weakestIn+r.profit[c]):
			free = append(free, c)
		}
	}
	settled := len(free) < len(n.free)
	n.free = free
	return settled
}
