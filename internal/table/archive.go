package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Limits well above real tables, which keep a small file from unpacking into
// all of the memory.
const (
	maxWorkbookBytes = 256 << 20
	maxWorkbookCells = 4_000_000
)

var errTooManyCells = notice.WorkbookTooLarge(maxWorkbookCells, maxWorkbookBytes>>20)

// checkArchive refuses a zip file that is no xlsx workbook, or too large a one.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return notice.WorkbookCutShort()
	}
	refusal := notice.TableIsOtherZip()
	for _, f := range archive.File {
		switch name := strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/")); {
		case strings.HasPrefix(name, "xl/workbook") && path.Ext(name) == ".xml":
			return checkSize(archive)
		case path.Ext(name) == ".shp":
			refusal = notice.TableIsShapefile()
		case name == "content.xml":
			refusal = notice.TableIsOpenDocument()
		}
	}
	return refusal
}

func checkSize(archive *zip.Reader) error {
	bytesLeft, cellsLeft := uint64(maxWorkbookBytes), maxWorkbookCells
	for _, f := range archive.File {
		if f.UncompressedSize64 > bytesLeft {
			return errTooManyCells
		}
		bytesLeft -= f.UncompressedSize64
		cells, err := spannedCells(f)
		if err != nil {
			return notice.WorkbookDamaged(err)
		}
		cellsLeft -= cells
		if cellsLeft < 0 {
			return errTooManyCells
		}
	}
	return nil
}

// spannedCells returns the rows times the columns that a part of a workbook
// reaches. Reading a sheet fills that whole rectangle, however empty it is.
func spannedCells(f *zip.File) (int, error) {
	r, err := f.Open()
	if err != nil {
		return 0, err
	}
	defer r.Close()
	var x, y, width, height int
	decoder := xml.NewDecoder(r)
	for width*height <= maxWorkbookCells {
		token, err := decoder.RawToken()
		if err != nil {
			break // the end, or a part that is not XML
		}
		switch e, _ := token.(xml.StartElement); e.Name.Local {
		case "row":
			number, _ := strconv.ParseInt(reference(e), 10, 32)
			x, y = 0, max(y+1, int(number))
		case "c":
			column, row, _ := excelize.CellNameToCoordinates(reference(e))
			x, y = max(x+1, column), max(y, row)
			height = y // rows that are only formatted have no cells
		}
		width = max(width, x)
	}
	return width * height, nil
}

// reference returns the address of a row or cell, which a file may leave out.
func reference(e xml.StartElement) string {
	for _, a := range e.Attr {
		if a.Name.Local == "r" {
			return a.Value
		}
	}
	return ""
}
