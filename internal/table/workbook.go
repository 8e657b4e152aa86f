package table

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/rescueroute/rescueroute/internal/notice"
)

func (t *Table) readWorkbook(data []byte) (sheets []sheet, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indexes in a file
			sheets, err = nil, notice.WorkbookUnreadable()
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if err != nil {
		return nil, notice.WorkbookDamaged(err)
	}
	defer file.Close()
	for _, name := range file.GetSheetList() {
		if visible, _ := file.GetSheetVisible(name); !visible {
			t.note(notice.HiddenSheetIgnored(name))
			continue
		}
		s, err := worksheet{file, name}.read()
		if err != nil {
			return nil, notice.SheetUnreadable(name, err)
		}
		if len(s.records) > 0 {
			sheets = append(sheets, s)
		}
	}
	if len(sheets) == 0 {
		return nil, notice.WorkbookEmpty()
	}
	return sheets, nil
}

// worksheet is a sheet of an open workbook.
type worksheet struct {
	file *excelize.File
	name string
}

func (w worksheet) read() (sheet, error) {
	s := sheet{name: w.name}
	rows, err := w.file.GetRows(w.name, excelize.Options{RawCellValue: true})
	if err != nil {
		return s, err
	}
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	for y, row := range rows {
		if len(row) == 0 {
			continue
		}
		r := record{number: y + 1, cells: make([]cell, width)}
		for x, stored := range append(row, make([]string, width-len(row))...) {
			address, err := excelize.CoordinatesToCellName(x+1, y+1)
			if err != nil {
				return s, err
			}
			if r.cells[x], err = w.cell(address, stored); err != nil {
				return s, err
			}
		}
		if !r.blank() {
			s.records = append(s.records, r)
		}
	}
	return s, nil
}

var dateOrTime = regexp.MustCompile(`\d[:/年月]|\d-\w|\d\.\d+\.\d|[A-Za-z]{3}[- ]\d`)

// cell takes a number at its full precision, unless the way it is shown
// changes its meaning: 30% is stored as 0.3, and 0:05 as 0.0035.
func (w worksheet) cell(address, stored string) (cell, error) {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil && stored != "" {
		return cell{text: clean(stored)}, nil
	}
	shown, valueErr := w.file.GetCellValue(w.name, address)
	kind, kindErr := w.file.GetCellType(w.name, address)
	switch err := errors.Join(valueErr, kindErr); {
	case err != nil:
		return cell{}, err
	case stored == "" && shown != "":
		return cell{merged: true}, nil
	case kind != excelize.CellTypeNumber && kind != excelize.CellTypeUnset:
		return cell{text: clean(shown)}, nil
	case stored == "":
		// A program that writes formulas may not work them out. That is no empty cell.
		formula, err := w.file.GetCellFormula(w.name, address)
		if formula != "" {
			formula = "=" + formula
		}
		return cell{text: formula}, err
	case strings.HasSuffix(shown, "%"):
		return cell{text: excelDigits(100*value) + "%", typed: true}, nil
	case dateOrTime.MatchString(shown):
		return cell{text: shown}, nil
	case strings.TrimLeft(shown, "0") == stored: // an id shown as 007
		return cell{text: shown, typed: true}, nil
	}
	return cell{text: excelDigits(value), typed: true}, nil
}

// excelDigits formats x to Excel's 15 digits, at which 2.9999999999999996 is 3.
func excelDigits(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}
