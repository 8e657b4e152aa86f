package osm

import (
	"cmp"
	"math"
	"slices"
)

// rank orders the copies of an element. It is the version, or 0 if the file
// has none; above all versions come the edits, by file.
type rank uint32

const firstEdit rank = math.MaxInt32 + 1

// replaces reports whether a copy takes the place of one that was read before it.
func (r rank) replaces(earlier rank) bool { return r >= earlier || r == 0 && earlier < firstEdit }

// stamp identifies one copy of an element.
type stamp struct {
	id   int64
	rank rank
	// Overpass and osmium write untagged copies for the sake of their geometry,
	// so one of the same version does not mean that the tags are gone.
	untagged bool
}

func (s stamp) stamped() stamp { return s }

func (s stamp) replaces(earlier stamp) bool {
	if s.untagged != earlier.untagged && s.sameVersion(earlier) {
		return earlier.untagged
	}
	return s.rank.replaces(earlier.rank)
}

// sameVersion reports whether two copies may differ only in how they were clipped.
func (s stamp) sameVersion(other stamp) bool {
	return (s.rank == other.rank || s.rank == 0 || other.rank == 0) && max(s.rank, other.rank) < firstEdit
}

// merge leaves one copy of each element.
func (s *store) merge() {
	s.taggedNodes = newest(s.digests, func(d *digest) *[]taggedNode { return &d.taggedNodes }, func(_, _ *taggedNode) {})
	s.ways = newest(s.digests, func(d *digest) *[]way { return &d.ways }, func(kept, other *way) {
		if len(kept.nodes) > 0 && !slices.Equal(kept.nodes, other.nodes) {
			kept.nodes = packIDs(unclip(kept.nodes.list(), other.nodes.list()))
		}
	})
	s.relations = newest(s.digests, func(d *digest) *[]relation { return &d.relations }, func(kept, other *relation) {
		if isSubsequence(kept.members, other.members) {
			kept.members = other.members
		}
	})
}

// newest moves one kind of element out of the digests, and keeps the winning
// copy of each. It has complete mend that copy from others of its version.
func newest[T interface{ stamped() stamp }](digests []*digest, listOf func(*digest) *[]T, complete func(kept, other *T)) []T {
	lists := make([][]T, len(digests))
	for i, d := range digests {
		lists[i], *listOf(d) = *listOf(d), nil
	}
	all := sortedByID(slices.Concat(lists...))
	kept := all[:0]
	for _, next := range all {
		if len(kept) == 0 || kept[len(kept)-1].stamped().id != next.stamped().id {
			kept = append(kept, next)
			continue
		}
		winner, loser := &kept[len(kept)-1], new(next)
		if next.stamped().replaces((*winner).stamped()) {
			*winner, *loser = *loser, *winner
		}
		if (*winner).stamped().sameVersion((*loser).stamped()) {
			complete(winner, loser)
		}
	}
	return kept
}

// sortedByID is a stable sort. It sorts indexes, as moving the elements is many times slower.
func sortedByID[T interface{ stamped() stamp }](list []T) []T {
	if slices.IsSortedFunc(list, func(a, b T) int { return cmp.Compare(a.stamped().id, b.stamped().id) }) {
		return list
	}
	order := make([][2]int64, len(list))
	for i, item := range list {
		order[i] = [2]int64{item.stamped().id, int64(i)}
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
func find[T interface{ stamped() stamp }](list []T, id int64) *T {
	i, ok := slices.BinarySearchFunc(list, id, func(item T, id int64) int { return cmp.Compare(item.stamped().id, id) })
	if !ok {
		return nil
	}
	return &list[i]
}
