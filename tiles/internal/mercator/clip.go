package mercator

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
)

// clipped keeps what lies in a box. A ring that leaves the box is closed along its edge.
func (f Feature) clipped(box orb.Bound) Feature {
	out := Feature{Properties: f.Properties, AlwaysShown: f.AlwaysShown}
	for _, line := range f.Lines {
		switch some, all := sidesOf(box, line); {
		case some == 0:
			out.Lines = append(out.Lines, line)
		case all == 0:
			out.Lines = append(out.Lines, clip.LineString(box, line)...)
		}
	}
	out.Areas = mapRings(f.Areas, func(ring orb.Ring) orb.Ring {
		switch some, all := sidesOf(box, ring); {
		case some == 0:
			return ring
		case all == 0:
			return clip.Ring(box, shortened(box, ring))
		}
		return nil
	})
	return out
}

// sides has a bit for each side of a box that a point lies beyond.
type sides uint8

func beyond(box orb.Bound, p orb.Point) (s sides) {
	if p[0] < box.Min[0] {
		s = 1
	} else if p[0] > box.Max[0] {
		s = 2
	}
	if p[1] < box.Min[1] {
		s |= 4
	} else if p[1] > box.Max[1] {
		s |= 8
	}
	return s
}

// sidesOf returns the sides that some of the points lie beyond, and that all of them do.
func sidesOf(box orb.Bound, points []orb.Point) (some, all sides) {
	all = ^all
	for _, p := range points {
		s := beyond(box, p)
		some, all = some|s, all&s
	}
	return some, all
}

// shortened copies a ring, with short cuts wherever they stay beyond one side of a box.
// A province's outline has few points near any one tile.
func shortened(box orb.Bound, ring orb.Ring) orb.Ring {
	short := orb.Ring{ring[0]}
	kept, here := beyond(box, ring[0]), beyond(box, ring[1])
	for i := 1; i < len(ring)-1; i++ {
		next := beyond(box, ring[i+1])
		if kept&here&next == 0 {
			short, kept = append(short, ring[i]), here
		}
		here = next
	}
	return append(short, ring[len(ring)-1])
}
