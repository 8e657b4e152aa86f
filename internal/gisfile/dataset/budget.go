package dataset

import (
	"archive/zip"
	"cmp"
	"errors"
	"io"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Limits bound what a file may unpack into. A limit of 0 stands for its default.
type Limits struct {
	Rows  int   // of one sheet or layer, not counting blank ones; 1,048,576 by default
	Bytes int64 // of the whole file, unpacked, and again of what is decoded from it; 256 MB by default
}

// TooLargeError reports a file that is over one of its Limits. The other field is 0.
type TooLargeError Limits

// Message returns the error for any language.
func (e TooLargeError) Message() notice.Message {
	if e.Rows > 0 {
		return notice.DatasetTooManyRows(e.Rows)
	}
	return notice.DatasetTooManyBytes(float64(e.Bytes) / (1 << 20))
}

func (e TooLargeError) Error() string { return e.Message().String() }

// What values take in memory, in bytes, beside their text.
const (
	CellBytes  = 32
	PointBytes = 16
	RowBytes   = 64
)

// Budget is what is left of the Limits while one file is decoded.
type Budget struct {
	limits            Limits
	unpacked, decoded int64
}

// NewBudget returns the budget for one file.
func NewBudget(l Limits) *Budget {
	return &Budget{limits: Limits{Rows: cmp.Or(l.Rows, 1<<20), Bytes: cmp.Or(l.Bytes, 256<<20)}}
}

// Limits returns the limits, with their defaults filled in.
func (b *Budget) Limits() Limits { return b.limits }

// CheckRows refuses a sheet or layer of n rows, if those are too many.
func (b *Budget) CheckRows(n int) error {
	if n > b.limits.Rows {
		return TooLargeError{Rows: b.limits.Rows}
	}
	return nil
}

// Spend accounts for the memory of decoded values.
func (b *Budget) Spend(bytes int64) error { return b.add(&b.decoded, bytes) }

// SpendRow accounts for the nth row of a sheet or layer.
func (b *Budget) SpendRow(n int, cells []Cell) error {
	return cmp.Or(b.CheckRows(n), b.Spend(RowSize(cells)))
}

// RowSize returns the bytes that a row takes in memory.
func RowSize(cells []Cell) int64 {
	size := int64(RowBytes)
	for _, c := range cells {
		size += CellBytes + int64(len(c.Text))
	}
	return size
}

// IsTooLarge reports whether err comes from a limit, and so concerns the whole file.
func IsTooLarge(err error) bool {
	_, ok := errors.AsType[TooLargeError](err)
	return ok
}

// Unpack accounts for the bytes of a file, before they are read.
func (b *Budget) Unpack(bytes int64) error { return b.add(&b.unpacked, bytes) }

func (b *Budget) add(used *int64, bytes int64) error {
	if bytes < 0 || bytes > b.limits.Bytes-*used {
		return TooLargeError{Bytes: b.limits.Bytes}
	}
	*used += bytes
	return nil
}

// Unzip returns the contents of a file in an archive.
func (b *Budget) Unzip(f *zip.File) ([]byte, error) {
	if f.Flags&1 != 0 {
		return nil, notice.DatasetHasPassword()
	}
	// Package zip fails if a file is longer than it says.
	if err := b.Unpack(int64(f.UncompressedSize64)); err != nil {
		return nil, err
	}
	r, err := f.Open()
	if err != nil {
		return nil, notice.DatasetDamaged("zip", err)
	}
	defer r.Close()
	data := make([]byte, f.UncompressedSize64)
	if _, err = io.ReadFull(r, data); err == nil {
		_, err = io.Copy(io.Discard, r) // the checksum is tested at the end
	}
	if err != nil {
		return nil, notice.DatasetDamaged("zip", err)
	}
	return data, nil
}
