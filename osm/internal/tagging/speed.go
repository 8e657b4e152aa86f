package tagging

import (
	"cmp"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func usualKmh(road *roadmodel.Road) float32 {
	if road.Link {
		return classes[road.Class].linkKmh
	}
	return classes[road.Class].usualKmh
}

func (r *reader) readSpeed(road *roadmodel.Road) {
	for direction, suffix := range directionSuffixes {
		kmh := cmp.Or(r.postedKmh("maxspeed"+suffix), r.postedKmh("maxspeed"), r.impliedKmh())
		if kmh == 0 {
			r.assume(notice.ReportSpeedFromClass, "")
			kmh = usualKmh(road)
		}
		kmh = min(kmh, classes[road.Class].ceilingKmh)
		for _, key := range []string{"maxspeed:advisory", "maxspeed:practical"} {
			kmh = min(kmh, cmp.Or(r.postedKmh(key+suffix), r.postedKmh(key), kmh))
		}
		road.DesignKmh[direction] = kmh
	}
	// What differs by vehicle or by time becomes rules.
	r.forEachTrafficKind(func(v trafficKind) {
		r.cascade(v, v.keys("maxspeed"), func(s tagValue) bool {
			kmh, ok := parseSpeed(s.value)
			if !ok {
				r.notUnderstood(notice.ReportBadSpeeds, s.tag)
			} else if kmh > 0 && float32(kmh) < road.DesignKmh[v.direction] {
				r.add(s.rule(roadmodel.MaxSpeed, kmh))
			}
			return ok
		})
	})
}

// postedKmh gives 0 if the key states no speed.
func (r *reader) postedKmh(key string) float32 {
	kmh, ok := parseSpeed(r.word(key))
	if !ok {
		r.notUnderstood(notice.ReportBadSpeeds, r.tag(key))
	}
	return float32(kmh)
}

// impliedKmh reads the keys that tell where a limit comes from, which is often a zone.
func (r *reader) impliedKmh() float32 {
	return float32(cmp.Or(zoneKmh(r.word("maxspeed:type")), zoneKmh(r.word("source:maxspeed")), zoneKmh(r.word("zone:maxspeed"))))
}

const walkKmh, unlimitedKmh = 7, 130

func parseSpeed(word string) (kmh float64, ok bool) {
	switch word {
	case "", "signals", "variable", "default", "implicit", "national", "unposted", "unknown":
		return 0, true
	case "none", "no", "unlimited":
		return unlimitedKmh, true
	case "walk":
		return walkKmh, true
	}
	if kmh := zoneKmh(word); kmh != 0 {
		return kmh, true
	}
	return speed.parse(word)
}
