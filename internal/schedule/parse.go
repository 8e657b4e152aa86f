package schedule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Parse reads years, months, dates, weekdays and hours, in lists and ranges,
// as rules joined by ";" or ",". Two schedules joined by "AND" hold when both do,
// and two joined by "||" when either does. It refuses the names of seasons,
// which differ by hemisphere.
func Parse(text string) (Schedule, error) {
	var s Schedule
	for part := range strings.SplitSeq(text, "||") {
		all, vague, ok := parseConjunction(part)
		if !ok {
			return Schedule{}, notice.NotASchedule(text)
		}
		s.alternatives, s.vague = append(s.alternatives, all), s.vague || vague
	}
	return s, nil
}

func (p *parser) rules() (rules []rule, ok bool) {
	for adds := false; ; {
		r, ok := p.rule()
		if !ok {
			return nil, false
		}
		// Strictly, "07:00-09:00; 16:00-18:00" is its second half, but nobody means that.
		r.adds = adds || slices.ContainsFunc(rules, r.sameDays)
		if r.off && len(rules) == 0 {
			rules = append(rules, rule{}) // "Su off" alone is every other day
		}
		rules = append(rules, r)
		adds = !p.take(";")
		if adds {
			p.take(",")
		}
		if p.peek(0) == "" {
			return rules, true
		}
	}
}

func (r rule) sameDays(other rule) bool {
	return slices.Equal(r.dates, other.dates) && slices.Equal(r.weekdays, other.weekdays)
}

type parser struct {
	tokens []string // those still to read
	vague  bool
}

func (p *parser) peek(n int) string {
	if n < len(p.tokens) {
		return p.tokens[n]
	}
	return ""
}

func (p *parser) skip() { p.tokens = p.tokens[1:] }

// take consumes the next token if it is one of words.
func (p *parser) take(words ...string) bool {
	found := slices.Contains(words, p.peek(0))
	if found {
		p.skip()
	}
	return found
}

// number consumes the next token if it is a number from least to most, and else gives 0.
func (p *parser) number(least, most int) int {
	n, err := strconv.Atoi(p.peek(0))
	if err != nil || n < least || n > most {
		return 0
	}
	p.skip()
	return n
}

// list reads items with commas between, and leaves what it cannot read.
func list[T any](p *parser, item func() ([]T, bool)) []T {
	var all []T
	for {
		before := p.tokens
		if len(all) > 0 {
			p.take(",")
		}
		items, ok := item()
		if !ok {
			p.tokens = before
			return all
		}
		all = append(all, items...)
	}
}

func (p *parser) rule() (rule, bool) {
	r := rule{dates: list(p, p.dateRange), weekdays: list(p, p.weekdayRange), hours: list(p, p.span)}
	// The parts are also written in other orders.
	if r.weekdays == nil {
		r.weekdays = list(p, p.weekdayRange)
		if r.weekdays != nil && isClock(p.peek(0)) {
			return r, false
		}
	}
	if r.dates == nil {
		r.dates = list(p, p.dateRange)
	}
	if r.hours == nil {
		r.hours = list(p, p.span)
	}
	r.off = p.take("off", "closed")
	if !r.off {
		p.take("open")
	}
	return r, r.dates != nil || r.weekdays != nil || r.hours != nil
}

func isClock(token string) bool { return strings.Contains(token, ":") }

// The bounds keep "2000-2200", which is hours, from being read as years.
const firstYear, lastYear = 1990, 2099

// date reads "2027 Nov 15" or "15 Nov 2027", leaving the parts that are missing zero.
func (p *parser) date() (d date) {
	d.year = p.number(firstYear, lastYear)
	if monthOf(p.peek(1)) != 0 {
		d.day = p.number(1, 31)
	}
	d.month = monthOf(p.peek(0))
	if d.month == 0 {
		return d
	}
	p.skip()
	if d.day == 0 {
		d.day = p.number(1, 31)
	}
	if d.year == 0 && monthOf(p.peek(1)) == 0 {
		d.year = p.number(firstYear, lastYear)
	}
	return d
}

func (p *parser) dateRange() ([]dateRange, bool) {
	from := p.date()
	if from == (date{}) {
		return nil, false
	}
	to := from
	switch {
	case from.year != 0 && p.take("+"):
		to = date{year: lastYear}
	case p.take("-"):
		to = p.date()
		if to == (date{}) { // as in "May 01-15"
			to = date{month: from.month, day: p.number(1, 31)}
			if to.day < from.day || from.day == 0 {
				return nil, false
			}
		}
	}
	r := wholeRange(from, to)
	return []dateRange{r}, r.from.year == 0 || r.from.order() <= r.to.order()
}

// wholeRange fills in the parts of a range that go without saying.
func wholeRange(from, to date) dateRange {
	from.month, from.day = cmp.Or(from.month, 1), cmp.Or(from.day, 1)
	to.month, to.day = cmp.Or(to.month, 12), cmp.Or(to.day, 31)
	newYears := 0
	if (date{0, to.month, to.day}).order() < (date{0, from.month, from.day}).order() {
		newYears = 1
	}
	switch {
	case from.year != 0 && to.year == 0:
		to.year = from.year + newYears
	case from.year == 0 && to.year != 0:
		from.year = to.year - newYears
	}
	return dateRange{from, to}
}

func (p *parser) weekdayRange() ([]weekday, bool) {
	from, ok := weekdayOf(p.peek(0))
	if !ok {
		return nil, false
	}
	p.skip()
	days := []weekday{{day: from}}
	switch {
	case from == holiday:
		p.vague = true
		if _, narrowed := weekdayOf(p.peek(0)); narrowed { // with no comma, "SH Mo-Fr" is the holidays on those days
			list(p, p.weekdayRange)
		}
	case p.take("["):
		sign := 1
		if p.take("-") {
			sign = -1
		}
		days[0].nth = sign * p.number(1, 5)
		return days, days[0].nth != 0 && p.take("]")
	case p.take("-"):
		to, ok := weekdayOf(p.peek(0))
		if !ok || to == holiday {
			return nil, false
		}
		p.skip()
		for day := from; day != to; {
			day = (day + 1) % (time.Saturday + 1)
			days = append(days, weekday{day: day})
		}
	}
	return days, true
}

func (p *parser) span() ([]span, bool) {
	from, ok := p.clock()
	if !ok || from > minutesPerDay {
		return nil, false
	}
	from %= minutesPerDay
	if p.take("+") {
		return []span{{from, minutesPerDay}}, true
	}
	if !p.take("-") {
		return nil, false
	}
	to, ok := p.clock()
	if to <= from {
		to += minutesPerDay
	}
	return []span{{from, to}}, ok
}

// clock reads a time of day, in minutes. The syntax allows hours up to 48.
func (p *parser) clock() (int, bool) {
	if minutes, ok := sunMinutes[p.peek(0)]; ok {
		p.skip()
		p.vague = true
		return minutes, true
	}
	h, m, _ := strings.Cut(p.peek(0), ":")
	hour, err := strconv.Atoi(h)
	minute, _ := strconv.Atoi(m) // digits, or empty
	if err != nil || hour > 48 || minute > 59 {
		return 0, false
	}
	p.skip()
	switch {
	case hour <= 12 && p.take("am"):
		hour %= 12
	case hour <= 12 && p.take("pm"):
		hour = hour%12 + 12
	}
	return hour*60 + minute, true
}
