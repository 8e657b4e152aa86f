package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// turnRound times turning back along the same road. It is not allowed at a junction
// with a turn restriction, because that would let a vehicle get round the restriction.
func (d *Driver) turnRound(at *arcEnd, leeway Leeway) (Millis, fit) {
	circleM := float64(at.turningM)
	// Without a turning circle, a vehicle needs a side road to back into, and enough width.
	wideEnough := float64(at.widthDm)/10 >= d.vehicle.shuntNeedM() || leeway&Opened != 0 && at.flags&endMeasured == 0
	switch {
	case at.flags&endBanned != 0:
	case d.vehicle.turnsWithin(circleM):
		return d.turns[len(d.turns)-1].time, fits
	case circleM >= shuntLengths*d.vehicle.LengthM, at.flags&endForks != 0 && wideEnough:
		return MillisOf(uTurnS * d.vehicle.LengthM), shunts
	}
	return Never, impossible
}

// shuntLengths is the diameter, in its own lengths, in which a vehicle can turn by going to and fro.
const shuntLengths = 1.2

// turnsWithin reports whether the vehicle can turn round in one go between two kerbs.
func (v *Vehicle) turnsWithin(widthM float64) bool { return v.turningCircleM() <= widthM+2*vergeM }

func (v *Vehicle) turningCircleM() float64 { return 2*v.fullLockM() + v.WidthM }

func (b *builder) markTurningPlace(j Junction, rules []Rule) {
	if i := slices.IndexFunc(rules, func(r Rule) bool { return r.Effect == TurningPlace }); i >= 0 {
		for _, a := range b.Exits(j) {
			b.arcEnds[a].turningM = wholeMetres(rules[i].Value)
		}
	}
}

func wholeMetres(m float64) uint8 { return uint8(min(max(math.Round(m), 1), math.MaxUint8)) }

// A U-turn across a median is two turns with a short link between. Each may be easy
// alone, but the vehicle is in both at once.
const (
	longestMedianM = 30
	leastUTurn     = 128 * 150 / 180 // 150°, in the units of deflection
)

// uTurnWidthM returns the width between the outer kerbs, if a drive from one arc over
// a short link into another is a U-turn. A link that the road runs straight on into is a bend instead.
func (g *Graph) uTurnWidthM(in, firstLink, lastLink, out Arc) (float64, bool) {
	from, to := &g.arcEnds[in.Reverse()], &g.arcEnds[out]
	isBend := from.runsInto(&g.arcEnds[firstLink]) && to.runsInto(&g.arcEnds[lastLink.Reverse()])
	if deflection(from, to) < leastUTurn || isBend || from.junction == to.junction || g.Road(firstLink.Section()).Roundabout {
		return 0, false
	}
	east, north := rulerOf(g.Points(in.Section())).Offset(g.At(firstLink, 0).Location, g.At(out, 0).Location)
	sin, cos := math.Sincos(float64(to.bearing) * math.Pi / 128)
	return math.Round(math.Abs(east*cos-north*sin) + float64(int(from.widthDm)+int(to.widthDm))/20), true
}

// runsInto reports whether the road runs straight through two arc ends of one junction.
func (e *arcEnd) runsInto(other *arcEnd) bool { return e.stroke == other.stroke && e.stroke != 0 }

// UTurnNotices returns the hazard, if there is one, of a path whose last stretch
// completes a U-turn across a median that is too narrow for the vehicle. It never blocks.
//
// It is low-level: the routes of package solver already have these notices.
func (d *Driver) UTurnNotices(path []Stretch) []Notice {
	last, linkM := len(path)-1, 0.0
	for first := last - 1; first > 0; first-- {
		link := path[first].Arc
		linkM += d.g.LengthM(link.Section())
		if linkM > longestMedianM || link == path[first+1].Arc.Reverse() {
			break
		}
		before, after := path[first-1], path[last]
		if before.FromM == before.ToM || after.FromM == after.ToM { // the path begins or ends on the link
			break
		}
		in, out := before.Arc, after.Arc
		widthM, isUTurn := d.g.uTurnWidthM(in, link, path[last-1].Arc, out)
		if isUTurn && !d.vehicle.turnsWithin(widthM) {
			cause := notice.UTurnNeedsReversing(number(math.Ceil(d.vehicle.turningCircleM())), number(widthM))
			from, to := d.g.WayID(in.Section()), d.g.WayID(out.Section())
			return []Notice{newNotice("u_turn", false, cause, notice.BetweenWays(cause, from, to), to, d.g.noticeAt(out, 0))}
		}
	}
	return nil
}

// medianTime returns the time lost by reversing, in a turn that can only be half of a U-turn.
func (d *Driver) medianTime(from, to *arcEnd) Millis {
	carriageway := from
	if from.flags&endMedian != 0 {
		carriageway = to
	}
	if carriageway.medianM == 0 || d.vehicle.turnsWithin(float64(carriageway.medianM)) {
		return 0
	}
	return MillisOf(uTurnS * d.vehicle.LengthM)
}
