// Package xls decodes the workbooks of Excel 97 to 2003 (BIFF8), which WPS also saves as .et.
package xls

import (
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
	"github.com/rescueroute/rescueroute/internal/notice"
)

var (
	errCutShort  = notice.DatasetDamaged("Excel", notice.DatasetCutShort())
	errStructure = notice.DatasetDamaged("Excel", notice.DatasetBadStructure())
)

// workbook has what the sheets share.
type workbook struct {
	budget   *dataset.Budget
	strings  []string
	formats  map[int]dataset.ExcelFormat // those that are not built in, by id
	styles   []int                       // the id of each style's format
	from1904 bool
	sheets   []sheetEntry
}

type sheetEntry struct {
	name   string
	offset uint32
	hidden bool
}

// Decode reads a file that starts with Signature.
func Decode(data []byte, b *dataset.Budget) (*dataset.Dataset, error) {
	file, err := openCompound(data)
	if err != nil {
		return nil, err
	}
	e, found := file.top["workbook"]
	switch {
	case found:
	case file.top["encryptedpackage"].size > 0: // an .xlsx file
		return nil, notice.DatasetHasPassword()
	case file.top["book"].size > 0:
		return nil, notice.XLSTooOld()
	default:
		return nil, notice.XLSIsOtherDocument()
	}
	stream, err := file.stream(e)
	if err != nil {
		return nil, err
	}
	return decodeStream(stream, b)
}

func decodeStream(stream []byte, b *dataset.Budget) (*dataset.Dataset, error) {
	w := &workbook{budget: b, formats: map[int]dataset.ExcelFormat{}}
	if err := eachRecord(cursor.New(stream), w.read); err != nil {
		return nil, err
	}
	set := &dataset.Dataset{}
	unread := len(stream) // goes below 0 only if sheets overlap, which would take quadratic time
	for _, e := range w.sheets {
		records := cursor.New(stream)
		records.Bytes(int(e.offset))
		unread -= records.Len()
		s := &sheetReader{book: w, rows: map[int][]dataset.Cell{}, hidden: map[int]bool{}}
		err := eachRecord(records, s.read)
		unread += records.Len()
		if err == nil && unread < 0 {
			err = errStructure
		}
		if err != nil {
			return nil, fault.At("", notice.DatasetSheet(e.name), "", err)
		}
		set.Sheets = append(set.Sheets, s.sheet(e))
	}
	return set, nil
}

// eachRecord visits the records from a BOF to its EOF, but not those of the charts between them.
func eachRecord(stream *cursor.Cursor, visit func(*record) error) error {
	const biff8 = 0x0600
	switch first := nextRecord(stream); {
	case first.kind != recordBOF:
		return errStructure
	case first.Uint16() != biff8:
		return notice.XLSTooOld()
	}
	for depth := 1; depth > 0; {
		r := nextRecord(stream)
		switch {
		case stream.Short():
			return errCutShort
		case r.kind == recordBOF:
			depth++
		case r.kind == recordEOF:
			depth--
		case depth == 1:
			if err := visit(r); err != nil {
				return err
			}
		}
		if r.Short() {
			return errStructure
		}
	}
	return nil
}

func (w *workbook) read(r *record) error {
	switch r.kind {
	case recordFilePass:
		return notice.DatasetHasPassword()
	case recordDate1904:
		w.from1904 = r.Uint16() == 1
	case recordFormat:
		id := r.Uint16()
		w.formats[id] = dataset.NewExcelFormat(id, r.text(r.Uint16()))
	case recordXF:
		r.Uint16() // the font
		w.styles = append(w.styles, r.Uint16())
	case recordBoundSheet:
		const worksheet = 0
		offset, visibility, kind := r.Uint32(), r.Uint8(), r.Uint8()
		if kind == worksheet {
			w.sheets = append(w.sheets, sheetEntry{r.text(r.Uint8()), offset, visibility&3 != 0})
		}
		return w.budget.Spend(4 * dataset.RowBytes)
	case recordSST:
		return w.readStrings(r)
	}
	return nil
}

func (w *workbook) readStrings(r *record) error {
	r.Uint32() // how often they are used
	for n := r.Uint32(); n > 0 && r.more(); n-- {
		w.strings = append(w.strings, r.text(r.Uint16()))
		if err := w.budget.Spend(dataset.CellBytes); err != nil {
			return err
		}
	}
	return nil
}

// number gives x the meaning that its style's format has.
func (w *workbook) number(style int, x float64) dataset.Cell {
	id := 0
	if style < len(w.styles) {
		id = w.styles[style]
	}
	format, defined := w.formats[id]
	if !defined {
		format = dataset.NewExcelFormat(id, "")
	}
	return format.Cell(x, w.from1904)
}
