package roadmodel

import (
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// Notice is something on the road that a driver should know of, or that stops the vehicle.
type Notice struct {
	// Kind is a fixed word for programs; docs/results.md lists them.
	Kind string `json:"kind"`
	// Text is for people, such as "maxheight 3.5 m on way 123".
	Text     string    `json:"text"`
	Blocks   bool      `json:"blocks"`
	Way      int64     `json:"osm_way,omitempty"`
	Location orb.Point `json:"location"`
}

// Notices returns what there is to know about a stretch. One of them blocks
// exactly if its time is Never.
func (d *Driver) Notices(s Stretch, leeway Leeway) []Notice {
	var notices []Notice
	road, way := d.g.Road(s.Arc.Section()), d.g.WayID(s.Arc.Section())
	add := func(atM float64, blocks bool, kind, what string) {
		notices = append(notices, Notice{kind, fmt.Sprintf("%s on way %d", what, way), blocks, way, d.g.noticeAt(s.Arc, atM)})
	}
	for _, rule := range road.Rules {
		if !d.applies(rule, s.Arc.Direction()) {
			continue
		}
		if kind, what := d.describe(rule, leeway); kind != "" {
			add(s.FromM, d.stoppedBy(rule, leeway), kind, what)
		}
	}
	if road.Construction {
		add(s.FromM, false, "construction", "road under construction")
	}
	if road.lowPerhaps() {
		add(s.FromM, false, "clearance", road.Class.String()+" tunnel of unknown height")
	}
	if f := d.fitOnStraight(road); f != fits {
		add(s.FromM, f == impossible, "narrow", widthText(road))
	}

	t := d.termsFor(s.Arc, leeway)
	if t.cruise == 0 {
		return notices
	}
	var buffer [shortArc]pace
	var at float64
	for _, p := range d.drive(buffer[:0], s.Arc, t, true) {
		end := at + float64(p.lengthM)
		if p.fit != fits && min(end, s.ToM)-max(at, s.FromM) > overlapM {
			radius := float64(p.radiusDm) / 10
			need := d.vehicle.bendNeedM(radius, float64(p.turnDeg)*math.Pi/180)
			add(max(at, s.FromM), p.fit == impossible, "tight_bend",
				fmt.Sprintf("bend of radius %.0f m (needs %.1f m of road; %s)", radius, need, widthText(road)))
		}
		at = end
	}
	return notices
}

// TurnNotices returns what there is to know about a turn. One of them blocks
// exactly if its time is Never.
func (d *Driver) TurnNotices(in, out Arc, inLeeway, outLeeway Leeway) []Notice {
	var notices []Notice
	from, to := d.g.WayID(in.Section()), d.g.WayID(out.Section())
	add := func(blocks bool, kind string, way int64, format string, args ...any) {
		notices = append(notices, Notice{kind, fmt.Sprintf(format, args...), blocks, way, d.g.noticeAt(out, 0)})
	}
	if c, ok := d.g.controlAt(d.g.Tail(out)); ok {
		leeway := (inLeeway | outLeeway) & Opened
		for _, rule := range d.g.about.NodeRules[c.rules] {
			if kind, what := d.describe(rule, leeway); kind != "" && d.Binds(rule.Scope) {
				add(d.stoppedBy(rule, leeway), kind, to, "%s at node %d on way %d", what, c.id, to)
			}
		}
	}
	if d.deadEnd(in, inLeeway) && !d.deadEnd(out, outLeeway) {
		add(true, "construction", from, "road under construction on way %d", from)
	}
	switch _, f := d.manoeuvre(&d.g.mouths[in.Reverse()], &d.g.mouths[out]); {
	case out == in.Reverse():
		add(f == impossible, "u_turn", to, "turning round on way %d", to)
	case f == shunts:
		add(false, "tight_turn", to, "turn that needs reversing from way %d into way %d", from, to)
	case f != fits:
		add(f == impossible, "tight_turn", to, "tight turn from way %d into way %d", from, to)
	}
	return notices
}

// describe words a rule that applies. The kind is empty if it is not worth a notice.
func (d *Driver) describe(r Rule, leeway Leeway) (kind, what string) {
	switch r.Effect {
	case Closed:
		if leeway&Opened != 0 {
			return "opened", r.Tag + ", opened by the scenario,"
		}
		return "closed", r.Tag
	case OneWay:
		return "one_way", "against the one-way"
	case Restricted:
		return "restricted", r.Tag
	case Caution:
		return "caution", r.Tag
	}
	if _, key, unit := d.vehicle.limited(r.Effect); d.stoppedBy(r, leeway) {
		return "limit", key + " " + number(r.Value) + " " + unit
	}
	return "", ""
}

func (g *Graph) noticeAt(a Arc, alongM float64) orb.Point {
	return PointAt(g.At(a, alongM).Location).Degrees()
}

func widthText(r *Road) string {
	if r.WidthSource.Measured() {
		return "width " + number(float64(r.WidthM)) + " m"
	}
	return "assumed width " + number(float64(r.WidthM)) + " m"
}

func number(v float64) string { return strconv.FormatFloat(math.Round(100*v)/100, 'f', -1, 64) }
