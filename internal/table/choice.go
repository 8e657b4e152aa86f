package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// A choice is the user's word on what a heading is.
type choice struct {
	column  int    // or ignoredColumn
	unit    string // or a coordinate system; it overrules the heading's
	heading string // "#3" for the third, and for ignoredColumn "*" for all that are not known
}

const (
	ignoreRole = "ignore"
	allOthers  = "*"
)

// choiceStart matches up to a choice's heading, which may itself hold commas.
var choiceStart = regexp.MustCompile(`(?:^|[,，])\s*(\w+)\s*(?:\[([^\]]*)\])?\s*=`)

// maxChoices is far more than a table has columns to be read.
const maxChoices = 200

// choose reads the choices in Options.Columns.
func (v *vocabulary) choose(o Options) error {
	text := strings.TrimSpace(o.Columns)
	starts := choiceStart.FindAllStringSubmatchIndex(text, maxChoices)
	if text != "" && (starts == nil || starts[0][0] > 0) {
		return fault.InField(o.columnsOption(), notice.NotColumnChoices(text))
	}
	for i, at := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		role := strings.ToLower(text[at[2]:at[3]])
		c := choice{column: ignoredColumn, heading: clean(text[at[1]:end])}
		if at[4] >= 0 {
			c.unit = text[at[4]:at[5]]
		}
		if role != ignoreRole {
			m, ok := v.byKey[key(role)]
			if !ok {
				return fault.InField(o.columnsOption(), notice.NotOneOf(role, strings.Join(v.roles(), ", ")))
			}
			c.column = m.column
		}
		v.choices = append(v.choices, c)
	}
	return nil
}

func (o Options) columnsOption() string { return cmp.Or(o.ColumnsOption, "columns") }

// roles returns what a heading can be chosen to be.
func (v *vocabulary) roles() (names []string) {
	for _, c := range v.columns {
		names = append(names, c.Name)
	}
	return append(names, ignoreRole)
}

// picks reports whether the choice is of the heading at position i.
func (c choice) picks(i int, h heading) bool {
	if c.heading == columnNumber(i) {
		return h.text != ""
	}
	same := func(text string) bool { return text == c.heading || key(text) != "" && key(text) == key(c.heading) }
	return h.text != "" && (same(h.text) || same(h.last))
}

// chosen returns what the user says the heading at position i is.
func (v *vocabulary) chosen(i int, h heading) (match, bool) {
	at := slices.IndexFunc(v.choices, func(c choice) bool { return c.picks(i, h) })
	if at < 0 {
		return match{}, false
	}
	c := v.choices[at]
	m := match{column: c.column, rank: chosenRank}
	if c.column == ignoredColumn {
		return m, true
	}
	column := v.columns[c.column]
	if c.unit != "" {
		m = column.qualify(m, c.unit)
		m.systemChosen = m.system != ""
		if m.unit == "" && m.system == "" {
			m.wrongUnit = c.unit
		}
		return m, true
	}
	// The heading's own words still give its unit and its system.
	if column.position {
		_, system := cutSystem(key(h.text))
		m.system = cmp.Or(system, systemNamed(h.text))
	}
	if parts := brackets.FindStringSubmatch(h.text); parts != nil {
		return column.qualify(m, parts[2]), true
	}
	if !column.position && !column.counts {
		for _, unit := range endings(h.text) {
			return column.qualify(m, unit), true
		}
	}
	return m, true
}

// checkChoices refuses a choice of a heading that the table lacks, or that an earlier choice has taken.
func (h *header) checkChoices() error {
	for _, c := range h.choices {
		if c.column == ignoredColumn && c.heading == allOthers {
			continue
		}
		found := false
		for i, under := range h.headings {
			if c.picks(i, under) && under.column != c.column {
				return h.fault(h.table.options.columnsOption(), notice.HeadingChosenTwice(c.heading))
			}
			found = found || c.picks(i, under)
		}
		if !found {
			return h.fault(h.table.options.columnsOption(), notice.HeadingNotFound(c.heading, h.texts()))
		}
	}
	return nil
}

func (v *vocabulary) ignoresAllOthers() bool {
	return slices.Contains(v.choices, choice{column: ignoredColumn, heading: allOthers})
}
