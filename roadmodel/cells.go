package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/partition"
)

// cellSizes are the most junctions in a cell of each level of the routing index.
// Small cells make a vehicle's shortcuts quick to work out. The largest are still
// small, so that a request does not pay for shortcuts far from where it searches.
var cellSizes = []int{64, 512, 4096, 32768}

// Cells returns the nested cells of the routing index. The first level has the cell
// of each junction, and each other has the cell of each cell of the level below.
// A tiny region has none, and nor has one from a file of format 1.
//
// It is low-level: only a routing algorithm needs it.
func (g *Graph) Cells() [][]uint32 {
	levels, _ := g.splitCells()
	return levels
}

// splitCells takes the levels apart. Each has an entry for every cell that the one before names.
func (g *Graph) splitCells() (levels [][]uint32, ok bool) {
	for rest, n := g.cells, g.Junctions(); len(rest) > 0; {
		if n > len(rest) || int(slices.Max(rest[:n])) >= n {
			return nil, false
		}
		level := rest[:n]
		levels, rest, n = append(levels, level), rest[n:], int(slices.Max(level))+1
	}
	return levels, true
}

// innerArcs calls visit for each arc that a turn restriction runs right through. The
// index needs both ends of these in one cell, so that no shortcut ends inside a restriction.
func (g *Graph) innerArcs(visit func(Arc)) {
	for _, ban := range g.meta.Bans {
		for _, a := range ban.Arcs[1 : len(ban.Arcs)-1] {
			visit(a)
		}
	}
}

func (b *builder) findCells() error {
	eastScale := math.Cos(b.Bound().Center().Lat() * math.Pi / 180)
	onPlane := func(p Point) [2]int32 { return [2]int32{int32(float64(p.LonE7) * eastScale), p.LatE7} }
	ends := func(a Arc) [2]uint32 { return [2]uint32{uint32(b.Tail(a)), uint32(b.Head(a))} }

	roads := partition.Graph{Points: make([][2]int32, b.Junctions()), Edges: make([][2]uint32, b.Sections())}
	for s := range Section(b.Sections()) {
		edge, points := ends(s.Arc(Forward)), b.Points(s)
		roads.Edges[s] = edge
		roads.Points[edge[0]], roads.Points[edge[1]] = onPlane(points[0]), onPlane(points[len(points)-1])
	}
	b.innerArcs(func(a Arc) { roads.Together = append(roads.Together, ends(a)) })
	levels, err := partition.Nested(b.ctx, roads, cellSizes)
	b.cells = slices.Concat(levels...)
	return err
}

// validateCells needs the rest of the graph to be valid.
func (g *Graph) validateCells() error {
	const mostLevels = 16
	levels, ok := g.splitCells()
	if len(levels) > 0 {
		g.innerArcs(func(a Arc) { ok = ok && levels[0][g.Tail(a)] == levels[0][g.Head(a)] })
	}
	if !ok || len(levels) > mostLevels {
		return notice.RegionBadCells()
	}
	return nil
}
