package osm

import (
	"cmp"
	"math"
	"slices"
)

// rank orders the copies of an element. It is the OSM version, or 0 if the file
// gives none. A local edit outranks every version, and an edit in a later file
// outranks one in an earlier file.
type rank uint32

const firstEdit rank = math.MaxInt32 + 1

// replaces reports whether a copy takes the place of one that was read before it.
func (r rank) replaces(earlier rank) bool { return r >= earlier || r == 0 && earlier < firstEdit }

// elementVersion identifies one copy of an element.
type elementVersion struct {
	id   int64
	rank rank
	// Overpass and osmium write untagged copies for the sake of their geometry,
	// so one of the same version does not mean that the tags are gone.
	untagged bool
}

func (v elementVersion) version() elementVersion { return v }

func (v elementVersion) replaces(earlier elementVersion) bool {
	if v.untagged != earlier.untagged && v.sameVersion(earlier) {
		return earlier.untagged
	}
	return v.rank.replaces(earlier.rank)
}

// sameVersion reports whether two copies may differ only in how they were clipped.
func (v elementVersion) sameVersion(other elementVersion) bool {
	return (v.rank == other.rank || v.rank == 0 || other.rank == 0) && max(v.rank, other.rank) < firstEdit
}

// merge leaves one copy of each element.
func (s *store) merge() {
	s.taggedNodes = newest(s.blocks, func(b *compactBlock) *[]taggedNode { return &b.taggedNodes }, func(_, _ *taggedNode) {})
	s.ways = newest(s.blocks, func(b *compactBlock) *[]way { return &b.ways }, func(kept, other *way) {
		if len(kept.nodes) > 0 && !slices.Equal(kept.nodes, other.nodes) {
			kept.nodes = packIDs(unclip(kept.nodes.list(), other.nodes.list()))
		}
	})
	s.relations = newest(s.blocks, func(b *compactBlock) *[]relation { return &b.relations }, func(kept, other *relation) {
		if isSubsequence(kept.members, other.members) {
			kept.members = other.members
		}
	})
}

// newest moves one kind of element out of the blocks, and keeps the winning
// copy of each. For every other copy of the same version it calls complete,
// which may add what the winning copy lacks.
func newest[T interface{ version() elementVersion }](blocks []*compactBlock, listOf func(*compactBlock) *[]T, complete func(kept, other *T)) []T {
	lists := make([][]T, len(blocks))
	for i, b := range blocks {
		lists[i], *listOf(b) = *listOf(b), nil
	}
	all := sortedByID(slices.Concat(lists...))
	kept := all[:0]
	for _, next := range all {
		if len(kept) == 0 || kept[len(kept)-1].version().id != next.version().id {
			kept = append(kept, next)
			continue
		}
		winner, loser := &kept[len(kept)-1], new(next)
		if next.version().replaces((*winner).version()) {
			*winner, *loser = *loser, *winner
		}
		if (*winner).version().sameVersion((*loser).version()) {
			complete(winner, loser)
		}
	}
	return kept
}

// sortedByID is a stable sort. It sorts indexes, as moving the elements is many times slower.
func sortedByID[T interface{ version() elementVersion }](list []T) []T {
	if slices.IsSortedFunc(list, func(a, b T) int { return cmp.Compare(a.version().id, b.version().id) }) {
		return list
	}
	order := make([][2]int64, len(list))
	for i, item := range list {
		order[i] = [2]int64{item.version().id, int64(i)}
	}
	slices.SortFunc(order, func(a, b [2]int64) int { return slices.Compare(a[:], b[:]) })
	sorted := make([]T, len(list))
	for i, o := range order {
		sorted[i] = list[o[1]]
	}
	return sorted
}

// unclip restores a way from two copies. Some tools drop the nodes outside an
// extract from its ways, so each copy may have only a part.
func unclip(kept, other []int64) []int64 {
	switch {
	case isSubsequence(other, kept):
		return kept
	case isSubsequence(kept, other):
		return other
	}
	for _, pair := range [][2][]int64{{kept, other}, {other, kept}} {
		head, tail := pair[0], pair[1]
		i := slices.Index(head, tail[0])
		if i >= 0 && len(head)-i <= len(tail) && slices.Equal(head[i:], tail[:len(head)-i]) && !slices.Contains(tail, head[0]) {
			return slices.Concat(head[:i], tail)
		}
	}
	return kept
}

func isSubsequence[T comparable](part, whole []T) bool {
	for _, item := range whole {
		if len(part) > 0 && part[0] == item {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// find returns the element with an id from a merged list, or nil.
func find[T interface{ version() elementVersion }](list []T, id int64) *T {
	i, ok := slices.BinarySearchFunc(list, id, func(item T, id int64) int { return cmp.Compare(item.version().id, id) })
	if !ok {
		return nil
	}
	return &list[i]
}
