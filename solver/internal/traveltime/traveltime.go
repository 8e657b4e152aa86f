// Package traveltime finds, for every point of the roads, the two sources from
// which a vehicle arrives first. One search spreads from all sources at once,
// and a source goes on only where it is still one of the first two.
package traveltime

import (
	"context"
	"math"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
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
	// starts has the sources that lie on each section. They need no turn to enter it.
	starts network.Sparse[[]start]
}

// start is a vehicle that is on an arc at some time.
type start struct {
	arc    roadmodel.Arc
	alongM float64
	time   roadmodel.Millis
	stop   roadmodel.Millis // what it would lose by stopping on the arc, away from any junction
	source uint16
	atRest bool // it is the source itself
}

// New searches all the roads from up to MaxSources sources.
func New(ctx context.Context, roads *network.Roads, sources []Source, progress roadmodel.Progress) (*Map, error) {
	return newMap(ctx, roads, sources, cellBits, progress)
}

func newMap(ctx context.Context, roads *network.Roads, sources []Source, bits int, progress roadmodel.Progress) (*Map, error) {
	w := roads.Walk(network.Forward)
	s, err := newMultiSearch(ctx, w, bits)
	if err != nil {
		return nil, err
	}
	starts := map[roadmodel.Section][]start{}
	var first []visit
	for i, source := range sources {
		moving := source.Start.Plus(w.StartTime(source.Position))
		for _, p := range source.Positions(w.Graph) {
			for _, a := range bothWays(p.Section) {
				rest := w.Graph.Whole(a)
				rest.FromM = p.On(w.Graph, a)
				starts[p.Section] = append(starts[p.Section], start{a, rest.FromM, source.Start, w.Driver.StopTime(p.Section), uint16(i), true})
				s.leave(visit{network.State(a), moving, uint16(i)}, w.Time(rest), noCell, func(v visit) { first = append(first, v) })
			}
		}
	}
	if err := s.run(ctx, first, progress); err != nil {
		return nil, err
	}

	// A route that ends on an arc does not care which turn bans it has begun.
	arcs := 2 * w.Graph.Sections()
	for state := arcs; state < len(s.entries); state++ {
		s.entries[w.Arc(network.State(state))].merge(s.entries[state])
	}
	return &Map{walker: w, entries: s.entries[:arcs], starts: network.NewSparse(starts)}, nil
}

func bothWays(s roadmodel.Section) [2]roadmodel.Arc {
	return [...]roadmodel.Arc{s.Arc(roadmodel.Forward), s.Arc(roadmodel.Backward)}
}

// At returns the first two arrivals at a position.
func (m *Map) At(position network.Position) Arrivals {
	g, best := m.walker.Graph, noArrivals
	var buffer [4]start
	stop := m.walker.StopTime(position)
	for _, p := range position.Positions(g) {
		for _, s := range m.appendStarts(buffer[:0], p.Section, 2) {
			if toM := p.On(g, s.arc); toM >= s.alongM {
				best.offer(m.arrival(&s, toM, stop), s.source)
			}
		}
	}
	return best
}

// appendStarts appends the sources on a section, and the first few arrivals at each of its ends.
func (m *Map) appendStarts(starts []start, s roadmodel.Section, few int) []start {
	stop := m.walker.Driver.StopTime(s)
	for _, a := range bothWays(s) {
		for i, t := range m.entries[a].Time[:few] {
			if t != roadmodel.Never {
				starts = append(starts, start{arc: a, time: t, stop: stop, source: m.entries[a].Source[i]})
			}
		}
	}
	return append(starts, m.starts.Get(s)...)
}

// timeTo returns when a vehicle has stopped some metres along its arc, away from any junction.
func (m *Map) timeTo(s *start, toM float64) roadmodel.Millis {
	return m.arrival(s, toM, s.stop)
}

// arrival returns when a vehicle has stopped some metres along its arc, if stopping there loses some time.
func (m *Map) arrival(s *start, toM float64, stop roadmodel.Millis) roadmodel.Millis {
	switch stretch := (roadmodel.Stretch{Arc: s.arc, FromM: s.alongM, ToM: toM}); {
	case s.atRest:
		return s.time.Plus(m.walker.DirectTime(stretch))
	case stretch == m.walker.Graph.Whole(s.arc):
		return s.time.Plus(m.walker.ArcTime(s.arc)).Plus(stop)
	default:
		return s.time.Plus(m.walker.Time(stretch)).Plus(stop)
	}
}

// earliest returns when a vehicle could have stopped at the very start of its stretch.
func (s *start) earliest() roadmodel.Millis {
	if s.atRest {
		return s.time
	}
	return s.time.Plus(s.stop)
}
