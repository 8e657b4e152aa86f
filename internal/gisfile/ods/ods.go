// Package ods decodes the sheets of OpenDocument spreadsheets.
package ods

import (
	"strconv"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	maxColumns = 16_384  // as in LibreOffice
	maxRepeat  = 1 << 25 // above the size of any sheet, and keeps sums of repeats from overflowing
)

type decoder struct {
	xml          *markup.Decoder
	budget       *dataset.Budget
	hiddenStyles map[string]bool
	sheets       []dataset.Sheet
	sheet        dataset.Sheet // the current one
	rowNumber    int           // of its next row
}

// Decode reads the content.xml of an .ods file, or a flat .fods file.
func Decode(content []byte, b *dataset.Budget) (*dataset.Dataset, error) {
	xml, err := markup.Open("OpenDocument", content, "utf-8", b)
	if err != nil {
		return nil, err
	}
	d := decoder{xml: xml, budget: b, hiddenStyles: map[string]bool{}}
	d.document()
	if xml.Err() != nil {
		return nil, xml.Err()
	}
	if len(d.sheets) == 0 {
		return nil, notice.XLSIsOtherDocument()
	}
	return &dataset.Dataset{Sheets: d.sheets}, nil
}

func (d *decoder) document() {
	for e := range d.xml.Children() {
		switch e.Name {
		case "automatic-styles", "body", "spreadsheet":
			d.document()
		case "style":
			for properties := range d.xml.Children() {
				if properties.Name == "table-properties" && properties.Attr("display") == "false" {
					d.hiddenStyles[e.Attr("name")] = true
				}
			}
		case "table":
			d.sheet = dataset.Sheet{Name: e.Attr("name"), Hidden: d.hiddenStyles[e.Attr("style-name")]}
			d.rowNumber = 1
			d.rows()
			d.xml.Check(d.budget.Spend(4 * dataset.RowBytes))
			d.sheets = append(d.sheets, d.sheet)
		}
	}
}

func (d *decoder) rows() {
	for e := range d.xml.Children() {
		switch e.Name {
		case "table-header-rows", "table-rows", "table-row-group":
			d.rows()
		case "table-row":
			d.row(e)
		}
	}
}

// row adds a row as often as it is repeated. A sheet often ends in a million blank ones.
func (d *decoder) row(e markup.Element) {
	visibility := e.Attr("visibility")
	hidden := visibility == "collapse" || visibility == "filter"
	repeat := d.count(e, "number-rows-repeated")
	cells := d.cells()
	for i := 0; i < repeat && len(cells) > 0 && d.xml.Err() == nil; i++ {
		d.sheet.Rows = append(d.sheet.Rows, dataset.Row{Number: d.rowNumber + i, Hidden: hidden, Cells: cells})
		d.xml.Check(d.budget.SpendRow(len(d.sheet.Rows), cells))
	}
	d.rowNumber += repeat
}

func (d *decoder) cells() (cells []dataset.Cell) {
	column := 0
	for e := range d.xml.Children() {
		if e.Name != "table-cell" && e.Name != "covered-table-cell" {
			continue
		}
		height, width := d.count(e, "number-rows-spanned"), d.count(e, "number-columns-spanned")
		if height > 1 || width > 1 {
			d.sheet.Merged = append(d.sheet.Merged, dataset.Range{Top: d.rowNumber, Bottom: d.rowNumber + height - 1, Left: column, Right: column + width - 1})
		}
		end := column + d.count(e, "number-columns-repeated")
		// A covered cell may keep a value that nobody sees.
		if cell := d.cell(e); cell.Text != "" && e.Name == "table-cell" {
			if end > maxColumns {
				d.xml.Check(notice.DatasetTooManyFields(maxColumns))
				return nil
			}
			cells = append(cells, make([]dataset.Cell, column-len(cells))...)
			for len(cells) < end {
				cells = append(cells, cell)
			}
		}
		column = end
	}
	return cells
}

// count reads an attribute that is 1 when it is left out.
func (d *decoder) count(e markup.Element, attr string) int {
	text := e.Attr(attr)
	if text == "" {
		return 1
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > maxRepeat {
		d.xml.Check(notice.DatasetDamaged("OpenDocument", notice.DatasetBadStructure()))
		return 1
	}
	return max(n, 1)
}
