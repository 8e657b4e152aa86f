package partition

// groups is a union-find forest of nodes.
type groups struct {
	parent         []uint32
	weight, degree []int32 // by root: its nodes, and at least the edges that leave it
}

func (g *groups) find(node uint32) uint32 {
	for g.parent[node] != node {
		g.parent[node] = g.parent[g.parent[node]]
		node = g.parent[node]
	}
	return node
}

func (g *groups) merge(root, into uint32) {
	if root != into {
		g.parent[root] = into
		g.weight[into] += g.weight[root]
		g.degree[into] += g.degree[root]
	}
}

// coarsen merges the nodes that must stay together. It also merges dead ends and
// chains into their neighbours, up to some weight, which halves a road graph and
// makes no cut larger. It returns the group of each node, and the graph of the groups.
func coarsen(g Graph, mostWeight int) (groupOf []uint32, coarse *subgraph) {
	const sweeps = 3 // more find little
	n := len(g.Points)
	forest := groups{make([]uint32, n), make([]int32, n), make([]int32, n)}
	for node := range forest.parent {
		forest.parent[node], forest.weight[node] = uint32(node), 1
	}
	for _, pair := range g.Together {
		forest.merge(forest.find(pair[0]), forest.find(pair[1]))
	}
	for range sweeps {
		forest.absorbChains(g.Edges, int32(mostWeight))
	}

	var points [][2]int32
	var weights []int32
	groupOf = make([]uint32, n)
	for node, parent := range forest.parent {
		if int(parent) == node {
			groupOf[node] = uint32(len(points))
			points, weights = append(points, g.Points[node]), append(weights, forest.weight[node])
		}
	}
	for node := range groupOf {
		groupOf[node] = groupOf[forest.find(uint32(node))]
	}
	var edges [][2]uint32
	for _, e := range g.Edges {
		if a, b := groupOf[e[0]], groupOf[e[1]]; a != b {
			edges = append(edges, [2]uint32{a, b})
		}
	}
	return groupOf, newSubgraph(points, weights, edges)
}

// absorbChains merges each group that has one or two edges into a neighbour.
func (g *groups) absorbChains(edges [][2]uint32, mostWeight int32) {
	clear(g.degree)
	for _, e := range edges {
		if a, b := g.find(e[0]), g.find(e[1]); a != b {
			g.degree[a]++
			g.degree[b]++
		}
	}
	for _, e := range edges {
		a, b := g.find(e[0]), g.find(e[1])
		if g.degree[a] > g.degree[b] {
			a, b = b, a
		}
		if a != b && g.degree[a] <= 2 && g.weight[a]+g.weight[b] <= mostWeight {
			g.merge(a, b)
			g.degree[b] -= 2 // the two ends of this edge
		}
	}
}
