// Package table reads the tables that planners have: CSV, TSV, xlsx and GeoJSON.
//
// Read or Parse loads a file. Table.Rows then finds the wanted columns in it,
// and Points does so for a list of places. Every error is a fault that names
// the file, and the row and column where there is one.
package table

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// Options says what a file cannot say of itself.
type Options struct {
	Encoding string // of a text file; "" to detect it
}

// Table is a loaded file. It is not safe for concurrent use.
type Table struct {
	File string // as the user named it

	// Notes tells the user what was assumed or ignored. Each starts with the
	// file's name. Reading rows and cells adds to it, so show it last.
	Notes []notice.Message

	// IgnoredColumns has the headers that Rows or Points found and did not read.
	IgnoredColumns []string

	source source
	sheets []sheet
}

type source uint8

const (
	delimitedText source = iota
	workbook
	featureCollection
)

// A sheet is a grid that may hold the table: a worksheet, the properties of
// GeoJSON features, or a text file as one separator splits it.
type sheet struct {
	gcj02     bool
	name      string // of a worksheet
	separator rune   // of a text file
	records   []record
	err       error // what ended the records early
}

// A record is a row that is not blank.
type record struct {
	number   int // of the line, row or feature, from 1
	cells    []cell
	geometry *geometry // of a feature
	unended  bool      // the text stops here without a line end
}

type cell struct {
	text   string
	typed  bool // stored as a number, so that its point is a decimal point
	merged bool // empty because another cell of a worksheet covers it
}

// Read loads the file at path.
func Read(path string, o Options) (*Table, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	return Parse(path, data, o)
}

// Parse loads a file's contents, which decide its format. The name is for messages.
func Parse(name string, data []byte, o Options) (*Table, error) {
	t := &Table{File: name}
	if err := t.load(data, o); err != nil {
		return nil, fault.InFile(name, err)
	}
	return t, nil
}

func (t *Table) load(data []byte, o Options) (err error) {
	if err := refuseOtherFormats(t.File, data); err != nil {
		return err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		t.source = workbook
		t.sheets, err = t.readWorkbook(data)
		return err
	}
	text, assumed, err := textenc.Decode(data, o.Encoding)
	if err != nil {
		return err
	}
	if assumed != "" {
		t.note(notice.EncodingAssumed(assumed))
	}
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return notice.TableFileEmpty()
	case start[0] == '<':
		return notice.TableIsXML()
	case looksLikeJSON.Match(start[:min(len(start), 1024)]):
		t.source = featureCollection
		t.sheets, err = readGeoJSON(text)
		return err
	}
	t.sheets = readDelimited(string(text))
	return nil
}

// otherFormats are the files that are refused, by the bytes that they start with.
var otherFormats = []struct {
	signature string
	refusal   notice.Message
}{
	{"\xD0\xCF\x11\xE0", notice.TableIsOldWorkbook()},
	{"\x00\x00\x27\x0A", notice.TableIsShapefile()},
	{"SQLite format 3\x00", notice.TableIsDatabase()},
	{"\x1F\x8B", notice.TableIsGzip()},
	{"%PDF-", notice.TableIsPDF()},
}

func refuseOtherFormats(name string, data []byte) error {
	for _, other := range otherFormats {
		if bytes.HasPrefix(data, []byte(other.signature)) {
			return other.refusal
		}
	}
	if strings.EqualFold(filepath.Ext(name), ".dbf") { // which has no signature
		return notice.TableIsShapefile()
	}
	return nil
}

// note adds to the table's Notes, unless they say so already.
func (t *Table) note(m notice.Message) {
	m = notice.Colon(notice.Verbatim(t.File), m)
	if !slices.Contains(t.Notes, m) {
		t.Notes = append(t.Notes, m)
	}
}

func (t *Table) noteColumn(column string, m notice.Message) {
	t.note(notice.Colon(notice.Verbatim(column), m))
}

// place names a record as the user's editor shows it.
func (t *Table) place(s *sheet, r record) notice.Message {
	switch {
	case t.source == featureCollection:
		return notice.Feature(r.number)
	case t.source == workbook && len(t.sheets) > 1:
		return notice.SheetRow(s.name, r.number)
	}
	return notice.Row(r.number)
}

// cell returns an empty cell for a position that the record does not reach.
func (r record) cell(i int) cell {
	if i < 0 || i >= len(r.cells) {
		return cell{}
	}
	return r.cells[i]
}

// filled returns the texts of the cells that have any.
func (r record) filled() (texts []string) {
	for _, c := range r.cells {
		if c.text != "" {
			texts = append(texts, c.text)
		}
	}
	return texts
}

func (r record) blank() bool {
	return !slices.ContainsFunc(r.cells, func(c cell) bool { return c.text != "" })
}
