package traveltime

import (
	"context"
	"sync"

	"github.com/rescueroute/rescueroute/internal/memory"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// multiSearch is the search under way. Hundreds of fronts that advance in strict
// order of time would miss the processor's cache at every step, so the arcs
// are divided into cells. Each cell runs ahead alone for a round of a few
// minutes. Between rounds, the cells hand over what crosses their borders. If
// that improves an arrival, the cell passes the better one on again. The outcome
// is therefore the same for any division and on any number of cores.
type multiSearch struct {
	walker  *network.Walker
	entries []Arrivals // by state; only the state's own cell touches one
	bits    int        // a cell is a range of 2^bits arcs, which lie near each other
	cells   []cell
}

const (
	cellBits                  = 16
	noCell                    = -1
	round    roadmodel.Millis = 3 * 60_000
)

// visit is an arrival at the start of a state's arc.
type visit struct {
	state  network.State
	time   roadmodel.Millis
	source uint16
}

type cell struct {
	due   []visit // to go on from in this round
	sent  []visit // to offer after it: those that lie outside, in place or in time
	steps int64
}

func newMultiSearch(ctx context.Context, w *network.Walker, bits int) (*multiSearch, error) {
	s := &multiSearch{walker: w, entries: memory.MakeLarge[Arrivals](w.States()), bits: bits, cells: make([]cell, 2*w.Graph.Sections()>>bits+1)}
	return s, parallel.Batches(ctx, len(s.entries), 1<<14, func(from, to int) {
		for state := from; state < to; state++ {
			s.entries[state] = noArrivals
			w.ArcTime(w.Arc(network.State(state))) // the driver remembers it, and is quickest in this order
		}
	})
}

func (s *multiSearch) cellOf(state network.State) int { return int(s.walker.Arc(state) >> s.bits) }

// run goes on from some arrivals until there is nothing left to improve.
func (s *multiSearch) run(ctx context.Context, waiting []visit, progress roadmodel.Progress) error {
	for len(waiting) > 0 {
		begin := roadmodel.Never
		for _, v := range waiting {
			begin = min(begin, v.time)
		}
		later := waiting[:0]
		for _, v := range waiting {
			if c := &s.cells[s.cellOf(v.state)]; v.time-begin < round {
				c.due = append(c.due, v)
			} else {
				later = append(later, v)
			}
		}
		if err := parallel.Each(ctx, len(s.cells), func(i int) error { s.advance(i, begin); return nil }); err != nil {
			return err
		}

		waiting = later
		steps, most := int64(0), 2*int64(len(s.entries))
		for _, c := range s.cells {
			waiting = append(waiting, c.sent...)
			steps += c.steps
		}
		progress.Tell("finding the nearest depots", min(steps, most), most)
	}
	return ctx.Err()
}

var queues = sync.Pool{New: func() any { return new(search.Queue[visit]) }}

// advance is one cell's round, by Dijkstra's algorithm.
func (s *multiSearch) advance(index int, begin roadmodel.Millis) {
	c := s.cells[index] // a copy, so that cores do not share a cache line
	c.sent = c.sent[:0]
	queue := queues.Get().(*search.Queue[visit])
	defer queues.Put(queue)
	queue.Rewind()
	offer := func(v visit) {
		if s.cellOf(v.state) != index || v.time-begin >= round {
			c.sent = append(c.sent, v)
		} else if s.entries[v.state].offer(v.time, v.source) {
			queue.Push(v.time-begin, v)
		}
	}
	for _, v := range c.due {
		offer(v)
	}
	for queue.Advance() != roadmodel.Never {
		for v, more := queue.Pop(); more; v, more = queue.Pop() {
			if s.entries[v.state].has(v.time, v.source) {
				s.leave(v, s.walker.ArcTime(s.walker.Arc(v.state)), index, offer)
				c.steps++
			}
		}
	}
	c.due = c.due[:0]
	s.cells[index] = c
}

// leave drives to the end of a visit's arc in some time, and takes every turn there.
// It may look at the entries of the given cell.
func (s *multiSearch) leave(v visit, drive roadmodel.Millis, cell int, enter func(visit)) {
	if drive == roadmodel.Never {
		return
	}
	w := s.walker
	on, arrived := w.Arc(v.state), v.time.Plus(drive)
	plain := !w.Graph.BannedAfter(on) // then an exit's state is the arc itself
	for _, next := range w.Graph.Exits(w.Graph.Head(on)) {
		if plain && int(next>>s.bits) == cell && !s.entries[next].wants(arrived, v.source) {
			continue // no better even if the turn is free
		}
		if state, turn := w.Move(v.state, on, next); arrived.Plus(turn) != roadmodel.Never {
			enter(visit{state, arrived + turn, v.source})
		}
	}
}
