package network

import (
	"math/bits"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Sparse maps a few of a graph's sections to values. A search asks it about
// millions, so a small bit sieve says no before the map is touched.
type Sparse[V any] struct {
	sieve  []uint64 // its length is a power of two
	values map[roadmodel.Section]V
}

// NewSparse takes over a map.
func NewSparse[V any](values map[roadmodel.Section]V) Sparse[V] {
	s := Sparse[V]{sieve: make([]uint64, 1<<min(bits.Len(uint(2*len(values))), 17)), values: values}
	for section := range values {
		s.sieve[s.word(section)] |= 1 << (section % 64)
	}
	return s
}

func (s *Sparse[V]) word(section roadmodel.Section) int { return int(section/64) & (len(s.sieve) - 1) }

// MayHave is false for most sections that have no value.
func (s *Sparse[V]) MayHave(section roadmodel.Section) bool {
	return s.sieve[s.word(section)]&(1<<(section%64)) != 0
}

// Get returns a section's value, or the zero value.
func (s *Sparse[V]) Get(section roadmodel.Section) (v V) {
	if s.MayHave(section) {
		v = s.values[section]
	}
	return v
}
