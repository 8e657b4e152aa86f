package closure

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// addPolygon adds the roads inside a polygon, those in tunnels too. A ring that
// cannot be a hole is closed as an area of its own.
func (f *finder) addPolygon(ctx context.Context, polygon orb.Polygon) {
	rings := make([]ring, len(polygon))
	for i, points := range polygon {
		rings[i] = ring{points, points.Bound(), math.Abs(planar.Area(points))}
	}
	holed := area{rings[0]}
	for _, r := range rings[1:] {
		inside := func(other ring) bool { return r.inside(ctx, other) }
		if inside(rings[0]) && !slices.ContainsFunc(rings[1:], inside) {
			holed = append(holed, r)
			continue
		}
		f.strayRings++
		f.addArea(ctx, area{r})
	}
	f.addArea(ctx, holed)
}

type ring struct {
	points orb.Ring
	bound  orb.Bound
	size   float64
}

func (r ring) inside(ctx context.Context, other ring) bool {
	if r.size >= other.size || !other.bound.Contains(r.bound.Min) || !other.bound.Contains(r.bound.Max) {
		return false
	}
	return !slices.ContainsFunc(r.points, func(p orb.Point) bool { return ctx.Err() != nil || !other.contains(p) })
}

// contains reports whether a point is on the ring, or the ring winds round it.
// Counting crossings instead would leave open what a ring encloses twice.
func (r ring) contains(p orb.Point) bool {
	if !r.bound.Contains(p) {
		return false
	}
	winding := 0
	for i := 1; i < len(r.points); i++ {
		a, b := r.points[i-1], r.points[i]
		left := (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0])
		switch {
		case left == 0 && a.Bound().Extend(b).Contains(p):
			return true
		case left > 0 && a[1] <= p[1] && p[1] < b[1]:
			winding++
		case left < 0 && b[1] <= p[1] && p[1] < a[1]:
			winding--
		}
	}
	return winding != 0
}

// area is an outline, and then its holes.
type area []ring

func (a area) contains(p orb.Point) bool {
	return a[0].contains(p) && !slices.ContainsFunc(a[1:], func(hole ring) bool { return hole.contains(p) })
}

func (a area) appendEdgesNear(edges [][2]orb.Point, points []roadmodel.Point) [][2]orb.Point {
	box := points[0].Degrees().Bound()
	for _, p := range points[1:] {
		box = box.Extend(p.Degrees())
	}
	for _, r := range a {
		for i := 1; i < len(r.points); i++ {
			if box.Intersects(r.points[i-1].Bound().Extend(r.points[i])) {
				edges = append(edges, [2]orb.Point{r.points[i-1], r.points[i]})
			}
		}
	}
	return edges
}

func (f *finder) addArea(ctx context.Context, a area) {
	var parts []Part
	var edges [][2]orb.Point
	for s := range f.sectionsIn(a[0].bound) {
		if ctx.Err() != nil {
			return
		}
		edges = a.appendEdgesNear(edges[:0], f.g.Points(s))
		if len(edges) > 0 {
			parts = a.appendParts(parts, f.g, s, edges)
		} else if a.contains(f.g.Points(s)[0].Degrees()) {
			parts = append(parts, Part{s, 0, f.g.LengthM(s)})
		}
	}
	f.Parts = append(f.Parts, merge(parts)...)
}

// appendParts appends the parts of a section that lie in the area, given the edges that may cross it.
func (a area) appendParts(parts []Part, g *roadmodel.Graph, s roadmodel.Section, edges [][2]orb.Point) []Part {
	const thinnestM = 0.01 // a thinner part of an area closes a point, as a line does
	var shares []float64
	for from, to := range segments(g, s) {
		shares = append(shares[:0], 0, 1)
		for _, edge := range edges {
			if share, ok := crossing(from.Location, to.Location, edge[0], edge[1]); ok {
				shares = append(shares, share)
			}
		}
		slices.Sort(shares)
		lengthM := to.AlongM - from.AlongM
		for i := 1; i < len(shares); i++ {
			part := Part{s, from.AlongM + shares[i-1]*lengthM, from.AlongM + shares[i]*lengthM}
			betweenEdges := i > 1 && i < len(shares)-1
			if betweenEdges && part.ToM-part.FromM < thinnestM {
				parts = append(parts, pointPart(g, part.middle()))
			} else if part.ToM > part.FromM && a.contains(ruler.Between(from.Location, to.Location, (shares[i-1]+shares[i])/2)) {
				parts = append(parts, part)
			}
		}
	}
	return parts
}
