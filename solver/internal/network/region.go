package network

import (
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Region is what all searches of one graph share. Each part is built when it is
// first needed. It is safe for concurrent use.
type Region struct {
	bans  [2]func() *automaton // by Direction
	index *index
}

// NewRegion prepares for searches of a graph.
func NewRegion(g *roadmodel.Graph) *Region {
	r := Region{index: newIndex(g)}
	for direction := range r.bans {
		r.bans[direction] = sync.OnceValue(func() *automaton { return newAutomaton(g, Direction(direction)) })
	}
	return &r
}
