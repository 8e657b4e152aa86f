package reach

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// spread is the search under way. Hundreds of fronts that advance in strict
// order of time would miss the processor's cache at every step, so the arcs
// are divided into districts, each of which runs ahead alone for a round of a
// few minutes. Between rounds they hand over what crosses their borders. That
// may improve on what a district has already passed on, which it then does
// again, so the outcome is the same for any division and on any number of cores.
type spread struct {
	walker    *network.Walker
	entries   []Arrivals // by state; only the state's own district touches one
	bits      int        // a district is a range of 2^bits arcs, which lie near each other
	districts []district
}

const (
	districtBits                  = 16
	round        roadmodel.Millis = 3 * 60_000
)

// visit is an arrival at the start of a state's arc.
type visit struct {
	state  network.State
	time   roadmodel.Millis
	source uint16
}

type district struct {
	due   []visit // to go on from in this round
	sent  []visit // to offer after it: those that lie outside, in place or in time
	steps int64
}

func newSpread(ctx context.Context, w *network.Walker, bits int) (*spread, error) {
	s := &spread{walker: w, entries: make([]Arrivals, w.States()), bits: bits, districts: make([]district, 2*w.Graph.Sections()>>bits+1)}
	return s, parallel.Batches(ctx, len(s.entries), 1<<14, func(from, to int) {
		for state := from; state < to; state++ {
			s.entries[state] = nobody
			w.ArcTime(w.Arc(network.State(state))) // the driver remembers it, and is quickest in this order
		}
	})
}

func (s *spread) districtOf(state network.State) int { return int(s.walker.Arc(state) >> s.bits) }

// run goes on from some arrivals until there is nothing left to improve.
func (s *spread) run(ctx context.Context, waiting []visit, progress roadmodel.Progress) error {
	for len(waiting) > 0 {
		begin := roadmodel.Never
		for _, v := range waiting {
			begin = min(begin, v.time)
		}
		later := waiting[:0]
		for _, v := range waiting {
			if d := &s.districts[s.districtOf(v.state)]; v.time-begin < round {
				d.due = append(d.due, v)
			} else {
				later = append(later, v)
			}
		}
		if err := parallel.Each(ctx, len(s.districts), func(i int) error { s.advance(i, begin); return nil }); err != nil {
			return err
		}

		waiting = later
		steps, most := int64(0), 2*int64(len(s.entries))
		for _, d := range s.districts {
			waiting, steps = append(waiting, d.sent...), steps+d.steps
		}
		progress.Tell("finding the nearest depots", min(steps, most), most)
	}
	return ctx.Err()
}

// advance is one district's round, by Dijkstra's algorithm.
func (s *spread) advance(index int, begin roadmodel.Millis) {
	d := s.districts[index] // a copy, so that cores do not share a cache line
	d.sent = d.sent[:0]
	var queue search.Queue[visit]
	offer := func(v visit) {
		if s.districtOf(v.state) != index || v.time-begin >= round {
			d.sent = append(d.sent, v)
		} else if s.entries[v.state].offer(v.time, v.source) {
			queue.Push(v.time-begin, v)
		}
	}
	for _, v := range d.due {
		offer(v)
	}
	for queue.Advance() != roadmodel.Never {
		for v, more := queue.Pop(); more; v, more = queue.Pop() {
			if s.entries[v.state].has(v.time, v.source) {
				s.leave(v, s.walker.ArcTime(s.walker.Arc(v.state)), offer)
				d.steps++
			}
		}
	}
	d.due = d.due[:0]
	s.districts[index] = d
}

// leave drives to the end of a visit's arc in some time, and takes every turn there.
func (s *spread) leave(v visit, drive roadmodel.Millis, enter func(visit)) {
	if drive == roadmodel.Never {
		return
	}
	w := s.walker
	on, arrived := w.Arc(v.state), v.time.Plus(drive)
	for _, next := range w.Graph.Exits(w.Graph.Head(on)) {
		if state, turn := w.Move(v.state, on, next); arrived.Plus(turn) != roadmodel.Never {
			enter(visit{state, arrived + turn, v.source})
		}
	}
}
