package district

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Part is a stretch of a section, in metres forwards, that lies in one area.
type Part struct {
	FromM, ToM float64
	Area       int
}

// AppendParts cuts a section at the borders that it crosses. The parts cover it, in order.
func (x *Index) AppendParts(parts []Part, g *roadmodel.Graph, s roadmodel.Section) []Part {
	if area := x.soleArea(g.Points(s)); area != mixed {
		return append(parts, Part{0, g.LengthM(s), area})
	}
	forward := s.Arc(roadmodel.Forward)
	cuts := []float64{0, g.LengthM(s)}
	line := g.AppendLine(nil, g.Whole(forward))
	for i := 1; i < len(line); i++ {
		cuts = x.appendCrossings(cuts, line[i-1], line[i])
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i := 1; i < len(cuts); i++ {
		parts = append(parts, Part{cuts[i-1], cuts[i], x.Of(g.At(forward, (cuts[i-1]+cuts[i])/2).Location)})
	}
	return parts
}

// soleArea settles most sections: those with no border in any cell of their box. For the others it returns mixed.
func (x *Index) soleArea(points []roadmodel.Point) int {
	box := points[0].Degrees().Bound()
	for _, p := range points[1:] {
		box = box.Extend(p.Degrees())
	}
	west, east, north := x.column(box.Left()), x.column(box.Right()), x.row(box.Top())
	for row := x.row(box.Bottom()); row <= north; row++ {
		if slices.Contains(x.cellsIn[row*x.side+west:row*x.side+east+1], mixed) {
			return mixed
		}
	}
	return int(x.cellsIn[x.cell(box.Min)])
}

// appendCrossings appends how far along its section a segment meets each edge.
func (x *Index) appendCrossings(cuts []float64, from, to roadmodel.Vertex) []float64 {
	for cell := range x.cellsAlong(from.Location, to.Location) {
		if x.cellsIn[cell] != mixed {
			continue
		}
		for _, number := range x.inCell[cell] {
			if share, ok := x.edges[number].meets(from.Location, to.Location); ok {
				cuts = append(cuts, from.AlongM+share*(to.AlongM-from.AlongM))
			}
		}
	}
	return cuts
}

// meets returns the share of the way from a to b at which the edge crosses or touches it.
func (e *edge) meets(a, b orb.Point) (share float64, ok bool) {
	before, after := cross(e.south, e.north, a), cross(e.south, e.north, b)
	if before == after || before*after > 0 || cross(a, b, e.south)*cross(a, b, e.north) > 0 {
		return 0, false
	}
	return before / (before - after), true
}
