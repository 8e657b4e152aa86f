// Package xlsx reads the cells of an .xlsx workbook (ECMA-376).
//
// It streams each sheet and stops at the caller's limits. Excelize builds every
// row up to the last that has a format, before a limit could be tested.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// workbook is an open file.
type workbook struct {
	parts  map[string]*zip.File // by partName
	budget *dataset.Budget

	from1904 bool
	strings  []string
	formats  []dataset.ExcelFormat // of each style
}

// Parse returns the worksheets. Those that are hidden are read too.
func Parse(data []byte, limits dataset.Limits) (*dataset.Dataset, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, notice.WorkbookCutShort()
	}
	w := &workbook{parts: map[string]*zip.File{}, budget: dataset.NewBudget(limits)}
	index := ""
	for _, f := range archive.File {
		name := partName(f.Name)
		w.parts[name] = f
		if strings.HasPrefix(name, "xl/workbook") && path.Ext(name) == ".xml" {
			index = name
		}
	}
	if index == "" {
		return nil, notice.TableIsOtherZip()
	}
	d, err := w.read(index)
	if _, tooLarge := errors.AsType[dataset.TooLargeError](err); err != nil && !tooLarge {
		return nil, notice.WorkbookDamaged(err)
	}
	return d, err
}

func partName(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

func (w *workbook) read(index string) (*dataset.Dataset, error) {
	byID, byType, err := w.readRelationships(index)
	if err != nil {
		return nil, err
	}
	var d dataset.Dataset
	var parts []string // of the sheets
	err = w.scan(index, func(e *element) error {
		switch e.name {
		case "workbookPr":
			w.from1904 = e.flag("date1904")
		case "sheet":
			state := e.attribute("state")
			d.Sheets = append(d.Sheets, dataset.Sheet{Name: e.attribute("name"), Hidden: state != "" && state != "visible"})
			parts = append(parts, byID[e.attribute("id")])
			return w.budget.Spend(sheetBytes)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	// All is paid for first, so that a workbook which is too large is refused unread.
	if err := w.pay(append([]string{byType["sharedStrings"], byType["styles"]}, parts...)...); err != nil {
		return nil, err
	}
	if err := errors.Join(w.readStrings(byType["sharedStrings"]), w.readStyles(byType["styles"])); err != nil {
		return nil, err
	}
	for i, part := range parts {
		if err := w.readSheet(part, &d.Sheets[i]); err != nil {
			return nil, err
		}
	}
	return &d, nil
}

// sheetBytes is about what opening a sheet takes.
const sheetBytes = 64 << 10

// pay accounts for unpacking some parts. Package zip fails if one is longer than it says.
func (w *workbook) pay(parts ...string) error {
	for _, name := range parts {
		if f := w.parts[name]; f != nil {
			if err := w.budget.Unpack(int64(f.UncompressedSize64)); err != nil {
				return err
			}
		}
	}
	return nil
}

// readRelationships returns the parts that the index refers to.
func (w *workbook) readRelationships(index string) (byID, byType map[string]string, err error) {
	part := "xl/_rels/" + path.Base(index) + ".rels"
	if err := w.pay(index, part); err != nil {
		return nil, nil, err
	}
	byID, byType = map[string]string{}, map[string]string{"sharedStrings": "xl/sharedstrings.xml", "styles": "xl/styles.xml"}
	err = w.scan(part, func(e *element) error {
		target := e.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		byID[e.attribute("Id")], byType[path.Base(e.attribute("Type"))] = partName(target), partName(target)
		return w.budget.Spend(dataset.RowBytes)
	})
	return byID, byType, err
}

func (w *workbook) readStrings(part string) error {
	if w.parts[part] == nil {
		return nil
	}
	return w.scan(part, func(e *element) error {
		if e.name != "si" {
			return nil
		}
		text, err := e.richText()
		w.strings = append(w.strings, text)
		return cmp.Or(err, w.budget.Spend(dataset.CellBytes+int64(len(text))))
	})
}

func (w *workbook) readStyles(part string) error {
	if w.parts[part] == nil {
		return nil
	}
	custom := map[int]dataset.ExcelFormat{}
	list := "" // the child of the root that is being read
	return w.scan(part, func(e *element) error {
		id, _ := strconv.Atoi(e.attribute("numFmtId"))
		switch {
		case e.depth == 2:
			list = e.name
		case list == "numFmts":
			custom[id] = dataset.NewExcelFormat(id, e.attribute("formatCode"))
		case list == "cellXfs" && e.name == "xf":
			format, ok := custom[id]
			if !ok {
				format = dataset.NewExcelFormat(id, "")
			}
			w.formats = append(w.formats, format)
		}
		return w.budget.Spend(dataset.CellBytes)
	})
}

// scan calls visit at the start of each element of a part, but for those within an element whose text visit reads.
func (w *workbook) scan(part string, visit func(*element) error) error {
	f := w.parts[part]
	if f == nil {
		return notice.WorkbookLacksPart(part)
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	e := &element{decoder: xml.NewDecoder(r), budget: w.budget}
	for {
		switch err := e.next(); {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		if err := visit(e); err != nil {
			return err
		}
	}
}
