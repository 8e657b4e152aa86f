package roadmodel

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Notice is something on the road that a driver should know of, or that stops the vehicle.
type Notice struct {
	// Kind is a fixed word for programs; docs/reference/warnings.md lists them.
	Kind string `json:"kind"`
	// Text is for people, such as "maxheight 3.5 m on way 123".
	Text     string    `json:"text"`
	Blocks   bool      `json:"blocks"`
	Way      int64     `json:"osm_way,omitempty"`
	Location orb.Point `json:"location"`

	// Message is Text in a form that can be worded in any language.
	Message notice.Message `json:"-"`
	// Cause is Message without the way or node, so that it is equal for two
	// notices of one thing on different ways.
	Cause notice.Message `json:"-"`
}

func newNotice(kind string, blocks bool, cause, message notice.Message, way int64, at orb.Point) Notice {
	return Notice{Kind: kind, Text: message.String(), Blocks: blocks, Way: way, Location: at, Message: message, Cause: cause}
}

// Notices returns the hazards and obstacles on a stretch. If the stretch's time
// is Never, at least one of them blocks. Otherwise none does.
func (d *Driver) Notices(s Stretch, leeway Leeway) []Notice {
	var notices []Notice
	road, way := d.g.Road(s.Arc.Section()), d.g.WayID(s.Arc.Section())
	add := func(atM float64, blocks bool, kind string, cause notice.Message) {
		notices = append(notices, newNotice(kind, blocks, cause, notice.OnWay(cause, way), way, d.g.noticeAt(s.Arc, atM)))
	}
	for _, rule := range road.Rules {
		if !d.applies(rule, s.Arc.Direction()) {
			continue
		}
		if kind, cause := d.describe(rule, leeway); kind != "" {
			add(s.FromM, d.stoppedBy(rule, leeway), kind, cause)
		}
	}
	if road.Construction {
		add(s.FromM, false, "construction", notice.UnderConstruction())
	}
	if cause, found := d.clearanceHazard(road); found {
		add(s.FromM, false, "clearance", cause)
	}
	if cause, atM, found := d.tractionHazard(s); found {
		add(atM, false, "traction", cause)
	}
	if f := d.fitOnStraight(road, leeway); f != fits {
		add(s.FromM, f == impossible, "narrow", widthNotice(road))
	}

	c := d.costsFor(s.Arc, leeway)
	if c.cruise == 0 {
		return notices
	}
	buffer := newTimingBuffer()
	defer buffer.release()
	var at float64
	for _, p := range d.drive(buffer, s.Arc, c, true) {
		end := at + float64(p.lengthM)
		if p.fit != fits && min(end, s.ToM)-max(at, s.FromM) > overlapM {
			radius := float64(p.radiusDm) / 10
			need := d.vehicle.bendNeedM(radius, float64(p.turnDeg)*math.Pi/180)
			bend := notice.TightBend(strconv.FormatFloat(radius, 'f', 0, 64), strconv.FormatFloat(need, 'f', 1, 64), widthNotice(road))
			add(max(at, s.FromM), p.fit == impossible, "tight_bend", bend)
		}
		at = end
	}
	return notices
}

// TurnNotices returns the hazards and obstacles of a turn. If the turn's time is
// Never, at least one of them blocks. Otherwise none does.
//
// It is low-level: the routes of package solver already have these notices.
func (d *Driver) TurnNotices(in, out Arc, inLeeway, outLeeway Leeway) []Notice {
	var notices []Notice
	from, to := d.g.WayID(in.Section()), d.g.WayID(out.Section())
	add := func(blocks bool, kind string, way int64, cause, message notice.Message) {
		notices = append(notices, newNotice(kind, blocks, cause, message, way, d.g.noticeAt(out, 0)))
	}
	if c, ok := d.g.controlAt(d.g.Tail(out)); ok {
		leeway := (inLeeway | outLeeway) & Opened
		for _, rule := range d.g.meta.NodeRules[c.rules] {
			if kind, cause := d.describe(rule, leeway); kind != "" && d.Binds(rule.Scope) {
				add(d.stoppedBy(rule, leeway), kind, to, cause, notice.AtNode(cause, c.id, to))
			}
		}
	}
	if d.onlyAtRouteEnd(in, inLeeway) && !d.onlyAtRouteEnd(out, outLeeway) {
		cause := notice.UnderConstruction()
		add(true, "construction", from, cause, notice.OnWay(cause, from))
	}
	switch _, f := d.manoeuvre(&d.g.arcEnds[in.Reverse()], &d.g.arcEnds[out], inLeeway|outLeeway); {
	case out == in.Reverse():
		cause := notice.TurningRound()
		add(f == impossible, "u_turn", to, cause, notice.OnWay(cause, to))
	case f == shunts:
		cause := notice.TurnNeedsReversing()
		add(false, "tight_turn", to, cause, notice.BetweenWays(cause, from, to))
	case f != fits:
		cause := notice.TightTurn()
		add(f == impossible, "tight_turn", to, cause, notice.BetweenWays(cause, from, to))
	}
	return notices
}

// describe words a rule that applies. The kind is empty if it is not worth a notice.
func (d *Driver) describe(r Rule, leeway Leeway) (kind string, cause notice.Message) {
	switch r.Effect {
	case Closed:
		if leeway&Opened != 0 {
			return "opened", notice.OpenedDespiteTag(r.Tag)
		}
		return "closed", notice.ClosedByTag(r.Tag)
	case OneWay:
		return "one_way", notice.AgainstOneWay()
	case Restricted:
		return "restricted", notice.RestrictedByTag(r.Tag)
	case Caution:
		return "caution", notice.CautionByTag(r.Tag)
	}
	if d.stoppedBy(r, leeway) {
		return "limit", limitNotices[r.Effect](number(r.Value))
	}
	return "", notice.Message{}
}

var limitNotices = map[Effect]func(value string) notice.Message{
	MaxHeight:   notice.HeightLimit,
	MaxWidth:    notice.WidthLimit,
	MaxLength:   notice.LengthLimit,
	MaxWeight:   notice.WeightLimit,
	MaxAxleLoad: notice.AxleLoadLimit,
}

func (g *Graph) noticeAt(a Arc, alongM float64) orb.Point {
	return PointAt(g.At(a, alongM).Location).Degrees()
}

func widthNotice(r *Road) notice.Message {
	if r.WidthSource.Measured() {
		return notice.RoadWidth(number(float64(r.WidthM)))
	}
	return notice.AssumedRoadWidth(number(float64(r.WidthM)))
}

func number(v float64) string { return strconv.FormatFloat(math.Round(100*v)/100, 'f', -1, 64) }
