package tagging

import (
	"cmp"
	"regexp"
	"strings"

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
			} else if s.size.mayHold(v) && kmh > 0 && float32(kmh) < road.DesignKmh[v.direction] {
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

var (
	zoneCode = regexp.MustCompile(`^([a-z]{2})(?:-[a-z]+)?:([a-z_]*):?(\d{0,3})$`)
	// zones has the usual limit of each kind of zone, and some countries that differ.
	zones = map[string]float64{
		"urban": 50, "rural": 80, "trunk": 100, "motorroad": 100, "expressway": 100, "motorway": 120,
		"living_street": 10, "walk": walkKmh, "bicycle_road": 30, "cyclestreet": 30, "zone": 30,
		"nsl_single": 60 * mileKm, "nsl_dual": 70 * mileKm, "nsl_restricted": 30 * mileKm,
		"de:rural": 100, "at:rural": 100, "ad:rural": 90, "cz:rural": 90, "es:rural": 90, "it:rural": 90,
		"pl:rural": 90, "pt:rural": 90, "ro:rural": 90, "ru:rural": 90, "ua:rural": 90, "ru:urban": 60, "by:urban": 60,
		"de:motorway": 130, "at:motorway": 130, "fr:motorway": 130, "it:motorway": 130, "ru:motorway": 110,
		"gb:motorway": 70 * mileKm,
	}
)

// zoneKmh reads a code such as "de:rural" or "de:zone30", and gives 0 for anything else.
func zoneKmh(word string) float64 {
	m := zoneCode.FindStringSubmatch(word)
	switch {
	case m == nil:
		return 0
	case m[3] == "":
		return cmp.Or(zones[m[1]+":"+m[2]], zones[m[2]])
	case m[1] == "gb" || m[1] == "uk" || m[1] == "us":
		return number(m[3]) * mileKm
	}
	return number(m[3])
}

// surfaceKmh has the speed that each value allows, or 0 if it holds nothing back.
var surfaceKmh = []struct {
	key string
	kmh map[string]float32
}{
	{"surface", map[string]float32{
		"asphalt": 0, "paved": 0, "concrete": 0, "cement": 0, "chipseal": 0, "tarmac": 0,
		"concrete:plates": 60, "concrete:lanes": 40, "metal": 50, "metal_grid": 40, "wood": 30,
		"paving_stones": 50, "bricks": 40, "brick": 40, "sett": 40, "cobblestone:flattened": 40, "cobblestone": 30, "unhewn_cobblestone": 20,
		"compacted": 50, "fine_gravel": 40, "gravel": 35, "unpaved": 30, "pebblestone": 30, "laterite": 30, "grass_paver": 20,
		"dirt": 20, "earth": 20, "ground": 20, "soil": 20, "clay": 20, "stone": 20, "salt": 30, "ice": 20, "snow": 20,
		"grass": 15, "sand": 15, "rock": 10, "woodchips": 10, "mud": 10,
	}},
	{"smoothness", map[string]float32{
		"excellent": 0, "very_good": 0, "good": 0, "intermediate": 70, "bad": 40, "very_bad": 20,
		"horrible": 10, "very_horrible": 5, "impassable": 5,
	}},
	{"tracktype", map[string]float32{"grade1": 50, "grade2": 30, "grade3": 20, "grade4": 15, "grade5": 10}},
}

func (r *reader) readSurface(road *roadmodel.Road) {
	for _, table := range surfaceKmh {
		for _, value := range items(strings.ReplaceAll(r.word(table.key), "/", ";")) {
			kmh, known := table.kmh[value]
			if !known {
				r.notUnderstood(notice.ReportBadSurfaces, r.tag(table.key))
			}
			if kmh != 0 && (road.SurfaceKmh == 0 || kmh < road.SurfaceKmh) {
				road.SurfaceKmh, road.Surface = kmh, r.tag(table.key)
			}
		}
	}
	for _, key := range []string{"smoothness", "status"} {
		if r.word(key) == "impassable" {
			r.closed(r.tag(key))
		}
	}
	if r.yes("impassable") {
		r.closed(r.tag("impassable"))
	}
	if strings.HasSuffix(r.word("smoothness"), "horrible") { // for off-road vehicles only
		r.caution(r.tag("smoothness"), 0)
	}
	if r.yes("4wd_only") {
		r.caution(r.tag("4wd_only"), 0)
	}
}
