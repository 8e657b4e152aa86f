package population

import (
	"image"
)

// spare is how many times the limit a merger holds while it reads. It can only
// double its squares then, and this leaves room to choose their last size finely.
const spare = 32

// merger gathers cells into the squares of a grid that grows coarser as they come.
type merger struct {
	mostCells int // or 0 for no limit
	side      int // of a square, in cells
	squares   []square
	index     map[image.Point]int
}

type square struct {
	at image.Point // its column and row
	Cell
}

func newMerger(mostCells int) *merger {
	return &merger{mostCells: max(mostCells, 0), side: 1, index: map[image.Point]int{}}
}

// add takes the cell at a column and row, neither of which is negative.
func (m *merger) add(at image.Point, c Cell) {
	m.put(square{at.Div(m.side), c})
	for m.mostCells > 0 && len(m.squares)/spare > m.mostCells {
		*m = *m.coarser(2)
	}
}

func (m *merger) put(s square) {
	i, found := m.index[s.at]
	if !found {
		m.index[s.at] = len(m.squares)
		m.squares = append(m.squares, s)
		return
	}
	merged := &m.squares[i]
	merged.People += s.People
	for axis, degrees := range s.Centre {
		merged.Centre[axis] += (degrees - merged.Centre[axis]) * s.People / merged.People
	}
}

func (m *merger) coarser(factor int) *merger {
	next := newMerger(m.mostCells)
	next.side = m.side * factor
	for _, s := range m.squares {
		next.put(square{s.at.Div(factor), s.Cell})
	}
	return next
}

// cells returns the squares of a grid that is just coarse enough for the limit, and their side.
func (m *merger) cells() (cells []Cell, side int) {
	fit := m
	for factor := 2; m.mostCells > 0 && len(fit.squares) > m.mostCells; factor += 1 + factor/8 {
		fit = m.coarser(factor)
	}
	for _, s := range fit.squares {
		cells = append(cells, s.Cell)
	}
	return cells, fit.side
}
