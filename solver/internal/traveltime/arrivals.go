package traveltime

import "github.com/rescueroute/rescueroute/roadmodel"

// Arrivals is the first two arrivals at a point from different sources, in
// order of time and then of source. A time is Never where there is none.
// A province has millions of these, so they are kept to twelve bytes.
type Arrivals struct {
	Time   [2]roadmodel.Millis
	Source [2]uint16
}

var noArrivals = Arrivals{Time: [2]roadmodel.Millis{roadmodel.Never, roadmodel.Never}}

// beats reports whether an arrival comes before the i-th.
func (a *Arrivals) beats(i int, t roadmodel.Millis, source uint16) bool {
	return t < a.Time[i] || t == a.Time[i] && source < a.Source[i]
}

// wants reports whether offer would keep an arrival.
func (a *Arrivals) wants(t roadmodel.Millis, source uint16) bool {
	return a.beats(1, t, source) && (source != a.Source[0] || a.beats(0, t, source))
}

// offer keeps an arrival if it is one of the first two, and reports whether it did.
func (a *Arrivals) offer(t roadmodel.Millis, source uint16) bool {
	switch {
	case !a.beats(1, t, source):
		return false
	case a.beats(0, t, source):
		if source != a.Source[0] {
			a.Time[1], a.Source[1] = a.Time[0], a.Source[0]
		}
		a.Time[0], a.Source[0] = t, source
	case source == a.Source[0]:
		return false
	default:
		a.Time[1], a.Source[1] = t, source
	}
	return true
}

func (a *Arrivals) merge(b Arrivals) {
	for i, t := range b.Time {
		a.offer(t, b.Source[i])
	}
}

func (a *Arrivals) has(t roadmodel.Millis, source uint16) bool {
	return a.Time[0] == t && a.Source[0] == source || a.Time[1] == t && a.Source[1] == source
}
