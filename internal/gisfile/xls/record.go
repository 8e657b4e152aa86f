package xls

import (
	"encoding/binary"
	"unicode/utf16"

	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
)

// The types of record that are read, by their names in [MS-XLS] 2.3.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordContinue   = 0x003C
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRString    = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordBOF        = 0x0809
)

// record reads a record's body. A long one goes on in Continue records.
type record struct {
	*cursor.Cursor
	kind   int
	stream *cursor.Cursor // stands after the part that is being read
}

func nextRecord(stream *cursor.Cursor) *record {
	kind := stream.Uint16()
	return &record{cursor.New(stream.Bytes(stream.Uint16())), kind, stream}
}

// more reports whether the record has more bytes, and moves on to its next part if it must.
func (r *record) more() bool {
	for r.Len() == 0 && !r.Short() {
		ahead := *r.stream
		if ahead.Uint16() != recordContinue {
			return false
		}
		r.Cursor = nextRecord(r.stream).Cursor
	}
	return r.Len() > 0
}

func (r *record) skip(n int) {
	for n > r.Len() {
		n -= len(r.Bytes(r.Len()))
		if !r.more() {
			break
		}
	}
	r.Bytes(n)
}

// The flags that start a string.
const (
	stringWide     = 1 // has two bytes for each character, not one
	stringPhonetic = 4
	stringRich     = 8
)

// text reads a string of the given number of characters.
func (r *record) text(length int) string {
	flags, trailing := r.Uint8(), 0
	if flags&stringRich != 0 {
		trailing += 4 * r.Uint16()
	}
	if flags&stringPhonetic != 0 {
		trailing += int(r.Uint32())
	}
	var units []uint16
	for len(units) < length && !r.Short() {
		switch {
		case r.Len() == 0 && r.more():
			flags = r.Uint8() // each part says again how wide it is
		case flags&stringWide != 0:
			units = append(units, uint16(r.Uint16()))
		default:
			units = append(units, uint16(r.Uint8()))
		}
	}
	r.skip(trailing)
	return string(utf16.Decode(units))
}

func decodeUTF16(b []byte) string {
	units := make([]uint16, len(b)/2)
	for i := range units {
		units[i] = binary.LittleEndian.Uint16(b[2*i:])
	}
	return string(utf16.Decode(units))
}
