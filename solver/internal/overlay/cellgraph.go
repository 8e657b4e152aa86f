package overlay

import (
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// cellGraph is the inside of one cell, small enough to stay in the processor's cache.
// A node is the end of an arc. With n exits, nodes 0 to n-1 are the ways in and
// the next n are the ways out. On the first level an edge is a turn and the arc
// after it. On the others it is a shortcut across a cell of the level below.
type cellGraph struct {
	nodes   []node
	numbers numbers
	first   []uint32 // by node, into edges
	edges   []edge

	labels []label // the outcome of the last search, by node
	queue  []uint32
}

// label is the quickest known way to a node.
type label struct {
	time    roadmodel.Millis
	queued  bool
	parent  uint32
	lengthM float64
}

type node struct {
	id  uint32 // a search's state on the first level, and a gate on the others
	arc roadmodel.Arc
}

type edge struct {
	head    uint32
	time    roadmodel.Millis
	lengthM float64
}

var cellGraphs = sync.Pool{New: func() any { return new(cellGraph) }}

func (g *cellGraph) release() { cellGraphs.Put(g) }

// graphOf builds the part of a cell's graph that can be reached from its ways in. Release it after use.
func (m *Metric) graphOf(c Cell) *cellGraph {
	g := cellGraphs.Get().(*cellGraph)
	g.nodes, g.first, g.edges = g.nodes[:0], append(g.first[:0], 0), g.edges[:0]
	g.numbers.reset()
	exits := m.exits(c)
	for _, side := range [...]Gate{1, 0} { // the reverse of each exit, and then the exit
		for _, exit := range exits {
			n := node{uint32(exit ^ side), m.Arc(exit ^ side)}
			if c.level == 0 {
				n.id = uint32(n.arc)
			}
			g.numberOf(n)
		}
	}
	for i := 0; i < len(g.nodes); i++ {
		switch {
		case i >= len(exits) && i < 2*len(exits): // it has left the cell
		case c.level == 0:
			m.addTurns(g, c, g.nodes[i])
		default:
			m.addShortcuts(g, c, Gate(g.nodes[i].id))
		}
		g.first = append(g.first, uint32(len(g.edges)))
	}
	return g
}

func (m *Metric) addTurns(g *cellGraph, c Cell, from node) {
	for _, next := range m.g.Exits(m.g.Head(from.arc)) {
		t := m.walker.WalkTime(next)
		if t == roadmodel.Never {
			continue
		}
		state, turn := m.walker.Move(from.id, from.arc, next)
		if t.Plus(turn) == roadmodel.Never {
			continue
		}
		if state != uint32(next) && m.leafOf[m.g.Head(next)] != c.number {
			state = uint32(next) // any restriction that it is in ends here
		}
		g.edges = append(g.edges, edge{g.numberOf(node{state, next}), t + turn, m.g.LengthM(next.Section())})
	}
}

func (m *Metric) addShortcuts(g *cellGraph, c Cell, in Gate) {
	across := m.Across(m.cellAbove(m.gates[in].leaf, c.level-1), in, true)
	for i, exit := range across.Exits {
		if t := across.Time(i); t != roadmodel.Never {
			g.edges = append(g.edges, edge{g.numberOf(node{uint32(exit), m.Arc(exit)}), t - across.OwnTime, across.LengthM(i) - m.LengthM(in)})
		}
	}
}

// numberOf returns a node's number, and adds the node if it is new.
func (g *cellGraph) numberOf(n node) uint32 {
	number := g.numbers.of(n.id)
	if int(number) == len(g.nodes) {
		g.nodes = append(g.nodes, n)
	}
	return number
}

// search finds the quickest ways from one node, at which so much has been driven already.
// It is Bellman and Ford's algorithm with a queue, which beats a heap on so small a graph.
func (g *cellGraph) search(from int, time roadmodel.Millis, lengthM float64) {
	g.labels = resized(g.labels, len(g.nodes))
	labels, first, edges := g.labels, g.first, g.edges
	for i := range labels {
		labels[i].time = roadmodel.Never
	}
	labels[from] = label{time: time, parent: uint32(from), lengthM: lengthM}

	g.queue = append(g.queue[:0], uint32(from))
	queue := g.queue
	for i := 0; i < len(queue); i++ {
		tail := queue[i]
		at := &labels[tail]
		at.queued = false
		start, startM := uint64(at.time), at.lengthM
		for _, e := range edges[first[tail]:first[tail+1]] {
			if t, head := start+uint64(e.time), &labels[e.head]; t < uint64(head.time) {
				head.time, head.parent, head.lengthM = roadmodel.Millis(t), tail, startM+e.lengthM
				if !head.queued {
					head.queued, queue = true, append(queue, e.head)
				}
			}
		}
	}
	g.queue = queue
}

func resized[T any](items []T, n int) []T { return slices.Grow(items[:0], n)[:n] }

// pathTo returns the nodes from the start of the last search to one that it reached.
func (g *cellGraph) pathTo(end int) []node {
	path := []node{g.nodes[end]}
	for at := uint32(end); g.labels[at].parent != at; at = g.labels[at].parent {
		path = append(path, g.nodes[g.labels[at].parent])
	}
	slices.Reverse(path)
	return path
}
