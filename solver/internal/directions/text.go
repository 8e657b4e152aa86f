package directions

import (
	"github.com/rescueroute/rescueroute/internal/notice"
)

// text words a manoeuvre.
func (d *drive) text(m manoeuvre) notice.Message {
	switch {
	case m.tunnel && m.kind == notification:
		return d.tunnelText(m.onto)
	case m.tunnel:
		return notice.Sentences(d.instruction(m), d.tunnelText(m.onto))
	}
	return d.instruction(m)
}

func (d *drive) instruction(m manoeuvre) notice.Message {
	named := d.namedLeg(m)
	l := d.legs[named]
	road := d.namer.Road(l.Arc.Section(), d.location(max(m.leg, named)))
	switch {
	case m.kind == depart:
		return notice.StepDepart(d.bearing(d.legs[0].Arc, d.legs[0].FromM), road)
	case m.kind == arrive && inTunnel(l):
		return notice.StepArriveInTunnel(d.namer.Tunnel(l.Arc.Section(), d.location(m.leg)))
	case m.kind == arrive:
		return notice.StepArrive(road)
	case m.kind == notification && onFerry(d.legs[m.leg]):
		return notice.StepFerry(road)
	case m.kind == roundabout && m.exit == 0:
		return notice.StepEnterRoundabout()
	case m.kind == continueOn && m.modifier != uTurn:
		return notice.StepStayOn(moveOf(m), road)
	}
	if end := d.runEnd(named, onLink); end > named && end < len(d.legs) {
		if goal := d.runEnd(end, onRoundabout); goal < len(d.legs) {
			return notice.StepTowards(moveOf(m), d.namer.Road(d.legs[goal].Arc.Section(), d.location(goal)))
		}
	}
	return notice.StepOnto(moveOf(m), road)
}

func moveOf(m manoeuvre) notice.Message {
	switch m.kind {
	case newName:
		return notice.StepContinue()
	case endOfRoad:
		return notice.StepEndOfRoad(m.modifier)
	case fork:
		return notice.StepFork(m.modifier)
	case merge:
		return notice.StepMerge()
	case onRamp:
		return notice.StepOnRamp(m.modifier)
	case offRamp:
		return notice.StepOffRamp(m.modifier)
	case roundabout:
		return notice.StepRoundabout(m.exit)
	case exitRoundabout:
		return notice.StepLeaveRoundabout()
	case notification:
		return notice.StepLeaveFerry()
	}
	return notice.StepTurn(m.modifier)
}

// tunnelText words the tunnel that begins with a leg.
func (d *drive) tunnelText(leg int) notice.Message {
	tunnel, end := d.namer.Tunnel(d.legs[leg].Arc.Section(), d.location(leg)), d.runEnd(leg, inTunnel)
	if end == len(d.legs) {
		return notice.StepIntoTunnel(tunnel)
	}
	return notice.StepTunnel(tunnel, d.alongM(end)-d.alongM(leg))
}
