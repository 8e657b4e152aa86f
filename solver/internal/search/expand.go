package search

import (
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// expansion is a visit whose way on has been looked up.
type expansion struct {
	visit
	on     roadmodel.Arc
	head   roadmodel.Junction
	afterM float64 // the route's length up to the head
}

// move is one exit from an expansion's head.
type move struct {
	from         int32 // an index into the batch
	next         roadmodel.Arc
	along, known roadmodel.Millis // the exit's own time, and its label's
}

// expandBatch goes on from all that the current bucket holds. On a large graph
// a search mostly waits for memory, so each look-up is made for the whole batch
// before the next: the processor can then wait for many at once.
func (s *Search) expandBatch() {
	w, g := s.walker, s.walker.Graph
	batch, moves := s.batch[:0], s.moves[:0]
	for v, more := s.queue.Pop(); more; v, more = s.queue.Pop() {
		stale := s.labels.timeOf(v.state) != v.time // a better visit of the same state has been queued since
		if stale || s.atGate != nil && s.stopsAt(v) || s.shortcuts != nil && s.cross(v) {
			continue
		}
		batch = append(batch, expansion{visit: v, on: s.arcOf(v.state)})
	}
	for i := range batch {
		e := &batch[i]
		e.head, e.afterM = g.Head(e.on), e.beforeM+g.LengthM(e.on.Section())
	}
	var warm roadmodel.Arc
	for i := range batch {
		warm += g.Exits(batch[i].head)[0]
	}
	for i := range batch {
		e := &batch[i]
		s.steps++
		if s.Meet != nil && s.Meet(w.DrivenArc(e.on), e.time) {
			s.arrive(0, arrival{label: label{e.time, e.state}, last: roadmodel.Stretch{Arc: noArc}, lengthM: e.afterM})
		}
		for _, next := range g.Exits(e.head) {
			moves = append(moves, move{from: int32(i), next: next})
		}
	}
	for i := range moves {
		m := &moves[i]
		m.along, m.known = w.ArcTime(w.DrivenArc(m.next)), s.labels.timeOf(network.State(m.next))
		warm += roadmodel.Arc(g.Tail(m.next))
	}
	for _, m := range moves {
		s.try(&batch[m.from], m)
	}
	s.batch, s.moves, s.warm = batch, moves, warm
}

func (s *Search) try(e *expansion, m move) {
	w, watched := s.walker, s.watched.MayHave(m.next.Section())
	// Away from bans, an exit's state is the arc itself.
	if e.time.Plus(m.along) >= m.known && !watched && !w.Graph.BannedAfter(e.on) {
		return // no better even if the turn is free
	}
	from := e.state
	if _, atGate := s.gateOf(from); atGate {
		from = network.State(e.on)
	}
	state, turn := w.Move(from, e.on, m.next)
	entered := e.time.Plus(turn)
	if watched {
		s.offer(w.Graph.Whole(m.next), label{entered, e.state}, e.afterM)
	}
	s.improve(visit{state, entered.Plus(m.along), e.afterM}, e.state)
}
