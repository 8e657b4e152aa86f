package traveltime

import (
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// This file has which arrivals a search keeps. The one for first arrivals also notes those that
// lose to another source. A source that is second somewhere has lost there, or on its way there.

// improve keeps a visit's arrival if it is the best so far, and reports whether it is.
func (s *multiSearch) improve(v visit, c *cell) bool {
	known, arrival := s.best.at(v.state), v.arrival()
	if s.needless(v.state, arrival) {
		return false
	}
	if s.firsts == nil && known != noArrival && known.Source() != v.source {
		later := max(known, arrival)
		c.beaten = append(c.beaten, visit{v.state, later.Time(), later.Source()})
	}
	s.best.set(v.state, min(known, arrival))
	return arrival < known
}

// needless reports whether an arrival of a source changes nothing. Then no later one of that source does.
func (s *multiSearch) needless(state network.State, a Arrival) bool {
	known := s.best.at(state)
	if s.firsts == nil {
		return a >= known && a.Source() == known.Source()
	}
	return a >= known || a.Source() == s.firsts.at(state).Source()
}

// beaten returns the arrivals that another source has beaten.
func (s *multiSearch) beaten() []visit {
	var visits [][]visit
	for _, c := range s.cells {
		visits = append(visits, c.beaten)
	}
	return slices.Concat(visits...)
}
