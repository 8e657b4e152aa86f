package schedule

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
)

// conjunction holds when each of its lists of rules does.
type conjunction [][]rule

func (c conjunction) holds(t time.Time) bool {
	return !slices.ContainsFunc(c, func(rules []rule) bool { return !hold(rules, t) })
}

var and = regexp.MustCompile(`(?i)\band\b`)

func parseConjunction(text string) (c conjunction, vague, ok bool) {
	parts := and.Split(text, -1)
	for i, part := range parts {
		p := parser{tokens: tokens(part)}
		rules, ok := p.rules()
		// In "Mo AND 7-9; Sa AND 8-12", the semicolon divides more than the ANDs do.
		if !ok || 0 < i && i < len(parts)-1 && strings.Contains(part, ";") {
			whole := parser{tokens: tokens(text)}
			rules, ok = whole.rules()
			return conjunction{rules}, whole.vague, ok
		}
		vague = vague || p.vague
		c = c.with(rules)
	}
	return c, vague, true
}

// with adds a part. Mappers also write "Sa and Su" for a list, so two parts
// of one form that never hold together are joined.
func (c conjunction) with(rules []rule) conjunction {
	last := len(c) - 1
	if last < 0 || c[last][0].form() != rules[0].form() || meet(c[last], rules) {
		return append(c, rules)
	}
	rules[0].adds = true
	c[last] = append(c[last], rules...)
	return c
}

// form is the kinds of selector that a rule has.
type form struct{ years, dates, weekdays, holidays, hours bool }

func (r rule) form() form {
	holidays := r.weekdays != nil && r.weekdays[0].day == holiday
	return form{r.year() != 0, r.dates != nil, r.weekdays != nil, holidays, r.hours != nil}
}

// year gives the year in which a rule begins, or 0.
func (r rule) year() int {
	if r.dates == nil {
		return 0
	}
	return r.dates[0].from.year
}

// meet tries each half hour of a year, from the year in which both can first hold.
func meet(a, b []rule) bool {
	const leapYear = 2024
	year := cmp.Or(max(a[0].year(), b[0].year()), leapYear)
	for t := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC); t.Year() == year; t = t.Add(30 * time.Minute) {
		if hold(a, t) && hold(b, t) {
			return true
		}
	}
	return false
}
