package tagging

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Turn is what a restriction relation says about the path through its members.
type Turn struct {
	Only     bool   // every other path is banned, rather than this one
	Maneuver string // left_turn, right_turn, straight_on, u_turn, entry or exit
	Scope    roadmodel.Scope
}

var maneuvers = []string{"left_turn", "right_turn", "straight_on", "u_turn", "entry", "exit"}

// Restriction reads the tags of a turn restriction. It gives no Turn for one
// that binds no rescue vehicle.
func Restriction(tags Tags, h Hemisphere) ([]Turn, []Note) {
	r := reader{tags: tags, hemisphere: h, inRestriction: true}
	light, heavy := r.readTurns(trafficKind{}), r.readTurns(trafficKind{heavy: true})
	if !slices.Equal(light, heavy) {
		for i := range light {
			light[i].Scope.Weight = roadmodel.Light
		}
		for _, turn := range heavy {
			turn.Scope.Weight = roadmodel.Heavy
			light = append(light, turn)
		}
	}
	stated := false
	for key := range tags {
		stated = stated || strings.HasPrefix(key, "restriction")
	}
	if !stated {
		r.notUnderstood(notice.ReportUnknownRestrictions, "restriction=")
	}
	return light, r.notes
}

func (r *reader) readTurns(v trafficKind) []Turn {
	own := "motorcar"
	if v.heavy {
		own = "hgv"
	}
	exempt := func(mode string) bool { return mode == own || mode == "emergency" || mode == "motor_vehicle" }
	_, mode, narrowed := strings.Cut(r.word("type"), ":") // the old form, type=restriction:hgv
	if slices.ContainsFunc(items(r.word("except")), exempt) || narrowed && !slices.Contains(v.modes(), mode) {
		return nil
	}
	var turns []Turn
	r.cascade(v, v.keys("restriction"), func(s tagValue) bool {
		verb, maneuver, _ := strings.Cut(s.value, "_")
		switch {
		case s.value == "none" || s.value == "give_way" || s.value == "stop" || strings.HasSuffix(s.value, "_on_red"):
		case verb != "no" && verb != "only" || !slices.Contains(maneuvers, maneuver):
			r.notUnderstood(notice.ReportUnknownRestrictions, s.tag)
			return false
		default:
			s.scope.When = cmp.Or(s.scope.When, r.oldStyleTimes())
			turns = append(turns, Turn{verb == "only", maneuver, s.scope})
		}
		return true
	})
	return turns
}

// oldStyleTimes reads day_on, day_off, hour_on and hour_off. It gives "", which
// is always, if it cannot.
func (r *reader) oldStyleTimes() string {
	var parts []string
	for _, unit := range []string{"day", "hour"} {
		if on, off := r.tags[unit+"_on"], r.tags[unit+"_off"]; on != "" && off != "" {
			parts = append(parts, on+"-"+off)
		}
	}
	if parts == nil {
		return ""
	}
	text := strings.Join(parts, " ")
	when, _ := r.readTimes(text, text)
	return when
}
