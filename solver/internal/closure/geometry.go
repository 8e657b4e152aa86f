package closure

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

const (
	// pointReachM is how far from a road a point may be and still close it.
	pointReachM = 50
	// lineReachM is how far a line may stray from the road that it traces.
	lineReachM = 12
)

// pointPart keeps a blockage at a junction just inside its section, where a route has to pass it.
func pointPart(g *roadmodel.Graph, p network.Position) Part {
	inset := min(0.1, g.LengthM(p.Section)/2)
	at := min(max(p.AlongM, inset), g.LengthM(p.Section)-inset)
	return Part{p.Section, at, at}
}

// atPoint returns the nearest point of the nearest road. At a junction, it
// returns a point on every road that meets there.
func atPoint(g *roadmodel.Graph, p orb.Point) (parts []Part) {
	spots := network.Near(g, p, pointReachM)
	for _, spot := range spots {
		if spot.SnapM <= spots[0].SnapM+0.1 {
			parts = append(parts, pointPart(g, spot.Position))
		}
	}
	return parts
}

// onLine returns the roads that a line runs along, and the points where it
// crosses others. A line that mostly traces a road spares the side roads that
// it passes; any other line is a cordon, and spares none.
func onLine(ctx context.Context, g *roadmodel.Graph, line orb.LineString) []Part {
	// A road that merely branches off at a slant runs beside the line for up to this far too.
	const slantM = 3 * lineReachM

	measure := ruler.At(line[0].Lat())
	var traced, crossed, astray []Part
	var lineM, tracedM float64
	for i := 1; i < len(line) && ctx.Err() == nil; i++ {
		legM := measure.Distance(line[i-1], line[i])
		along, across := onLeg(g, measure, line[i-1], line[i])
		var alongM float64
		for _, p := range along {
			alongM += p.ToM - p.FromM
		}
		if alongM < legM/2 && legM > slantM {
			astray = append(astray, across...)
		}
		traced = append(traced, along...)
		crossed = append(crossed, across...)
		lineM += legM
		tracedM += alongM
	}
	traced = slices.DeleteFunc(merge(traced), func(p Part) bool {
		return p.ToM-p.FromM < min(slantM, 0.8*g.LengthM(p.Section), 0.8*lineM)
	})
	if tracedM < lineM/2 {
		return merge(append(traced, crossed...))
	}
	return merge(append(traced, astray...))
}

// onLeg returns the parts of road that run beside ab, and the points where it crosses roads.
func onLeg(g *roadmodel.Graph, measure ruler.Ruler, a, b orb.Point) (along, across []Part) {
	for s := range g.SectionsIn(measure.Pad(a.Bound().Extend(b), lineReachM)) {
		for from, to := range segments(g, s) {
			at := func(share float64) float64 { return from.AlongM + share*(to.AlongM-from.AlongM) }
			if share, ok := crossing(from.Location, to.Location, a, b); ok {
				across = append(across, pointPart(g, network.Position{Section: s, AlongM: at(share)}))
			}
			if first, last, ok := beside(measure, from.Location, to.Location, a, b); ok {
				along = append(along, Part{s, at(first), at(last)})
			}
		}
	}
	return along, across
}

// inPolygon returns the roads inside a polygon, those in tunnels too.
func inPolygon(ctx context.Context, g *roadmodel.Graph, polygon orb.Polygon) (parts []Part) {
	var edges [][2]orb.Point
	var shares []float64
	for s := range g.SectionsIn(polygon.Bound()) {
		if ctx.Err() != nil {
			break
		}
		edges = edgesNear(edges[:0], polygon, g.Points(s))
		if len(edges) == 0 {
			if planar.PolygonContains(polygon, g.Points(s)[0].Degrees()) {
				parts = append(parts, Part{s, 0, g.LengthM(s)})
			}
			continue
		}
		for from, to := range segments(g, s) {
			shares = append(shares[:0], 0, 1)
			for _, edge := range edges {
				if share, ok := crossing(from.Location, to.Location, edge[0], edge[1]); ok {
					shares = append(shares, share)
				}
			}
			slices.Sort(shares)
			for i, length := 1, to.AlongM-from.AlongM; i < len(shares); i++ {
				if shares[i] > shares[i-1] && planar.PolygonContains(polygon, ruler.Between(from.Location, to.Location, (shares[i-1]+shares[i])/2)) {
					parts = append(parts, Part{s, from.AlongM + shares[i-1]*length, from.AlongM + shares[i]*length})
				}
			}
		}
	}
	return merge(parts)
}

