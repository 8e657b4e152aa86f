package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Row is a row of data. Its methods take the Name of a column that was given
// to Table.Rows, and treat a column that the file lacks as empty.
type Row struct {
	header *header
	record record
}

// Rows finds the header that names the columns, and returns the rows below it.
// Other columns are ignored with a note, unless one looks like a misspelling.
func (t *Table) Rows(columns ...Column) ([]Row, error) {
	h, err := t.findHeader(newVocabulary(columns))
	if err != nil {
		return nil, err
	}
	return h.rows()
}

func (h *header) rows() ([]Row, error) {
	if err := h.check(); err != nil {
		return nil, err
	}
	h.noteReading()
	t, records := h.table, h.sheet.records[h.end:]
	if err := t.textBudget().Spend(vertexBytes * h.verticesInText()); err != nil {
		return nil, fault.InFile(t.File, err)
	}
	h.keys, h.sums = h.keyPositions(), map[int]runningSum{}

	rows := make([]Row, 0, len(records))
	var remarks []record
	var short []Row
	for i, rec := range records {
		r := Row{h, rec}
		if t.source != featureLayers && r.isRemark(rows, i == len(records)-1) {
			remarks = append(remarks, rec)
			continue
		}
		isShort, err := r.checkWidth()
		if err != nil {
			return nil, err
		}
		if isShort {
			short = append(short, r)
		}
		rows = append(rows, r)
	}
	if len(remarks) > 0 {
		t.Note(notice.RemarkRowsSkipped(firstCells(remarks)))
	}
	if len(short) > 0 {
		t.Note(notice.ShortRows(short[0].Place(), len(short)))
	}
	h.claim = cmp.Or(claimIn(h.sheet.records[:h.start]), claimIn(remarks))
	if h.sheet.system != "" {
		h.claim = Claim{System: h.sheet.system, Words: systemMember}
	}
	h.learnDecimals(rows)
	return rows, nil
}

func firstCells(records []record) (texts []string) {
	for _, r := range records {
		texts = append(texts, r.filled()[0])
	}
	return texts
}

// checkWidth refuses a line of text whose cells may have slipped under the
// wrong names, and reports whether it stops before a column that is read.
func (r Row) checkWidth() (short bool, err error) {
	h := r.header
	named := len(h.headings)
	for named > 0 && h.headings[named-1].text == "" {
		named--
	}
	for i, c := range r.record.cells {
		switch {
		case c.own() == "" || i < named && h.headings[i].text != "":
		case i >= named && h.table.source == delimitedText:
			return false, r.Fault("", notice.RowTooLong(named, h.sheet.separator))
		case !slices.Contains(h.unnamed, i) && len(h.unnamed) < maxUnnamedNotes:
			h.unnamed = append(h.unnamed, i)
			h.table.Note(notice.UnnamedColumnIgnored(i + 1))
		}
	}
	short = h.table.source == delimitedText && len(r.record.cells) <= slices.Max(h.position)
	if short && r.record.unended {
		return false, r.Fault("", notice.RowCutShort(len(r.record.cells), named))
	}
	return short, nil
}

const maxUnnamedNotes = 12

// Place names the row in a message: "row 7" or "feature 3".
func (r Row) Place() notice.Message { return r.header.table.place(r.header.sheet, r.record.number) }

// Fault blames a cause on the file, the row and the column as the file spells
// it. The column may be "".
func (r Row) Fault(column string, cause error) error {
	return fault.At(r.header.table.File, r.Place(), cmp.Or(r.heading(column), column), cause)
}

// Has reports whether the table has the column.
func (r Row) Has(column string) bool { return r.header.has(column) }

// Text returns a cell without the spaces around it.
func (r Row) Text(column string) string { return r.record.cell(r.position(column)).text }

// Float returns a cell's number in the column's own unit. For an empty cell, a dash or "n/a", ok is false.
func (r Row) Float(column string) (x float64, ok bool, err error) {
	return r.floatAt(r.position(column))
}

func (r Row) floatAt(i int) (x float64, ok bool, err error) {
	if i < 0 {
		return 0, false, nil
	}
	c, under := r.record.cell(i), r.header.headings[i]
	// Rows may share a measure, but a count that they share would be counted for each.
	column := &r.header.columns[under.column]
	switch {
	case c.merged && (c.text == "" || column.counts || column.Name == weightColumn):
		err = notice.CellMerged()
	case isNothing(c.text):
		return 0, false, nil
	default:
		x, err = r.header.quantity(under, c)
	}
	if err == nil && math.IsInf(x, 0) {
		err = notice.CellTooLarge(c.text)
	}
	if err != nil {
		return 0, false, r.faultAt(i, err)
	}
	return x, true, nil
}

func (r Row) faultAt(i int, cause error) error {
	return fault.At(r.header.table.File, r.Place(), r.header.headings[i].text, cause)
}

// Int is Float for a whole number.
func (r Row) Int(column string) (n int64, ok bool, err error) {
	const maxExact = 1<<53 - 1
	x, ok, err := r.Float(column)
	switch {
	case x != math.Trunc(x):
		return 0, false, r.Fault(column, notice.CellNotWhole(r.Text(column)))
	case math.Abs(x) > maxExact:
		return 0, false, r.Fault(column, notice.CellTooLarge(r.Text(column)))
	case ok && roundedByExcel.MatchString(r.Text(column)) && !r.record.cell(r.position(column)).typed:
		return 0, false, r.Fault(column, notice.CellLostDigits(r.Text(column)))
	}
	return int64(x), ok, err
}

// roundedByExcel matches how Excel saves a long id in a narrow column: 1.23457E+09.
var roundedByExcel = regexp.MustCompile(`^\d([.,]\d{1,5})?E\+(0[6-9]|[1-9]\d)$`)

// Way returns the id of an OSM way: "123", "w123", "way/123" or the way's URL on openstreetmap.org.
func (r Row) Way(column string) (id int64, ok bool, err error) {
	text := strings.ToLower(r.Text(column))
	for _, prefix := range []string{"way/", "way", "w"} {
		if _, digits, found := strings.Cut(text, prefix); found {
			if id, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64); err == nil {
				return id, true, nil
			}
		}
	}
	return r.Int(column)
}

// under returns the heading of a column, or the zero heading if the table lacks it.
func (r Row) under(column string) heading {
	if i := r.position(column); i >= 0 {
		return r.header.headings[i]
	}
	return heading{}
}

func (r Row) heading(column string) string { return r.under(column).text }

func (r Row) position(column string) int {
	if i := r.header.indexOf(column); i >= 0 {
		return r.header.position[i]
	}
	return -1
}
