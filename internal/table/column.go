package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Column describes a column that the caller understands. Headings match in any
// letter case and width, with or without accents, spaces and punctuation.
type Column struct {
	Name     string
	Aliases  []string    // other headings for it, the most trusted first
	Units    []string    // what may follow the heading or a number: "m" allows "width (m)" and "3.5 m"
	Converts Conversions // the other units that may do so
	Required bool        // the table must have the column, though cells may be empty

	otherWords []string // headings that are trusted less than the aliases, and so are read with a note
	unless     []string // columns that can stand in for a required one
	text       bool     // it holds no numbers
	lenient    bool     // it matters too little to refuse a heading that repeats or resembles it
	position   bool     // it holds coordinates, and so its heading may name their system
	counts     bool     // it holds numbers of vehicles, and so several headings may add up to it
}

// key reduces a heading to what tells it from others: "Turnout (Min)" to "turnoutmin".
func key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("%‰°", r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(heading))
}

// vocabulary finds columns by their headings.
type vocabulary struct {
	columns   []Column
	byKey     map[string]match
	choices   []choice
	forPlaces bool // each row must come down to a point
}

// A match is what a heading was taken for.
type match struct {
	column int // index in columns, or one of the two below
	rank   int // 0 for the name, then 1 for the first alias and so on

	unit         string // as the heading spells it, if the column knows it
	wrongUnit    string // if the column does not
	remark       string // what is in brackets, if that is no unit
	system       System
	systemChosen bool // by the user
}

const (
	unknownColumn = -1 - iota
	ignoredColumn // at the user's wish
)

// The ranks that are not those of aliases.
const (
	chosenRank  = -1
	cutRank     = 1000
	shiftedRank = 2000 // added, so that true coordinates are read where a table has both
)

func newVocabulary(columns []Column) *vocabulary {
	v := &vocabulary{columns: columns, byKey: map[string]match{}}
	for i, c := range columns {
		for rank, name := range c.names() {
			v.byKey[key(name)] = match{column: i, rank: rank}
			if c.takes(name[strings.LastIndexAny(name, "_ ")+1:]) {
				continue // "width_m" and "m" must not make "width_mm"
			}
			for _, unit := range c.Units {
				if _, taken := v.byKey[key(name+unit)]; !taken {
					v.byKey[key(name+unit)] = match{column: i, rank: rank, unit: unit}
				}
			}
		}
	}
	return v
}

func (c Column) names() []string { return slices.Concat([]string{c.Name}, c.Aliases, c.otherWords) }

func (v *vocabulary) indexOf(column string) int {
	for i := range v.columns {
		if v.columns[i].Name == column {
			return i
		}
	}
	return -1
}

// longestHeading is in bytes. What is longer is a sentence.
const longestHeading = 150

// brackets splits "Small (ambulances)" into a name and what is in brackets.
var brackets = regexp.MustCompile(`^(.*?)\s*[(\[（【](.*)[)\]）】]$`)

// find returns the column that a heading names.
func (v *vocabulary) find(heading string) (match, bool) {
	if heading == "" || len(heading) > longestHeading {
		return match{}, false
	}
	if m, ok := v.named(heading); ok {
		return m, true
	}
	if parts := brackets.FindStringSubmatch(heading); parts != nil {
		m, ok := v.find(parts[1])
		if ok {
			m = v.columns[m.column].qualify(m, parts[2])
		}
		return m, ok
	}
	if m, ok := v.cutShort(heading); ok {
		return m, true
	}
	for name, unit := range endings(heading) {
		if m, ok := v.named(name); ok && len(v.columns[m.column].Units) > 0 {
			return v.columns[m.column].qualify(m, unit), true
		}
	}
	return match{}, false
}

// named finds a heading that is a column's name or alias, for coordinates perhaps with the name of their system.
func (v *vocabulary) named(heading string) (match, bool) {
	k := key(heading)
	if m, ok := v.byKey[k]; ok {
		return m, true
	}
	rest, system := cutSystem(k)
	m, ok := v.byKey[rest]
	m.system = system
	return m, ok && v.columns[m.column].position
}

// cutShort finds a name that a shapefile has cut to ten bytes, if only one column starts so.
func (v *vocabulary) cutShort(heading string) (found match, ok bool) {
	letters := utf8.RuneCountInString(heading)
	threeInUTF8, fiveInGBK := letters == 3 && len(heading) == 9, letters == 5 && len(heading) == 15
	start := key(heading)
	if len(heading) != 10 && !threeInUTF8 && !fiveInGBK || len(start) < 8 {
		return match{}, false
	}
	for k, m := range v.byKey {
		if !strings.HasPrefix(k, start) {
			continue
		}
		if ok && m.column != found.column {
			return match{}, false
		}
		found, ok = match{column: m.column, rank: cutRank}, true
	}
	return found, ok
}

// realWords are usual headings that lie one slip from a column's name.
var realWords = []string{"height", "weight", "lang", "lane", "lanes", "land", "grace", "trade", "same", "fame"}

// misspelt reports whether heading is a slip of the finger for c. Short aliases
// lie too near to other words to tell.
func (c Column) misspelt(heading string) bool {
	k := key(heading)
	if c.lenient || slices.Contains(realWords, k) {
		return false
	}
	for rank, name := range c.names()[:1+len(c.Aliases)] {
		want := []rune(key(name))
		if (len(want) >= 6 || rank == 0 && len(want) >= 4) && oneSlipApart([]rune(k), want) {
			return true
		}
	}
	return false
}

// oneSlipApart reports whether a letter added, dropped, changed or swapped with
// its neighbour turns a into b.
func oneSlipApart(a, b []rune) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || max(len(a), len(b)) == 1
}
