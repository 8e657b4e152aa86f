// Package tiff reads the tags and the numeric samples of a TIFF or BigTIFF. It
// trusts no size that a file states until the bytes are there.
package tiff

import (
	"encoding/binary"
	"io"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Is reports whether a file that starts with these bytes is a TIFF.
func Is(head []byte) bool {
	switch string(head[:min(len(head), 4)]) {
	case "II*\x00", "MM\x00*", "II+\x00", "MM\x00+":
		return true
	}
	return false
}

// Directory holds the tags of one image.
type Directory struct {
	file    *io.SectionReader
	order   binary.ByteOrder
	word    int // the bytes in an offset: 4, or 8 in a BigTIFF
	entries map[uint16]entry
	next    uint64
	err     error
}

type entry struct {
	kind  uint16
	count uint64
	value []byte // or its offset, if it is longer than a word
}

// The types of a tag's values.
var kinds = map[uint16]number{
	1: {unsigned, 1}, 2: {unsigned, 1}, 3: {unsigned, 2}, 4: {unsigned, 4}, 16: {unsigned, 8},
	6: {signed, 1}, 8: {signed, 2}, 9: {signed, 4}, 17: {signed, 8},
	11: {floating, 4}, 12: {floating, 8},
}

// Open reads the directory of a file's first image.
func Open(file *io.SectionReader) (*Directory, error) {
	d := &Directory{file: file, order: binary.LittleEndian, word: 4}
	head, err := d.read(0, 16)
	if err != nil {
		return nil, err
	}
	if !Is(head) {
		return nil, notice.NotATIFF()
	}
	if head[0] == 'M' {
		d.order = binary.BigEndian
	}
	if d.order.Uint16(head[2:]) == '+' {
		d.word = 8
	}
	d.next = d.unsigned(head[d.word : 2*d.word])
	return d.following()
}

func (d *Directory) following() (*Directory, error) {
	countBytes, entryBytes := uint64(2), uint64(4+2*d.word)
	if d.word == 8 {
		countBytes = 8
	}
	head, err := d.read(d.next, countBytes)
	if err != nil {
		return nil, err
	}
	count := d.unsigned(head)
	if d.next == 0 || count > 1<<16 {
		return nil, notice.TIFFCutShort()
	}
	table, err := d.read(d.next+countBytes, count*entryBytes+uint64(d.word))
	if err != nil {
		return nil, err
	}
	next := &Directory{file: d.file, order: d.order, word: d.word, entries: map[uint16]entry{}}
	for range count {
		e := table[:entryBytes]
		next.entries[d.order.Uint16(e)] = entry{d.order.Uint16(e[2:]), d.unsigned(e[4 : 4+d.word]), e[4+d.word:]}
		table = table[entryBytes:]
	}
	next.next = d.unsigned(table)
	return next, nil
}

// Masked reports whether one of the images that follow is a transparency mask.
func (d *Directory) Masked() bool {
	const maskBit, mostImages = 4, 64 // the chain may be a loop
	for range mostImages {
		var err error
		if d, err = d.following(); err != nil {
			break
		}
		if d.Int(tagSubfileType, 0)&maskBit != 0 {
			return true
		}
	}
	return false
}

func (d *Directory) unsigned(b []byte) uint64 { return bits(d.order, b) }

func (d *Directory) holds(offset, length uint64) bool {
	size := uint64(d.file.Size())
	return offset <= size && length <= size-offset
}

func (d *Directory) read(offset, length uint64) ([]byte, error) {
	if !d.holds(offset, length) {
		return nil, notice.TIFFCutShort()
	}
	b := make([]byte, length)
	_, err := io.ReadFull(io.NewSectionReader(d.file, int64(offset), int64(length)), b)
	return b, err
}

// maxTagBytes allows the offsets of eight million blocks.
const maxTagBytes = 64 << 20

// values gives a tag's values, or none if it is absent or broken.
func (d *Directory) values(tag uint16) Samples {
	e, ok := d.entries[tag]
	if !ok || d.err != nil {
		return Samples{}
	}
	kind, ok := kinds[e.kind]
	if !ok || e.count > maxTagBytes/uint64(kind.bytes) {
		d.err = notice.TIFFBadTag(int(tag))
		return Samples{}
	}
	data, length := e.value, e.count*uint64(kind.bytes)
	if length > uint64(d.word) {
		data, d.err = d.read(d.unsigned(e.value), length)
		if d.err != nil {
			return Samples{}
		}
	}
	return Samples{data[:length], int(e.count), kind.bytes, kind, d.order}
}

// Numbers returns a tag's values.
func (d *Directory) Numbers(tag uint16) []float64 {
	values := d.values(tag)
	numbers := make([]float64, values.Len())
	for i := range numbers {
		numbers[i] = values.At(i)
	}
	return numbers
}

// Int returns a tag's first value, held between -1 and 2³⁰, or otherwise if it has none.
func (d *Directory) Int(tag uint16, otherwise int) int {
	values := d.values(tag)
	if values.Len() == 0 {
		return otherwise
	}
	if v := values.At(0); v >= 0 {
		return int(min(v, 1<<30))
	}
	return -1
}

// Text returns a tag's string.
func (d *Directory) Text(tag uint16) string {
	return strings.Trim(string(d.values(tag).data), "\x00 ")
}

// Err returns the first failure to read a tag, which then counted as absent.
func (d *Directory) Err() error { return d.err }
