package elevation

import (
	"math"

	"github.com/paulmach/orb"
)

// index finds the grids near a point in constant time, be they a few degree
// tiles or a lidar survey in ten thousand files.
type index struct {
	origin         orb.Point
	cellsPerDegree float64
	columns, rows  int
	cells          [][]*grid // each in order of preference
}

const maxIndexSide = 512

func newIndex(grids []*grid) index {
	if len(grids) == 0 {
		return index{}
	}
	all, smallest := grids[0].Bound, math.Inf(1)
	for _, g := range grids {
		all, smallest = all.Union(g.Bound), min(smallest, span(g.Bound))
	}
	x := index{origin: all.Min, cellsPerDegree: min(4/smallest, maxIndexSide/span(all))}
	x.columns, x.rows = x.cell(all.Max)
	x.columns, x.rows = x.columns+1, x.rows+1
	x.cells = make([][]*grid, x.columns*x.rows)
	for _, g := range grids {
		west, south := x.cell(g.Bound.Min)
		east, north := x.cell(g.Bound.Max)
		for row := south; row <= north; row++ {
			for i := row*x.columns + west; i <= row*x.columns+east; i++ {
				x.cells[i] = append(x.cells[i], g)
			}
		}
	}
	return x
}

func span(b orb.Bound) float64 { return max(b.Max[0]-b.Min[0], b.Max[1]-b.Min[1]) }

func (x *index) cell(p orb.Point) (column, row int) {
	return int((p[0] - x.origin[0]) * x.cellsPerDegree), int((p[1] - x.origin[1]) * x.cellsPerDegree)
}

// near lists every grid that covers p, and some that do not.
func (x *index) near(p orb.Point) []*grid {
	column, row := x.cell(p)
	if uint(column) >= uint(x.columns) || uint(row) >= uint(x.rows) {
		return nil
	}
	return x.cells[row*x.columns+column]
}
