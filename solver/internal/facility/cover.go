package facility

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// A row that is covered gains more than a column costs, so the best choice
// covers every row, with the fewest columns.
const coverGain, coverCost = 2, 1

// covering has a row for each place that a candidate would bring within the limit.
func (p *Problem) covering(limit roadmodel.Millis) model {
	return p.model(func(d *Demand, t roadmodel.Millis) float64 {
		if t <= limit && limit < d.Now {
			return coverGain
		}
		return 0
	})
}

// cover finds the fewest columns that cover all rows. In mountains the problem
// falls apart into valleys, each of which is small.
func (m model) cover(work *budget) (all Solution) {
	parts := m.reduced(work.share(0.5)).components()
	slices.SortStableFunc(parts, func(a, b model) int { return a.rows - b.rows })
	for i, part := range parts {
		share := work.share(1 / float64(len(parts)-i))
		granted := share.left
		s := part.solve(len(part.columns), coverCost, share)
		work.left -= granted - share.left // what a small part leaves goes to the larger ones
		all.Chosen = append(all.Chosen, s.Chosen...)
		all.Bound += (coverGain*float64(part.rows) - s.Bound) / coverCost
	}
	slices.Sort(all.Chosen)
	all.Value = float64(len(all.Chosen))
	return all
}

// reduced drops dominated columns, and rows that are covered whenever another is, until none is left.
func (m model) reduced(work *budget) model {
	for {
		m = m.undominated(work)
		rows := transpose(m.columns, m.rows)
		implied := make([]bool, m.rows)
		for row := range rows {
			if !implied[row] {
				eachAbove(rows, m.columns, row, work, func(other int, _ bool) bool {
					implied[other] = true
					return true
				})
			}
		}
		if !slices.Contains(implied, true) {
			return m
		}
		m = m.part(count(len(m.columns)), implied)
	}
}

// components splits a model into those that share no row.
func (m model) components() (parts []model) {
	rows := transpose(m.columns, m.rows)
	seen := make([]bool, len(m.columns))
	for first := range m.columns {
		if seen[first] {
			continue
		}
		seen[first] = true
		columns := []int{first}
		for i := 0; i < len(columns); i++ {
			for _, row := range m.columns[columns[i]] {
				for _, e := range rows[row.at] {
					if !seen[e.at] {
						seen[e.at] = true
						columns = append(columns, int(e.at))
					}
				}
				rows[row.at] = nil
			}
		}
		slices.Sort(columns)
		parts = append(parts, m.part(columns, nil))
	}
	return parts
}

// count returns the numbers below n.
func count(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
