package tagging

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/rescueroute/rescueroute/internal/schedule"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// dimension gives the place of a limit's figure in [roadmodel.Dimensions].
func dimension(limit roadmodel.Effect) int { return int(limit - roadmodel.MaxHeight) }

var comparison = regexp.MustCompile(`^(?:max)?(weight|weightrating|gcweight|gcweightrating|axleload|height|width|length)\s*([<>])(=?)\s*(.+)$`)

// narrowBySize narrows a scope by a condition such as "weight>7.5", and reports whether it is one.
func narrowBySize(s *roadmodel.Scope, condition string) bool {
	m := comparison.FindStringSubmatch(condition)
	if m == nil {
		return false
	}
	l := limitOf("max" + m[1])
	value, ok := l.quantity.parse(m[4])
	if !ok {
		return false
	}
	i, above, orEqual := dimension(l.effect), m[2] == ">", m[3] == "="
	if above == orEqual { // a vehicle of exactly this size is on the upper side
		value = tidy(value - 0.001)
	}
	if above {
		s.Above[i] = max(s.Above[i], value)
	} else {
		s.UpTo[i] = min(cmp.Or(s.UpTo[i], value), value)
	}
	return true
}

// divideBySize cuts a scope into the vehicles that have the sizes of another, and the rest.
func divideBySize(whole, by roadmodel.Scope) (inside roadmodel.Scope, outside []roadmodel.Scope, overlaps bool) {
	inside = whole
	for i := range by.Above {
		if above := by.Above[i]; above > inside.Above[i] {
			smaller := inside
			smaller.UpTo[i], inside.Above[i] = above, above
			outside = append(outside, smaller)
		}
		if upTo := by.UpTo[i]; upTo != 0 && (inside.UpTo[i] == 0 || upTo < inside.UpTo[i]) {
			larger := inside
			larger.Above[i], inside.UpTo[i] = upTo, upTo
			outside = append(outside, larger)
		}
		if inside.UpTo[i] != 0 && inside.UpTo[i] <= inside.Above[i] {
			return whole, nil, false
		}
	}
	return inside, outside, true
}

// asLimit turns a ban on the vehicles above some size into a limit. It gives false for any other ban.
func (s tagValue) asLimit() (roadmodel.Rule, bool) {
	i := slices.IndexFunc(s.scope.Above[:], func(figure float64) bool { return figure != 0 })
	if i < 0 {
		return roadmodel.Rule{}, false
	}
	rule := s.rule(roadmodel.MaxHeight+roadmodel.Effect(i), s.scope.Above[i])
	rule.Above[i] = 0
	return rule, true
}

// isLorryBan reports whether a limit is a traffic rule only. No bridge is weaker at night
// or on Sundays, though a road may be in the thaw, and a height barrier may be shut.
func isLorryBan(limit roadmodel.Rule) bool {
	if limit.When == "" || limit.Effect == roadmodel.MaxHeight || limit.Effect == roadmodel.MaxWidth {
		return false
	}
	times, err := schedule.Parse(limit.When)
	return err == nil && times.Weekly()
}
