package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Limits far above any real table, which keep a small upload from unpacking
// into all of the memory.
const (
	maxWorkbookBytes = 256 << 20
	maxWorkbookCells = 10_000_000
)

func (t *Table) readWorkbook(data []byte) (sheets []sheet, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indexes in a file
			sheets, err = nil, errors.New("the workbook is damaged: save it again, or as CSV")
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or too large: %w", err)
	}
	defer file.Close()
	book := bookReader{file: file}
	for _, name := range file.GetSheetList() {
		if visible, _ := file.GetSheetVisible(name); !visible {
			t.notef("ignored the hidden sheet %q", name)
			continue
		}
		s, err := book.sheet(name)
		if err != nil {
			return nil, fmt.Errorf("sheet %q cannot be read: %w", name, err)
		}
		if len(s.records) > 0 {
			sheets = append(sheets, s)
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return sheets, nil
}

// checkArchive tells an xlsx workbook from the other things that are zip files.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errors.New("the workbook is damaged or cut short: save or copy it again")
	}
	advice := "this zip file is not an .xlsx workbook: unpack it, or save the table as .xlsx or CSV"
	for _, f := range archive.File {
		switch name := strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/")); {
		case strings.HasPrefix(name, "xl/workbook") && path.Ext(name) == ".xml":
			return nil
		case path.Ext(name) == ".shp":
			advice = shapefileAdvice
		case name == "content.xml":
			advice = "this is an OpenDocument file: save it as .xlsx or CSV"
		}
	}
	return errors.New(advice)
}

type bookReader struct {
	file  *excelize.File
	cells int // read so far
}

func (b *bookReader) sheet(name string) (sheet, error) {
	s := sheet{name: name}
	stored, err := b.grid(name, excelize.Options{RawCellValue: true})
	if err != nil {
		return s, err
	}
	shown, err := b.grid(name, excelize.Options{})
	if err != nil {
		return s, err
	}
	for y, row := range stored {
		r := record{number: y + 1, cells: make([]cell, len(row))}
		for x, value := range row {
			display := value
			if y < len(shown) && x < len(shown[y]) {
				display = shown[y][x]
			}
			if r.cells[x], err = b.cell(name, x, y, value, display); err != nil {
				return s, err
			}
		}
		if !r.blank() {
			s.records = append(s.records, r)
		}
	}
	return s, nil
}

func (b *bookReader) grid(name string, o excelize.Options) (grid [][]string, err error) {
	rows, err := b.file.Rows(name)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		row, err := rows.Columns(o)
		if err != nil {
			return nil, err
		}
		if b.cells += 1 + len(row); b.cells > 2*maxWorkbookCells { // each is read twice
			return nil, fmt.Errorf("the workbook has more than %d cells", maxWorkbookCells)
		}
		grid = append(grid, row)
	}
	return grid, rows.Error()
}

var dateOrTime = regexp.MustCompile(`\d[:/年月]|\d-\w|[A-Za-z]{3}[- ]\d`)

// cell takes a number at its full precision, unless the way it is shown
// changes its meaning: 30% is stored as 0.3, and 0:05 as 0.0035.
func (b *bookReader) cell(sheetName string, x, y int, stored, shown string) (cell, error) {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil && stored != "" {
		return cell{text: clean(stored)}, nil
	}
	address, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return cell{}, err
	}
	kind, err := b.file.GetCellType(sheetName, address)
	switch {
	case err != nil:
		return cell{}, err
	case kind != excelize.CellTypeNumber && kind != excelize.CellTypeUnset:
		return cell{text: clean(shown)}, nil
	case stored == "":
		// A program that writes formulas may not work them out. That is no empty cell.
		formula, err := b.file.GetCellFormula(sheetName, address)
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
