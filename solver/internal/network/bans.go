package network

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// automaton recognises the turn restrictions of a graph in the arcs that a search
// walks. Restrictions may be long and may overlap, so this is the matching of many
// words in a text at once, by Aho and Corasick's method. There is a state for every
// arc, and one more for every longer beginning of a ban.
type automaton struct {
	g      *roadmodel.Graph
	arcs   State
	longer map[edge]State
	inner  []innerState // by state, from arcs up
}

type edge struct {
	from State
	by   roadmodel.Arc
}

type innerState struct {
	edge
	shorter State            // the longest other state that the same walk is in
	broken  []*roadmodel.Ban // the bans that this walk completes
}

func newAutomaton(g *roadmodel.Graph, direction Direction) *automaton {
	m := &automaton{g: g, arcs: State(2 * g.Sections()), longer: map[edge]State{}}
	type cursor struct {
		ban   *roadmodel.Ban
		state State
	}
	arcAt := func(ban *roadmodel.Ban, i int) roadmodel.Arc {
		if direction == Backward {
			return ban.Arcs[len(ban.Arcs)-1-i].Reverse()
		}
		return ban.Arcs[i]
	}
	cursors := make([]cursor, len(g.Bans()))
	for i := range cursors {
		cursors[i] = cursor{&g.Bans()[i], State(arcAt(&g.Bans()[i], 0))}
	}
	// All bans grow by one arc at a time, so that shorter states are complete first.
	for depth := 1; len(cursors) > 0; depth++ {
		for i := range cursors {
			c := &cursors[i]
			c.state = m.extend(edge{c.state, arcAt(c.ban, depth)})
			if depth == len(c.ban.Arcs)-1 {
				m.inner[c.state-m.arcs].broken = append(m.inner[c.state-m.arcs].broken, c.ban)
			}
		}
		cursors = slices.DeleteFunc(cursors, func(c cursor) bool { return depth == len(c.ban.Arcs)-1 })
	}
	return m
}

func (m *automaton) extend(e edge) State {
	if state, ok := m.longer[e]; ok {
		return state
	}
	added := innerState{edge: e, shorter: State(e.by)}
	if e.from >= m.arcs {
		added.shorter = m.follow(edge{m.inner[e.from-m.arcs].shorter, e.by})
	}
	if added.shorter >= m.arcs {
		added.broken = slices.Clone(m.inner[added.shorter-m.arcs].broken)
	}
	m.longer[e] = m.arcs + State(len(m.inner))
	m.inner = append(m.inner, added)
	return m.longer[e]
}

func (m *automaton) follow(e edge) State {
	for {
		if state, ok := m.longer[e]; ok {
			return state
		}
		if e.from < m.arcs {
			return State(e.by)
		}
		e.from = m.inner[e.from-m.arcs].shorter
	}
}

// step walks from a state, which is on one arc, into the next. It returns the
// new state, and the ban that this breaks for the driver, if any.
func (m *automaton) step(d *roadmodel.Driver, from State, on, next roadmodel.Arc) (State, *roadmodel.Ban) {
	if !m.g.BannedAfter(on) {
		return State(next), nil
	}
	state := m.follow(edge{from, next})
	if state >= m.arcs {
		for _, ban := range m.inner[state-m.arcs].broken {
			if d.Binds(ban.Scope) {
				return state, ban
			}
		}
	}
	return state, nil
}
