package shape

import (
	"math"
	"slices"
)

// Bend is a stretch of roughly constant radius.
type Bend struct {
	FromM, ToM float64 // along the line
	RadiusM    float64
	TurnRad    float64 // the heading change, without sign
}

const (
	// MaxRadiusM is the gentlest curve that still counts as a bend.
	MaxRadiusM = 1500

	// Heading change is measured between two chords. They start at the
	// shortest length and double until the curve stands out from the jitter.
	shortestChordM = 10
	longestChordM  = 100

	// A node may lie jitterM off the chord by careless mapping alone. If it lies
	// between that and certainM off, longer chords decide whether the road bends.
	jitterM  = 2
	certainM = 6

	// cornerCutM is how far a road may pass inside a corner mapped by one node.
	cornerCutM = 4
	// A node that turns by more than this is a corner, whatever its neighbours do.
	cornerRad = 50 * math.Pi / 180

	leastTurnRad = 8 * math.Pi / 180
	headingSpanM = 40
)

// node is what the neighbourhood of one vertex says about the curve there.
type node struct {
	vertex     int
	turn       float64 // of the two segments that meet here
	curvature  float64 // signed, in 1/m; 0 where straight
	fromM, toM float64 // the stretch that this vertex speaks for
}

// BendFinder finds bends. It reuses its memory from one line to the next.
type BendFinder struct {
	line  *Line
	nodes []node
	bends []Bend
}

// Find returns the bends of a line in order, valid until the next call.
func (f *BendFinder) Find(l *Line) []Bend {
	n := len(l.vertices)
	f.line, f.bends = l, f.bends[:0]
	f.nodes = slices.Grow(f.nodes[:0], n)[:n]
	clear(f.nodes)
	for i := 1; i < n-1; i++ {
		f.nodes[i] = node{vertex: i, turn: deflection(l.vertices[i-1], l.vertices[i], l.vertices[i+1])}
	}
	for i := 1; i < n-1; i++ {
		// Closer than this to an end, one chord is too short to have a heading.
		if along := l.vertices[i].alongM; min(along, l.lengthM()-along) >= 0.75*shortestChordM {
			f.measure(i)
		}
	}
	for i := 1; i < n-1; {
		end := i + 1
		for end < n-1 && f.nodes[end].curvature*f.nodes[i].curvature > 0 {
			end++
		}
		if f.nodes[i].curvature != 0 {
			f.split(f.nodes[i:end], true)
		}
		i = end
	}
	return f.bends
}

// measure takes the curvature at vertex i with the shortest chords that show any.
func (f *BendFinder) measure(i int) {
	l, n := f.line, &f.nodes[i]
	here := l.vertices[i]
	before, after := here.alongM-l.vertices[i-1].alongM, l.vertices[i+1].alongM-here.alongM
	for chord := f.firstChord(i, before, after); ; chord *= 2 {
		a, c := l.walk(i, -chord), l.walk(i, chord)
		if off := offChord(a, here, c); off > jitterM || doublesBack(a, here, c) {
			turn := deflection(a, here, c)
			// With longer chords, a real bend keeps its curvature, and a stray node loses half of it.
			if off > certainM || deflection(l.walk(i, -2*chord), here, l.walk(i, 2*chord))/turn > 0.75 {
				n.curvature = 2 * turn / (c.alongM - a.alongM)
				n.fromM, n.toM = here.alongM-min(before, chord)/2, here.alongM+min(after, chord)/2
				return
			}
		}
		if 2*chord > longestChordM || c.alongM-a.alongM < chord {
			return
		}
	}
}

// doublesBack catches a switchback so sharp that its apex is in line with the chord.
func doublesBack(a, b, c vertex) bool {
	return (b.x-a.x)*(c.x-b.x)+(b.y-a.y)*(c.y-b.y) < -certainM*certainM
}

