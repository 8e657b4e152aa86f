package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// marks is a set of decimal marks.
type marks uint8

const (
	point marks = 1 << iota
	comma
)

// numberForms match a number with each decimal mark, where the other mark, a
// space or an apostrophe may group thousands. Indian grouping is allowed too.
var numberForms = map[marks]*regexp.Regexp{
	point: regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`),
	comma: regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?|,\d+)([eE][-+]?\d+)?$`),
}

// plain folds full-width forms, typographic signs and odd spaces to ASCII.
func plain(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.Is(unicode.Cf, r):
			return -1
		case r == '−' || r == '–':
			return '-'
		case r == '’' || r == '′' || r == '‘':
			return '\''
		}
		return r
	}, width.Fold.String(s))
}

// parseWith reads s as a number with the given decimal mark.
func parseWith(mark marks, s string) (float64, bool) {
	if !numberForms[mark].MatchString(s) {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case r == '.' && mark == point || r == ',' && mark == comma:
			return '.'
		case strings.ContainsRune("., '", r):
			return -1
		}
		return r
	}, s), 64)
	return x, err == nil
}

// readings holds what a text means with each decimal mark that fits it.
type readings struct {
	fits             marks
	byPoint, byComma float64
}

func read(s string) (r readings) {
	// Most cells are plain digits, with decimals that cannot be a group of three.
	whole, decimals, hasPoint := strings.Cut(s, ".")
	if x, err := strconv.ParseFloat(s, 64); err == nil && allDigits(whole) && allDigits(decimals) && len(decimals) != 3 {
		if hasPoint {
			return readings{fits: point, byPoint: x}
		}
		return readings{point | comma, x, x}
	}
	if x, ok := parseWith(point, s); ok {
		r.fits |= point
		r.byPoint = x
	}
	if x, ok := parseWith(comma, s); ok {
		r.fits |= comma
		r.byComma = x
	}
	return r
}

func (r readings) with(mark marks) float64 {
	if mark == comma {
		return r.byComma
	}
	return r.byPoint
}

// cutUnit splits a cell's text, in ASCII, into a number and a unit that the column knows, if it has one.
func (c Column) cutUnit(text string) (number, unit string) {
	s := plain(text)
	end := strings.LastIndexAny(s, "0123456789") + 1
	if end > 0 && end < len(s) && c.knows(s[end:]) {
		return s[:end], s[end:]
	}
	return s, ""
}

// learnDecimals notes the decimal marks that the numbers show beyond doubt.
func (h *header) learnDecimals(rows []Row) {
	h.decimals = make([]marks, len(h.columns))
	for i, column := range h.columns {
		if column.text {
			continue // "1.2" is a label there
		}
		for _, r := range rows {
			c := r.record.cell(h.position[i])
			if c.typed || !strings.ContainsAny(c.text, ".,．，") {
				continue
			}
			s, _ := column.cutUnit(c.text)
			fits := read(s).fits
			if column.Name == lonColumn || column.Name == latColumn {
				fits = degreesMark(s)
			}
			if fits != point|comma {
				h.decimals[i] |= fits
			}
		}
		h.allDecimals |= h.decimals[i]
	}
}

// quantity reads a cell under a heading, in the unit of its column. A unit in the cell overrules the heading's.
func (h *header) quantity(under heading, c cell) (float64, error) {
	column := h.columns[under.column]
	if column.takes("min") {
		if minutes, ok, err := parseDuration(c.text, under.unit); ok {
			if err == nil {
				h.table.noteOnce(under.text, notice.ReadAsDuration(c.text, minutes))
			}
			return minutes, err
		}
	}
	digits, unit := column.cutUnit(c.text)
	x, err := h.number(under.column, digits, c)
	return column.convert(x, cmp.Or(unit, under.unit)), err
}

// number reads the digits of a cell of column i. A number such as 1,234 follows
// the others of its column, or else those of the file.
func (h *header) number(i int, digits string, c cell) (float64, error) {
	column := h.columns[i]
	r := read(digits)
	switch {
	case r.fits == 0 && strings.HasPrefix(c.text, "="):
		return 0, notice.CellFormulaWithoutValue(c.text)
	case r.fits == 0:
		return 0, notice.CellNotANumber(c.text)
	case r.fits != point|comma:
		return r.with(r.fits), nil
	case c.typed || r.byPoint == r.byComma:
		return r.byPoint, nil
	case h.decimals[i] == point || h.decimals[i] == comma:
		return r.with(h.decimals[i]), nil
	}
	hasPoint := strings.Contains(plain(c.text), ".")
	switch {
	case hasPoint && h.allDecimals&comma == 0 && (h.sheet.separator == ',' || h.table.source == featureLayers):
		return r.byPoint, nil
	case h.allDecimals == point:
		h.table.noteColumn(column.Name, notice.DecimalPointAssumed())
	case h.allDecimals == comma:
		h.table.noteColumn(column.Name, notice.DecimalCommaAssumed())
	default:
		return 0, notice.CellAmbiguous(c.text, min(r.byPoint, r.byComma), max(r.byPoint, r.byComma))
	}
	return r.with(h.allDecimals), nil
}

var nothings = []string{"", "-", "--", "–", "—", "——", "－", "/", "n/a", "na", "null", "none", "无"}

func isNothing(text string) bool { return slices.Contains(nothings, strings.ToLower(text)) }

func isNumber(text string) bool { return read(plain(text)).fits != 0 }

func allDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }
