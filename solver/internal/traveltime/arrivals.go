package traveltime

import "github.com/rescueroute/rescueroute/roadmodel"

// Arrival is a time and the source that takes it. A province has millions, so each
// is one number, and the lesser of two has the sooner time or else the earlier source.
type Arrival uint64

const (
	sourceBits = 16
	noArrival  = Arrival(roadmodel.Never) << sourceBits
)

func arrivalOf(t roadmodel.Millis, source uint16) Arrival {
	return Arrival(t)<<sourceBits | Arrival(source)
}

// Time is Never if nothing arrives.
func (a Arrival) Time() roadmodel.Millis { return roadmodel.Millis(a >> sourceBits) }

// Source returns the source's index.
func (a Arrival) Source() uint16 { return uint16(a) }

// Arrivals is the first two arrivals at a point from different sources.
type Arrivals [2]Arrival

// offer keeps an arrival if it is one of the first two.
func (best *Arrivals) offer(a Arrival) {
	switch {
	case a.Source() == best[0].Source():
		best[0] = min(best[0], a)
	case a < best[0]:
		best[0], best[1] = a, best[0]
	default:
		best[1] = min(best[1], a)
	}
}
