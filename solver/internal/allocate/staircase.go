package allocate

import "slices"

// staircase holds the plans that are non-dominated in two of the objectives.
type staircase struct {
	x, y  objective  // x is not meanTime
	evict func(Plan) // if set, is told of each plan that a new one displaces

	// Searching and inserting are most of a solve, so they touch only two small
	// arrays. Along them x rises and y falls.
	xs    []int64
	slots []int32 // into pool
	pool  []Plan
	free  []int32
	last  int // what below returned
}

func (s *staircase) key(v vector) int64 {
	if s.x == cost {
		return v.cost
	}
	return v.unmetL
}

// below counts the plans whose x is less than key. That is mostly close to what it was last time. The
// search has no branch on the data, since those that slices.BinarySearch takes are mostly mispredicted here.
func (s *staircase) below(key int64) int {
	const near = 8
	i, n := 0, len(s.xs)
	if from, to := s.last-near, s.last+near-1; from > 0 && to < n && s.xs[from-1] < key && key <= s.xs[to] {
		i, n = from, to-from
	}
	for ; n > 0; n /= 2 {
		i += (n + 1) / 2 & int((s.xs[i+(n-1)/2]-key)>>63)
	}
	s.last = i
	return i
}

func (s *staircase) step(i int) *Plan { return &s.pool[s.slots[i]] }

// covers reports whether some plan is at least as good as v in x and y.
func (s *staircase) covers(v vector) bool {
	i := s.below(s.key(v)+1) - 1
	return i >= 0 && s.step(i).vector().compare(v, s.y) <= 0
}

// beats reports whether some plan covers v and is better in x or y.
func (s *staircase) beats(v vector) bool {
	i := s.below(s.key(v)+1) - 1
	if i < 0 {
		return false
	}
	c := s.step(i).vector().compare(v, s.y)
	return c < 0 || c == 0 && s.xs[i] < s.key(v)
}

// add puts p in place of the plans that it covers, unless it is covered itself.
func (s *staircase) add(p Plan) bool {
	v := p.vector()
	if s.covers(v) {
		return false
	}
	from := s.below(s.key(v))
	to := from
	for ; to < len(s.xs) && v.compare(s.step(to).vector(), s.y) <= 0; to++ {
		if s.evict != nil {
			s.evict(*s.step(to))
		}
		s.free = append(s.free, s.slots[to])
	}
	s.xs = slices.Replace(s.xs, from, to, s.key(v))
	s.slots = slices.Replace(s.slots, from, to, s.store(p))
	return true
}

func (s *staircase) store(p Plan) (slot int32) {
	if len(s.free) == 0 {
		s.pool = append(s.pool, p)
		return int32(len(s.pool) - 1)
	}
	slot, s.free = s.free[len(s.free)-1], s.free[:len(s.free)-1]
	s.pool[slot] = p
	return slot
}

// appendTo appends the plans to dst.
func (s *staircase) appendTo(dst []Plan) []Plan {
	for i := range s.xs {
		dst = append(dst, *s.step(i))
	}
	return dst
}
