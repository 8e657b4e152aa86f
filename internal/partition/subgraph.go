package partition

import "slices"

// directions are the lines along which a graph's two ends are looked for.
var directions = [...][2]int64{{1, 0}, {0, 1}, {1, 1}, {1, -1}}

// subgraph is some groups and the edges between them, numbered from 0.
type subgraph struct {
	ids     []uint32 // each node's number in the whole graph
	weights []int32
	edges   [][2]uint32
	orders  [len(directions)][]uint32 // the nodes, sorted along each direction
}

func newSubgraph(points [][2]int32, weights []int32, edges [][2]uint32) *subgraph {
	g := &subgraph{ids: make([]uint32, len(points)), weights: weights, edges: edges}
	for node := range g.ids {
		g.ids[node] = uint32(node)
	}
	keys := make([]int64, len(points))
	for i, d := range directions {
		for node, p := range points {
			along := (d[0]*int64(p[0]) + d[1]*int64(p[1])) / 2 // halved to fit 32 bits
			keys[node] = along<<32 | int64(node)
		}
		slices.Sort(keys)
		g.orders[i] = make([]uint32, len(keys))
		for rank, key := range keys {
			g.orders[i][rank] = uint32(key)
		}
	}
	return g
}

func (g *subgraph) weight() (sum int) {
	for _, w := range g.weights {
		sum += int(w)
	}
	return sum
}

// split returns the graphs of the nodes on each side, 0 and 1.
func (g *subgraph) split(sideOf []uint8) []*subgraph {
	halves := []*subgraph{{}, {}}
	var sizes [2]int
	for _, side := range sideOf {
		sizes[side]++
	}
	for side, half := range halves {
		n := sizes[side]
		half.ids, half.weights = make([]uint32, 0, n), make([]int32, 0, n)
		half.edges = make([][2]uint32, 0, len(g.edges)*n/len(g.ids))
		for i := range half.orders {
			half.orders[i] = make([]uint32, 0, n)
		}
	}

	renumbered := make([]uint32, len(g.ids))
	for node, side := range sideOf {
		half := halves[side]
		renumbered[node] = uint32(len(half.ids))
		half.ids, half.weights = append(half.ids, g.ids[node]), append(half.weights, g.weights[node])
	}
	for _, e := range g.edges {
		if side := sideOf[e[0]]; side == sideOf[e[1]] {
			halves[side].edges = append(halves[side].edges, [2]uint32{renumbered[e[0]], renumbered[e[1]]})
		}
	}
	for i, order := range g.orders {
		for _, node := range order {
			half := halves[sideOf[node]]
			half.orders[i] = append(half.orders[i], renumbered[node])
		}
	}
	return halves
}
