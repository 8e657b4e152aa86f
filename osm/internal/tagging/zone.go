package tagging

import (
	"cmp"
	"regexp"
	"strings"
)

// usualZones has the limit of each kind of zone in most countries.
var usualZones = map[string]float64{
	"urban": 50, "rural": 80, "trunk": 100, "motorroad": 100, "expressway": 100, "motorway": 120,
	"living_street": 10, "walk": walkKmh, "bicycle_road": 30, "cyclestreet": 30, "zone": 30,
	"nsl_single": 60 * mileKm, "nsl_dual": 70 * mileKm, "nsl_restricted": 30 * mileKm,
}

// nationalZones has the limits that differ from those, by codes such as "de:rural".
var nationalZones = zoneTable(map[string]map[float64]string{
	"urban": {30: "be-bru", 40: "ph", 60: "by kz ru za", 30 * mileKm: "gb uk"},
	"rural": {
		60: "jp kr", 70: "be-bru be-vlg cn se", 100: "at au de nz za", 60 * mileKm: "gb uk",
		90: "ad be be-wal bg by cz ee es gr hr hu is it kz lt lu lv md pl pt ro ru si sk tr ua",
	},
	"trunk":         {90: "es", 110: "cz fr hr hu it si", 120: "be"},
	"expressway":    {120: "bg pl"},
	"nsl":           {60: "jp"},
	"express":       {100: "jp"},
	"living_street": {20: "be by ch es fr hu pl ru ua"},
	"motorway": {
		100: "jp ph", 110: "au by no ru se", 140: "bg pl", 70 * mileKm: "gb uk",
		130: "at cz de dk fr gr hr hu it lt lu nl ro rs si sk ua",
	},
})

func zoneTable(countries map[string]map[float64]string) map[string]float64 {
	table := map[string]float64{}
	for zone, byKmh := range countries {
		for kmh, list := range byKmh {
			for country := range strings.FieldsSeq(list) {
				table[country+":"+zone] = kmh
			}
		}
	}
	return table
}

var zoneCode = regexp.MustCompile(`^([a-z]{2})(-[a-z]+)?:([a-z_]*):?(\d{0,3})$`)

// zoneKmh reads a code such as "de:rural", "be-vlg:rural" or "de:zone30", and gives 0 for anything else.
func zoneKmh(word string) float64 {
	m := zoneCode.FindStringSubmatch(word)
	if m == nil {
		return 0
	}
	switch country, region, zone, figure := m[1], m[2], m[3], m[4]; {
	case figure == "":
		return cmp.Or(nationalZones[country+region+":"+zone], nationalZones[country+":"+zone], usualZones[zone])
	case country == "gb" || country == "uk" || country == "us":
		return number(figure) * mileKm
	default:
		return number(figure)
	}
}
