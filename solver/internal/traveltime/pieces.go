package traveltime

import (
	"slices"
	"sort"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Piece is a part of a section, in metres forwards, that lies in one band.
type Piece struct {
	FromM, ToM float64
	// Band is the index of the lowest limit that the first arrival is within. It is
	// the number of limits for a later arrival, and one more if nothing arrives.
	Band int
}

const (
	// The end of a band is found to within one of these.
	precisionM  = 0.02
	precisionMs = 4
	// sliverM is the length below which a piece is left to its neighbour.
	sliverM = 0.5
)

// AppendPieces cuts a section where it passes one of some rising limits of
// time, or can be reached no further. The pieces cover it, in order.
func (m *Map) AppendPieces(pieces []Piece, s roadmodel.Section, limits []roadmodel.Millis) []Piece {
	var startBuffer [4]start
	starts := m.appendStarts(startBuffer[:0], s, &m.firsts)
	lengthM := m.walker.Graph.LengthM(s)
	entered, driven := m.bandsOf(starts, limits)
	if entered == driven { // as for most sections
		return append(pieces, Piece{0, lengthM, driven})
	}

	var claimBuffer [8]Piece
	claims := claimBuffer[:0]
	for i := range starts {
		claims = m.appendClaims(claims, &starts[i], limits, driven)
	}
	return append(pieces, withoutSlivers(lowest(claims, lengthM, driven))...)
}

// bandsOf returns the band in which a section is first entered, and that in which it is first driven from end to end.
func (m *Map) bandsOf(starts []start, limits []roadmodel.Millis) (entered, driven int) {
	enteredAt, drivenAt := roadmodel.Never, roadmodel.Never
	for i := range starts {
		s := &starts[i]
		enteredAt = min(enteredAt, s.earliest())
		if s.alongM == 0 {
			drivenAt = min(drivenAt, m.timeTo(s, m.walker.Graph.LengthM(s.arc.Section())))
		}
	}
	return BandOf(enteredAt, limits), BandOf(drivenAt, limits)
}

// BandOf returns the band of a time, as in a [Piece].
func BandOf(t roadmodel.Millis, limits []roadmodel.Millis) int {
	if t == roadmodel.Never {
		return len(limits) + 1
	}
	band, _ := slices.BinarySearch(limits, t)
	return band
}

// milestone is the time at which a vehicle has come some way along its arc.
type milestone struct {
	alongM float64
	time   roadmodel.Millis
}

// appendClaims appends, for each band below some band, all that a vehicle drives before that band ends.
func (m *Map) appendClaims(claims []Piece, s *start, limits []roadmodel.Millis, below int) []Piece {
	band := BandOf(s.earliest(), limits)
	if band >= below {
		return claims
	}
	lengthM := m.walker.Graph.LengthM(s.arc.Section())
	reached, end := milestone{s.alongM, s.earliest()}, m.endOf(s, lengthM)
	for ; band < below && reached.alongM < end.alongM; band++ {
		limit := roadmodel.Never - 1
		if band < len(limits) {
			limit = limits[band]
		}
		reached = m.farthest(s, reached, end, limit)
		claim := Piece{s.alongM - precisionM, reached.alongM, band} // so that rounding leaves no gap under a source
		if s.arc.Direction() == roadmodel.Backward {
			claim.FromM, claim.ToM = lengthM-claim.ToM, lengthM-claim.FromM
		}
		claims = append(claims, claim)
	}
	return claims
}

// endOf finds how far along its arc a vehicle gets at all.
func (m *Map) endOf(s *start, lengthM float64) milestone {
	at := func(alongM float64) milestone { return milestone{alongM, m.timeTo(s, alongM)} }
	stopsAt := func(alongM float64) bool { return m.timeTo(s, alongM+precisionM) == roadmodel.Never }
	if end := at(lengthM); end.time != roadmodel.Never {
		return end
	} else if stopsAt(s.alongM) {
		return milestone{s.alongM, s.earliest()}
	}
	// Most often a bend is too tight, and that begins where a span does.
	var buffer [32]roadmodel.Span
	spans := m.walker.Driver.AppendSpans(buffer[:0], roadmodel.Stretch{Arc: s.arc, FromM: s.alongM, ToM: lengthM}, m.walker.Leeway(s.arc))
	if i := sort.Search(len(spans), func(i int) bool { return stopsAt(spans[i].FromM) }); i < len(spans) {
		if end := at(spans[i].FromM); end.time != roadmodel.Never {
			return end
		}
	}
	return m.farthest(s, milestone{s.alongM, s.earliest()}, milestone{lengthM, roadmodel.Never}, roadmodel.Never-1)
}

// farthest finds how far, between two milestones, a vehicle gets by some time.
// It interpolates, and halves now and then in case the speed is very uneven.
func (m *Map) farthest(s *start, near, far milestone, limit roadmodel.Millis) milestone {
	if far.time <= limit {
		return far
	}
	for step := 1; far.alongM-near.alongM > precisionM && limit-near.time > precisionMs; step++ {
		share := 0.5
		if far.time != roadmodel.Never && step%4 != 0 {
			share = float64(limit-precisionMs/2-near.time) / float64(far.time-near.time)
		}
		alongM := near.alongM + share*(far.alongM-near.alongM)
		if guess := (milestone{alongM, m.timeTo(s, alongM)}); guess.time <= limit {
			near = guess
		} else {
			far = guess
		}
	}
	return near
}

// lowest gives each part of a section to the lowest band that claims it.
func lowest(claims []Piece, lengthM float64, unclaimed int) (pieces []Piece) {
	for atM := 0.0; atM < lengthM || pieces == nil; {
		next := Piece{atM, lengthM, unclaimed}
		for _, c := range claims {
			if c.FromM > atM {
				next.ToM = min(next.ToM, c.FromM)
			} else if c.ToM > atM {
				next.ToM, next.Band = min(next.ToM, c.ToM), min(next.Band, c.Band)
			}
		}
		if last := len(pieces) - 1; last >= 0 && pieces[last].Band == next.Band {
			pieces[last].ToM = next.ToM
		} else {
			pieces = append(pieces, next)
		}
		atM = next.ToM
	}
	return pieces
}

// withoutSlivers keeps the cut at a sliver, since that may be a closure.
func withoutSlivers(pieces []Piece) []Piece {
	kept := pieces[:1]
	for _, p := range pieces[1:] {
		switch last := &kept[len(kept)-1]; {
		case p.ToM-p.FromM < sliverM:
			last.ToM = p.ToM
		case last.ToM-last.FromM < sliverM:
			last.ToM, last.Band = p.ToM, p.Band
		default:
			kept = append(kept, p)
		}
	}
	return kept
}
