package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 100

// A header is a record read as the names of columns.
type header struct {
	vocabulary
	table    *Table
	sheet    *sheet
	record   record
	index    int   // of record in the sheet
	position []int // of each column among the cells; -1 if it is absent
	found    int   // how many are present

	ignored     []string // the other names in the record
	decimals    []marks  // that each column's numbers show
	allDecimals marks
}

func (t *Table) newHeader(v vocabulary, s *sheet, index int, r record) *header {
	h := &header{vocabulary: v, table: t, sheet: s, record: r, index: index, position: slices.Repeat([]int{-1}, len(v.columns))}
	ranks := make([]int, len(v.columns))
	for i, c := range r.cells {
		m, _, ok := v.find(c.text)
		switch {
		case !ok:
			continue
		case h.position[m.column] < 0:
			h.found++
		case m.rank >= ranks[m.column]:
			continue
		}
		h.position[m.column], ranks[m.column] = i, m.rank
	}
	return h
}

// findHeader returns the record that names the most columns, in the first
// worksheet that has the required ones. It returns nil if there are no records.
func (t *Table) findHeader(columns []Column) *header {
	v := newVocabulary(columns)
	if t.source == featureCollection {
		return t.newHeader(v, &t.sheets[0], 0, t.sheets[0].records[0])
	}
	var best *header
	for i := range t.sheets {
		s := &t.sheets[i]
		for j, r := range s.records[:min(len(s.records), maxTitleRows)] {
			if h := t.newHeader(v, s, j, r); best == nil || h.betterThan(best) {
				best = h
			}
		}
		if t.source == workbook && len(best.missing()) == 0 {
			break
		}
	}
	if best == nil {
		return nil
	}
	return best.withSecondTier()
}

func (h *header) betterThan(other *header) bool {
	if h.found == 0 && other.found == 0 { // the widest record is the likeliest header to quote in the error
		return len(h.record.filled()) > len(other.record.filled())
	}
	if missing, otherMissing := len(h.missing()), len(other.missing()); missing != otherMissing {
		return missing < otherMissing
	}
	return h.found > other.found
}

// withSecondTier joins a header of two rows, such as "Vehicles" merged above
// "small", "medium" and "large". The lower row is told from data by having no digit.
func (h *header) withSecondTier() *header {
	for _, upper := range []int{h.index, h.index - 1} {
		if upper < 0 || upper+1 >= len(h.sheet.records) {
			continue
		}
		top, bottom := h.sheet.records[upper], h.sheet.records[upper+1]
		if len(top.filled()) < 2 || strings.ContainsAny(strings.Join(bottom.filled(), ""), "0123456789") {
			continue
		}
		joined := record{number: top.number}
		for i := range max(len(top.cells), len(bottom.cells)) {
			joined.cells = append(joined.cells, cmp.Or(bottom.cell(i), top.cell(i)))
		}
		if both := h.table.newHeader(h.vocabulary, h.sheet, upper+1, joined); both.found > h.found {
			return both
		}
	}
	return h
}

func (h *header) missing() (names []string) {
	for i, c := range h.columns {
		if c.Required && h.position[i] < 0 {
			names = append(names, c.Name)
		}
	}
	return names
}

// check refuses a header that lacks a column or could be misread.
func (h *header) check() error {
	for i, c := range h.record.cells {
		if c.text == "" {
			continue
		}
		if err := h.checkName(i, c.text); err != nil {
			return err
		}
	}
	missing := h.missing()
	switch {
	case len(missing) == 0:
		return nil
	case h.found == 0 && h.sheet.err != nil:
		return fault.InFile(h.table.File, h.sheet.err)
	case h.table.source == featureCollection:
		return h.fault("", notice.PropertyMissing(missing))
	}
	return h.fault("", notice.ColumnMissing(missing, h.record.filled()))
}

// checkName refuses a doubtful name in cell i of the header, and records one that is not read.
func (h *header) checkName(i int, name string) error {
	m, wrongUnit, known := h.find(name)
	if !known {
		for j, c := range h.columns {
			if h.position[j] < 0 && c.misspelt(name) {
				return h.fault(name, notice.ColumnMisspelt(c.Name))
			}
		}
		h.ignore(name)
		return nil
	}
	used := h.position[m.column]
	usedName := h.record.cells[used].text
	switch {
	case used != i && h.rank(usedName) == m.rank:
		return h.fault(name, notice.ColumnRepeated(usedName))
	case used != i:
		h.ignore(name) // a more trusted name stands for the same column
	case wrongUnit != "":
		return h.fault(name, notice.ColumnInWrongUnit(h.columns[m.column].Name, wrongUnit))
	}
	return nil
}

func (h *header) ignore(name string) {
	if name != featureID {
		h.ignored = append(h.ignored, name)
	}
}

func (h *header) rank(name string) int {
	m, _, _ := h.find(name)
	return m.rank
}

func (h *header) place() notice.Message {
	if h.table.source == featureCollection {
		return notice.Message{}
	}
	return h.table.place(h.sheet, h.record)
}

// fault blames a cause on the header, and on one of its names unless that is "".
func (h *header) fault(name string, cause error) error {
	return fault.At(h.table.File, h.place(), name, cause)
}

// noteIgnored tells of the columns and sheets that are not read.
func (h *header) noteIgnored() {
	t := h.table
	t.IgnoredColumns = h.ignored
	if len(h.ignored) > 0 {
		t.note(notice.ColumnsIgnored(h.ignored))
	}
	var others []string
	for _, s := range t.sheets {
		if s.name != h.sheet.name {
			others = append(others, s.name)
		}
	}
	if len(others) > 0 {
		t.note(notice.OtherSheetsIgnored(h.sheet.name, others))
	}
}
