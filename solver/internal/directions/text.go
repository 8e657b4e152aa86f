package directions

import (
	"cmp"
	"strings"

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
	case m.kind == arrive:
		return d.arrival()
	case m.kind == notification && onFerry(d.legs[m.leg]):
		return notice.StepFerry(road)
	case m.kind == roundabout && m.exit == 0:
		return notice.StepEnterRoundabout()
	case m.kind == continueOn && m.modifier != uTurn:
		return notice.StepStayOn(moveOf(m), road)
	}
	if signpost := d.signpost(m); signpost != (notice.Message{}) {
		return notice.StepTowards(moveOf(m), signpost)
	}
	beyond := d.runEnd(named, func(l leg) bool { return l.road.Link || onRoundabout(l) })
	if onLink(l) && beyond < len(d.legs) {
		return notice.StepTowards(moveOf(m), d.namer.Road(d.legs[beyond].Arc.Section(), d.location(beyond)))
	}
	return notice.StepOnto(moveOf(m), road)
}

// signpost returns the first few destinations that are signed for a slip road or at a fork.
func (d *drive) signpost(m manoeuvre) notice.Message {
	const mostSigned = 3
	l := d.legs[m.onto]
	if !onLink(l) && m.kind != fork {
		return notice.Message{}
	}
	var signed []notice.Message
	for place := range strings.SplitSeq(d.g.Destination(l.Arc), ";") {
		if place != "" && len(signed) < mostSigned {
			signed = append(signed, notice.Verbatim(place))
		}
	}
	return notice.Join(notice.Slash, signed...)
}

func (d *drive) arrival() notice.Message {
	last, at := d.legs[len(d.legs)-1], d.location(len(d.legs))
	switch {
	case d.ShortM > 0:
		return notice.StepStopShort(cmp.Or(d.Portal, notice.StepThePortal()), d.ShortM)
	case len(d.SiteRoad) > 1:
		return notice.StepArriveAtSite()
	case inTunnel(last):
		return notice.StepArriveInTunnel(d.namer.Tunnel(last.Arc.Section(), at))
	}
	return notice.StepArrive(d.namer.Road(last.Arc.Section(), at))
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
	switch {
	case end < len(d.legs):
		return notice.StepTunnel(tunnel, d.alongM(end)-d.alongM(leg))
	case d.Portal != notice.Message{}:
		return notice.StepInByPortal(tunnel, d.Portal)
	}
	return notice.StepIntoTunnel(tunnel)
}
