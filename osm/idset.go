package osm

import (
	"cmp"
	"math/bits"
	"slices"
)

// idSet numbers a set of ids densely and in order. It holds them as pages of
// bits, because the nodes of a way mostly have neighbouring ids: most lookups
// hit the page of the one before, and skip the map.
type idSet struct {
	pages []idPage
	byKey map[int64]int32
	last  int32
}

type idPage struct {
	key   int64 // an id without its last six bits
	bits  uint64
	first uint32 // the number of its lowest id
}

func (s *idSet) page(id int64) *idPage {
	if key := id >> 6; len(s.pages) == 0 || s.pages[s.last].key != key {
		i, ok := s.byKey[key]
		if !ok {
			return nil
		}
		s.last = i
	}
	return &s.pages[s.last]
}

func (s *idSet) add(id int64) {
	if p := s.page(id); p != nil {
		p.bits |= 1 << (id & 63)
		return
	}
	if s.byKey == nil {
		s.byKey = map[int64]int32{}
	}
	s.last = int32(len(s.pages))
	s.byKey[id>>6], s.pages = s.last, append(s.pages, idPage{key: id >> 6, bits: 1 << (id & 63)})
}

// number readies the set for index, and returns its size.
func (s *idSet) number() (size int) {
	slices.SortFunc(s.pages, func(a, b idPage) int { return cmp.Compare(a.key, b.key) })
	for i := range s.pages {
		p := &s.pages[i]
		s.byKey[p.key], p.first = int32(i), uint32(size)
		size += bits.OnesCount64(p.bits)
	}
	return size
}

func (s *idSet) index(id int64) (uint32, bool) {
	p, bit := s.page(id), uint64(1)<<(id&63)
	if p == nil || p.bits&bit == 0 {
		return 0, false
	}
	return p.first + uint32(bits.OnesCount64(p.bits&(bit-1))), true
}
