package traveltime

import (
	"encoding/binary"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Arrival is a time and the source that takes it. The lesser of two
// has the sooner time, or else the earlier source.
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

// arrivalTable has an arrival for each state. A province has millions, so they are kept to six bytes.
type arrivalTable [][6]byte

func (t arrivalTable) at(s network.State) Arrival {
	return Arrival(binary.LittleEndian.Uint32(t[s][2:]))<<sourceBits | Arrival(binary.LittleEndian.Uint16(t[s][:2]))
}

func (t arrivalTable) set(s network.State, a Arrival) {
	binary.LittleEndian.PutUint32(t[s][2:], uint32(a.Time()))
	binary.LittleEndian.PutUint16(t[s][:2], a.Source())
}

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
