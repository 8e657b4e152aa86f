package traveltime

import (
	"context"
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/internal/memory"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// multiSearch is the search under way. Hundreds of fronts that advance in strict
// order of time would miss the processor's cache at every step, so the arcs
// are divided into cells. Each cell runs ahead alone for a round of some
// minutes. Between rounds, the cells hand over what crosses their borders. If
// that improves an arrival, the cell passes the better one on again. The outcome
// is therefore the same for any division and on any number of cores.
type multiSearch struct {
	walker *network.Walker
	// best is by state, and only the state's own cell touches one. If there are firsts,
	// it is the best arrival from any source but the first's.
	best, firsts arrivalTable
	bits         int // a cell is a range of 2^bits arcs, which lie near each other
	cells        []cell
}

const (
	cellBits                  = 16
	noCell                    = -1
	round    roadmodel.Millis = 16 * 60_000 // a longer one would redo more, and a shorter one wait more for memory
)

// visit is an arrival at the start of a state's arc.
type visit struct {
	state  network.State
	time   roadmodel.Millis
	source uint16
}

func (v visit) arrival() Arrival { return arrivalOf(v.time, v.source) }

type cell struct {
	waiting []visit          // to offer in some round
	soonest roadmodel.Millis // of those
	sent    []visit          // to other cells, in this round
	beaten  []visit          // by another source, in a search for first arrivals
	steps   int64
	warm    roadmodel.Arc // keeps the compiler from dropping the loads that only fill the cache
}

func (c *cell) wait(v visit) {
	if len(c.waiting) == 0 || v.time < c.soonest {
		c.soonest = v.time
	}
	c.waiting = append(c.waiting, v)
}

func newMultiSearch(ctx context.Context, w *network.Walker, firsts arrivalTable, bits int) (*multiSearch, error) {
	s := &multiSearch{walker: w, best: memory.MakeLarge[[6]byte](w.States()), firsts: firsts, bits: bits, cells: make([]cell, 2*w.Graph.Sections()>>bits+1)}
	return s, parallel.Batches(ctx, len(s.best), 1<<14, func(from, to int) {
		for state := from; state < to; state++ {
			s.best.set(network.State(state), noArrival)
		}
		for state := from; state < to && firsts == nil; state += 64 {
			w.ArcTime(w.Arc(network.State(state))) // the driver remembers those around it, and is quickest in this order
		}
	})
}

func (s *multiSearch) cellOf(state network.State) int { return int(s.walker.Arc(state) >> s.bits) }

// run goes on from some arrivals until there is nothing left to improve.
func (s *multiSearch) run(ctx context.Context, first []visit, progress roadmodel.Progress) error {
	s.handOver(first)
	for begin := s.soonest(); begin != roadmodel.Never; begin = s.soonest() {
		if err := parallel.Each(ctx, len(s.cells), func(i int) error { s.advance(i, begin); return nil }); err != nil {
			return err
		}
		steps, most := int64(0), int64(len(s.best))
		for i := range s.cells {
			c := &s.cells[i]
			s.handOver(c.sent)
			c.sent, steps = c.sent[:0], steps+c.steps
		}
		progress.Tell("finding the nearest depots", min(steps, most), most)
	}
	return ctx.Err()
}

func (s *multiSearch) handOver(visits []visit) {
	for _, v := range visits {
		s.cells[s.cellOf(v.state)].wait(v)
	}
}

// soonest returns the time of the first visit that is waiting, or Never.
func (s *multiSearch) soonest() roadmodel.Millis {
	t := roadmodel.Never
	for _, c := range s.cells {
		if len(c.waiting) > 0 {
			t = min(t, c.soonest)
		}
	}
	return t
}

var queues = sync.Pool{New: func() any { return new(search.Queue[visit]) }}

// advance is one cell's round, by Dijkstra's algorithm.
func (s *multiSearch) advance(index int, begin roadmodel.Millis) {
	c := s.cells[index] // a copy, so that cores do not share a cache line
	if len(c.waiting) == 0 || c.soonest-begin >= round {
		return
	}
	queue := queues.Get().(*search.Queue[visit])
	defer queues.Put(queue)
	queue.Reset()
	busy := c.steps + 1<<s.bits/256 // from here on, the round is likely to need much of the cell
	offer := func(v visit) {
		switch {
		case s.cellOf(v.state) != index:
			c.sent = append(c.sent, v)
		case v.time-begin >= round:
			c.wait(v)
		case s.improve(v, &c):
			queue.Push(v.time-begin, v)
			c.steps++
			if c.steps == busy {
				c.warm += s.fillCache(index)
			}
		}
	}
	waiting := c.waiting
	c.waiting = c.waiting[:0] // it grows no faster than it is read
	for _, v := range waiting {
		offer(v)
	}
	for queue.Advance() != roadmodel.Never {
		for v, more := queue.Pop(); more; v, more = queue.Pop() {
			if s.best.at(v.state) == v.arrival() {
				s.leave(v, s.walker.ArcTime(s.walker.Arc(v.state)), index, offer)
			}
		}
	}
	c.beaten = slices.DeleteFunc(c.beaten, func(v visit) bool { return v.source == s.best.at(v.state).Source() })
	s.cells[index] = c
}

// fillCache reads through all that a cell's round needs. That is much quicker
// in the order of memory than piece by piece, in the order of the search.
func (s *multiSearch) fillCache(index int) (sum roadmodel.Arc) {
	const perCacheLine = 5
	g := s.walker.Graph
	for a := roadmodel.Arc(index << s.bits); int(a) < min((index+1)<<s.bits, 2*g.Sections()); a += perCacheLine {
		sum += roadmodel.Arc(s.best.at(network.State(a)).Time()+s.walker.Driver.ArcTime(a)) + g.Exits(g.Tail(a))[0]
		if s.firsts != nil {
			sum += roadmodel.Arc(s.firsts.at(network.State(a)))
		}
	}
	return sum
}

// leave drives to the end of a visit's arc in some time, and takes every turn there.
// It may look at the best arrivals of the given cell.
func (s *multiSearch) leave(v visit, drive roadmodel.Millis, cell int, enter func(visit)) {
	if drive == roadmodel.Never {
		return
	}
	w := s.walker
	on, arrived := w.Arc(v.state), v.time.Plus(drive)
	plain := !w.Graph.BannedAfter(on) // then an exit's state is the arc itself
	for _, next := range w.Graph.Exits(w.Graph.Head(on)) {
		if plain && int(next>>s.bits) == cell && s.needless(network.State(next), arrivalOf(arrived, v.source)) {
			continue // no better even if the turn is free
		}
		if state, turn := w.Move(v.state, on, next); arrived.Plus(turn) != roadmodel.Never {
			enter(visit{state, arrived + turn, v.source})
		}
	}
}
