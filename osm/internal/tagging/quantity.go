package tagging

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// quantity is a kind of measure: its units, and the values that a road can have.
type quantity struct {
	units       map[string]float64
	least, most float64
}

const footM, inchM, poundT, mileKm = 0.3048, 0.0254, 0.00045359237, 1.609344

var (
	metres = unitTable(map[float64]string{
		1: "|m|mt|mts|mtr|meter|meters|metre|metres|metro|metros|米|м", 0.01: "cm|厘米", 0.001: "mm", 1000: "km",
		footM: "ft|feet|foot|'", inchM: `in|inch|inches|"`, 3 * footM: "yd",
	})
	tonnes = unitTable(map[float64]string{
		1: "|t|to|tn|mt|ton|tons|tonne|tonnes|tonnen|吨|т", 0.001: "kg|kgs|千克|公斤",
		poundT: "lb|lbs|pounds", 2000 * poundT: "st|short ton|short tons", 2240 * poundT: "lt|long ton|long tons", 112 * poundT: "cwt",
	})
	speed = quantity{unitTable(map[float64]string{1: "|km/h|kmh|kph|kmph|km/hr", mileKm: "mph", 1.852: "knots|kn"}), 1, 200}
	width = quantity{metres, 0.1, 60}
)

func unitTable(names map[float64]string) map[string]float64 {
	units := map[string]float64{}
	for factor, list := range names {
		for name := range strings.SplitSeq(list, "|") {
			units[name] = factor
		}
	}
	return units
}

var (
	quotes        = strings.NewReplacer("′′", `"`, "''", `"`, "’’", `"`, "′", "'", "’", "'", "‘", "'", "`", "'", "”", `"`, "“", `"`, "–", "-")
	measure       = regexp.MustCompile(`^(?:~|<=?|ca\.?|approx\.?)?\s*([.,]?\d[\d., ]*?)(?:\s*-\s*[\d.,]+)?\s*([^\d\s.,][^\d]*?)?\.?$`)
	feetAndInches = regexp.MustCompile(`^(\d+)\s*(?:'|ft\.?|feet|foot)[\s-]*(\d+(?:\.\d+)?)\s*(?:"|'|in\.?|inch|inches)?$`)
	metresAndCm   = regexp.MustCompile(`^(\d+) ?m ?(\d\d?)$`) // "3m50", as the French write it
	thousands     = regexp.MustCompile(`^[1-9]\d{0,2}([., ]\d{3})+$`)
)

// parse reads a value in any of the units. Of a list or a range it gives the least.
func (q quantity) parse(text string) (float64, bool) {
	least := math.Inf(1)
	for item := range strings.SplitSeq(quotes.Replace(strings.ToLower(norm.NFKC.String(text))), ";") {
		value, ok := q.parseOne(strings.TrimSpace(item))
		value = tidy(value)
		if !ok || value < q.least || value > q.most {
			return 0, false
		}
		least = min(least, value)
	}
	return least, true
}

func (q quantity) parseOne(text string) (float64, bool) {
	if m := feetAndInches.FindStringSubmatch(text); m != nil {
		return number(m[1])*footM + number(m[2])*inchM, q.units["ft"] != 0
	}
	m := measure.FindStringSubmatch(metresAndCm.ReplaceAllString(text, "$1.$2 m"))
	if m == nil {
		return 0, false
	}
	digits, factor := m[1], q.units[m[2]]
	if factor < 0.01 && thousands.MatchString(digits) { // 7,500 kg is thousands, and 7,500 t is not
		digits = strings.NewReplacer(",", "", ".", "", " ", "").Replace(digits)
	}
	value, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	return value * factor, err == nil && factor != 0
}

// number reads digits that a pattern has matched, and gives 0 for none.
func number(digits string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	return value
}

// tidy removes the error of a conversion, so that 230 cm is the number 2.3.
func tidy(value float64) float64 { return math.Round(value*1e6) / 1e6 }

var durations = []*regexp.Regexp{
	regexp.MustCompile(`^(\d+):(\d\d?)(?::(\d\d))?$`),
	regexp.MustCompile(`^(?:pt)?(?:(\d+(?:[.,]\d+)?) ?h[a-z]* ?)?(?:(\d+(?:[.,]\d+)?) ?(?:m[a-z]* ?|$))?(?:(\d+) ?s)?$`),
}

// parseDuration reads "1:30", "01:30:00", "90", "90 min" or "PT1H30M".
func parseDuration(text string) (time.Duration, bool) {
	const weekS = 7 * 24 * 3600
	for _, pattern := range durations {
		if m := pattern.FindStringSubmatch(text); m != nil {
			seconds := number(m[1])*3600 + number(m[2])*60 + number(m[3])
			return time.Duration(min(seconds, weekS)) * time.Second, seconds >= 1 && seconds <= weekS
		}
	}
	return 0, false
}

var (
	incline          = regexp.MustCompile(`^([+-]?\d+(?:[.,]\d+)?) ?(%|°|)$`)
	inclineDirection = map[string]bool{"": true, "up": true, "down": true, "yes": true, "no": true, "steep": true, "up/down": true}
)

// steepestPct is a little more than any paved road climbs.
const steepestPct = 45

func (r *reader) readIncline() *float32 {
	if m := incline.FindStringSubmatch(r.word("incline")); m != nil {
		pct := number(m[1])
		if m[2] == "°" {
			pct = 100 * math.Tan(min(max(pct, -89), 89)*math.Pi/180)
		}
		if math.Abs(pct) <= steepestPct {
			return new(float32(pct))
		}
	}
	if !inclineDirection[r.word("incline")] {
		r.notUnderstood(notice.ReportBadInclines, r.tag("incline"))
	}
	return nil
}
