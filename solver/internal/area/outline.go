package area

// outline is the boundaries of all bands within one tile, each with its area
// on the left. Those of one band never meet. Those of different bands meet
// only at vertices that they share, and often share whole runs of them.
type outline struct {
	vertices []vertex
	// runs has, by band, the vertices of each boundary. One that is a ring ends
	// with its first vertex; the others begin and end on the tile's border.
	runs [][][]int32
}

type vertex struct {
	point
	before, after int32 // its neighbours in the last band that has it
	pinned        bool  // bands part here, or a run begins or ends
	settled       bool  // simplify has been here
	dropped       bool
}

const none = -1

// trace follows the edge of each band's area by marching squares. A band
// without lines has a nil field.
func trace(fields []*field) *outline {
	t := tracer{outline: &outline{runs: make([][][]int32, len(fields))}, field: newField(), latest: new([2][tileCells + 1][tileCells + 1]int32)}
	for band, f := range fields {
		if f != nil {
			t.field.absorb(f)
			t.runs[band] = t.runsOf(t.segments())
		} else if band > 0 {
			t.runs[band] = t.runs[band-1]
		}
	}
	return t.outline
}

type tracer struct {
	*outline
	field *field
	// latest has one more than the last vertex on each side of a square, by
	// axis, row and column. Areas only grow, so no earlier one comes back.
	latest *[2][tileCells + 1][tileCells + 1]int32
}

type segment struct{ from, to int32 }

// corners go anticlockwise round a square.
var corners = [4]point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}

func (t *tracer) segments() (segments []segment) {
	for row := range int32(tileCells) {
		south, north := t.field[row+fieldMargin][fieldMargin:], t.field[row+fieldMargin+1][fieldMargin:]
		for column := range int32(tileCells) {
			sw, se, ne, nw := south[column], south[column+1], north[column+1], north[column]
			if ((sw^se)|(sw^ne)|(sw^nw))&edgeDistance != 0 {
				inside := [4]bool{sw < edgeDistance, se < edgeDistance, ne < edgeDistance, nw < edgeDistance}
				segments = t.appendSquare(segments, point{column, row}, inside)
			}
		}
	}
	return segments
}

// appendSquare cuts off each series of corners that are outside. Two opposite
// corners that are inside are thus always joined, in every band alike.
func (t *tracer) appendSquare(segments []segment, square point, inside [4]bool) []segment {
	side := func(i int) int32 { return t.vertexBetween(square.plus(corners[i%4]), square.plus(corners[(i+1)%4])) }
	for i := range 4 {
		if inside[i] && !inside[(i+1)%4] {
			j := i + 1
			for !inside[(j+1)%4] {
				j++
			}
			segments = append(segments, segment{side(i), side(j)})
		}
	}
	return segments
}

// vertexBetween returns the vertex where the edge passes between two
// neighbouring samples. It is never on a sample, where edges could touch.
func (t *tracer) vertexBetween(a, b point) int32 {
	if b.x < a.x || b.y < a.y {
		a, b = b, a
	}
	from, to := t.field.at(a.x, a.y), t.field.at(b.x, b.y)
	offset := min(max((2*cell*(edgeDistance-from)/(to-from)+1)/2, 1), cell-1)
	step := b.minus(a)
	p := point{a.x*cell + offset*step.x, a.y*cell + offset*step.y}

	latest := &t.latest[step.y][a.y][a.x]
	if *latest == 0 || t.vertices[*latest-1].point != p {
		t.vertices = append(t.vertices, vertex{point: p, before: none, after: none})
		*latest = int32(len(t.vertices))
	}
	return *latest - 1
}

// runsOf strings one band's segments together, and pins the vertices where it parts from the band before.
func (t *tracer) runsOf(segments []segment) (runs [][]int32) {
	unused := make([]bool, len(t.vertices))
	for _, s := range segments {
		from, to := &t.vertices[s.from], &t.vertices[s.to]
		from.pinned = from.pinned || from.after != none && from.after != s.to
		to.pinned = to.pinned || to.before != none && to.before != s.from
		from.after, to.before, unused[s.from] = s.to, s.from, true
	}
	follow := func(v int32) {
		run := []int32{v}
		for ; unused[v]; v = t.vertices[v].after {
			run = append(run, t.vertices[v].after)
			unused[v] = false
		}
		t.vertices[run[0]].pinned, t.vertices[v].pinned = true, true
		runs = append(runs, run)
	}
	for _, s := range segments {
		if t.vertices[s.from].onBorder() {
			follow(s.from)
		}
	}
	for _, s := range segments {
		if unused[s.from] {
			follow(s.from)
		}
	}
	return runs
}

func (v *vertex) onBorder() bool { return v.x%tileSide == 0 || v.y%tileSide == 0 }

// paths returns what is left of each band's runs, for a tile at some corner.
func (o *outline) paths(corner point) [][]path {
	paths := make([][]path, len(o.runs))
	for band, runs := range o.runs {
		for _, run := range runs {
			var kept path
			for _, v := range run {
				if !o.vertices[v].dropped {
					kept = append(kept, o.vertices[v].plus(corner))
				}
			}
			paths[band] = append(paths[band], kept)
		}
	}
	return paths
}
