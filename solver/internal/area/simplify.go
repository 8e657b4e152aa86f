package area

// simplifier is Douglas and Peucker's algorithm, with one more test: a short
// cut must not pass over or close by any other vertex. Then it cannot cross
// any segment either, so rings stay simple, apart and nested. A chain that
// several bands share is simplified once, for all of them.
type simplifier struct {
	*outline
	tolerance2 float64
	buckets    [bucketsPerSide][bucketsPerSide][]int32 // the vertices, by row and column
	inChain    []bool
}

const (
	bucketSide     = 4 * cell
	bucketsPerSide = tileSide/bucketSide + 1
	// clearance2 is the square of the gap that a short cut leaves to other
	// vertices. It lets the polygons survive a change of coordinate system.
	clearance2 = 0.25
)

func (o *outline) simplify(tolerance float64) {
	s := &o.simplifier
	s.outline, s.tolerance2, s.inChain = o, tolerance*tolerance, make([]bool, len(o.vertices))
	for row := range s.buckets {
		for column, bucket := range &s.buckets[row] {
			s.buckets[row][column] = bucket[:0]
		}
	}
	for i, v := range o.vertices {
		bucket := &s.buckets[v.y/bucketSide][v.x/bucketSide]
		*bucket = append(*bucket, int32(i))
	}
	for _, runs := range o.runs {
		for _, run := range runs {
			first := 0
			for i := 1; i < len(run); i++ {
				if o.vertices[run[i]].pinned {
					s.settle(run[first : i+1])
					first = i
				}
			}
		}
	}
}

// settle simplifies a chain between two pinned vertices.
func (s *simplifier) settle(chain []int32) {
	if len(chain) < 3 || s.vertices[chain[1]].settled {
		return
	}
	s.vertices[chain[1]].settled = true
	// Another chain may join the same two vertices, so this one keeps a bend, and a ring a few.
	if chain[0] == chain[len(chain)-1] {
		s.thin(chain, 2)
	} else {
		s.thin(chain, 1)
	}
}

// thin drops what it can of a chain, after splitting it at least so many times.
func (s *simplifier) thin(chain []int32, splits int) {
	if len(chain) < 3 {
		return
	}
	inner := chain[1 : len(chain)-1]
	a, b := s.vertices[chain[0]].point, s.vertices[chain[len(chain)-1]].point
	farthest, distance2 := len(chain)/2, 0.0
	for i, v := range inner {
		if d := segmentDistance2(s.vertices[v].point, a, b); d > distance2 {
			farthest, distance2 = i+1, d
		}
	}
	if splits > 0 || distance2 > s.tolerance2 || s.obstructed(chain, distance2) {
		s.thin(chain[:farthest+1], splits-1)
		s.thin(chain[farthest:], splits-1)
		return
	}
	for _, v := range inner {
		s.vertices[v].dropped = true
	}
}

// obstructed reports whether another vertex is in the way of the short cut
// for a chain, which strays from it by the root of stray2.
func (s *simplifier) obstructed(chain []int32, stray2 float64) bool {
	a, b := s.vertices[chain[0]].point, s.vertices[chain[len(chain)-1]].point
	low, high := a, a
	for _, v := range chain {
		p := s.vertices[v].point
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	s.mark(chain, true)
	defer s.mark(chain, false)
	for row := low.y / bucketSide; row <= high.y/bucketSide; row++ {
		for _, bucket := range s.buckets[row][low.x/bucketSide : high.x/bucketSide+1] {
			for _, v := range bucket {
				if s.inChain[v] || s.vertices[v].dropped {
					continue
				}
				p := s.vertices[v].point
				if d := segmentDistance2(p, a, b); d < clearance2 || d <= stray2 && s.winding(chain, p) != 0 {
					return true
				}
			}
		}
	}
	return false
}

func (s *simplifier) mark(chain []int32, in bool) {
	for _, v := range chain {
		s.inChain[v] = in
	}
}

// winding counts how often a chain, closed by its short cut, goes round a point.
func (s *simplifier) winding(chain []int32, p point) (turns int) {
	from := s.vertices[chain[len(chain)-1]].minus(p)
	for _, v := range chain {
		to := s.vertices[v].minus(p)
		if from.y <= 0 && to.y > 0 && from.cross(to) > 0 {
			turns++
		} else if from.y > 0 && to.y <= 0 && from.cross(to) < 0 {
			turns--
		}
		from = to
	}
	return turns
}

// segmentDistance2 returns the square of the distance from p to the segment ab.
func segmentDistance2(p, a, b point) float64 {
	ab, ap := b.minus(a), p.minus(a)
	switch along := ap.dot(ab); {
	case along <= 0:
		return float64(ap.dot(ap))
	case along >= ab.dot(ab):
		return float64(p.minus(b).dot(p.minus(b)))
	}
	across := float64(ab.cross(ap))
	return across * across / float64(ab.dot(ab))
}
