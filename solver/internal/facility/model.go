package facility

import (
	"cmp"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// model is the problem behind every objective. Each row (a place) earns the
// greatest gain that a chosen column (a candidate) offers it. Choose up to so
// many columns, at a cost each, so that the earnings less the costs are greatest.
type model struct {
	columns   [][]entry // each in order of row
	candidate []int     // by column
	rows      int
}

type entry struct {
	at   int32 // the row in a column, the column in a row
	gain float64
}

// model makes a column of each candidate, from the gains that are above 0.
func (p *Problem) model(gain func(*Demand, roadmodel.Millis) float64) model {
	m := model{columns: make([][]entry, p.Candidates), candidate: count(p.Candidates), rows: len(p.Demand)}
	for row := range p.Demand {
		for _, l := range p.Demand[row].Links {
			if g := gain(&p.Demand[row], l.Time); g > 0 {
				m.columns[l.Candidate] = append(m.columns[l.Candidate], entry{int32(row), g})
			}
		}
	}
	return m
}

// transpose turns columns into rows or rows into columns, of which there are n.
func transpose(lines [][]entry, n int) [][]entry {
	crossing := make([][]entry, n)
	for i, line := range lines {
		for _, e := range line {
			crossing[e.at] = append(crossing[e.at], entry{int32(i), e.gain})
		}
	}
	return crossing
}

// part returns some of the columns, with those of their rows that are not dropped.
func (m model) part(columns []int, dropped []bool) model {
	var rows []int32
	number := make([]int32, m.rows) // from 1
	for _, c := range columns {
		for _, e := range m.columns[c] {
			if number[e.at] == 0 && (dropped == nil || !dropped[e.at]) {
				number[e.at] = 1
				rows = append(rows, e.at)
			}
		}
	}
	slices.Sort(rows)
	for i, row := range rows {
		number[row] = int32(i + 1)
	}
	part := model{rows: len(rows)}
	for _, c := range columns {
		column := make([]entry, 0, len(m.columns[c]))
		for _, e := range m.columns[c] {
			if number[e.at] > 0 {
				column = append(column, entry{number[e.at] - 1, e.gain})
			}
		}
		part.columns = append(part.columns, column)
		part.candidate = append(part.candidate, m.candidate[c])
	}
	return part
}

// undominated leaves out each column that another equals or beats in every row.
func (m model) undominated(work *budget) model {
	rows := transpose(m.columns, m.rows)
	var kept []int
	for c := range m.columns {
		dominated := len(m.columns[c]) == 0
		eachAbove(m.columns, rows, c, work, func(other int, equal bool) bool {
			dominated = !equal || other < c
			return !dominated
		})
		if !dominated {
			kept = append(kept, c)
		}
	}
	return m.part(kept, nil)
}

// eachAbove visits the other lines that have all the entries of line i, with no
// less gain, while the budget lasts and visit returns true.
func eachAbove(lines, crossing [][]entry, i int, work *budget, visit func(other int, equal bool) bool) {
	if len(lines[i]) == 0 || work.spent() {
		return
	}
	rarest := slices.MinFunc(lines[i], func(a, b entry) int { return cmp.Compare(len(crossing[a.at]), len(crossing[b.at])) })
	for _, e := range crossing[rarest.at] {
		if other := int(e.at); other != i && e.gain >= rarest.gain && within(lines[i], lines[other], work) &&
			!visit(other, slices.Equal(lines[i], lines[other])) {
			return
		}
	}
}

func within(line, other []entry, work *budget) bool {
	j := 0
	defer func() { work.left -= int64(j + 1) }()
	for i, e := range line {
		for j < len(other) && other[j].at < e.at {
			j++
		}
		if len(other)-j < len(line)-i || other[j].at != e.at || other[j].gain < e.gain {
			return false
		}
	}
	return true
}
