// Package traveltime finds, for every point of the roads, the two sources from which a
// vehicle arrives first. One search spreads from all sources at once, and a source goes on
// only where it is first. Another finds the second arrivals, from where two sources meet.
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

// Map knows the first arrival everywhere. It is read-only.
type Map struct {
	walker *network.Walker
	bits   int
	firsts outcome
	beaten []visit // where the search for second arrivals begins
}

// outcome is what one search has found.
type outcome struct {
	// byState has the arrival at the start of each state's arc, with the turn
	// into it made. An arc that is blocked part-way has one too.
	byState arrivalTable
	// others has the vehicles on a section apart from those of its two arcs: the sources
	// that lie on it, and those that are part-way through a turn ban.
	others network.Sparse[[]start]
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
	s, err := newMultiSearch(ctx, w, nil, bits)
	if err != nil {
		return nil, err
	}
	m, starts := &Map{walker: w, bits: bits}, map[roadmodel.Section][]start{}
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
	m.firsts, m.beaten = m.outcomeOf(s, starts), s.beaten()
	return m, nil
}

// outcomeOf adds the arrivals within turn bans to some starts. A route that ends on an arc does not care which bans it has begun.
func (m *Map) outcomeOf(s *multiSearch, starts map[roadmodel.Section][]start) outcome {
	w := m.walker
	for state := network.State(2 * w.Graph.Sections()); int(state) < len(s.best); state++ {
		if arrival, a := s.best.at(state), w.Arc(state); arrival != noArrival {
			starts[a.Section()] = append(starts[a.Section()], start{arc: a, time: arrival.Time(), stop: w.Driver.StopTime(a.Section()), source: arrival.Source()})
		}
	}
	return outcome{s.best, network.NewSparse(starts)}
}

// Backups knows the second arrival everywhere too. It is read-only.
type Backups struct {
	m       *Map
	seconds outcome
}

// Backups searches all the roads once more.
func (m *Map) Backups(ctx context.Context) (*Backups, error) {
	s, err := newMultiSearch(ctx, m.walker, m.firsts.byState, m.bits)
	if err == nil {
		err = s.run(ctx, m.beaten, nil)
	}
	if err != nil {
		return nil, err
	}
	return &Backups{m, m.outcomeOf(s, map[roadmodel.Section][]start{})}, nil
}

func bothWays(s roadmodel.Section) [2]roadmodel.Arc {
	return [...]roadmodel.Arc{s.Arc(roadmodel.Forward), s.Arc(roadmodel.Backward)}
}

// At returns the first arrival at a position.
func (m *Map) At(position network.Position) Arrival { return m.bestAt(position, &m.firsts)[0] }

// At returns the first two arrivals at a position.
func (b *Backups) At(position network.Position) Arrivals {
	return b.m.bestAt(position, &b.m.firsts, &b.seconds)
}

func (m *Map) bestAt(position network.Position, outcomes ...*outcome) Arrivals {
	g, best := m.walker.Graph, Arrivals{noArrival, noArrival}
	var buffer [4]start
	stop := m.walker.StopTime(position)
	for _, p := range position.Positions(g) {
		for _, o := range outcomes {
			for _, s := range m.appendStarts(buffer[:0], p.Section, o) {
				if toM := p.On(g, s.arc); toM >= s.alongM {
					best.offer(arrivalOf(m.arrival(&s, toM, stop), s.source))
				}
			}
		}
	}
	return best
}

// appendStarts appends the vehicles that a search has found on a section.
func (m *Map) appendStarts(starts []start, s roadmodel.Section, o *outcome) []start {
	stop := m.walker.Driver.StopTime(s)
	for _, a := range bothWays(s) {
		if arrival := o.byState.at(network.State(a)); arrival != noArrival {
			starts = append(starts, start{arc: a, time: arrival.Time(), stop: stop, source: arrival.Source()})
		}
	}
	return append(starts, o.others.Get(s)...)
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
