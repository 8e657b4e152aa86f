package roadmodel

import (
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
)

// height is in quarter metres, which reach from the Dead Sea to 8,191 m.
type height int16

const noHeight height = math.MinInt16

func heightOf(metres float64) height {
	if math.IsNaN(metres) {
		return noHeight
	}
	return height(min(max(math.Round(4*metres), math.MinInt16+1), math.MaxInt16))
}

func (h height) metres() float64 {
	if h == noHeight {
		return math.NaN()
	}
	return float64(h) / 4
}

// Stretch is part of an arc, in metres from the arc's start.
//
// It is low-level: a path is a list of them. [Graph.Whole] gives the stretch of a whole
// arc.
type Stretch struct {
	Arc        Arc
	FromM, ToM float64
}

// Whole returns all of an arc.
func (g *Graph) Whole(a Arc) Stretch { return Stretch{a, 0, g.LengthM(a.Section())} }

// Vertex is a point of a road's centre line.
type Vertex struct {
	Location orb.Point
	HeightM  float64 // of the road; NaN if not known
	AlongM   float64 // from the start of the arc
}

// Points returns a section's nodes, forwards.
func (g *Graph) Points(s Section) []Point {
	return g.points[g.sections[s].firstPoint:g.sections[s+1].firstPoint]
}

// rulerOf returns the one ruler that a section is always measured with.
func rulerOf(points []Point) ruler.Ruler {
	return ruler.At((float64(points[0].LatE7) + float64(points[len(points)-1].LatE7)) / 2e7)
}

// Vertices yields the nodes of an arc in the order of travel.
func (g *Graph) Vertices(a Arc) iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		points, first := g.Points(a.Section()), int(g.sections[a.Section()].firstPoint)
		measure := rulerOf(points)
		var v Vertex
		for n := range points {
			i := n
			if a.Direction() == Backward {
				i = len(points) - 1 - n
			}
			next := Vertex{Location: points[i].Degrees(), HeightM: math.NaN()}
			if n == len(points)-1 {
				next.AlongM = g.LengthM(a.Section())
			} else if n > 0 {
				next.AlongM = v.AlongM + measure.Distance(v.Location, next.Location)
			}
			if len(g.heights) > 0 {
				next.HeightM = g.heights[first+i].metres()
			}
			v = next
			if !yield(v) {
				return
			}
		}
	}
}

// AppendLine appends the centre line of a stretch: its two ends and the nodes between them.
func (g *Graph) AppendLine(line []Vertex, s Stretch) []Vertex {
	line = slices.Grow(line, len(g.Points(s.Arc.Section())))
	var last Vertex
	first, begun := true, false
	for v := range g.Vertices(s.Arc) {
		if first {
			last, first = v, false
			continue
		}
		if !begun && (v.AlongM > s.FromM || v.AlongM >= s.ToM) {
			line, begun = append(line, between(last, v, s.FromM)), true
		}
		if v.AlongM >= s.ToM {
			return append(line, between(last, v, s.ToM))
		}
		if begun {
			line = append(line, v)
		}
		last = v
	}
	if !begun {
		line = append(line, last)
		return append(line, last)
	}
	return line
}

// At returns the point that lies some metres along an arc.
func (g *Graph) At(a Arc, alongM float64) Vertex {
	var last Vertex
	for v := range g.Vertices(a) {
		if v.AlongM >= alongM {
			return between(last, v, alongM)
		}
		last = v
	}
	return last
}

func between(a, b Vertex, alongM float64) Vertex {
	switch {
	case alongM >= b.AlongM || a.AlongM >= b.AlongM:
		return b
	case alongM <= a.AlongM:
		return a
	}
	share := (alongM - a.AlongM) / (b.AlongM - a.AlongM)
	return Vertex{ruler.Between(a.Location, b.Location, share), a.HeightM + share*(b.HeightM-a.HeightM), alongM}
}

// Project finds the point of a section that is nearest to p. It returns how
// far along the section that lies, forwards, and how far from p.
func (g *Graph) Project(s Section, p orb.Point) (alongM, distanceM float64) {
	points := g.Points(s)
	measure := rulerOf(points)
	distanceM = math.Inf(1)
	a, walked := points[0].Degrees(), 0.0
	for _, next := range points[1:] {
		b := next.Degrees()
		length := measure.Distance(a, b)
		if share, d := measure.Project(p, a, b); d < distanceM {
			alongM, distanceM = walked+share*length, d
		}
		a, walked = b, walked+length
	}
	if end := g.LengthM(s); alongM > end-1e-3 {
		alongM = end
	}
	return alongM, distanceM
}
