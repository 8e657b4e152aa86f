package facility

import "slices"

// choice is some columns, and what each row earns from them.
type choice struct {
	*tree
	chosen       []int
	value        float64
	first, spare []float64 // by row: the greatest gain, and the next
	owner        []int     // by row: the place in chosen of the column with the greatest
	loss         []float64 // by place in chosen: what dropping it would lose
}

// move takes a column in, or the one at a place in chosen out, or both.
type move struct {
	in, out int
	profit  float64
}

const none = -1

// improve adds, drops and swaps columns until no such move pays, and keeps the
// result if it is the best so far. It finishes even when the budget is spent,
// as only then does a cover cover everything.
func (t *tree) improve(start []int) {
	c := choice{tree: t, chosen: slices.Clone(start), first: make([]float64, t.rows), spare: make([]float64, t.rows), owner: make([]int, t.rows)}
	for c.assess(); !t.work.cancelled(); c.assess() {
		m, ok := c.bestMove()
		if !ok {
			break
		}
		if m.out != none {
			c.chosen = slices.Delete(c.chosen, m.out, m.out+1)
		}
		if m.in != none {
			c.chosen = append(c.chosen, m.in)
		}
	}
	if c.value > t.value {
		t.best, t.value = c.chosen, c.value
	}
}

func (c *choice) assess() {
	clear(c.first)
	clear(c.spare)
	for i, column := range c.chosen {
		c.work.left -= int64(len(c.columns[column]))
		for _, e := range c.columns[column] {
			c.spare[e.at] = max(c.spare[e.at], min(e.gain, c.first[e.at]))
			if e.gain > c.first[e.at] {
				c.first[e.at], c.owner[e.at] = e.gain, i
			}
		}
	}
	c.value, c.loss = -c.cost*float64(len(c.chosen)), make([]float64, len(c.chosen))
	for row, gain := range c.first {
		if gain > 0 {
			c.value += gain
			c.loss[c.owner[row]] += gain - c.spare[row]
		}
	}
}

// bestMove weighs all swaps in one pass over the gains (Whitaker's fast interchange).
func (c *choice) bestMove() (best move, ok bool) {
	cheapest := none
	if len(c.chosen) > 0 {
		cheapest = slices.Index(c.loss, slices.Min(c.loss))
		if c.loss[cheapest] <= c.cost {
			return move{in: none, out: cheapest}, true
		}
	}
	best.profit = c.value * noise
	consider := func(m move) {
		if m.profit > best.profit {
			best, ok = m, true
		}
	}
	regained := make([]float64, len(c.chosen)) // of each one's loss, by the column at hand
	var touched []int
	for in, column := range c.columns {
		c.work.left -= int64(len(column))
		var added float64
		for _, e := range column {
			added += max(e.gain-c.first[e.at], 0)
			if back := min(e.gain, c.first[e.at]) - c.spare[e.at]; back > 0 {
				if regained[c.owner[e.at]] == 0 {
					touched = append(touched, c.owner[e.at])
				}
				regained[c.owner[e.at]] += back
			}
		}
		if len(c.chosen) < c.most {
			consider(move{in, none, added - c.cost})
		}
		if cheapest != none {
			consider(move{in, cheapest, added - c.loss[cheapest]})
		}
		for _, out := range touched {
			consider(move{in, out, added - (c.loss[out] - regained[out])})
			regained[out] = 0
		}
		touched = touched[:0]
	}
	return best, ok
}
