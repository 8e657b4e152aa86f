package partition

import "math"

// bisect returns the side of each node, for the smallest cut that separates the
// first quarter of the nodes from the last along any of the directions.
func (g *subgraph) bisect() (sideOf []uint8) {
	flow := newFlow(g)
	sideOf = make([]uint8, len(g.ids))
	least := math.MaxInt
	for _, order := range g.orders {
		quarter := max(len(order)/4, 1)
		if cut := flow.maximize(order[:quarter], order[len(order)-quarter:], least); cut < least {
			least = cut
			for node, m := range flow.marks {
				sideOf[node] = 1
				if m == source || m == visited {
					sideOf[node] = 0
				}
			}
		}
	}
	return sideOf
}

// flow finds minimum cuts by augmenting paths. Every edge carries one unit, either way.
type flow struct {
	first []uint32 // by node, into arcs
	arcs  []arc
	marks []mark // by node

	path []uint32 // the arcs of the search under way
}

// arc is an edge in one direction.
type arc struct {
	head, reverse uint32
	room          uint8 // 1 if the edge is unused, and 2 if it carries flow the other way
}

type mark uint8

const (
	unvisited mark = iota
	visited
	source
	sink
)

func newFlow(g *subgraph) *flow {
	n := len(g.ids)
	f := &flow{first: make([]uint32, n+2), arcs: make([]arc, 2*len(g.edges)), marks: make([]mark, n)}
	for _, e := range g.edges {
		f.first[e[0]+2]++
		f.first[e[1]+2]++
	}
	for i := 2; i < len(f.first); i++ {
		f.first[i] += f.first[i-1]
	}
	next := f.first[1:] // each node's start, which moves on to become the next node's
	for _, e := range g.edges {
		out, back := next[e[0]], next[e[1]]
		f.arcs[out], f.arcs[back] = arc{head: e[1], reverse: back}, arc{head: e[0], reverse: out}
		next[e[0]]++
		next[e[1]]++
	}
	return f
}

// maximize returns the size of the minimum cut, or gives up once that is known to
// be at least enough. If it is less, the marks show the nodes on the sources' side.
func (f *flow) maximize(sources, sinks []uint32, enough int) (total int) {
	for i := range f.arcs {
		f.arcs[i].room = 1
	}
	clear(f.marks)
	for _, node := range sinks {
		f.marks[node] = sink
	}
	for _, node := range sources {
		f.marks[node] = source
	}
	var outlets []uint32 // the arcs that leave the sources
	for _, node := range sources {
		for a := f.first[node]; a < f.first[node+1]; a++ {
			if f.marks[f.arcs[a].head] != source {
				outlets = append(outlets, a)
			}
		}
	}

	// A round visits each node once, and so finds several paths for the price of one search.
	for {
		before := total
		for _, a := range outlets {
			if f.augment(a) {
				total++
			}
		}
		if total == before || total >= enough {
			return total
		}
		for node, m := range f.marks {
			if m == visited {
				f.marks[node] = unvisited
			}
		}
	}
}

// augment searches depth first for a path from one arc to a sink, and sends a unit along it.
func (f *flow) augment(start uint32) bool {
	f.path = f.path[:0]
	for a, end := start, start+1; ; {
		for a < end && !f.leadsOn(a) {
			a++
		}
		switch {
		case a < end:
			f.path = append(f.path, a)
			head := f.arcs[a].head
			if f.marks[head] == sink {
				f.send()
				return true
			}
			f.marks[head] = visited
			a, end = f.first[head], f.first[head+1]
		case len(f.path) < 2:
			return false
		default: // go back, and on to the next arc of the node before
			last := len(f.path) - 1
			a, end = f.path[last]+1, f.first[f.arcs[f.path[last-1]].head+1]
			f.path = f.path[:last]
		}
	}
}

func (f *flow) leadsOn(a uint32) bool {
	m := f.marks[f.arcs[a].head]
	return f.arcs[a].room > 0 && (m == unvisited || m == sink)
}

func (f *flow) send() {
	for _, a := range f.path {
		f.arcs[a].room--
		f.arcs[f.arcs[a].reverse].room++
	}
}
