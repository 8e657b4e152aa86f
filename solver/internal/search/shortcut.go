package search

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// With the routing index, a search has one more state for each gate, after the
// walker's own. It is in such a state when it has taken a shortcut to the gate.

// openCells keeps the search from crossing the cells in which it starts or ends. It returns the number of states.
func (s *Search) openCells(starts []network.Position, targets *Targets) (states int) {
	s.shortcuts, s.open = s.walker.Shortcuts()
	if s.shortcuts == nil {
		return s.walker.States()
	}
	s.unpacker = s.shortcuts.NewUnpacker()
	for _, p := range starts {
		s.open.Open(p.Section)
	}
	s.open.Add(targets.cellsIn(s.walker.Graph, s.shortcuts.Overlay))
	return s.walker.States() + s.shortcuts.Gates()
}

func (s *Search) gateOf(state network.State) (overlay.Gate, bool) {
	return overlay.Gate(state - s.firstGate), state >= s.firstGate
}

// arcOf returns the arc that a state is on.
func (s *Search) arcOf(state network.State) roadmodel.Arc {
	if gate, ok := s.gateOf(state); ok {
		return s.shortcuts.Arc(gate)
	}
	return s.walker.Arc(state)
}

// closedCellAfter returns the cell that a state leads into, if the search may take shortcuts across it.
func (s *Search) closedCellAfter(state network.State) (cell overlay.Cell, in overlay.Gate, ok bool) {
	if gate, ok := s.gateOf(state); ok {
		cell, ok = s.open.Beyond(gate)
		return cell, gate, ok
	}
	on := s.walker.Arc(state)
	if cell, ok = s.open.AtJunction(s.walker.Graph.Head(on)); ok {
		in, _ = s.shortcuts.GateOf(on) // it came from an open cell
	}
	return cell, in, ok
}

// cross goes on from a visit by shortcuts, and reports false if it has to follow the roads instead.
func (s *Search) cross(v visit) bool {
	cell, in, ok := s.closedCellAfter(v.state)
	if !ok {
		return false
	}
	across := s.shortcuts.Across(cell, in, s.walker.Direction() == network.Backward)
	s.steps += across.ArcsEach
	before := v.time - across.OwnTime // a shortcut includes the gate that it starts with
	for i, exit := range across.Exits {
		state := s.firstGate + network.State(exit)
		if t := before.Plus(across.Time(i)); t < s.labels.timeOf(state) {
			s.improve(visit{state, t, v.beforeM + across.LengthM(i) - s.shortcuts.LengthM(exit)}, v.state)
		}
	}
	return true
}

// traceShortcut goes back along the arcs between a gate's state and its parent.
func (s *Search) traceShortcut(parent network.State, exit overlay.Gate, visit func(walked roadmodel.Stretch)) {
	cell, in, _ := s.closedCellAfter(parent)
	for _, a := range slices.Backward(s.unpacker.AppendBetween(nil, cell, in, exit, s.walker.Direction() == network.Backward)) {
		visit(s.walker.Graph.Whole(a))
	}
}
