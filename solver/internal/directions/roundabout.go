package directions

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// roundaboutAt returns the manoeuvre for a roundabout that the route enters, or
// only touches, at the start of a leg. It has no exit if the route ends inside.
func (d *drive) roundaboutAt(entry int) manoeuvre {
	m := manoeuvre{kind: roundabout, leg: entry, onto: d.runEnd(entry, onRoundabout), modifier: straight}
	if m.onto == len(d.legs) {
		m.onto = entry
		return m
	}
	m.exit = 1
	for leg := entry + 1; leg <= m.onto; leg++ {
		j := d.junctionBefore(leg)
		for _, b := range j.others {
			if isExit(b) && (leg < m.onto || j.passes(b)) {
				m.exit++
			}
		}
	}
	m.modifier = modifierOf(turnBetween(d.headingInto(entry), d.bearing(d.legs[m.onto].Arc, 0)))
	return m
}

// isExit reports whether a driver counts a branch. One does not count a road that
// only comes in, nor a footway.
func isExit(b branch) bool {
	return b.open && !b.road.Roundabout && b.road.Class != roadmodel.Pedestrian && b.road.Class != roadmodel.Path
}

// passes reports whether a branch that leaves a roundabout at the same node as the
// route comes before it. That is so if it lies further from the ring's way on, whichever
// way the traffic circles.
func (j junction) passes(b branch) bool {
	ring := slices.IndexFunc(j.others, func(b branch) bool { return b.road.Roundabout })
	return ring >= 0 && (j.others[ring].angle < j.angle) == (j.angle < b.angle)
}

// entersRoundabout reports whether the route comes to a roundabout from outside.
func (j junction) entersRoundabout() bool {
	return !onRoundabout(j.from) && (onRoundabout(j.to) || slices.ContainsFunc(j.others, func(b branch) bool { return b.road.Roundabout }))
}
