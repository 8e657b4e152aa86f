package tagging

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// StationKind gives the kind of station that the values of amenity and emergency make, or "".
func StationKind(amenity, emergency string) string {
	for value := range strings.SplitSeq(amenity, ";") {
		if value == "fire_station" || value == "hospital" {
			return value
		}
	}
	if emergency == "ambulance_station" || amenity == "ambulance_station" {
		return "ambulance_station"
	}
	return ""
}

// OutOfService gives the tag that says that a station is not in use, or "".
func OutOfService(tags Tags) string {
	r := reader{tags: tags}
	for _, state := range slices.Concat(ruinStates, goneStates, []string{"closed", "construction", "proposed"}) {
		if r.yes(state) {
			return r.tag(state)
		}
		for _, key := range []string{"amenity", "emergency"} {
			if prefixed := state + ":" + key; tags[prefixed] != "" && tags[prefixed] == tags[key] {
				return r.tag(prefixed)
			}
		}
	}
	for _, key := range []string{"operational_status", "status", "opening_hours"} {
		if word := r.word(key); slices.Contains(shutStates, word) || slices.Contains(ruinStates, word) || slices.Contains(goneStates, word) {
			return r.tag(key)
		}
	}
	return ""
}

var shutStates = []string{"closed", "off", "non_operational", "non-operational", "not_operational", "out_of_service"}

// IsSettlement reports whether a value of place is somewhere that people live.
// The parts of a town are not, as their people would be counted twice.
func IsSettlement(place string) bool {
	return slices.Contains([]string{"city", "town", "village", "hamlet", "isolated_dwelling"}, place)
}

// Name gives the name of a station or a place.
func Name(tags Tags) string { return cmp.Or(tags["name"], tags["name:en"], tags["official_name"]) }

// Fleet reads fleet:small, fleet:medium and fleet:large. It is nil without any.
func Fleet(tags Tags) (*roadmodel.BySize[int], []Note) {
	r := reader{tags: tags}
	var fleet *roadmodel.BySize[int]
	for _, size := range roadmodel.Sizes() {
		key := "fleet:" + size.String()
		if tags[key] == "" {
			continue
		}
		n, err := strconv.ParseUint(tags[key], 10, 16)
		if err != nil {
			r.notUnderstood(notice.ReportBadFleets, r.tag(key))
			continue
		}
		fleet = cmp.Or(fleet, new(roadmodel.BySize[int]))
		fleet[size] = int(n)
	}
	return fleet, r.notes
}

var headcount = regexp.MustCompile(`^(?:[~<>≈]|ca?\.?|approx\.?|about|约)?\s*(\d{1,3}(?:[,. '’\x{a0}\x{202f}]\d{2,3})*[,. '’\x{a0}\x{202f}]\d{3}|\d{1,8}|\d{1,4}(?:\.\d+)?万)\s*(?:人|\+|[(;-].*)?$`)

// Population reads spellings such as "1234", "1,234", "ca. 1 200 (2011)" and "3.5万". It is 0 if not known.
func Population(tags Tags) (int, []Note) {
	const largestCity = 5e7
	r := reader{tags: tags}
	if m := headcount.FindStringSubmatch(r.word("population")); m != nil {
		people := number(strings.Join(strings.FieldsFunc(m[1], func(c rune) bool { return c < '0' || c > '9' }), ""))
		if myriads, ok := strings.CutSuffix(m[1], "万"); ok {
			people = tidy(number(myriads) * 1e4)
		}
		if people <= largestCity {
			return int(people), nil
		}
	}
	if tags["population"] != "" {
		r.notUnderstood(notice.ReportBadPopulations, r.tag("population"))
	}
	return 0, r.notes
}
