package population

import (
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/raster"
)

// windowOf returns the columns and rows of a grid that hold every cell inside a bound.
func windowOf(g *raster.Grid, bound orb.Bound) (window image.Rectangle) {
	for _, part := range g.AroundTheWorld() {
		if !part.Bound.Intersects(bound) {
			continue
		}
		// A projection may make nonsense of a point far from its grid.
		common := orb.Bound{
			Min: orb.Point{max(bound.Left(), part.Bound.Left()), max(bound.Bottom(), part.Bound.Bottom())},
			Max: orb.Point{min(bound.Right(), part.Bound.Right()), min(bound.Top(), part.Bound.Top())},
		}
		b := onGrid(&part, lattice(common)).Bound()
		if g.Projection != nil {
			b = b.Pad((b.Right() - b.Left() + b.Top() - b.Bottom()) / 200) // for the bulge between two points
		}
		window = window.Union(image.Rect(int(b.Min[0]), int(b.Min[1]), int(b.Max[0])+2, int(b.Max[1])+2))
	}
	return window.Intersect(image.Rect(0, 0, g.Columns, g.Rows))
}

// reachesBeyond reports whether a grid has cells outside a bound.
func reachesBeyond(g *raster.Grid, bound orb.Bound) bool {
	return slices.ContainsFunc(lattice(centres(g)), func(at orb.Point) bool { return !bound.Contains(centreOf(g, at)) })
}

// covers reports whether a grid has cells all over a bound. One that was cut to the bound may end half a cell short.
func covers(g *raster.Grid, bound orb.Bound) bool {
	extent, points := centres(g).Pad(1), lattice(bound)
	covered := make([]bool, len(points))
	for _, part := range g.AroundTheWorld() {
		for i, at := range onGrid(&part, points) {
			covered[i] = covered[i] || extent.Contains(at)
		}
	}
	return !slices.Contains(covered, false)
}

// centres bounds the columns and rows of a grid.
func centres(g *raster.Grid) orb.Bound {
	return orb.Bound{Max: orb.Point{float64(g.Columns - 1), float64(g.Rows - 1)}}
}

// centreOf takes a column and row to degrees within ±180.
func centreOf(g *raster.Grid, at orb.Point) orb.Point {
	p := g.Degrees(at)
	if math.Abs(p[0]) > 180 {
		p[0] = math.Remainder(p[0], 360)
	}
	return p
}

// onGrid takes degrees to columns and rows.
func onGrid(g *raster.Grid, degrees orb.MultiPoint) (places orb.MultiPoint) {
	toGrid := g.ToMap.Inverse()
	for _, p := range degrees {
		if g.Projection != nil {
			p = g.Projection.Forward(p)
		}
		places = append(places, toGrid.Apply(p))
	}
	return places
}

// lattice spreads points evenly over a bound, since a projection bends its edges.
func lattice(b orb.Bound) (points orb.MultiPoint) {
	const steps = 32
	for i := range steps + 1 {
		for j := range steps + 1 {
			points = append(points, orb.Point{
				b.Left() + (b.Right()-b.Left())*float64(i)/steps,
				b.Bottom() + (b.Top()-b.Bottom())*float64(j)/steps,
			})
		}
	}
	return points
}