// firstChord spans a whole segment where a curve is mapped with few nodes,
// since shorter chords would see a corner at each. A lone corner is really
// one, so its chord is only as long as an arc that stays close to the node.
func (f *BendFinder) firstChord(i int, before, after float64) float64 {
	turn := f.nodes[i].turn
	continuesBefore, continuesAfter := f.nodes[i-1].turn/turn > 0.4, f.nodes[i+1].turn/turn > 0.4
	chord := min(before, after)
	if continuesBefore && !continuesAfter && f.nodes[i-1].turn/turn < 2.5 {
		chord = before
	} else if continuesAfter && !continuesBefore && f.nodes[i+1].turn/turn < 2.5 {
		chord = after
	}
	angle := math.Abs(turn)
	if lone := !continuesBefore && !continuesAfter; chord > shortestChordM && angle > 0.01 && (lone || angle > cornerRad) {
		chord = min(chord, angle*cornerCutM/(1/math.Cos(angle/2)-1))
	}
	return max(chord, shortestChordM)
}

// split divides nodes that all curve the same way into the tightest part and
// the gentler parts on either side of it.
func (f *BendFinder) split(nodes []node, whole bool) {
	if len(nodes) == 0 {
		return
	}
	peak := 0
	for i, n := range nodes {
		if math.Abs(n.curvature) > math.Abs(nodes[peak].curvature) {
			peak = i
		}
	}
	joins := func(left, candidate int) bool {
		return nodes[candidate].curvature/nodes[peak].curvature > 0.55 &&
			nodes[left+1].fromM-nodes[left].toM < shortestChordM
	}
	from, to := peak, peak+1
	for from > 0 && joins(from-1, from-1) {
		from--
	}
	for to < len(nodes) && joins(to-1, to) {
		to++
	}
	f.split(nodes[:from], false)
	f.add(nodes[from:to], whole)
	f.split(nodes[to:], false)
}

func (f *BendFinder) add(nodes []node, tightest bool) {
	var seen, turned, length float64
	for _, n := range nodes {
		length += n.toM - n.fromM
		seen += n.curvature * (n.toM - n.fromM)
		turned += n.turn
	}
	bend := Bend{FromM: nodes[0].fromM, ToM: nodes[len(nodes)-1].toM, RadiusM: math.Abs(length / seen)}
	// Jitter in the first and last segment can add any angle to the sum of the turns.
	bend.TurnRad = min(turned*math.Copysign(1, seen), 2*math.Abs(seen))
	if tightest {
		bend.TurnRad = max(bend.TurnRad, math.Abs(seen))
	} else {
		// Chords also reach into a bend from the straight beside it.
		bend.RadiusM = max(bend.RadiusM, length/max(bend.TurnRad, 1e-9))
	}
	if bend.TurnRad < leastTurnRad || bend.RadiusM > MaxRadiusM {
		return
	}
	// A slight bend must leave the road on a new heading; a stray node does not.
	if math.Abs(seen) < 1 {
		least := leastTurnRad
		if min(bend.FromM, f.line.lengthM()-bend.ToM) < headingSpanM {
			least *= 2 // half the span, twice the noise
		}
		if net := f.netTurn(nodes[0].vertex, bend) * math.Copysign(1, seen); net < max(least, 0.6*length/bend.RadiusM) {
			return
		}
	}
	f.bends = append(f.bends, bend)
}

// netTurn compares the road's heading where a bend begins and where it ends,
// each over enough road to drown the jitter. Vertex i is in the bend.
func (f *BendFinder) netTurn(i int, b Bend) float64 {
	l := f.line
	middle, half := (b.FromM+b.ToM)/2, max(b.ToM-b.FromM, headingSpanM)/2
	span := min(headingSpanM, l.lengthM()) // or a short line would have one heading at both ends
	heading := func(at float64) vertex {
		at = min(max(at, 0), l.lengthM()) - l.vertices[i].alongM
		from, to := l.walk(i, at-span/2), l.walk(i, at+span/2)
		return vertex{x: to.x - from.x, y: to.y - from.y}
	}
	in, out := heading(middle-half), heading(middle+half)
	return deflection(vertex{x: -in.x, y: -in.y}, vertex{}, out)
}
