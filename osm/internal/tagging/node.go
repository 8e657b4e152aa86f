package tagging

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Guesses at the time that a rescue vehicle loses, in seconds.
const gateS, lockedGateS, bollardS = 30, 300, 60

var (
	delaysS = []struct {
		key, value string
		seconds    float64
	}{
		{"highway", "traffic_signals", 5},
		{"railway", "level_crossing", 10},
		{"barrier", "toll_booth", 15},
		{"barrier", "border_control", 60},
		{"barrier", "checkpoint", 30},
		{"barrier", "cattle_grid", 3},
		{"barrier", "chicane", 5},
	}
	openings = []string{
		"no", "entrance", "arch", "coupure", "height_restrictor", "toll_booth", "border_control", "checkpoint", "cattle_grid", "chicane",
	}
	gates = []string{
		"gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam", "bump_gate", "hampshire_gate", "sally_port",
		"chain", "rope", "bar", "spikes", "floodgate",
	}
	obstacles = []string{
		"bollard", "block", "jersey_barrier", "planter", "log", "debris", "rock", "stone", "tank_trap", "bus_trap", "sump_buster",
		"wall", "retaining_wall", "fence", "hedge", "ditch", "guard_rail", "cable_barrier", "barrier_board", "yes",
		"cycle_barrier", "motorcycle_barrier", "stile", "horse_stile", "turnstile", "full-height_turnstile", "kissing_gate", "wicket_gate",
	}
	movableBollards = []string{"removable", "rising", "foldable", "flexible", "retractable", "collapsible", "automatic"}
)

// Node reads the tags of a node on a road.
func Node(tags Tags, h Hemisphere) ([]roadmodel.Rule, []Note) {
	r := newReader(tags, h)
	var access accessDefaults
	for _, barrier := range items(r.word("barrier")) {
		access.drivable = r.readBarrier(barrier)
	}
	// On a crossing, these describe the path that crosses.
	if r.present("barrier") || r.word("highway") != "crossing" && r.word("railway") != "crossing" {
		r.readAccess(access)
		if r.tags["width"] != "" {
			r.decideLimit(limitOf("maxwidth"), tagValue{value: r.word("width"), tag: r.tag("width")})
		}
		r.readTemporary(access)
		r.flagUnread()
	}
	r.readLimits()
	if r.isMovableBollard() { // its width is the gap beside it while it stands
		r.rules = slices.DeleteFunc(r.rules, func(rule roadmodel.Rule) bool { return rule.Effect == roadmodel.MaxWidth })
	}
	r.readTurningPlace()
	if r.present("barrier") {
		r.readOpeningHours(roadmodel.Restricted)
	}
	if r.word("barrier") == "height_restrictor" && !r.has(roadmodel.MaxHeight) && !noLimit[r.word("maxheight")] {
		r.flag(notice.ReportUnknownHeights, r.tag("barrier"))
	}
	if r.present("ford") {
		r.caution(r.tag("ford"), fordS)
	} else if r.word("highway") == "ford" {
		r.caution(r.tag("highway"), fordS)
	}
	for _, d := range delaysS {
		if slices.Contains(items(r.word(d.key)), d.value) {
			r.add(roadmodel.Rule{Effect: roadmodel.Delay, Value: d.seconds, Tag: d.key + "=" + d.value})
		}
	}
	var rules []roadmodel.Rule
	for _, rule := range r.rules {
		rule.Exempt = [2]bool{} // a node may lie on ways that run in opposite directions
		rules = appendNew(rules, rule)
	}
	return rules, r.notes
}

func (r *reader) isMovableBollard() bool {
	return slices.Contains(items(r.word("barrier")), "bollard") &&
		slices.ContainsFunc(items(r.word("bollard")), func(kind string) bool { return slices.Contains(movableBollards, kind) })
}

// turningPlacesM has a guess at the diameter of each kind of place to turn in.
var turningPlacesM = map[string]float64{"turning_circle": 15, "turning_loop": 20, "mini_roundabout": 13}

func (r *reader) readTurningPlace() {
	diameterM, ok := turningPlacesM[r.word("highway")]
	if !ok {
		return
	}
	if mapped, ok := width.parse(r.tags["diameter"]); ok {
		diameterM = mapped
	}
	r.add(roadmodel.Rule{Effect: roadmodel.TurningPlace, Value: diameterM, Tag: r.tag("highway")})
}

func (r *reader) has(effect roadmodel.Effect) bool {
	return slices.ContainsFunc(r.rules, func(rule roadmodel.Rule) bool { return rule.Effect == effect })
}

// readBarrier reports whether the barrier is one that is put up to let rescue vehicles through.
func (r *reader) readBarrier(barrier string) bool {
	tag := r.tag("barrier")
	switch {
	case slices.Contains(openings, barrier):
	case barrier == "kerb":
		if kerb := r.word("kerb"); kerb != "lowered" && kerb != "flush" && kerb != "no" {
			r.caution(tag, gateS)
		}
	case slices.Contains(gates, barrier) && r.yes("locked"):
		r.caution(tag+", "+r.tag("locked"), lockedGateS)
	case slices.Contains(gates, barrier):
		r.caution(tag, gateS)
	case barrier == "bollard" && r.isMovableBollard():
		r.caution(tag+", "+r.tag("bollard"), bollardS)
		return true
	case r.opensToUs():
		r.caution(tag, bollardS)
	default:
		if !slices.Contains(obstacles, barrier) {
			r.notUnderstood(notice.ReportBadBarriers, tag)
		}
		r.closed(tag)
	}
	return false
}
