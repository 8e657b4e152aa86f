package shapefile

import (
	"bytes"
	"cmp"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	descriptorBytes = 32 // of the table, and of each field
	maxNameBytes    = 10
	endOfFields     = 0x0D
	deletedMark     = '*'
	textualTypes    = "CNFDL" // text, two kinds of number, date, logical
)

// table is a .dbf file.
type table struct {
	fields      []field
	records     []byte
	count, size int  // of the records
	language    byte // the id of a code page
}

type field struct {
	name          []byte
	kind          byte
	offset, width int
}

// IsTable reports whether a file starts like a .dbf file, which has no signature.
func IsTable(head []byte) bool {
	const versions = "\x03\x04\x30\x31\x83\x8B\xF5"
	return len(head) >= 2*descriptorBytes && strings.IndexByte(versions, head[0]) >= 0 &&
		head[2] <= 12 && head[3] <= 31 && // the month and day of the last change
		head[descriptorBytes+maxNameBytes] == 0 && strings.IndexByte(textualTypes+"IM", head[descriptorBytes+11]) >= 0
}

func openTable(data []byte) (*table, error) {
	c := cursor.New(data)
	c.Bytes(4) // the version and a date
	count, start, size := int64(c.Uint32()), c.Uint16(), c.Uint16()
	if len(data) < descriptorBytes || int64(start)+count*int64(size) > int64(len(data)) {
		return nil, notice.DatasetDamaged(".dbf", notice.DatasetCutShort())
	}
	t := &table{records: data[start:], count: int(count), size: size, language: data[29]}
	offset := 1 // after the mark of deletion
	for at := descriptorBytes; at+descriptorBytes <= start && data[at] != endOfFields; at += descriptorBytes {
		name, _, _ := bytes.Cut(data[at:at+11], []byte{0})
		f := field{name: name, kind: data[at+11], offset: offset, width: int(data[at+16])}
		t.fields = append(t.fields, f)
		offset += f.width
	}
	if offset > size {
		return nil, notice.DatasetDamaged(".dbf", notice.DatasetBadStructure())
	}
	return t, nil
}

// layer returns the records that are not deleted, as features without geometry.
func (t *table) layer(cpg, encoding string, b *dataset.Budget) (layer dataset.Layer, notes []notice.Message, err error) {
	var raw []rawText // the names, then the values of each feature
	for _, f := range t.fields {
		raw = append(raw, rawText{f.name, len(f.name) >= maxNameBytes})
	}
	for i := range t.count {
		record := t.records[i*t.size:][:t.size]
		if record[0] == deletedMark {
			continue
		}
		layer.Features = append(layer.Features, dataset.Feature{Number: i + 1})
		// Each value is held twice: as it is stored, and decoded.
		size := dataset.RowBytes + 2*dataset.CellBytes*len(t.fields)
		if err := cmp.Or(b.CheckRows(len(layer.Features)), b.Spend(int64(size))); err != nil {
			return layer, nil, err
		}
		for _, f := range t.fields {
			raw = append(raw, f.value(record))
		}
	}
	texts, assumed, err := decodeAll(raw, cmp.Or(codePageName(cpg), encoding, languages[t.language]))
	if err != nil {
		return layer, nil, err
	}
	if assumed != "" {
		notes = append(notes, notice.EncodingAssumed(assumed))
	}
	layer.Fields, layer.CutNames = texts[:len(t.fields):len(t.fields)], true
	for i := range layer.Features {
		cells := make([]dataset.Cell, len(t.fields))
		for j, f := range t.fields {
			cells[j] = f.cell(texts[(i+1)*len(t.fields)+j])
		}
		layer.Features[i].Cells = cells
	}
	for i, f := range t.fields {
		if !f.textual() {
			notes = append(notes, notice.ShapefileFieldIgnored(layer.Fields[i]))
		}
	}
	return layer, notes, nil
}

func (f field) textual() bool { return strings.IndexByte(textualTypes, f.kind) >= 0 }

func (f field) value(record []byte) rawText {
	if !f.textual() {
		return rawText{}
	}
	text, _, _ := bytes.Cut(record[f.offset:][:f.width], []byte{0})
	text = bytes.TrimRight(text, " ")
	return rawText{bytes.TrimLeft(text, " "), len(text) == f.width}
}

// cell knows how each type is written when it has no value.
func (f field) cell(text string) dataset.Cell {
	switch f.kind {
	case 'N', 'F':
		return dataset.ParseNumber(strings.Trim(text, "*"))
	case 'D':
		if day, err := time.Parse("20060102", text); err == nil {
			return dataset.Cell{Text: day.Format(time.DateOnly), Kind: dataset.Date}
		}
		if text == "00000000" {
			return dataset.Cell{}
		}
	case 'L':
		if !strings.ContainsAny(text, "TtYyFfNn") {
			return dataset.Cell{}
		}
		return dataset.BoolCell(strings.ContainsAny(text, "TtYy"))
	}
	return dataset.Cell{Text: text}
}
