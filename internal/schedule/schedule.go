// Package schedule evaluates the part of OpenStreetMap's opening_hours syntax
// that conditional tags use, such as "Nov 15-Apr 30" or "Mo-Fr 22:00-06:00".
package schedule

import (
	"slices"
	"time"
)

// Schedule is a set of times on a wall clock. The zero Schedule holds none.
type Schedule struct {
	alternatives []conjunction
	vague        bool
}

// Vague reports whether the schedule depends on holidays or on the sun.
// Contains takes no day for a holiday, and the sun to be up from 06:00 to 18:00.
func (s Schedule) Vague() bool { return s.vague }

// Contains reports whether the schedule holds at t, read in t's own location.
func (s Schedule) Contains(t time.Time) bool {
	return slices.ContainsFunc(s.alternatives, func(c conjunction) bool { return c.holds(t) })
}

// Weekly reports whether the schedule names hours or days of the week, and not only dates.
func (s Schedule) Weekly() bool {
	rules := slices.Concat(slices.Concat(s.alternatives...)...)
	return slices.ContainsFunc(rules, func(r rule) bool { return r.hours != nil || r.weekdays != nil })
}

func hold(rules []rule, t time.Time) bool {
	today := time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)
	yesterday := today.AddDate(0, 0, -1)
	minute := t.Hour()*60 + t.Minute()
	fromToday, fromYesterday := false, false // by the day on which the hours began
	for _, r := range rules {
		if r.off && (r.covers(today, minute) || r.covers(yesterday, minute+minutesPerDay)) {
			fromToday, fromYesterday = false, false
		}
		fromToday = r.apply(fromToday, today, minute)
		fromYesterday = r.apply(fromYesterday, yesterday, minute+minutesPerDay)
	}
	return fromToday || fromYesterday
}

const minutesPerDay = 24 * 60

// rule selects days, and hours that begin on them. An empty list selects all.
type rule struct {
	dates    []dateRange
	weekdays []weekday
	hours    []span
	off      bool
	adds     bool // to the earlier rules, which it otherwise replaces on its days
}

// apply gives the state of a minute, counted from the start of day, after this rule.
func (r rule) apply(holds bool, day time.Time, minute int) bool {
	switch {
	case !r.selects(day):
		return holds
	case r.off:
		return holds && len(r.hours) > 0
	}
	return r.covers(day, minute) || holds && r.adds
}

func (r rule) covers(day time.Time, minute int) bool {
	if len(r.hours) == 0 {
		return minute < minutesPerDay && r.selects(day)
	}
	return r.selects(day) && slices.ContainsFunc(r.hours, func(s span) bool { return s.from <= minute && minute < s.to })
}

func (r rule) selects(day time.Time) bool {
	return (len(r.dates) == 0 || slices.ContainsFunc(r.dates, func(d dateRange) bool { return d.contains(day) })) &&
		(len(r.weekdays) == 0 || slices.ContainsFunc(r.weekdays, func(w weekday) bool { return w.is(day) }))
}

// span is in minutes from the start of a day, and may reach into the next.
type span struct{ from, to int }

// date has a zero year if it comes round every year.
type date struct{ year, month, day int }

func (d date) order() int { return d.year*10000 + d.month*100 + d.day }

// dateRange includes both of its ends.
type dateRange struct{ from, to date }

func (r dateRange) contains(day time.Time) bool {
	d := date{month: int(day.Month()), day: day.Day()}
	if r.from.year != 0 {
		d.year = day.Year()
	}
	from, to, now := r.from.order(), r.to.order(), d.order()
	if from <= to {
		return from <= now && now <= to
	}
	return from <= now || now <= to
}

// weekday is every such day, or with nth set only that one of a month (-1 is the last).
type weekday struct {
	day time.Weekday
	nth int
}

// holiday is a weekday that never comes.
const holiday time.Weekday = -1

func (w weekday) is(day time.Time) bool {
	if w.day != day.Weekday() {
		return false
	}
	daysInMonth := time.Date(day.Year(), day.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day()
	return w.nth == 0 || w.nth == (day.Day()+6)/7 || w.nth == -1-(daysInMonth-day.Day())/7
}
