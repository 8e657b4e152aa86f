package overlay

import (
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Unpacker turns shortcuts back into roads. It keeps what it finds, since the routes
// of one search share most of their way. It is safe for concurrent use.
type Unpacker struct {
	metric *Metric
	known  sync.Map // of []node, by shortcut
}

// shortcut is a way across a cell, as a backward search walks it.
type shortcut struct {
	cell    Cell
	in, out Gate
}

// NewUnpacker returns an unpacker that knows nothing yet.
func (m *Metric) NewUnpacker() *Unpacker { return &Unpacker{metric: m} }

// AppendBetween appends the arcs that a shortcut stands for, without its two gates, in the order of walking.
func (u *Unpacker) AppendBetween(arcs []roadmodel.Arc, c Cell, in, out Gate, backward bool) []roadmodel.Arc {
	if backward {
		return u.unpack(arcs, shortcut{c, in, out})
	}
	first := len(arcs)
	arcs = u.unpack(arcs, shortcut{c, out.Reverse(), in.Reverse()})
	slices.Reverse(arcs[first:])
	for i := first; i < len(arcs); i++ {
		arcs[i] = arcs[i].Reverse()
	}
	return arcs
}

func (u *Unpacker) unpack(arcs []roadmodel.Arc, s shortcut) []roadmodel.Arc {
	m, path := u.metric, u.pathOf(s)
	last := len(path) - 1
	for i := 1; i <= last; i++ {
		if s.cell.level > 0 {
			from := Gate(path[i-1].id)
			arcs = u.unpack(arcs, shortcut{m.cellAbove(m.gates[from].leaf, s.cell.level-1), from, Gate(path[i].id)})
		}
		if i < last {
			arcs = append(arcs, path[i].arc)
		}
	}
	return arcs
}

// pathOf repeats the search that found a shortcut, and so finds the very same way.
func (u *Unpacker) pathOf(s shortcut) []node {
	if path, ok := u.known.Load(s); ok {
		return path.([]node)
	}
	m := u.metric
	row, _ := m.indexOf(s.cell, s.in.Reverse())
	column, _ := m.indexOf(s.cell, s.out)
	g := m.graphOf(s.cell)
	defer g.release()
	g.search(row, 0, 0)
	path := g.pathTo(len(m.exits(s.cell)) + column)
	u.known.Store(s, path)
	return path
}