func edgesNear(edges [][2]orb.Point, polygon orb.Polygon, points []roadmodel.Point) [][2]orb.Point {
	box := points[0].Degrees().Bound()
	for _, p := range points[1:] {
		box = box.Extend(p.Degrees())
	}
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			if box.Intersects(ring[i-1].Bound().Extend(ring[i])) {
				edges = append(edges, [2]orb.Point{ring[i-1], ring[i]})
			}
		}
	}
	return edges
}

func segments(g *roadmodel.Graph, s roadmodel.Section) iter.Seq2[roadmodel.Vertex, roadmodel.Vertex] {
	return func(yield func(from, to roadmodel.Vertex) bool) {
		last := roadmodel.Vertex{AlongM: -1}
		for v := range g.Vertices(s.Arc(roadmodel.Forward)) {
			if last.AlongM >= 0 && !yield(last, v) {
				return
			}
			last = v
		}
	}
}

// crossing returns how far along pq, from 0 to 1, segment ab meets it.
func crossing(p, q, a, b orb.Point) (share float64, ok bool) {
	const slack = 1e-6 // so that a line through a node meets one of its segments
	ux, uy, vx, vy, wx, wy := q[0]-p[0], q[1]-p[1], b[0]-a[0], b[1]-a[1], a[0]-p[0], a[1]-p[1]
	det := ux*vy - uy*vx
	share, other := (wx*vy-wy*vx)/det, (wx*uy-wy*ux)/det
	return min(max(share, 0), 1), math.Abs(share-0.5) <= 0.5+slack && math.Abs(other-0.5) <= 0.5+slack
}

// beside returns the part of pq, as shares of it, that runs next to ab and the same way, or the opposite.
func beside(measure ruler.Ruler, p, q, a, b orb.Point) (first, last float64, ok bool) {
	const steepest = 0.6 // the tangent of about 30°
	bx, by := measure.Offset(a, b)
	length := math.Hypot(bx, by)
	frame := func(point orb.Point) (along, across float64) {
		x, y := measure.Offset(a, point)
		return (x*bx + y*by) / length, (y*bx - x*by) / length
	}
	pAlong, pAcross := frame(p)
	qAlong, qAcross := frame(q)
	if parallel := math.Abs(qAcross-pAcross) < steepest*math.Abs(qAlong-pAlong); !parallel {
		return 0, 0, false
	}
	first, last = 0, 1
	keep := func(from, to, least, most float64) {
		if from == to {
			to += 1e-9
		}
		s, t := (least-from)/(to-from), (most-from)/(to-from)
		first, last = max(first, min(s, t)), min(last, max(s, t))
	}
	keep(pAlong, qAlong, 0, length)
	keep(pAcross, qAcross, -lineReachM, lineReachM)
	return first, last, first < last
}

// merge joins the parts of a section that overlap or nearly touch.
func merge(parts []Part) []Part {
	const gapM = 5
	slices.SortFunc(parts, func(a, b Part) int {
		if a.Section != b.Section {
			return int(a.Section) - int(b.Section)
		}
		return cmp.Compare(a.FromM, b.FromM)
	})
	merged := parts[:0]
	for _, p := range parts {
		if last := len(merged) - 1; last >= 0 && merged[last].Section == p.Section && p.FromM <= merged[last].ToM+gapM {
			merged[last].ToM = max(merged[last].ToM, p.ToM)
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}
