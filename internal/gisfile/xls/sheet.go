package xls

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
)

const maxColumns = 256

// sheetReader gathers the cells of a sheet, which may come in any order.
type sheetReader struct {
	book    *workbook
	rows    map[int][]dataset.Cell // by index, from 0
	hidden  map[int]bool
	merged  []dataset.Range
	formula address // of the last formula, whose text follows in a record of its own
}

type address struct{ row, column int }

func (s *sheetReader) sheet(e sheetEntry) dataset.Sheet {
	sheet := dataset.Sheet{Name: e.name, Hidden: e.hidden, Merged: s.merged}
	for _, i := range slices.Sorted(maps.Keys(s.rows)) {
		sheet.Rows = append(sheet.Rows, dataset.Row{Number: i + 1, Hidden: s.hidden[i], Cells: s.rows[i]})
	}
	return sheet
}

func (s *sheetReader) read(r *record) error {
	switch r.kind {
	case recordRow:
		const zeroHeight = 0x20
		row := r.Uint16()
		r.Bytes(10)
		if r.Uint8()&zeroHeight != 0 {
			s.hidden[row] = true
		}
	case recordMergeCells:
		n := r.Uint16()
		for i := 0; i < n && r.more(); i++ {
			s.merged = append(s.merged, dataset.Range{Top: r.Uint16() + 1, Bottom: r.Uint16() + 1, Left: r.Uint16(), Right: r.Uint16()})
		}
		return s.book.budget.Spend(int64(n * dataset.CellBytes))
	case recordString:
		return s.set(s.formula, dataset.Cell{Text: r.text(r.Uint16())})
	case recordMulRK:
		const cellBytes = 6
		for at := (address{r.Uint16(), r.Uint16()}); r.Len() >= cellBytes; at.column++ {
			if err := s.set(at, s.book.number(r.Uint16(), decodeRK(r.Uint32()))); err != nil {
				return err
			}
		}
	case recordNumber, recordRK, recordLabel, recordRString, recordLabelSST, recordBoolErr, recordFormula:
		return s.readCell(r)
	}
	return nil
}

func (s *sheetReader) readCell(r *record) error {
	at, style := address{r.Uint16(), r.Uint16()}, r.Uint16()
	var cell dataset.Cell
	switch r.kind {
	case recordNumber:
		cell = s.book.number(style, r.Float64())
	case recordRK:
		cell = s.book.number(style, decodeRK(r.Uint32()))
	case recordLabel, recordRString:
		cell.Text = r.text(r.Uint16())
	case recordLabelSST:
		i := r.Uint32()
		if int64(i) >= int64(len(s.book.strings)) {
			return errStructure
		}
		cell.Text = s.book.strings[i]
	case recordBoolErr:
		cell = boolOrError(r.Uint8(), r.Uint8() != 0)
	case recordFormula:
		s.formula = at
		cell = s.formulaResult(style, r.Uint64())
	}
	return s.set(at, cell)
}

// formulaResult reads a double, or a kind and a value that are packed into a NaN.
func (s *sheetReader) formulaResult(style int, bits uint64) dataset.Cell {
	const isBool, isError = 1, 2
	if bits>>48 != 0xFFFF {
		return s.book.number(style, math.Float64frombits(bits))
	}
	if kind := bits & 0xFF; kind == isBool || kind == isError {
		return boolOrError(int(bits>>16&0xFF), kind == isError)
	}
	return dataset.Cell{}
}

var errorNames = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}

func boolOrError(value int, isError bool) dataset.Cell {
	if isError {
		return dataset.Cell{Text: cmp.Or(errorNames[value], "#N/A")}
	}
	return dataset.BoolCell(value != 0)
}

// decodeRK unpacks an integer or the upper 30 bits of a double, either of which may be in hundredths.
func decodeRK(rk uint32) float64 {
	x := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&2 != 0 {
		x = float64(int32(rk) >> 2)
	}
	if rk&1 != 0 {
		x /= 100
	}
	return x
}

func (s *sheetReader) set(at address, cell dataset.Cell) error {
	if cell.Text == "" {
		return nil
	}
	if at.column >= maxColumns {
		return errStructure
	}
	cells := s.rows[at.row]
	added := max(0, at.column+1-len(cells))
	cells = append(cells, make([]dataset.Cell, added)...)
	cells[at.column] = cell
	s.rows[at.row] = cells
	return cmp.Or(s.book.budget.CheckRows(len(s.rows)), s.book.budget.Spend(int64(added*dataset.CellBytes+len(cell.Text))))
}
