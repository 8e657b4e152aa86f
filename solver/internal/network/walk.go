package network

import (
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// Direction is the way that a search runs.
type Direction uint8

// The directions.
const (
	Forward  Direction = iota // from an origin, with the traffic
	Backward                  // from a destination, against it
)

// State is where a search stands: at the end of an arc, and perhaps part-way
// through a turn restriction. The states below twice the number of sections
// are plain arcs, as the search walks them.
type State uint32

// Walker gives a search the moves of one direction. A search sees arcs and
// stretches as it walks them; Driven turns them into what the vehicle drives.
type Walker struct {
	*Roads
	direction Direction
	bans      *automaton
	shortcuts *overlay.Metric // nil unless they were asked for
}

// Walk returns the walker for a direction.
func (r *Roads) Walk(direction Direction) *Walker {
	return &Walker{Roads: r, direction: direction, bans: r.region.bans[direction]()}
}

// Direction returns the way that the walker runs.
func (w *Walker) Direction() Direction { return w.direction }

// States returns the number of states.
func (w *Walker) States() int { return int(w.bans.arcs) + len(w.bans.inner) }

// Arc returns the arc that a state is on.
func (w *Walker) Arc(s State) roadmodel.Arc {
	if s < w.bans.arcs {
		return roadmodel.Arc(s)
	}
	return w.bans.inner[s-w.bans.arcs].by
}

// DrivenArc returns the arc that the vehicle drives where the search walks a.
func (w *Walker) DrivenArc(a roadmodel.Arc) roadmodel.Arc { return a ^ roadmodel.Arc(w.direction) }

// Driven returns the stretch that the vehicle drives where the search walks s.
func (w *Walker) Driven(s roadmodel.Stretch) roadmodel.Stretch {
	if w.direction == Forward {
		return s
	}
	length := w.Graph.LengthM(s.Arc.Section())
	return roadmodel.Stretch{Arc: s.Arc.Reverse(), FromM: length - s.ToM, ToM: length - s.FromM}
}

// Move returns the state and the time for going from a state, which is on one
// arc, into an exit of that arc's head. The time is for the turn alone, and is
// Never if the turn cannot be made.
func (w *Walker) Move(from State, on, next roadmodel.Arc) (State, roadmodel.Millis) {
	in, out := on, next
	if w.direction == Backward {
		in, out = next.Reverse(), on.Reverse()
	}
	var inLeeway, outLeeway roadmodel.Leeway
	if w.changes.MayHave(in.Section()) || w.changes.MayHave(out.Section()) {
		inLeeway, outLeeway = w.Leeway(in), w.Leeway(out)
	}
	t := w.Driver.TurnTime(in, out, inLeeway, outLeeway)
	state, ban := State(next), (*roadmodel.Ban)(nil)
	if w.Graph.BannedAfter(on) {
		state, ban = w.bans.step(w.Driver, from, on, next)
	}
	switch {
	case w.relaxed:
		return state, w.relaxedTurn(on, next, t, ban)
	case ban != nil:
		return state, roadmodel.Never
	}
	return state, t
}

// Ends returns the junctions at the two ends of a section.
func Ends(g *roadmodel.Graph, s roadmodel.Section) [2]roadmodel.Junction {
	a := s.Arc(roadmodel.Forward)
	return [2]roadmodel.Junction{g.Tail(a), g.Head(a)}
}
