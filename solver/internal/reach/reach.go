// Package reach finds, for every point of the roads, the two sources from
// which a vehicle arrives first. One search spreads from all sources at once,
// and a source goes on only where it is still one of the first two.
package reach

import (
	"context"
	"math"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// MaxSources is the most sources that one Map can tell apart.
const MaxSources = math.MaxUint16

// Source is where and when a vehicle sets out.
type Source struct {
	network.Position
	Start roadmodel.Millis
}

// Map knows the first two arrivals everywhere. It is read-only.
type Map struct {
	walker *network.Walker
	// entries has the arrivals at the start of each arc, with the turn into it
	// made. An arc that is blocked part-way has them too.
	entries []Arrivals
	// starts has the sources that lie on each section, and so need no way into it.
	starts network.Sparse[[]start]
}

// start is a vehicle that is on an arc at some time.
type start struct {
	arc    roadmodel.Arc
	alongM float64
	time   roadmodel.Millis
	source uint16
}

// New searches all the roads from up to MaxSources sources.
func New(ctx context.Context, roads *network.Roads, sources []Source, progress roadmodel.Progress) (*Map, error) {
	w := roads.Walk(network.Onward)
	s := spread{walker: w, entries: make([]Arrivals, w.States())}
	arcs := 2 * w.Graph.Sections()
	err := parallel.Batches(ctx, len(s.entries), 1<<14, func(from, to int) {
		for state := from; state < to; state++ {
			s.entries[state] = nobody
			w.ArcTime(w.Arc(network.State(state))) // the driver remembers it, which spares the search
		}
	})
	if err != nil {
		return nil, err
	}

	starts := map[roadmodel.Section][]start{}
	for i, source := range sources {
		for _, p := range source.Positions(w.Graph) {
			for _, a := range bothWays(p.Section) {
				rest := w.Graph.Whole(a)
				rest.FromM = p.On(w.Graph, a)
				starts[p.Section] = append(starts[p.Section], start{a, rest.FromM, source.Start, uint16(i)})
				s.leave(network.State(a), source.Start.Plus(w.Time(rest)), uint16(i))
			}
		}
	}
	if err := s.run(ctx, progress); err != nil {
		return nil, err
	}

	// A route that ends on an arc does not care which turn bans it has begun.
	for state := arcs; state < len(s.entries); state++ {
		s.entries[w.Arc(network.State(state))].merge(s.entries[state])
	}
	return &Map{walker: w, entries: s.entries[:arcs], starts: network.NewSparse(starts)}, nil
}

func bothWays(s roadmodel.Section) [2]roadmodel.Arc {
	return [...]roadmodel.Arc{s.Arc(roadmodel.Forward), s.Arc(roadmodel.Backward)}
}

// spread is the search under way.
type spread struct {
	walker  *network.Walker
	entries []Arrivals // by state
	queue   search.Queue[visit]
}

// visit is an arrival at the start of a state's arc.
type visit struct {
	state  network.State
	time   roadmodel.Millis
	source uint16
}

func (s *spread) run(ctx context.Context, progress roadmodel.Progress) error {
	const step = "finding the nearest depots"
	steps, total := int64(0), 2*int64(len(s.entries))
	for s.queue.Advance() != roadmodel.Never {
		for v, more := s.queue.Pop(); more; v, more = s.queue.Pop() {
			if !s.entries[v.state].has(v.time, v.source) {
				continue
			}
			s.leave(v.state, v.time.Plus(s.walker.ArcTime(s.walker.Arc(v.state))), v.source)
			if steps++; steps%(1<<16) == 0 {
				if progress.Tell(step, min(steps, total), total); ctx.Err() != nil {
					return ctx.Err()
				}
			}
		}
	}
	return ctx.Err()
}

// leave takes every turn at the end of a state's arc.
func (s *spread) leave(from network.State, t roadmodel.Millis, source uint16) {
	w := s.walker
	on := w.Arc(from)
	for _, next := range w.Graph.Exits(w.Graph.Head(on)) {
		state, turn := w.Move(from, on, next)
		if entered := t.Plus(turn); s.entries[state].offer(entered, source) {
			s.queue.Push(entered, visit{state, entered, source})
		}
	}
}
