package district

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
)

// grid divides a bound into as many rows as columns. The cells of its rim also hold all that lies beyond.
type grid struct {
	origin        orb.Point
	width, height float64 // of a cell, in degrees
	side          int
}

// gridFor returns a grid whose rim lies outside a bound. It is coarser if the edges would meet too many cells.
func gridFor(bound orb.Bound, edges []edge) grid {
	const finest, coarsest, mostMeetings = 1024, 4, 2_000_000
	bound = bound.Pad(0.01)
	width, height := bound.Right()-bound.Left(), bound.Top()-bound.Bottom()
	var length float64 // in sides of the grid
	for _, e := range edges {
		length += min(math.Abs(e.north[0]-e.south[0])/width, 1) + min((e.north[1]-e.south[1])/height, 1)
	}
	inner := math.Floor(max(min(mostMeetings/length, finest), coarsest))
	g := grid{width: width / inner, height: height / inner, side: int(inner) + 2}
	g.origin = orb.Point{bound.Left() - g.width, bound.Bottom() - g.height}
	return g
}

func (g *grid) clamp(at float64) int   { return int(min(max(at, 0), float64(g.side-1))) }
func (g *grid) column(lon float64) int { return g.clamp((lon - g.origin[0]) / g.width) }
func (g *grid) row(lat float64) int    { return g.clamp((lat - g.origin[1]) / g.height) }
func (g *grid) cell(p orb.Point) int   { return g.row(p[1])*g.side + g.column(p[0]) }

func (g *grid) centre(cell int) orb.Point {
	return orb.Point{g.origin[0] + (float64(cell%g.side)+0.5)*g.width, g.origin[1] + (float64(cell/g.side)+0.5)*g.height}
}

func (g *grid) onRim(cell int) bool {
	column, row := cell%g.side, cell/g.side
	return min(column, row) == 0 || max(column, row) == g.side-1
}

// cellsAlong yields the cells that a segment meets.
func (g *grid) cellsAlong(a, b orb.Point) iter.Seq[int] {
	const slack = 1e-9 // degrees, against rounding
	if a[1] > b[1] {
		a, b = b, a
	}
	return func(yield func(int) bool) {
		last, enters := g.row(b[1]), a[0]
		for row := g.row(a[1]); row <= last; row++ {
			leaves := b[0]
			if row < last {
				top := g.origin[1] + float64(row+1)*g.height
				leaves = a[0] + (b[0]-a[0])*min(max((top-a[1])/(b[1]-a[1]), 0), 1)
			}
			for column := g.column(min(enters, leaves) - slack); column <= g.column(max(enters, leaves)+slack); column++ {
				if !yield(row*g.side + column) {
					return
				}
			}
			enters = leaves
		}
	}
}
