package tagging

import (
	"maps"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// ruleKind is what a key seems to be about, from its first word.
type ruleKind uint8

const (
	noRule     ruleKind = iota
	accessRule          // "yes" is harmless
	lorryRule           // the same, for heavy vehicles only
	limitRule           // "none" is harmless
	stateRule           // "no" is harmless
)

func ruleKindOf(key string) ruleKind {
	first, _, _ := strings.Cut(key, ":")
	switch first {
	case "access", "vehicle", "vehicles", "motor_vehicle", "motor_vehicles", "motorvehicle", "motorcar", "car", "passable",
		"emergency", "emergency_vehicle", "ambulance", "fire_truck", "fire_engine":
		return accessRule
	case "hgv", "hgv_articulated", "articulated", "trailer", "truck", "trucks", "lorry":
		return lorryRule
	case "clearance", "weight", "axleload", "axle_load", "limit":
		return limitRule
	case "temporary", "closed", "closure", "road_closed", "blocked", "damage", "damaged", "impassable", "4wd_only":
		return stateRule
	}
	if strings.HasPrefix(key, "max") || strings.Contains(key, ":max") || strings.HasSuffix(first, "limit") || strings.HasSuffix(first, "_restriction") {
		return limitRule
	}
	return noRule
}

func looksLikeRule(key string) bool { return ruleKindOf(key) != noRule }

// harmlessWords, anywhere in a key, show that it cannot stop a rescue vehicle.
var harmlessWords = strings.Fields(`
	foot bicycle horse motorcycle moped mofa atv snowmobile ski dog inline_skates wheelchair disabled boat
	bus psv taxi coach tourist_bus minibus hov caravan motorhome agricultural forestry delivery hazmat bdouble lhv
	parking sidewalk footway cycleway railway seamark toll fee charge overtaking destination traffic_sign
	maxspeed speed_limit speedlimit maxstay maxage maxdraught maxdraft
	source note fixme description comment reason signed check_date ref name url type network national_network state_network
	date_on date_off time_on time_off proposed planned abandoned disused was old`)

// isRead reports whether a key is among those of access, of limits or of a road's state that are understood.
func isRead(key string) bool {
	key = strings.TrimSuffix(key, ":conditional")
	for _, suffix := range directionSuffixes {
		key = strings.TrimSuffix(key, suffix)
	}
	base, suffix, _ := strings.Cut(key, ":")
	if slices.ContainsFunc(limits, func(l limit) bool { return l.key == base }) {
		return slices.Contains(ourMotors, suffix) || slices.Contains([]string{"", "legal", "lanes", "physical"}, suffix)
	}
	return key == "access" || slices.Contains(ourMotors, key)
}

// flagUnread reports each key that looks like a limit or an access rule and is not read.
// The caution is only for the vehicles that the tag may mean.
func (r *reader) flagUnread() {
	for _, key := range slices.Sorted(maps.Keys(r.tags)) {
		kind, tag := ruleKindOf(key), r.tag(key)
		harmless := slices.ContainsFunc(strings.Split(key, ":"), func(word string) bool { return slices.Contains(harmlessWords, word) })
		read := isRead(usualKey(strings.TrimPrefix(key, "temporary:"))) && usualKey(key) == key
		if kind == noRule || harmless || read || kind.allows(r.word(key)) || r.hasRuleFrom(tag) {
			continue
		}
		r.notUnderstood(r.flagged(notice.ReportUnreadKeys), tag)
		rule := roadmodel.Rule{Effect: roadmodel.Caution, Tag: tag}
		rule.Above = seemingLimit(key, r.tags[key])
		if kind == lorryRule {
			rule.Weight = roadmodel.Heavy
		}
		r.add(rule)
	}
}

func (r *reader) hasRuleFrom(tag string) bool {
	return slices.ContainsFunc(r.rules, func(rule roadmodel.Rule) bool { return rule.Tag == tag })
}

// allows reports whether a value leaves some lane open to all.
func (k ruleKind) allows(value string) bool {
	return slices.ContainsFunc(strings.Split(value, "|"), func(lane string) bool {
		switch {
		case lane == "":
			return true
		case k == limitRule:
			return noLimit[lane]
		case k == stateRule:
			return isNo(lane)
		}
		return permissions[lane] == granted
	})
}

// seemingLimit gives the size up to which a tag such as maxunladenweight=5 can stop no vehicle.
func seemingLimit(key, value string) (figures roadmodel.Dimensions) {
	for _, measure := range []string{"height", "width", "length", "weight"} {
		l := limitOf("max" + measure)
		if figure, ok := l.quantity.parse(value); ok && strings.Contains(key, measure) {
			figures[dimension(l.effect)] = figure
			break
		}
	}
	return figures
}
