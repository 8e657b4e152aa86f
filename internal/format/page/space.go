package page

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// space records which parts of a map are taken, on a grid.
type space struct {
	columns, rows int
	taken         []bool
}

const cellPx = 3

func newSpace(width, height float64) *space {
	columns, rows := int(width/cellPx), int(height/cellPx)
	return &space{columns, rows, make([]bool, columns*rows)}
}

// box is a rectangle, turned clockwise about its centre.
type box struct {
	centre                 orb.Point
	width, height, radians float64
}

// cells yields the cells that a box covers, some of them twice, and -1 for any part that is off the map.
func (s *space) cells(b box) iter.Seq[int] {
	return func(yield func(int) bool) {
		sin, cos := math.Sincos(b.radians)
		across, down := math.Floor(b.width/2)+1, math.Floor(b.height/2)+1 // steps of less than a cell
		for i := 0.0; i <= across; i++ {
			for j := 0.0; j <= down; j++ {
				u, v := b.width*(i/across-0.5), b.height*(j/down-0.5)
				if !yield(s.cellAt(b.centre[0]+u*cos-v*sin, b.centre[1]+u*sin+v*cos)) {
					return
				}
			}
		}
	}
}

func (s *space) cellAt(x, y float64) int {
	column, row := int(x/cellPx), int(y/cellPx)
	if x < 0 || y < 0 || column >= s.columns || row >= s.rows {
		return -1
	}
	return row*s.columns + column
}

// isFree reports whether a box is on the map and covers nothing.
func (s *space) isFree(b box) bool {
	for cell := range s.cells(b) {
		if cell < 0 || s.taken[cell] {
			return false
		}
	}
	return true
}

func (s *space) take(b box) {
	for cell := range s.cells(b) {
		if cell >= 0 {
			s.taken[cell] = true
		}
	}
}

// takeLines takes the room of some routes.
func (s *space) takeLines(lines orb.MultiLineString) {
	const routeWidthPx = 4
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			s.take(boxAlong(line[i-1], line[i], routeWidthPx))
		}
	}
}

// boxAlong returns the box of some height that runs from a to b. It is never upside down.
func boxAlong(a, b orb.Point, height float64) box {
	if b[0] < a[0] {
		a, b = b, a
	}
	return box{orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}, planar.Distance(a, b), height, math.Atan2(b[1]-a[1], b[0]-a[0])}
}
