package xlsx

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// maxColumns is the width of a worksheet.
const maxColumns = 16384

// sheetReader gathers the rows of one sheet.
type sheetReader struct {
	*workbook
	sheet  *dataset.Sheet
	row    dataset.Row
	column int // of the next cell, if that has no address
}

func (w *workbook) readSheet(part string, sheet *dataset.Sheet) error {
	s := &sheetReader{workbook: w, sheet: sheet}
	return cmp.Or(w.scan(part, s.visit), s.endRow())
}

func (s *sheetReader) visit(e *element) error {
	switch e.name {
	case "row":
		err := s.endRow()
		number, _ := strconv.ParseInt(e.attribute("r"), 10, 32)
		s.row = dataset.Row{Number: max(int(number), s.row.Number+1), Hidden: e.flag("hidden") || e.attribute("ht") == "0"}
		s.column = 0
		return err
	case "c":
		return s.readCell(e)
	case "mergeCell":
		first, last, _ := strings.Cut(e.attribute("ref"), ":")
		left, top := parseAddress(first)
		right, bottom := parseAddress(last)
		s.sheet.Merged = append(s.sheet.Merged, dataset.Range{Top: top, Bottom: bottom, Left: left, Right: right})
		return s.budget.Spend(dataset.CellBytes)
	}
	return nil
}

func (s *sheetReader) endRow() error {
	if s.row.Cells == nil {
		return nil
	}
	s.sheet.Rows = append(s.sheet.Rows, s.row)
	return s.budget.SpendRow(len(s.sheet.Rows), s.row.Cells)
}

// parseAddress reads "B3" as column 1 and row 3. The column is -1 if there are no letters.
func parseAddress(address string) (column, row int) {
	digits := strings.TrimLeft(strings.ToUpper(address), "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range strings.TrimSuffix(strings.ToUpper(address), digits) {
		column = min(26*column+int(letter-'A')+1, maxColumns+1)
	}
	row, _ = strconv.Atoi(digits)
	return column - 1, row
}

func (s *sheetReader) readCell(e *element) error {
	address, kind := e.attribute("r"), e.attribute("t")
	style, _ := strconv.Atoi(e.attribute("s"))
	column, _ := parseAddress(address)
	if column < 0 {
		column = s.column
	}
	s.column = column + 1

	var value, formula []byte
	err := e.texts(func(holder string, text []byte) {
		switch holder {
		case "v", "t":
			value = append(value, text...)
		case "f":
			formula = append(formula, text...)
		}
	})
	if err != nil {
		return err
	}
	c, ok := s.cell(kind, style, string(value))
	if len(value) == 0 && len(formula) > 0 && kind != "str" {
		// A program that writes formulas may not work them out. That is no empty cell.
		c = dataset.Cell{Text: "=" + string(formula)}
	}
	switch {
	case !ok || column >= maxColumns:
		return notice.WorkbookBadCell(address)
	case c.Text != "":
		s.row.Cells = append(s.row.Cells, make([]dataset.Cell, max(0, column+1-len(s.row.Cells)))...)
		s.row.Cells[column] = c
	}
	return nil
}

// cell takes a number at its full precision, unless its format changes its meaning: 30% is stored as 0.3.
func (w *workbook) cell(kind string, style int, value string) (c dataset.Cell, ok bool) {
	switch {
	case value == "":
		return c, true
	case kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(w.strings) {
			return c, false
		}
		return dataset.Cell{Text: w.strings[i]}, true
	case kind == "b":
		return dataset.Cell{Text: strings.ToUpper(strconv.FormatBool(value != "0" && value != "false"))}, true
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	switch {
	case kind != "" && kind != "n" || err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return dataset.Cell{Text: unescape(value)}, true
	case style >= 0 && style < len(w.formats):
		return w.formats[style].Cell(x, w.from1904), true
	}
	return dataset.NumberCell(x), true
}
