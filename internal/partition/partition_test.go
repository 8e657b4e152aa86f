package partition

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// grid adds side × side nodes, 10 apart, with some of the edges between neighbours.
func (g *Graph) grid(r *rand.Rand, side int, east int32, keep float64) (first uint32) {
	first = uint32(len(g.Points))
	for i := range side * side {
		g.Points = append(g.Points, [2]int32{east + 10*int32(i%side), 10 * int32(i/side)})
		node := first + uint32(i)
		if i%side > 0 && r.Float64() < keep {
			g.Edges = append(g.Edges, [2]uint32{node - 1, node})
		}
		if i >= side && r.Float64() < keep {
			g.Edges = append(g.Edges, [2]uint32{node - uint32(side), node})
		}
	}
	return first
}

func TestTwoTownsAreCutAtTheirBridges(t *testing.T) {
	var g Graph
	r := rand.New(rand.NewPCG(1, 0))
	g.grid(r, 12, 0, 1)
	second := g.grid(r, 10, 200, 1) // smaller, so the middle is not the place to cut
	g.Edges = append(g.Edges, [2]uint32{11, second}, [2]uint32{59, second + 40})
	levels, _ := Nested(t.Context(), g, []int{150})
	for node, cell := range levels[0] {
		if inFirst := uint32(node) < second; inFirst != (cell == levels[0][0]) {
			t.Fatalf("node %d is in cell %d", node, cell)
		}
	}
}

func TestCellsAreNestedAndWithinTheirSizes(t *testing.T) {
	sizes := []int{16, 64, 256, 10_000}
	for seed := range uint64(20) {
		var g Graph
		r := rand.New(rand.NewPCG(seed, 0))
		g.grid(r, 30, 0, 0.4+0.6*r.Float64())
		for range 20 {
			g.Together = append(g.Together, g.Edges[r.IntN(len(g.Edges))])
		}
		levels, _ := Nested(t.Context(), g, sizes)
		if again, _ := Nested(t.Context(), g, sizes); len(levels) != 3 || !reflect.DeepEqual(levels, again) {
			t.Fatalf("seed %d: %d levels, or other cells the second time", seed, len(levels))
		}
		for _, pair := range g.Together {
			if levels[0][pair[0]] != levels[0][pair[1]] {
				t.Errorf("seed %d: %v are apart", seed, pair)
			}
		}
		below := slices.Repeat([]int{1}, len(g.Points))
		for i, cells := range levels {
			if len(cells) != len(below) {
				t.Fatalf("seed %d: level %d has %d entries for %d", seed, i, len(cells), len(below))
			}
			nodes := make([]int, slices.Max(cells)+1)
			for j, cell := range cells {
				nodes[cell] += below[j]
			}
			if slices.Min(nodes) == 0 || slices.Max(nodes) > sizes[i] {
				t.Errorf("seed %d: the cells of level %d have %v nodes", seed, i, nodes)
			}
			below = nodes
		}
	}
}

func TestTheFlowEqualsTheLeastCutOfAll(t *testing.T) {
	const nodes = 11
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		g := &subgraph{ids: make([]uint32, nodes)}
		for range 28 {
			if e := [2]uint32{r.Uint32N(nodes), r.Uint32N(nodes)}; e[0] != e[1] {
				g.edges = append(g.edges, e)
			}
		}
		least := len(g.edges)
		for sides := range 1 << nodes {
			if sides&0b1111 != 0b1100 { // nodes 0 and 1 are the sources, and 2 and 3 the sinks
				continue
			}
			cut := 0
			for _, e := range g.edges {
				cut += (sides>>e[0] ^ sides>>e[1]) & 1
			}
			least = min(least, cut)
		}
		if got := newFlow(g).maximize([]uint32{0, 1}, []uint32{2, 3}, len(g.edges)+1); got != least {
			t.Errorf("seed %d: a flow of %d, and a cut of %d", seed, got, least)
		}
	}
}
