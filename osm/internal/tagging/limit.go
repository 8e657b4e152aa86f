package tagging

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// limit is a key that bounds one dimension of a vehicle.
type limit struct {
	key      string
	effect   roadmodel.Effect
	quantity quantity
}

var limits = []limit{
	{"maxheight", roadmodel.MaxHeight, quantity{metres, 0.5, 30}},
	{"maxwidth", roadmodel.MaxWidth, width},
	{"maxlength", roadmodel.MaxLength, quantity{metres, 1, 200}},
	{"maxweight", roadmodel.MaxWeight, quantity{tonnes, 0.1, 500}},
	{"maxweightrating", roadmodel.MaxWeight, quantity{tonnes, 0.1, 500}},
	{"maxgcweight", roadmodel.MaxWeight, quantity{tonnes, 0.1, 500}},
	{"maxgcweightrating", roadmodel.MaxWeight, quantity{tonnes, 0.1, 500}},
	{"maxactualweight", roadmodel.MaxWeight, quantity{tonnes, 0.1, 500}},
	{"maxaxleweight", roadmodel.MaxAxleLoad, quantity{tonnes, 0.1, 100}},
	{"maxaxleload", roadmodel.MaxAxleLoad, quantity{tonnes, 0.1, 100}},
}

func limitOf(key string) limit {
	return limits[slices.IndexFunc(limits, func(l limit) bool { return l.key == key })]
}

var noLimit = map[string]bool{
	"none": true, "no": true, "default": true, "unsigned": true, "no_sign": true, "no_indications": true, "unlimited": true,
}

func (r *reader) readLimits() {
	mapped := slices.DeleteFunc(slices.Clone(limits), func(l limit) bool { return !r.hasKeyLike(l.key) })
	r.forEachTrafficKind(func(v trafficKind) {
		for _, l := range mapped {
			decide := func(s tagValue) bool { return r.decideLimit(l, s) }
			legal := append(v.keys(l.key), l.key+":legal", l.key+":lanes")
			if l.effect == roadmodel.MaxWeight { // one exemption covers every way of weighing
				legal = slices.Compact(append([]string{"maxweight:emergency"}, legal...))
			}
			r.cascade(v, legal, decide)
			r.cascade(v, []string{l.key + ":physical"}, decide)
		}
	})
}

func (r *reader) hasKeyLike(prefix string) bool {
	for key := range r.tags {
		if strings.HasPrefix(key, prefix) {
			return true
		}
	}
	return false
}

// decideLimit takes the most generous of the lanes, which are divided by "|".
func (r *reader) decideLimit(l limit, s tagValue) bool {
	most := 0.0
	for lane := range strings.SplitSeq(s.value, "|") {
		if noLimit[lane] || lane == "" && s.value != "" {
			return true
		}
		value, ok := l.quantity.parse(lane)
		if !ok {
			r.flag(notice.ReportBadLimits, s.tag)
			return false
		}
		most = max(most, value)
	}
	if strings.HasSuffix(s.value, "ton") || strings.HasSuffix(s.value, "tons") {
		r.assume(notice.ReportMetricTons, s.tag)
	}
	rule := s.rule(l.effect, most)
	if standing, ok := l.quantity.parse(r.tags[s.key]); isLorryBan(rule) && (!ok || most < standing) {
		ban := s.rule(roadmodel.Restricted, 0)
		ban.Above[dimension(l.effect)] = max(ban.Above[dimension(l.effect)], most)
		r.add(ban)
		return false // the standing limit holds meanwhile
	}
	r.add(rule)
	return true
}

// ParseLimit reads a value of maxheight, maxwidth, maxlength, maxweight,
// maxaxleload or maxspeed, in any unit. It gives 0 for "none".
func ParseLimit(key, text string) (value float64, ok bool) {
	switch {
	case noLimit[strings.ToLower(text)]:
		return 0, true
	case key == "maxspeed":
		return speed.parse(text)
	}
	return limitOf(key).quantity.parse(text)
}

// Override replaces all that the map says about one of the keys of [ParseLimit].
func Override(road *roadmodel.Road, key string, value float64, tag string) {
	effect := roadmodel.MaxSpeed
	if key != "maxspeed" {
		effect = limitOf(key).effect
	}
	road.Rules = slices.DeleteFunc(slices.Clone(road.Rules), func(rule roadmodel.Rule) bool {
		return rule.Effect == effect || rule.Effect == roadmodel.Caution && strings.HasPrefix(rule.Tag, key)
	})
	switch {
	case effect == roadmodel.MaxHeight && value == 0:
		road.FullHeight = road.Tunnel || road.Covered
	case effect == roadmodel.MaxSpeed && value == 0:
		road.DesignKmh = [2]float32{usualKmh(road), usualKmh(road)}
	case effect == roadmodel.MaxSpeed:
		road.DesignKmh = [2]float32{float32(value), float32(value)}
	case value != 0:
		road.Rules = append(road.Rules, roadmodel.Rule{Effect: effect, Value: value, Tag: tag})
	}
}
