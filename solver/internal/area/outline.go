package area

import (
	"math/bits"
	"slices"
	"sync"
)

// outline is the boundaries of all bands within one tile, each with its area
// on the left. Those of one band never meet. Those of different bands meet
// only at vertices that they share, and often share whole runs of them.
type outline struct {
	vertices []vertex
	// runs has, by band, the vertices of each boundary. One that is a ring ends
	// with its first vertex; the others begin and end on the tile's border.
	runs [][][]int32

	// The rest is scratch space, which the next tile takes over.
	tracer     tracer
	simplifier simplifier
}

var outlines = sync.Pool{New: func() any { return new(outline) }}

func (o *outline) release() { outlines.Put(o) }

type vertex struct {
	point
	before, after int32 // its neighbours in the last band that has it
	pinned        bool  // bands part here, or a run begins or ends
	settled       bool  // simplify has been here
	dropped       bool
}

const none = -1

// trace follows the edge of each band's area by marching squares, and releases the
// fields. A band without lines has a nil field. Release the outline after use.
func trace(fields []*field) *outline {
	o := outlines.Get().(*outline)
	o.vertices, o.runs = o.vertices[:0], make([][][]int32, len(fields))
	t := &o.tracer
	t.outline, t.field, t.allRuns = o, newField(), t.allRuns[:0]
	defer t.field.release()
	for band, f := range fields {
		if f != nil {
			t.field.absorb(f)
			f.release()
			t.findSegments()
			o.runs[band] = t.joinSegments()
		} else if band > 0 {
			o.runs[band] = o.runs[band-1]
		}
	}
	return o
}

type tracer struct {
	*outline
	field    *field
	segments []segment // of one band
	allRuns  []int32   // what the outline's runs are parts of
	// latest has the last vertex on each side of a square, by row, column and axis, or else
	// some number from an earlier tile. Areas only grow, so no earlier vertex comes back.
	latest [tileCells + 1][tileCells + 1][2]int32
}

type segment struct{ from, to int32 }

// corners go anticlockwise round a square.
var corners = [4]point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}

func (t *tracer) findSegments() {
	t.segments = t.segments[:0]
	for row := range int32(tileCells) {
		for first := int32(0); first < tileCells; first += wordSamples {
			x, y := uint32(first+fieldMargin), uint32(row+fieldMargin)
			sw, se, ne, nw := t.field.word(x, y), t.field.word(x+1, y), t.field.word(x+1, y+1), t.field.word(x, y+1)
			for crossed := ((sw ^ se) | (sw ^ ne) | (sw ^ nw)) & topBits; crossed != 0; crossed &= crossed - 1 {
				bit := bits.TrailingZeros64(crossed)
				inside := [4]bool{sw>>bit&1 == 0, se>>bit&1 == 0, ne>>bit&1 == 0, nw>>bit&1 == 0}
				t.segments = t.appendSquare(t.segments, point{first + int32(bit/8), row}, inside)
			}
		}
	}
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

	latest := &t.latest[a.y][a.x][step.y]
	if int(*latest) >= len(t.vertices) || t.vertices[*latest].point != p {
		*latest = int32(len(t.vertices))
		t.vertices = append(t.vertices, vertex{point: p, before: none, after: none})
	}
	return *latest
}

// joinSegments strings one band's segments together, and pins the vertices where it parts from the band before.
func (t *tracer) joinSegments() (runs [][]int32) {
	segments := t.segments
	unused := make([]bool, len(t.vertices))
	for _, s := range segments {
		from, to := &t.vertices[s.from], &t.vertices[s.to]
		from.pinned = from.pinned || from.after != none && from.after != s.to
		to.pinned = to.pinned || to.before != none && to.before != s.from
		from.after, to.before, unused[s.from] = s.to, s.from, true
	}
	follow := func(v int32) {
		first := len(t.allRuns)
		t.allRuns = append(t.allRuns, v)
		for ; unused[v]; v = t.vertices[v].after {
			t.allRuns = append(t.allRuns, t.vertices[v].after)
			unused[v] = false
		}
		run := t.allRuns[first:]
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
	var kept path
	for band, runs := range o.runs {
		for _, run := range runs {
			kept = kept[:0]
			for _, v := range run {
				if !o.vertices[v].dropped {
					kept = append(kept, o.vertices[v].plus(corner))
				}
			}
			paths[band] = append(paths[band], slices.Clone(kept))
		}
	}
	return paths
}
