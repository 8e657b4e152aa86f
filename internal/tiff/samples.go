package tiff

import (
	"encoding/binary"
	"math"
)

// The values of the SampleFormat tag.
const (
	unsigned = 1 + iota
	signed
	floating
)

// number is a way to store a number.
type number struct{ format, bytes int }

// Samples is a list of numbers as the file stores them.
type Samples struct {
	data          []byte
	count, stride int
	number
	order binary.ByteOrder
}

// Len is the number of samples.
func (s *Samples) Len() int { return s.count }

// At returns a sample.
func (s *Samples) At(i int) float64 {
	v := bits(s.order, s.data[i*s.stride:][:s.bytes])
	switch {
	case s.format == unsigned:
		return float64(v)
	case s.format == signed:
		spare := 64 - 8*s.bytes
		return float64(int64(v<<spare) >> spare)
	case s.bytes == 4:
		return float64(math.Float32frombits(uint32(v)))
	}
	return math.Float64frombits(v)
}

// bits reads a word of 1, 2, 4 or 8 bytes.
func bits(order binary.ByteOrder, b []byte) uint64 {
	switch len(b) {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(order.Uint16(b))
	case 4:
		return uint64(order.Uint32(b))
	}
	return order.Uint64(b)
}
