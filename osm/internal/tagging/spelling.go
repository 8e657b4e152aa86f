package tagging

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// newReader reads tags under the usual forms of their keys.
func newReader(tags Tags, h Hemisphere) *reader {
	r := &reader{tags: maps.Clone(tags), hemisphere: h, spellings: map[string]string{}}
	for _, key := range slices.Sorted(maps.Keys(tags)) {
		if usual := usualKey(key); r.tags[usual] == "" || r.tags[usual] == tags[key] && usual != key {
			delete(r.tags, key)
			r.tags[usual], r.spellings[usual] = tags[key], key
		}
	}
	return r
}

// usualKey turns access:hgv into hgv, and hgv:maxweight into maxweight:hgv.
func usualKey(key string) string {
	parts := strings.Split(key, ":")
	switch {
	case len(parts) < 2:
	case parts[0] == "access" && (slices.Contains(ourMotors, parts[1]) || slices.Contains(otherMotors, parts[1])):
		parts = parts[1:]
	case slices.Contains(ourMotors, parts[0]) && strings.HasPrefix(parts[1], "max"):
		parts[0], parts[1] = parts[1], parts[0]
	}
	return strings.Join(parts, ":")
}

// readTemporary reads the access and the limits under the prefix "temporary:".
// They add to the standing rules and lift none, as such tags are often left behind.
func (r *reader) readTemporary(access accessDefaults) {
	t := reader{tags: Tags{}, spellings: map[string]string{}, hemisphere: r.hemisphere}
	period := r.temporaryPeriod()
	for _, mapped := range slices.Sorted(maps.Keys(r.tags)) {
		key, temporary := strings.CutPrefix(mapped, "temporary:")
		if !temporary || !isRead(usualKey(key)) {
			continue
		}
		key, value := strings.TrimSuffix(usualKey(key), ":conditional"), r.tags[mapped]
		switch {
		case strings.Contains(value, "@"):
			key += ":conditional"
		case period != "":
			key, value = key+":conditional", value+" @ ("+period+")"
		default:
			r.assume(notice.ReportUndatedTemporary, r.tag(mapped))
		}
		t.tags[key], t.spellings[key] = value, mapped
	}
	if len(t.tags) == 0 {
		return
	}
	t.rules, t.notes = r.rules, r.notes
	t.readAccess(access)
	t.readLimits()
	r.rules, r.notes = t.rules, t.notes
}

// temporaryPeriod gives the dates of the older scheme, which has them in keys of their own.
func (r *reader) temporaryPeriod() string {
	switch on, off := r.tags["temporary:date_on"], r.tags["temporary:date_off"]; {
	case off != "":
		return cmp.Or(on, "2000-01-01") + " - " + off
	case on != "":
		return on + "+"
	}
	return ""
}
