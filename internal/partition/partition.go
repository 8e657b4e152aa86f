// Package partition divides a road graph into nested cells with few edges
// between them. The method is Inertial Flow (Schild and Sommer, 2015): cut the
// graph in two by a minimum cut between its two ends, and then each half again.
package partition

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/parallel"
)

// Graph is an undirected graph on a plane. The two axes should have about the same scale.
type Graph struct {
	Points [][2]int32 // by node
	Edges  [][2]uint32
	// Together lists pairs of nodes that must share every cell.
	Together [][2]uint32
}

// Levels are nested cells. The first level gives the cell of each node, and each
// other gives the cell of each cell of the level below. Cells are numbered from
// 0, and those that share a parent are numbered in a row.
type Levels [][]uint32

// Nested divides a graph. Sizes has the most nodes that a cell should have, for
// each level in rising order. Levels that would have only one cell are left out.
// The same graph always gives the same cells.
func Nested(ctx context.Context, g Graph, sizes []int) (Levels, error) {
	for len(sizes) > 0 && sizes[len(sizes)-1] >= len(g.Points) {
		sizes = sizes[:len(sizes)-1]
	}
	if len(sizes) == 0 {
		return nil, nil
	}
	groupOf, whole := coarsen(g, sizes[0]/4)
	root := divide(ctx, whole, sizes[0])
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}

	n := numbering{sizes: sizes, cellOf: make([]uint32, len(whole.ids)), levels: make(Levels, len(sizes)), counts: make([]uint32, len(sizes))}
	n.number(root, len(sizes))
	for node, group := range groupOf {
		groupOf[node] = n.cellOf[group]
	}
	n.levels[0] = groupOf
	return n.levels, nil
}

// part is some groups of nodes: either two halves, or one cell of the first level.
type part struct {
	weight int
	halves []*part
	groups []uint32
}

// divide cuts a graph in two until each part has no more than some weight.
func divide(ctx context.Context, g *subgraph, most int) *part {
	const worthACore = 10_000
	p := &part{weight: g.weight()}
	if p.weight <= most || len(g.ids) == 1 || ctx.Err() != nil {
		p.groups = g.ids
		return p
	}
	halves := g.split(g.bisect())
	p.halves = make([]*part, len(halves))
	divideHalf := func(i int) {
		half := halves[i]
		halves[i] = nil // so that its memory is free once it is split in turn
		p.halves[i] = divide(ctx, half, most)
	}
	if p.weight > worthACore {
		parallel.All(len(halves), divideHalf)
	} else {
		divideHalf(0)
		divideHalf(1)
	}
	return p
}

// numbering turns parts into cells. A cell is the largest part that is within its level's size.
type numbering struct {
	sizes  []int
	cellOf []uint32 // by group
	levels Levels
	counts []uint32 // of the cells so far, by level
}

// number numbers the cells of a part, which lies inside one cell of each level from open up.
func (n *numbering) number(p *part, open int) {
	for open > 0 && (p.weight <= n.sizes[open-1] || p.halves == nil) {
		open--
		if above := open + 1; above < len(n.levels) {
			n.levels[above] = append(n.levels[above], n.counts[above]-1)
		}
		n.counts[open]++
	}
	for _, group := range p.groups {
		n.cellOf[group] = n.counts[0] - 1
	}
	for _, half := range p.halves {
		n.number(half, open)
	}
}
