package allocate

import "slices"

// staircase holds the plans that are non-dominated in two of the objectives.
type staircase struct {
	x, y  objective  // x is not meanTime
	xs    []int64    // rising, apart from plans so that searching stays in cache
	plans []Plan     // y falling
	evict func(Plan) // if set, is told of each plan that a new one displaces
}

func (s *staircase) key(v vector) int64 {
	if s.x == cost {
		return v.cost
	}
	return v.unmetL
}

// stepAt returns the index of the last plan that is no worse than v in x, or -1.
func (s *staircase) stepAt(v vector) int {
	i, _ := slices.BinarySearch(s.xs, s.key(v)+1)
	return i - 1
}

// covers reports whether some plan is at least as good as v in x and y.
func (s *staircase) covers(v vector) bool {
	i := s.stepAt(v)
	return i >= 0 && s.plans[i].vector().compare(v, s.y) <= 0
}

// beats reports whether some plan covers v and is better in x or y.
func (s *staircase) beats(v vector) bool {
	i := s.stepAt(v)
	if i < 0 {
		return false
	}
	c := s.plans[i].vector().compare(v, s.y)
	return c < 0 || c == 0 && s.xs[i] < s.key(v)
}

// add puts p in place of the plans that it covers, unless it is covered itself.
func (s *staircase) add(p Plan) bool {
	v := p.vector()
	if s.covers(v) {
		return false
	}
	from, _ := slices.BinarySearch(s.xs, s.key(v))
	to := from
	for ; to < len(s.plans) && v.compare(s.plans[to].vector(), s.y) <= 0; to++ {
		if s.evict != nil {
			s.evict(s.plans[to])
		}
	}
	s.xs = slices.Replace(s.xs, from, to, s.key(v))
	s.plans = slices.Replace(s.plans, from, to, p)
	return true
}
