package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// maxTiers is how many rows a header may take.
const maxTiers = 3

// A heading is the name of one of a file's columns, and what it was taken for.
type heading struct {
	text string // its tiers from the top, such as "Vehicles small"
	last string // the lowest of those
	match
}

// joinTiers returns the headings that some rows make. A cell of an upper row
// reaches to the right over the empty ones, as long as there are cells below them.
func joinTiers(tiers []record) []heading {
	width := 0
	for _, r := range tiers {
		width = max(width, len(r.cells))
	}
	headings := make([]heading, width)
	var left []string // the tiers of the heading before
	for i := range headings {
		parts := make([]string, len(tiers))
		for tier, r := range tiers {
			parts[tier] = r.cell(i).own()
		}
		if first := slices.IndexFunc(parts, isFilled); first > 0 && left != nil && slices.ContainsFunc(left[first:], isFilled) {
			copy(parts, left[:first])
		}
		left = slices.Clone(parts)
		if parts = slices.Compact(slices.DeleteFunc(parts, func(s string) bool { return s == "" })); len(parts) > 0 {
			headings[i] = heading{text: strings.Join(parts, " "), last: parts[len(parts)-1]}
		}
	}
	return headings
}

func isFilled(text string) bool { return text != "" }

var (
	// dataShape matches a number, a coordinate or a way's id.
	dataShape = regexp.MustCompile(`^[-+(]?\d|\d[.,°度]\d|\d°|^w(ay/?)?\d|/\d+$`)
	yearShape = regexp.MustCompile(`^\d{4} ?年`)
)

func isData(text string) bool {
	text = text[:min(len(text), longestHeading)] // a geometry may take megabytes
	if !hasDigit(text) {
		return false
	}
	name := plain(text)
	if parts := brackets.FindStringSubmatch(name); parts != nil && parts[1] != "" {
		name = parts[1]
	}
	return dataShape.MatchString(name) && !yearShape.MatchString(name)
}

func (r record) holdsData() bool {
	return slices.ContainsFunc(r.cells, func(c cell) bool { return isData(c.own()) })
}

// resolve works out what each heading is.
func (v *vocabulary) resolve(headings []heading) {
	for i := range headings {
		h := &headings[i]
		m, ok := v.chosen(i, *h)
		if !ok && i > 0 {
			m, ok = v.partOfAngle(headings[i-1], *h)
		}
		if !ok && !isData(h.last) {
			m, ok = v.findTiers(*h)
		}
		switch {
		case ok:
			h.match = m
		case v.ignoresAllOthers():
			h.column = ignoredColumn
		default:
			h.column = unknownColumn
		}
		if h.system.Shifted() && h.rank != chosenRank {
			h.rank += shiftedRank
		}
	}
}

// findTiers tries a heading whole, and then without its upper tiers, which may still name a coordinate system.
func (v *vocabulary) findTiers(h heading) (match, bool) {
	if m, ok := v.find(h.text); ok || h.last == h.text {
		return m, ok
	}
	above := strings.TrimSuffix(h.text, " "+h.last)
	m, ok := v.find(above[strings.LastIndex(above, " ")+1:] + " " + h.last)
	if !ok {
		m, ok = v.find(h.last)
	}
	if ok && v.columns[m.column].position {
		m.system = cmp.Or(m.system, systemMentioned(above))
		if parts := brackets.FindStringSubmatch(above); parts != nil {
			m.system = cmp.Or(m.system, systemNamed(parts[2]))
		}
	}
	return m, ok
}

// partOfAngle finds a bare "min" or "sec" by the coordinate that it follows.
func (v *vocabulary) partOfAngle(before, h heading) (match, bool) {
	if before.column < 0 {
		return match{}, false
	}
	for _, parts := range angleColumns {
		i := slices.Index(parts[:2], v.columns[before.column].Name)
		if i >= 0 && slices.Contains(angleWords[i], unitKey(h.last)) {
			next := v.indexOf(parts[i+1])
			return match{column: next, rank: max(before.rank, 0)}, next >= 0
		}
	}
	return match{}, false
}
