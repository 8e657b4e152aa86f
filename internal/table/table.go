// Package table reads the tables and layers that planners have: delimited
// text, workbooks, GeoJSON and the formats of package gisfile.
//
// Read or Parse loads a file. Table.Rows then finds the wanted columns in it,
// and Points, Depots, Shapes and Closures do so for those lists. Every error is
// a fault that names the file, and the row and column where there is one.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table/xlsx"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// Options says what a file cannot say of itself.
type Options struct {
	Encoding string // of text; "" to detect it

	// Layer names the layer or worksheet to read.
	Layer string
	// Purpose, such as "depots", is the name of the layer to read if Layer is "" and there are several.
	Purpose string

	// Columns says which headings are which columns: "name=Unit,large=#7,turnout_min[s]=Delay,ignore=Staff".
	Columns string
	// ColumnsOption is what the user calls Columns, such as "--depots-columns".
	ColumnsOption string

	// Limits stop the reading of a file that is too large, with a [dataset.TooLargeError].
	Limits dataset.Limits
}

// Table is a loaded file. It is not safe for concurrent use.
type Table struct {
	File string // as the user named it

	// Notes tells the user what was assumed or ignored. Each starts with the
	// file's name. Reading rows and cells adds to it, so show it last.
	Notes []notice.Message

	// IgnoredColumns has the headings that were found and not read, without the user's asking for that.
	IgnoredColumns []string

	options Options
	source  source
	sheets  []sheet
	text    string      // of delimited text, whose sheets have only their first records
	noted   [][2]string // a column, and a kind of note
	header  *header     // once it has been looked for
}

type source uint8

const (
	delimitedText source = iota
	workbook
	featureLayers
)

// A sheet is a grid that may hold the table: a worksheet, a layer with the names
// of its fields as the first record, or a text file as one separator splits it.
type sheet struct {
	name      string // of a worksheet or a layer
	separator rune   // of a text file
	records   []record
	hidden    []int  // the numbers of the rows that were left out
	system    System // that a layer says it is in
	err       error  // what ended the records early
}

// A record is a row that is not blank.
type record struct {
	number   int // of the line, row or feature, from 1
	cells    []cell
	geometry orb.Geometry // of a feature
	unended  bool         // the text stops here without a line end
}

type cell struct {
	text  string
	typed bool // stored as a number, so that its point is a decimal point
	// merged says that another cell of a worksheet covers this one. If that lies straight above, text is its text.
	merged bool
}

// Read loads the file at path. A path such as "plan.gpkg#depots" also names a layer or worksheet.
func Read(path string, o Options) (*Table, error) {
	if file, layer, ok := CutLayer(path); ok {
		path, o.Layer = file, layer
	}
	t := &Table{File: path, options: o}
	d, err := gisfile.Read(path, gisfile.Options{Encoding: o.Encoding, Limits: o.Limits})
	if !errors.Is(err, gisfile.ErrOtherFormat) {
		return t.loaded(t.addDataset(d, err))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	return Parse(path, data, o)
}

// CutLayer splits "plan.gpkg#depots". As names may hold the sign too, it goes by which file exists.
func CutLayer(path string) (file, layer string, ok bool) {
	for i, r := range path {
		if r == '#' && !exists(path) && exists(path[:i]) {
			return path[:i], path[i+1:], true
		}
	}
	return path, "", false
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Parse loads a file's contents, which decide its format. The name is for messages.
func Parse(name string, data []byte, o Options) (*Table, error) {
	t := &Table{File: name, options: o}
	return t.loaded(t.load(data))
}

func (t *Table) loaded(err error) (*Table, error) {
	if err != nil {
		return nil, fault.InFile(t.File, err)
	}
	return t, nil
}

func (t *Table) load(data []byte) error {
	d, err := gisfile.Parse(t.File, data, gisfile.Options{Encoding: t.options.Encoding, Limits: t.options.Limits})
	switch {
	case !errors.Is(err, gisfile.ErrOtherFormat):
		return t.addDataset(d, err)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return t.addDataset(xlsx.Parse(data, t.options.Limits))
	case bytes.HasPrefix(data, []byte("\x1F\x8B")):
		return notice.TableIsGzip()
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return notice.TableIsPDF()
	}
	return t.loadText(data)
}

func (t *Table) loadText(data []byte) error {
	text, assumed, err := textenc.Decode(data, t.options.Encoding)
	if err != nil {
		return err
	}
	if assumed != "" {
		t.Note(notice.EncodingAssumed(assumed))
	}
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return notice.TableFileEmpty()
	case start[0] == '<':
		return notice.TableIsXML()
	case looksLikeJSON.Match(start[:min(len(start), 1024)]):
		t.source = featureLayers
		s, err := readGeoJSON(text, t.textBudget())
		t.sheets = []sheet{s}
		return err
	}
	t.loadDelimited(string(text))
	return nil
}

// textBudget has no limits but the caller's, as text does not unpack into more than it is.
func (t *Table) textBudget() *dataset.Budget {
	l := t.options.Limits
	return dataset.NewBudget(dataset.Limits{Rows: cmp.Or(l.Rows, math.MaxInt), Bytes: cmp.Or(l.Bytes, math.MaxInt64)})
}

// vertexBytes is about what parsing one vertex of WKT or GeoJSON allocates.
const vertexBytes = 256

// Note adds to the table's Notes, unless they say so already.
func (t *Table) Note(m notice.Message) {
	m = notice.Colon(notice.Verbatim(t.File), m)
	if !slices.Contains(t.Notes, m) {
		t.Notes = append(t.Notes, m)
	}
}

func (t *Table) noteColumn(column string, m notice.Message) {
	t.Note(notice.Colon(notice.Verbatim(column), m))
}

// noteOnce notes something of a column for the first cell to which that kind of note applies.
func (t *Table) noteOnce(column string, m notice.Message) {
	if said := [2]string{column, m.Kind()}; !slices.Contains(t.noted, said) {
		t.noted = append(t.noted, said)
		t.noteColumn(column, m)
	}
}

// place names a record as the user's editor shows it.
func (t *Table) place(s *sheet, number int) notice.Message {
	switch {
	case t.source == featureLayers && len(t.sheets) > 1:
		return notice.LayerFeature(s.name, number)
	case t.source == featureLayers:
		return notice.Feature(number)
	case t.source == workbook && len(t.sheets) > 1:
		return notice.SheetRow(s.name, number)
	}
	return notice.Row(number)
}

// cell returns an empty cell for a position that the record does not reach.
func (r record) cell(i int) cell {
	if i < 0 || i >= len(r.cells) {
		return cell{}
	}
	return r.cells[i]
}

// own returns a cell's text, unless that is the text of a cell which covers it.
func (c cell) own() string {
	if c.merged {
		return ""
	}
	return c.text
}

// filled returns the texts of the cells that have any of their own.
func (r record) filled() (texts []string) {
	for _, c := range r.cells {
		if c.own() != "" {
			texts = append(texts, c.text)
		}
	}
	return texts
}

func (r record) blank() bool {
	return !slices.ContainsFunc(r.cells, func(c cell) bool { return c.own() != "" })
}
