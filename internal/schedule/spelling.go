package schedule

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	monthNames = [...]string{
		"january", "february", "march", "april", "may", "june",
		"july", "august", "september", "october", "november", "december",
	}
	dayNames = [...]string{"sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"}

	// The German abbreviations are frequent in the data, and clash with no English ones.
	germanMonths = map[string]int{"mär": 3, "mrz": 3, "mai": 5, "okt": 10, "dez": 12}
	germanDays   = map[string]time.Weekday{"di": time.Tuesday, "mi": time.Wednesday, "do": time.Thursday, "so": time.Sunday}

	// sunMinutes stands in for the sun's events, as opening_hours.js does without a location.
	sunMinutes = map[string]int{"dawn": 330, "sunrise": 360, "sunset": 1080, "dusk": 1110}
)

// monthOf gives the month, from 1, that a word names or abbreviates, or 0.
func monthOf(word string) int {
	for i, name := range monthNames {
		if len(word) >= 3 && strings.HasPrefix(name, word) {
			return i + 1
		}
	}
	return germanMonths[word]
}

func weekdayOf(word string) (time.Weekday, bool) {
	if word == "ph" || word == "sh" {
		return holiday, true
	}
	for i, name := range dayNames {
		if len(word) >= 2 && strings.HasPrefix(name, word) {
			return time.Weekday(i), true
		}
	}
	day, ok := germanDays[word]
	return day, ok
}

// respellings turn what mappers write into the standard syntax, in this order.
var respellings = []struct {
	pattern *regexp.Regexp
	with    string
}{
	{regexp.MustCompile(`"[^"]*"|[()]|\band\b`), " "},
	{regexp.MustCompile(`[–—−~]|\b(to|until|bis)\b`), "-"},
	{regexp.MustCompile(`24/7|\bdaily\b`), "mo-su"},
	{regexp.MustCompile(`\b(\d\d?)\.(\d\d?)\.(\d{4})\b`), "$3 #$2 $1"},
	{regexp.MustCompile(`\b(\d{4})[-/.](\d\d)[-/.](\d\d)\b`), "$1 #$2 $3"},
	{regexp.MustCompile(`\b(\d\d?)\.(\d\d?)\.`), "#$2 $1"},
	{regexp.MustCompile(`(\d)(st|nd|rd|th)\b`), "$1"},
	{regexp.MustCompile(`\b([01]\d)([0-5]\d) ?- ?([0-2]\d)([0-5]\d)\b`), "$1:$2-$3:$4"},
	{regexp.MustCompile(`\b(2[0-3])([0-5]\d) ?- ?([01]\d)([0-5]\d)\b`), "$1:$2-$3:$4"},
	{regexp.MustCompile(`(\d)[.h](\d\d)\b`), "$1:$2"},
	{regexp.MustCompile(`(\d) ?(h|uhr)\b`), "$1"},
}

// A token is a clock time, a number, a month by number, a word or a sign.
var token = regexp.MustCompile(`\d\d?:\d\d|#?\d+|\pL+|\S`)

func tokens(text string) []string {
	text = strings.ToLower(text)
	for _, r := range respellings {
		text = r.pattern.ReplaceAllString(text, r.with)
	}
	var list []string
	for _, t := range token.FindAllString(text, -1) {
		if n, err := strconv.Atoi(t[1:]); err == nil && t[0] == '#' && 1 <= n && n <= len(monthNames) {
			t = monthNames[n-1]
		}
		if t != "." && t != ":" { // as in "Nov." and "Mo-Fr: 07:00-09:00"
			list = append(list, t)
		}
	}
	return list
}
