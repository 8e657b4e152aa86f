package tagging

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/schedule"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// tagValue is the value that one tag, or one clause of a conditional tag, gives a key.
type tagValue struct {
	key    string // without direction or ":conditional"
	value  string // in lower case
	tag    string
	scope  roadmodel.Scope
	bySize bool // the clause itself has a condition on size; its scope may also be narrowed by others
}

func (s tagValue) rule(effect roadmodel.Effect, value float64) roadmodel.Rule {
	return roadmodel.Rule{Effect: effect, Value: value, Scope: s.scope, Tag: s.tag}
}

// cascade calls decide with the values of the keys, in their order of precedence.
// Earlier keys come first. Within a key, the tags for this direction come before
// those for both, and conditional clauses, from last to first, before the plain tag.
// A value that decide accepts overrides the later ones, for the times and the sizes
// of vehicle for which it holds. Cascade returns what no accepted value covers.
func (r *reader) cascade(v trafficKind, keys []string, decide func(tagValue) bool) []roadmodel.Scope {
	undecided := []roadmodel.Scope{{}}
	for _, key := range keys {
		for _, s := range slices.Concat(r.tagValues(v, key, directionSuffixes[v.direction]), r.tagValues(v, key, "")) {
			var left []roadmodel.Scope
			for _, rest := range undecided {
				left = append(left, s.decideWithin(rest, decide)...)
			}
			if left == nil {
				return nil
			}
			undecided = left
		}
	}
	return undecided
}

// decideWithin offers the value for a scope that is undecided, and returns what is left of that.
func (s tagValue) decideWithin(rest roadmodel.Scope, decide func(tagValue) bool) []roadmodel.Scope {
	inside, outside, overlaps := divideBySize(rest, s.scope)
	when := s.scope.When
	s.scope = inside
	s.scope.When = when
	if !overlaps || !decide(s) {
		return []roadmodel.Scope{rest}
	}
	if when == "" {
		return outside
	}
	inside.Unless = strings.TrimPrefix(inside.Unless+" || "+when, " || ")
	return append(outside, inside)
}

func (r *reader) tagValues(v trafficKind, key, suffix string) []tagValue {
	var list []tagValue
	if conditional := key + suffix + ":conditional"; r.tags[conditional] != "" {
		for _, clause := range slices.Backward(splitClauses(r.tags[conditional])) {
			value, condition, _ := strings.Cut(clause, "@")
			s := tagValue{key: key, value: strings.ToLower(strings.TrimSpace(value)), tag: r.spelling(conditional) + "=" + clause}
			if r.readCondition(&s, condition, v) {
				list = append(list, s)
			}
		}
	}
	if value := r.word(key + suffix); value != "" {
		list = append(list, tagValue{key: key, value: value, tag: r.tag(key + suffix)})
	}
	return list
}

// splitClauses cuts "a @ x; b @ (y; z)" before each value. A semicolon that no
// "@" follows belongs to a condition, in brackets or not.
func splitClauses(text string) []string {
	var clauses []string
	for piece := range strings.SplitSeq(text, ";") {
		last := len(clauses) - 1
		if last < 0 || strings.Contains(piece, "@") && strings.Contains(clauses[last], "@") {
			clauses = append(clauses, strings.TrimSpace(piece))
		} else {
			clauses[last] += ";" + piece
		}
	}
	return clauses
}

var (
	conjunction = regexp.MustCompile(`(?i)\s+and\s+`)
	brackets    = strings.NewReplacer("(", "", ")", "")
)

// readCondition narrows s by a condition, and reports whether it can then apply to v.
func (r *reader) readCondition(s *tagValue, condition string, v trafficKind) bool {
	var times []string
	for _, part := range conjunction.Split(brackets.Replace(condition), -1) {
		part = strings.TrimSpace(part)
		word := strings.ToLower(part)
		switch {
		case slices.ContainsFunc(items(word), func(w string) bool { return slices.Contains(v.modes(), w) }):
		case word == "hgv" || isOtherTraffic(word):
			return false
		case narrowBySize(&s.scope, word):
			s.bySize = true
		default:
			times = append(times, part)
		}
	}
	if times == nil {
		return true
	}
	var ok bool
	s.scope.When, ok = r.readTimes(strings.Join(times, " AND "), s.tag)
	return ok
}

// isOtherTraffic reports whether a condition names only purposes and vehicles that are not ours.
func isOtherTraffic(condition string) bool {
	words := items(condition)
	return len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool {
		return permissions[w] != limited && !slices.Contains(otherMotors, w)
	})
}

var (
	season = regexp.MustCompile(`(?i)\b(winter|spring|summer|autumn|fall)\b`)
	// Winter and summer are half a year each, as they are on a mountain pass.
	seasonMonths = map[string][2]string{
		"winter": {North: "Nov-Apr", South: "May-Oct"},
		"summer": {North: "May-Oct", South: "Nov-Apr"},
		"spring": {North: "Mar-May", South: "Sep-Nov"},
		"autumn": {North: "Sep-Nov", South: "Mar-May"},
		"fall":   {North: "Sep-Nov", South: "Mar-May"},
	}
	seasonNotes = [2]notice.Message{North: notice.ReportNorthernSeasons, South: notice.ReportSouthernSeasons}
)

// readTimes gives text in a form that package schedule reads, or flags the tag.
func (r *reader) readTimes(text, tag string) (string, bool) {
	months := season.ReplaceAllStringFunc(text, func(name string) string { return seasonMonths[strings.ToLower(name)][r.hemisphere] })
	s, err := schedule.Parse(months)
	if err != nil {
		r.flag(notice.ReportBadConditions, tag)
		return "", false
	}
	if months != text {
		r.assume(seasonNotes[r.hemisphere], tag)
	}
	if s.Vague() {
		r.assume(r.flagged(notice.ReportVagueTimes), tag)
		r.caution(tag, 0)
	}
	return months, true
}

// readSeasons reads the tags that say when a way is there to be used at all.
func (r *reader) readSeasons() {
	for _, key := range []string{"winter_road", "ice_road"} {
		if r.yes(key) {
			r.onlyDuring("winter", roadmodel.Closed, r.tag(key))
		}
	}
	switch {
	case !r.present("seasonal"):
	case r.yes("seasonal") || r.present("ford"): // on a ford, it may be the water that is seasonal
		r.caution(r.tag("seasonal"), 0)
	default:
		r.onlyDuring(r.tags["seasonal"], roadmodel.Closed, r.tag("seasonal"))
	}
	if isNo(r.word("winter_service")) {
		tag := r.tag("winter_service")
		winter, _ := r.readTimes("winter", tag)
		r.add(roadmodel.Rule{Effect: roadmodel.Caution, Scope: roadmodel.Scope{When: winter}, Tag: tag})
	}
}

func (r *reader) readOpeningHours(outside roadmodel.Effect) {
	if hours := r.tags["opening_hours"]; hours != "" && hours != "24/7" {
		r.onlyDuring(hours, outside, r.tag("opening_hours"))
	}
}

func (r *reader) onlyDuring(times string, outside roadmodel.Effect, tag string) {
	if open, ok := r.readTimes(times, tag); ok {
		r.add(roadmodel.Rule{Effect: outside, Scope: roadmodel.Scope{Unless: open}, Tag: tag})
	}
}
