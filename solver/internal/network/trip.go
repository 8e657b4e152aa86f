package network

import "github.com/rescueroute/rescueroute/roadmodel"

// A trip begins and ends at rest. Its time is the sum of
//
//   - StartTime at its origin,
//   - Time for each stretch, and the time for each turn between two, and
//   - StopTime at its destination.
//
// The first and the last depend on the two positions alone, and not on the
// route. A trip that is a single stretch is the exception: it takes DirectTime.

// StartTime returns what a trip loses by starting at a position.
func (r *Roads) StartTime(p Position) roadmodel.Millis { return r.mostAt(p, r.Driver.StartTime) }

// StopTime returns what a trip loses by stopping at a position.
func (r *Roads) StopTime(p Position) roadmodel.Millis { return r.mostAt(p, r.Driver.StopTime) }

// mostAt takes the fastest road of a junction, so that it does not matter onto which a point has snapped.
func (r *Roads) mostAt(p Position, loss func(roadmodel.Section) roadmodel.Millis) (most roadmodel.Millis) {
	for _, on := range p.Positions(r.Graph) {
		most = max(most, loss(on.Section))
	}
	return most
}

// DirectTime returns the time for a trip that is a single stretch, or Never. It
// is never more than the usual sum, and nothing is lost by a vehicle that need not move.
func (r *Roads) DirectTime(s roadmodel.Stretch) roadmodel.Millis {
	const sameSpotM = 0.01
	through, lengthM := r.Time(s), s.ToM-s.FromM
	if lengthM < sameSpotM {
		return through
	}
	return min(through.Plus(r.endsTime(s, s)), r.Driver.HopTime(lengthM, through))
}

// TripTime returns the time to drive a path from rest to rest, or Never.
func (r *Roads) TripTime(path []roadmodel.Stretch) roadmodel.Millis {
	if len(path) == 1 {
		return r.DirectTime(path[0])
	}
	walker := r.Walk(Forward)
	state, total := State(path[0].Arc), r.Time(path[0])
	for i, next := range path[1:] {
		var turn roadmodel.Millis
		state, turn = walker.Move(state, path[i].Arc, next.Arc)
		total = total.Plus(turn).Plus(r.Time(next))
	}
	return total.Plus(r.endsTime(path[0], path[len(path)-1]))
}

func (r *Roads) endsTime(first, last roadmodel.Stretch) roadmodel.Millis {
	return r.StartTime(PositionOn(r.Graph, first.Arc, first.FromM)).Plus(r.StopTime(PositionOn(r.Graph, last.Arc, last.ToM)))
}

// PositionOn returns the position that lies some metres along an arc.
func PositionOn(g *roadmodel.Graph, a roadmodel.Arc, alongM float64) Position {
	if a.Direction() == roadmodel.Backward {
		alongM = g.LengthM(a.Section()) - alongM
	}
	return Position{Section: a.Section(), AlongM: alongM}
}

// RootTime returns what a trip loses at the end where a search begins.
func (w *Walker) RootTime(p Position) roadmodel.Millis {
	if w.direction == Forward {
		return w.StartTime(p)
	}
	return w.StopTime(p)
}

// TargetTime returns what a trip loses at the end that a search looks for.
func (w *Walker) TargetTime(p Position) roadmodel.Millis {
	if w.direction == Forward {
		return w.StopTime(p)
	}
	return w.StartTime(p)
}
