package tagging

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Destinations gives what the signs say that a way leads to, by direction, with road numbers first.
func Destinations(tags Tags) (signs [2]string) {
	plain := roadmodel.Forward // the direction that a key with no suffix speaks of
	if tags["oneway"] == "-1" {
		plain = roadmodel.Backward
	}
	for direction, suffix := range directionSuffixes {
		for _, key := range []string{"destination:ref", "destination"} {
			text := tags[key+suffix]
			if roadmodel.Direction(direction) == plain {
				text = cmp.Or(text, tags[key])
			}
			signs[direction] = strings.Trim(signs[direction]+";"+text, ";")
		}
	}
	return signs
}

var (
	chainage     = regexp.MustCompile(`^k?m? ?(\d{1,5}) ?\+ ?(\d{1,3})$`) // "K12+300"
	postedFigure = regexp.MustCompile(`^(?:km?|pk)? ?(-?\d{1,5}(?:[.,]\d+)?) ?(km|公里|mi|)$`)
)

// MilestoneKm reads the distance on a kilometre post, such as "12.3", "K12+300" or "7 mi".
func MilestoneKm(tags Tags) (km float64, ok bool, notes []Note) {
	r := reader{tags: tags}
	for _, key := range []string{"distance", "pk"} {
		if m := chainage.FindStringSubmatch(r.word(key)); m != nil {
			return tidy(number(m[1]) + number(m[2])/1000), true, nil
		}
		switch m := postedFigure.FindStringSubmatch(r.word(key)); {
		case m != nil && m[2] == "mi":
			return tidy(number(m[1]) * mileKm), true, nil
		case m != nil:
			return number(m[1]), true, nil
		case tags[key] != "":
			r.notUnderstood(notice.ReportBadMilestones, r.tag(key))
		}
	}
	return 0, false, r.notes
}
