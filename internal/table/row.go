package table

import (
	"math"
	"regexp"
	"slices"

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
	return t.rowsUnder(t.findHeader(columns))
}

func (t *Table) rowsUnder(h *header) ([]Row, error) {
	if h == nil {
		if err := t.sheets[0].err; err != nil {
			return nil, fault.InFile(t.File, err)
		}
		return nil, fault.InFile(t.File, notice.TableFileEmpty())
	}
	if err := h.check(); err != nil {
		return nil, err
	}
	if h.sheet.err != nil {
		return nil, fault.InFile(t.File, h.sheet.err)
	}
	h.noteIgnored()

	var rows []Row
	var remarks []string
	var short []Row
	for _, rec := range h.sheet.records[h.index+1:] {
		r := Row{h, rec}
		if t.source != featureCollection && r.isRemark(rows) {
			remarks = append(remarks, rec.filled()[0])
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
		t.note(notice.RemarkRowsSkipped(remarks))
	}
	if len(short) > 0 {
		t.note(notice.ShortRows(short[0].Place(), len(short)))
	}
	h.learnDecimals(rows)
	return rows, nil
}

var (
	totalLabel  = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt|[合总小共]\s*计)\s*[:：]?$`)
	remarkLabel = regexp.MustCompile(`(?i)^(#|//|\*|(notes?|sources?|注|备注|说明|(数据)?来源|制表人?|填表人)\s*[:：])`)
)

// isRemark reports whether the row is a total, a remark or the header again.
// A row with a number in a required column is data, unless that is a sum.
func (r Row) isRemark(above []Row) bool {
	if slices.Equal(r.record.cells, r.header.record.cells) {
		return true
	}
	label := r.record.filled()[0]
	if !totalLabel.MatchString(label) && !remarkLabel.MatchString(label) {
		return false
	}
	for _, c := range r.header.columns {
		if text := r.Text(c.Name); c.Required && text != label && hasDigit(text) && !r.sums(above, c.Name) {
			return false
		}
	}
	// A row such as "#3" that has counts is a depot whose position is missing, not a remark.
	return totalLabel.MatchString(label) || !slices.ContainsFunc(r.record.filled()[1:], isNumber)
}

// sums reports whether a cell is the sum of those above it, as when a total is
// dragged across the coordinates too.
func (r Row) sums(above []Row, column string) bool {
	value := func(r Row) float64 {
		s := plain(r.Text(column))
		return read(s).with(degreesMark(s))
	}
	if !totalLabel.MatchString(r.record.filled()[0]) || !isNumber(r.Text(column)) {
		return false
	}
	sum := 0.0
	for _, other := range above {
		sum += value(other)
	}
	return len(above) > 0 && math.Abs(sum-value(r)) < 0.01
}

// checkWidth refuses a line of text whose cells may have slipped under the
// wrong names, and reports whether it stops before a column that is read.
func (r Row) checkWidth() (short bool, err error) {
	h := r.header
	named := len(h.record.cells)
	for named > 0 && h.record.cells[named-1].text == "" {
		named--
	}
	for i, c := range r.record.cells {
		switch {
		case c.text == "" || h.record.cell(i).text != "":
		case i >= named && h.table.source == delimitedText:
			return false, r.Fault("", notice.RowTooLong(named, h.sheet.separator))
		default:
			h.table.note(notice.UnnamedColumnIgnored(i + 1))
		}
	}
	short = h.table.source == delimitedText && len(r.record.cells) <= slices.Max(h.position)
	if short && r.record.unended {
		return false, r.Fault("", notice.RowCutShort(len(r.record.cells), named))
	}
	return short, nil
}

// Place names the row in a message: "row 7" or "feature 3".
func (r Row) Place() notice.Message { return r.header.table.place(r.header.sheet, r.record) }

// Fault blames a cause on the file, the row and the column as the file spells
// it. The column may be "".
func (r Row) Fault(column string, cause error) error {
	if column != "" && r.Has(column) {
		column = r.heading(column)
	}
	return fault.At(r.header.table.File, r.Place(), column, cause)
}

// Has reports whether the table has the column.
func (r Row) Has(column string) bool { return r.position(column) >= 0 }

// Text returns a cell without the spaces around it.
func (r Row) Text(column string) string { return r.record.cell(r.position(column)).text }

// Float returns a cell's number, which may be followed by one of the column's
// Units. For an empty cell, a dash or "n/a", ok is false.
func (r Row) Float(column string) (x float64, ok bool, err error) {
	i := r.header.indexOf(column)
	if r.record.cell(r.position(column)).merged {
		return 0, false, r.Fault(column, notice.CellMerged())
	}
	if i < 0 || isNothing(r.Text(column)) {
		return 0, false, nil
	}
	x, err = r.header.number(i, r.record.cell(r.header.position[i]))
	if err != nil {
		return 0, false, r.Fault(column, err)
	}
	return x, true, nil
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

func (r Row) heading(column string) string { return r.header.record.cell(r.position(column)).text }

func (r Row) position(column string) int {
	if i := r.header.indexOf(column); i >= 0 {
		return r.header.position[i]
	}
	return -1
}

func (h *header) indexOf(column string) int {
	return slices.IndexFunc(h.columns, func(c Column) bool { return c.Name == column })
}
