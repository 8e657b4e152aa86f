package directions

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/names"
)

// The types of step, and the modifiers that have no side, in OSRM's words.
const (
	depart         = "depart"
	arrive         = "arrive"
	turn           = "turn"
	continueOn     = "continue"
	newName        = "new name"
	endOfRoad      = "end of road"
	fork           = "fork"
	merge          = "merge"
	onRamp         = "on ramp"
	offRamp        = "off ramp"
	roundabout     = "roundabout"
	exitRoundabout = "exit roundabout"
	notification   = "notification"

	straight = "straight"
	uTurn    = "uturn"
)

const (
	oneJunctionM = 12  // turns this close are one, whatever their sides
	medianM      = 30  // turns to one side are one across a central reservation this wide
	slipLaneM    = 80  // a slip road this short is only the corner of a junction
	shortRoadM   = 150 // a new name, or a tunnel, that lasts less is not worth a step
	uTurnDeg     = 150
)

// manoeuvre is one thing that a driver is told to do.
type manoeuvre struct {
	kind, modifier string
	exit           int
	leg            int     // at whose start it begins
	onto           int     // the leg on which it is complete
	angle          float64 // of a turn, in all
	tunnel         bool    // a tunnel begins with it
}

// manoeuvres lists what the driver is told, in the order of the legs.
func (d *drive) manoeuvres() []manoeuvre {
	all := []manoeuvre{{kind: depart}}
	for leg := 1; leg < len(d.legs); leg++ {
		m := d.manoeuvreAt(leg)
		if m.kind == "" || m.kind == merge && len(all) > 1 && d.alongM(leg)-d.alongM(all[len(all)-1].onto) <= slipLaneM {
			continue
		}
		if both, ok := d.combine(all[len(all)-1], m); ok {
			all[len(all)-1] = both
		} else {
			all = append(all, m)
		}
		leg = m.onto
	}
	all = append(all, manoeuvre{kind: arrive, leg: len(d.legs), onto: len(d.legs) - 1})
	return d.withNewNames(d.withTunnels(slices.DeleteFunc(all, func(m manoeuvre) bool { return m.kind == "" })))
}

func (d *drive) manoeuvreAt(leg int) manoeuvre {
	j := d.junctionBefore(leg)
	m := manoeuvre{leg: leg, onto: leg, angle: j.angle, modifier: modifierOf(j.angle)}
	switch {
	case onFerry(j.from) != onFerry(j.to):
		m.kind = notification
	case j.entersRoundabout():
		return d.roundaboutAt(leg)
	case onRoundabout(j.from) && !onRoundabout(j.to): // the route began inside
		m.kind = exitRoundabout
	case !onRoundabout(j.from):
		m.kind, m.modifier = j.judge()
	}
	if m.kind != "" && m.kind != offRamp && m.modifier != uTurn && !onLink(j.from) && d.rampFrom(leg) {
		m.kind = onRamp
	}
	return m
}

// rampFrom reports whether a slip road begins with a leg and leads to a motorway or the like.
func (d *drive) rampFrom(leg int) bool {
	end := d.runEnd(leg, onLink)
	return end > leg && end < len(d.legs) && fast(d.legs[end].road) && d.alongM(end)-d.alongM(leg) > slipLaneM
}

func (m manoeuvre) isTurn() bool {
	return m.modifier != uTurn && (m.kind == turn || m.kind == continueOn || m.kind == endOfRoad || m.kind == fork)
}

// combine makes one manoeuvre of two that a driver takes as one. Its kind is "" if they cancel out.
func (d *drive) combine(first, second manoeuvre) (both manoeuvre, ok bool) {
	if !first.isTurn() || !second.isTurn() {
		return both, false
	}
	gapM := d.alongM(second.leg) - d.alongM(first.leg)
	bend := turnBetween(d.bearing(d.legs[first.onto].Arc, 0), d.headingInto(second.leg))
	angle := first.angle + bend + second.angle
	sameSide := sideOf(first.angle) == sideOf(second.angle) && second.kind != fork
	slipLane := gapM <= slipLaneM && d.runEnd(first.leg, onLink) == second.leg
	sameRoad := d.legs[first.leg-1].label.SameRoad(d.legs[second.onto].label)
	turnsBack := math.Abs(angle) >= uTurnDeg

	both = manoeuvre{kind: turn, modifier: modifierOf(angle), leg: first.leg, onto: second.onto, angle: angle}
	switch {
	case turnsBack && sameRoad && (slipLane || sameSide && gapM <= medianM):
		both.kind, both.modifier = continueOn, uTurn
	case first.kind == fork && second.kind == fork && first.modifier == second.modifier && gapM <= medianM:
		both.kind, both.modifier = fork, first.modifier
	case turnsBack:
		return both, false
	case gapM > oneJunctionM && (!sameSide || !slipLane && (gapM > medianM || math.Abs(first.angle) > slightDeg)):
		return both, false
	case sameRoad && both.modifier == straight:
		both.kind = ""
	case sameRoad:
		both.kind = continueOn
	}
	return both, true
}

// withTunnels tells of each tunnel that is long, or that the route ends in.
func (d *drive) withTunnels(all []manoeuvre) []manoeuvre {
	for leg := 1; leg < len(d.legs); leg++ {
		if !inTunnel(d.legs[leg]) || inTunnel(d.legs[leg-1]) {
			continue
		}
		end := d.runEnd(leg, inTunnel)
		if end < len(d.legs) && d.alongM(end)-d.alongM(leg) < shortRoadM {
			continue
		}
		switch i := stepOf(all, leg); {
		case leg > all[i].onto:
			all = slices.Insert(all, i+1, manoeuvre{kind: notification, modifier: straight, leg: leg, onto: leg, tunnel: true})
		case leg == all[i].onto:
			all[i].tunnel = true
		}
	}
	return all
}

// withNewNames tells where the road becomes another without a turn.
func (d *drive) withNewNames(all []manoeuvre) (named []manoeuvre) {
	var current names.Label
	for i, m := range all[:len(all)-1] {
		named = append(named, m)
		first, next := d.namedLeg(m), all[i+1].leg
		if m.kind != notification || !m.tunnel {
			current = d.legs[first].label
		}
		for at := first + 1; at < next; at++ {
			l := d.legs[at]
			if l.label.IsZero() || inTunnel(l) || onRoundabout(l) || onLink(l) {
				continue
			}
			if !l.label.SameRoad(current) {
				end := d.runEnd(at, func(other leg) bool { return other.label.SameRoad(l.label) })
				if d.alongM(end)-l.beforeM < shortRoadM || l.road.Bridge && end < next && d.legs[end].label.SameRoad(current) {
					continue
				}
				named = append(named, manoeuvre{kind: newName, modifier: modifierOf(d.junctionBefore(at).angle), leg: at, onto: at})
			}
			current = l.label
		}
	}
	return append(named, all[len(all)-1])
}

// namedLeg returns the leg that gives a manoeuvre its road. It looks past a few
// metres of road with no name, such as the arm of a roundabout, if no turn is needed there.
func (d *drive) namedLeg(m manoeuvre) int {
	for leg := m.onto; leg < len(d.legs) && d.alongM(leg)-d.alongM(m.onto) <= slipLaneM; leg++ {
		if leg > m.onto && !slices.Contains([]string{"", merge}, d.manoeuvreAt(leg).kind) {
			break
		}
		if !d.legs[leg].label.IsZero() {
			return leg
		}
	}
	return m.onto
}

func (d *drive) labelAfter(m manoeuvre) names.Label { return d.legs[d.namedLeg(m)].label }
