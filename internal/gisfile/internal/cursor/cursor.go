// Package cursor reads binary data that may be shorter than it says.
package cursor

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"
)

// Cursor reads values in turn. Past the end it gives zeros, and Short reports true.
type Cursor struct {
	Order binary.ByteOrder
	data  []byte
	short bool
}

// New returns a little-endian cursor at the start of data.
func New(data []byte) *Cursor { return &Cursor{Order: binary.LittleEndian, data: data} }

// Short reports whether a read has gone past the end.
func (c *Cursor) Short() bool { return c.short }

// Len returns the number of bytes that are left.
func (c *Cursor) Len() int { return len(c.data) }

// Bytes returns the next n bytes, or nil.
func (c *Cursor) Bytes(n int) []byte {
	if n < 0 || n > len(c.data) {
		c.data, c.short = nil, true
		return nil
	}
	b := c.data[:n:n]
	c.data = c.data[n:]
	return b
}

var zeros [8]byte

func (c *Cursor) fixed(n int) []byte {
	if b := c.Bytes(n); b != nil {
		return b
	}
	return zeros[:n]
}

// Uint8 reads a byte.
func (c *Cursor) Uint8() int { return int(c.fixed(1)[0]) }

// Uint16 reads two bytes.
func (c *Cursor) Uint16() int { return int(c.Order.Uint16(c.fixed(2))) }

// Uint32 reads four bytes.
func (c *Cursor) Uint32() uint32 { return c.Order.Uint32(c.fixed(4)) }

// Uint64 reads eight bytes.
func (c *Cursor) Uint64() uint64 { return c.Order.Uint64(c.fixed(8)) }

// Float64 reads a double.
func (c *Cursor) Float64() float64 { return math.Float64frombits(c.Uint64()) }

// Point reads two doubles.
func (c *Cursor) Point() orb.Point { return orb.Point{c.Float64(), c.Float64()} }

// Count reads, from four bytes, a number of items that take at least itemBytes
// each. If they cannot fit in what is left, the data is short.
func (c *Cursor) Count(itemBytes int) int {
	n := c.Uint32()
	if uint64(n) > uint64(len(c.data)/itemBytes) {
		c.data, c.short = nil, true
		return 0
	}
	return int(n)
}
