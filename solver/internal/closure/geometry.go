package closure

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// pointPart keeps a blockage at a junction just inside its section, where a route has to pass it.
func pointPart(g *roadmodel.Graph, p network.Position) Part {
	inset := min(0.1, g.LengthM(p.Section)/2)
	at := min(max(p.AlongM, inset), g.LengthM(p.Section)-inset)
	return Part{p.Section, at, at}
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
