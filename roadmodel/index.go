package roadmodel

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
)

// The spatial index is a packed R-tree. Sections are numbered along a Hilbert
// curve, so a box needs no list of its children: it holds the next few of the
// level below. The levels lie one after the other, leaves first.
const fanOut = 8

type box struct{ min, max Point }

var emptyBox = box{Point{math.MaxInt32, math.MaxInt32}, Point{math.MinInt32, math.MinInt32}}

func boxAround(points []Point) box {
	b := emptyBox
	for _, p := range points {
		b = b.union(box{p, p})
	}
	return b
}

func (b box) union(o box) box {
	return box{
		Point{min(b.min.LonE7, o.min.LonE7), min(b.min.LatE7, o.min.LatE7)},
		Point{max(b.max.LonE7, o.max.LonE7), max(b.max.LatE7, o.max.LatE7)},
	}
}

func (b box) meets(o box) bool {
	return b.min.LonE7 <= o.max.LonE7 && o.min.LonE7 <= b.max.LonE7 &&
		b.min.LatE7 <= o.max.LatE7 && o.min.LatE7 <= b.max.LatE7
}

// indexLevels returns where each level starts, and where the last one ends.
func indexLevels(sections int) []int {
	starts := make([]int, 1, 12)
	for n := sections; len(starts) == 1 || n > 1; {
		n = (n + fanOut - 1) / fanOut
		starts = append(starts, starts[len(starts)-1]+n)
	}
	return starts
}

func (g *Graph) buildIndex() {
	levels := indexLevels(g.Sections())
	g.boxes = make([]box, levels[len(levels)-1])
	for i := range levels[1] {
		from, to := g.sections[i*fanOut], g.sections[min((i+1)*fanOut, g.Sections())]
		g.boxes[i] = boxAround(g.points[from.firstPoint:to.firstPoint])
	}
	for level := 1; level < len(levels)-1; level++ {
		below := g.boxes[levels[level-1]:levels[level]]
		for i, child := range below {
			parent := &g.boxes[levels[level]+i/fanOut]
			if i%fanOut == 0 {
				*parent = emptyBox
			}
			*parent = parent.union(child)
		}
	}
	root := g.boxes[len(g.boxes)-1]
	g.meta.Bound = orb.Bound{Min: root.min.Degrees(), Max: root.max.Degrees()}
}

// SectionsIn yields, in order, the sections whose own box meets a bound.
func (g *Graph) SectionsIn(bound orb.Bound) iter.Seq[Section] {
	onEarth := func(p orb.Point) Point {
		return PointAt(orb.Point{min(max(p[0], -180), 180), min(max(p[1], -90), 90)})
	}
	want, levels := box{onEarth(bound.Min), onEarth(bound.Max)}, indexLevels(g.Sections())
	return func(yield func(Section) bool) { g.visit(want, levels, len(levels)-2, 0, yield) }
}

func (g *Graph) visit(want box, levels []int, level, i int, yield func(Section) bool) bool {
	if !g.boxes[levels[level]+i].meets(want) {
		return true
	}
	if level == 0 {
		for s := Section(i * fanOut); int(s) < min((i+1)*fanOut, g.Sections()); s++ {
			if boxAround(g.Points(s)).meets(want) && !yield(s) {
				return false
			}
		}
		return true
	}
	for child := i * fanOut; child < min((i+1)*fanOut, levels[level]-levels[level-1]); child++ {
		if !g.visit(want, levels, level-1, child, yield) {
			return false
		}
	}
	return true
}

// hilbert returns the place of a point along a Hilbert curve that fills b.
func (b box) hilbert(p Point) uint32 {
	const side = 1 << 16
	span := max(int64(b.max.LonE7)-int64(b.min.LonE7), int64(b.max.LatE7)-int64(b.min.LatE7)) + 1
	x := uint32((int64(p.LonE7) - int64(b.min.LonE7)) * side / span)
	y := uint32((int64(p.LatE7) - int64(b.min.LatE7)) * side / span)
	var place uint32
	for bit := 15; bit >= 0; bit-- {
		east, north := x>>bit&1, y>>bit&1
		place = place<<2 | (3*east ^ north)
		if north == 0 {
			x, y = y^-east, x^-east // mirror the quadrant, so that its curve joins the next
		}
	}
	return place
}
