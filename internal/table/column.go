package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column describes a column that the caller understands. Headers match in any
// letter case and width, with or without accents, spaces and punctuation.
type Column struct {
	Name     string
	Aliases  []string // other headers for it, the most trusted first
	Units    []string // what may follow the header or a number: "m" allows "width (m)" and "3.5 m"
	Required bool     // the table must have the column, though cells may be empty
}

// key reduces a header to what tells it from others: "Turnout (Min)" to "turnoutmin".
func key(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(header))
}

// remark splits "Small (ambulances)" into a name and what is in brackets.
var remark = regexp.MustCompile(`^(.+?)[(\[（【](.*)[)\]）】]$`)

// otherUnits are remarks that change what a column's numbers mean, unless they
// are the column's own Units.
var otherUnits = strings.Fields(`s sec secs seconds min minutes h hr hrs hours 秒 分钟 小时 mm cm m km ft feet in mi mph
	米 厘米 公里 千米 kg t lb lbs 吨 千克 % k thousand thousands 万 万人 千人 w west south rad radians utm bd09 百度`)

// vocabulary finds columns by their headers.
type vocabulary struct {
	columns []Column
	byKey   map[string]match
}

type match struct {
	column int // index in columns
	rank   int // 0 for the name, then 1 for the first alias and so on
}

func newVocabulary(columns []Column) vocabulary {
	v := vocabulary{columns: columns, byKey: map[string]match{}}
	for i, c := range columns {
		for rank, name := range c.names() {
			v.byKey[key(name)] = match{i, rank}
			if c.takes(name[strings.LastIndexAny(name, "_ ")+1:]) {
				continue // "width_m" and "m" must not make "width_mm"
			}
			for _, unit := range c.Units {
				if _, taken := v.byKey[key(name+unit)]; !taken {
					v.byKey[key(name+unit)] = match{i, rank}
				}
			}
		}
	}
	return v
}

func (c Column) names() []string { return append([]string{c.Name}, c.Aliases...) }

// find returns the column that a header names, and any unit in the header that
// the column does not take.
func (v vocabulary) find(header string) (m match, wrongUnit string, ok bool) {
	if exact, found := v.byKey[key(header)]; found {
		return exact, "", true
	}
	parts := remark.FindStringSubmatch(header)
	if parts == nil {
		return match{}, "", false
	}
	m, ok = v.byKey[key(parts[1])]
	unit := key(parts[2])
	if ok && slices.Contains(otherUnits, unit) && !v.columns[m.column].takes(unit) {
		wrongUnit = parts[2]
	}
	return m, wrongUnit, ok
}

func (c Column) takes(unit string) bool {
	return slices.ContainsFunc(c.Units, func(u string) bool { return strings.EqualFold(u, unit) })
}

// realWords are usual headers that lie one slip from a column's name.
var realWords = []string{"height", "weight", "lang", "lane", "lanes", "land", "grace", "trade", "same", "fame"}

// misspelt reports whether header is a slip of the finger for c. Short aliases
// lie too near to other words to tell.
func (c Column) misspelt(header string) bool {
	k := key(header)
	if slices.Contains(realWords, k) {
		return false
	}
	for rank, name := range c.names() {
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
