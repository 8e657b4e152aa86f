// Package dataset is what the decoders of GIS files and spreadsheets give:
// layers of features, or sheets of cells.
package dataset

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Dataset is a decoded file. It has layers or sheets, in the file's order.
type Dataset struct {
	Layers []Layer
	Sheets []Sheet
	Notes  []notice.Message // what was assumed or left out, without the file's name
}

// Layer is a list of features with the same fields.
type Layer struct {
	Name     string
	Fields   []string
	Features []Feature

	// CutNames says that the format cuts the names of fields to ten bytes.
	CutNames bool

	// Err says why the layer cannot be used, such as its coordinate system.
	// The file's other layers can.
	Err error
}

// Feature is a record of a layer.
type Feature struct {
	Number   int          // its place in the layer, from 1
	Cells    []Cell       // in the order of the fields; empty ones at the end may be left out
	Geometry orb.Geometry // in WGS 84, or nil
}

// Sheet is a worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []Row // those that are not blank, from the top
	Merged []Range
}

// Row is a row of a sheet.
type Row struct {
	Number int // as the spreadsheet program shows it, from 1
	Hidden bool
	Cells  []Cell // from the first column; empty ones at the end may be left out
}

// Range is a block of merged cells, whose value is in the first. Top and Bottom
// are numbers of rows, and Left and Right are indexes of cells. All four are inside it.
type Range struct {
	Top, Bottom, Left, Right int
}
