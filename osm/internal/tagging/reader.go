// Package tagging turns OpenStreetMap tags into roads and rules for rescue vehicles.
package tagging

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Tags maps keys to values, which are trimmed and never empty.
type Tags map[string]string

// Hemisphere decides the months of the seasons.
type Hemisphere uint8

// The hemispheres.
const (
	North Hemisphere = iota
	South
)

// Note is something that the import's report should count.
type Note struct {
	NotUnderstood bool   // or else assumed
	What          string // a line of the catalogue, in English, as the report stores it
	Tag           string // the cause, if one tag is
}

// Matters reports whether [Way] or [Node] may look at a key. Elements that
// agree on these keys are read alike.
func Matters(key string) bool {
	first, _, _ := strings.Cut(key, ":")
	switch first {
	case "highway", "route", "ferry", "duration", "service", "area", "construction", "abandoned", "disused",
		"junction", "oneway", "bridge", "diameter", "temporary", "layer", "covered", "incline", "lanes", "width", "est_width", "narrow",
		"surface", "smoothness", "tracktype", "impassable", "status", "4wd_only", "ford",
		"access", "vehicle", "motor_vehicle", "motorcar", "hgv", "emergency",
		"bus", "psv", "taxi", "goods", "agricultural", "forestry", "delivery", "foot", "bicycle",
		"seasonal", "winter_road", "ice_road", "winter_service", "opening_hours",
		"barrier", "bollard", "locked", "kerb", "railway":
		return true
	}
	return looksLikeRule(key) || slices.Contains(ruinStates, first) || slices.Contains(goneStates, first) ||
		strings.HasPrefix(first, "max") || key == "tunnel" || key == "source:maxspeed" || key == "zone:maxspeed"
}

// reader gathers the rules and notes of one element.
type reader struct {
	tags          Tags
	spellings     map[string]string // the keys as they are mapped, where tags has them in another form
	hemisphere    Hemisphere
	inRestriction bool // the element is a turn restriction
	rules         []roadmodel.Rule
	notes         []Note
}

// word gives a value from a fixed vocabulary, in which case means nothing.
func (r *reader) word(key string) string { return strings.ToLower(r.tags[key]) }

func (r *reader) yes(key string) bool { return isYes(r.word(key)) }

func isYes(word string) bool { return word == "yes" || word == "true" || word == "1" }

func isNo(word string) bool { return word == "no" || word == "false" || word == "0" }

// present reports whether a key such as bridge has any value but "no".
func (r *reader) present(key string) bool { return r.tags[key] != "" && !isNo(r.word(key)) }

func (r *reader) tag(key string) string { return r.spelling(key) + "=" + r.tags[key] }

func (r *reader) spelling(key string) string { return cmp.Or(r.spellings[key], key) }

// items splits a list, which should have semicolons but often has commas.
func items(list string) []string {
	return strings.FieldsFunc(list, func(c rune) bool { return c == ';' || c == ',' || c == ' ' })
}

func (r *reader) add(rule roadmodel.Rule) { r.rules = appendNew(r.rules, rule) }

func (r *reader) closed(tag string) { r.add(roadmodel.Rule{Effect: roadmodel.Closed, Tag: tag}) }

func (r *reader) caution(tag string, seconds float64) {
	r.add(roadmodel.Rule{Effect: roadmodel.Caution, Value: seconds, Tag: tag})
}

func (r *reader) assume(what notice.Message, tag string) {
	r.notes = appendNew(r.notes, Note{What: what.String(), Tag: tag})
}

func (r *reader) notUnderstood(what notice.Message, tag string) {
	r.notes = appendNew(r.notes, Note{NotUnderstood: true, What: what.String(), Tag: tag})
}

// flag reports a tag that might stop a vehicle, and has it shown on every route that passes.
func (r *reader) flag(what notice.Message, tag string) {
	r.notUnderstood(r.flagged(what), tag)
	r.caution(tag, 0)
}

// flagged completes a line about a tag that becomes a caution. A turn
// restriction has no rules, so there the caution is lost and the line says less.
func (r *reader) flagged(what notice.Message) notice.Message {
	if r.inRestriction {
		return notice.ReportInRestrictions(what)
	}
	return notice.ReportFlagged(what)
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// trafficKind is one kind of traffic that tags can tell from the others.
type trafficKind struct {
	heavy     bool
	direction roadmodel.Direction
}

var directionSuffixes = [2]string{":forward", ":backward"}

// modes lists the access keys that cover this kind of traffic, most specific first. Signs
// for motorcars cover lorries too.
func (v trafficKind) modes() []string {
	if v.heavy {
		return []string{"emergency", "hgv", "motorcar", "motor_vehicle", "vehicle"}
	}
	return []string{"emergency", "motorcar", "motor_vehicle", "vehicle"}
}

// keys lists the forms of a key such as maxweight, most specific first.
func (v trafficKind) keys(base string) []string {
	var keys []string
	for _, mode := range v.modes() {
		keys = append(keys, base+":"+mode)
	}
	return append(keys, base)
}

// forEachTrafficKind runs read for both weights and directions, and folds the rules
// that it adds into as few as say the same.
func (r *reader) forEachTrafficKind(read func(trafficKind)) {
	before := r.rules
	var order []roadmodel.Rule
	binds := map[roadmodel.Rule][2][2]bool{} // by weight and direction
	for weight := range 2 {
		for direction := range 2 {
			r.rules = nil
			read(trafficKind{heavy: weight == 1, direction: roadmodel.Direction(direction)})
			for _, rule := range r.rules {
				order = appendNew(order, rule)
				b := binds[rule]
				b[weight][direction] = true
				binds[rule] = b
			}
		}
	}
	r.rules = before
	for _, rule := range order {
		light, heavy := binds[rule][0], binds[rule][1]
		if light == heavy {
			r.addFor(rule, roadmodel.AnyWeight, light)
		} else {
			r.addFor(rule, roadmodel.Light, light)
			r.addFor(rule, roadmodel.Heavy, heavy)
		}
	}
}

func (r *reader) addFor(rule roadmodel.Rule, weight roadmodel.WeightClass, directions [2]bool) {
	if directions[0] || directions[1] {
		rule.Weight, rule.Exempt = weight, [2]bool{!directions[0], !directions[1]}
		r.add(rule)
	}
}
