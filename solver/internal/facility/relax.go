package facility

import (
	"cmp"
	"math"
	"slices"
)

// relaxation is the Lagrangian relaxation of a node. Each row is paid a price
// outright, and each column then earns whatever its gains exceed the prices by,
// even where another column serves the same row. The most profitable columns
// are easy to pick, and at any prices no real choice is worth more.
type relaxation struct {
	*tree
	free  []int
	room  int       // for more columns
	rows  []int32   // those that a free column can still improve
	offer [][]entry // by place in rows: the gains of the free columns, greatest first
	least []float64 // by row: what it earns from the columns that are taken
	base  float64   // the value that does not depend on the prices

	// The outcome at the prices last tried.
	bound  float64
	profit []float64 // by column
	picked []int     // most profitable first
	// usage is a running mean of how often a column is picked, which tends to
	// its value in the linear programme.
	usage []float64
}

func (t *tree) newRelaxation(n *node) *relaxation {
	r := &relaxation{
		tree: t, free: n.free, room: t.most - len(n.taken), base: -t.cost * float64(len(n.taken)),
		least: make([]float64, t.rows), profit: make([]float64, len(t.columns)), usage: make([]float64, len(t.columns)),
	}
	for _, c := range n.taken {
		for _, e := range t.columns[c] {
			r.least[e.at] = max(r.least[e.at], e.gain)
		}
	}
	free := make([]bool, len(t.columns))
	for _, c := range n.free {
		free[c] = true
	}
	var all []entry
	for row, entries := range t.byRow {
		t.work.left -= int64(len(entries))
		first := len(all)
		for _, e := range entries {
			if free[e.at] && e.gain > r.least[row] {
				all = append(all, e)
			}
		}
		if len(all) > first {
			r.rows = append(r.rows, int32(row))
			r.offer = append(r.offer, all[first:])
		} else {
			r.base += r.least[row]
		}
	}
	return r
}

// relax lowers a node's bound by subgradient steps on its prices, and returns
// the relaxation at the best of them.
func (t *tree) relax(n *node, steps int) *relaxation {
	// The heading keeps some of its past, which stops it zigzagging.
	const memory, shortestStride = 0.7, 1e-4
	r := t.newRelaxation(n)
	prices, heading, served := slices.Clone(n.prices), make([]float64, len(r.rows)), make([]float64, t.rows)
	r.step(prices, heading, 0) // a price below what the taken columns earn would give no bound
	best := slices.Clone(prices)
	lowest, stride, stalled := math.Inf(1), 1.0, 0
	for step := 0; step < steps && stride > shortestStride && t.promising(lowest) && !t.work.spent(); step++ {
		r.try(prices)
		if r.bound < lowest {
			lowest, stalled = r.bound, 0
			copy(best, prices)
		} else {
			stalled++
		}
		if stalled > 5+steps/50 {
			stride, stalled = stride/2, 0
		}
		r.tally(prices, served, 1/float64(min(step+1, 50)))
		for i, row := range r.rows {
			heading[i] = memory*heading[i] + (1-memory)*(served[row]-1)
		}
		r.step(prices, heading, stride*(r.bound-t.value))
	}
	r.try(best)
	n.prices, n.bound = best, min(n.bound, r.bound)
	return r
}

// try works out the relaxation at some prices.
func (r *relaxation) try(prices []float64) {
	for _, c := range r.free {
		r.profit[c] = -r.cost
	}
	r.bound = r.base
	looked := 4 * (len(r.free) + len(r.rows))
	for i, row := range r.rows {
		price := prices[row]
		r.bound += price
		for _, e := range r.offer[i] {
			if e.gain <= price {
				break
			}
			r.profit[e.at] += e.gain - price
			looked++
		}
	}
	r.work.left -= int64(looked)
	r.pick()
	for _, c := range r.picked {
		r.bound += r.profit[c]
	}
}

func (r *relaxation) pick() {
	byProfit := func(a, b int) int { return cmp.Or(cmp.Compare(r.profit[b], r.profit[a]), a-b) }
	r.picked = r.picked[:0]
	var bar float64
	for _, c := range r.free {
		if r.profit[c] > bar {
			at, _ := slices.BinarySearchFunc(r.picked, c, byProfit)
			r.picked = slices.Insert(r.picked, at, c)
			if len(r.picked) >= r.room {
				r.picked = r.picked[:r.room]
				bar = r.profit[r.picked[r.room-1]]
			}
		}
	}
}

// tally counts the picked columns that earn from each row, and adds them to the usage with a weight.
func (r *relaxation) tally(prices, served []float64, weight float64) {
	clear(served)
	for _, c := range r.free {
		r.usage[c] *= 1 - weight
	}
	for _, c := range r.picked {
		r.usage[c] += weight
		r.work.left -= int64(len(r.columns[c]))
		for _, e := range r.columns[c] {
			if e.gain > prices[e.at] {
				served[e.at]++
			}
		}
	}
}

// step moves the prices along a heading, as far as would lower the bound by
// some amount if it were linear (Polyak's rule). Each price moves in proportion
// to its range, or a city would take as small steps as a hamlet.
func (r *relaxation) step(prices, heading []float64, amount float64) {
	var norm float64
	for i, row := range r.rows {
		least, most := r.least[row], r.offer[i][0].gain
		if heading[i] < 0 && prices[row] > least || heading[i] > 0 && prices[row] < most {
			norm += (most - least) * heading[i] * heading[i]
		}
	}
	var length float64
	if norm > noise {
		length = amount / norm
	}
	for i, row := range r.rows {
		least, most := r.least[row], r.offer[i][0].gain
		prices[row] = min(max(prices[row]+length*(most-least)*heading[i], least), most)
	}
}

// mostDoubtful returns the column to branch on: the one picked about half the time.
func (r *relaxation) mostDoubtful() int {
	return slices.MinFunc(r.free, func(a, b int) int {
		return cmp.Or(cmp.Compare(math.Abs(r.usage[a]-0.6), math.Abs(r.usage[b]-0.6)), cmp.Compare(r.profit[b], r.profit[a]))
	})
}
