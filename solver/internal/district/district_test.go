package district

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// star is a ragged ring round a point, between half a radius and a whole one away.
func star(r *rand.Rand, centre orb.Point, radius float64, corners int) (ring orb.Ring) {
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		far := radius * (1 + r.Float64()) / 2
		ring = append(ring, orb.Point{centre[0] + far*cos, centre[1] + far*sin})
	}
	return append(ring, ring[0])
}

func pointIn(r *rand.Rand, b orb.Bound) orb.Point {
	return orb.Point{b.Left() + r.Float64()*(b.Right()-b.Left()), b.Bottom() + r.Float64()*(b.Top()-b.Bottom())}
}

// overlapping returns areas of two parts, one of which has a hole.
func overlapping(r *rand.Rand, b orb.Bound, count int) (areas []orb.MultiPolygon) {
	for range count {
		centre, radius := pointIn(r, b), (b.Right()-b.Left())*(0.05+r.Float64()/3)
		areas = append(areas, orb.MultiPolygon{
			{star(r, centre, radius, 30), star(r, centre, radius/3, 5)}, {star(r, pointIn(r, b), radius/4, 7)},
		})
	}
	return areas
}

func smallestAround(areas []orb.MultiPolygon, p orb.Point) int {
	best := len(areas)
	for i, area := range areas {
		if planar.MultiPolygonContains(area, p) && (best == len(areas) || planar.Area(area) < planar.Area(areas[best])) {
			best = i
		}
	}
	return best
}

func TestAPointIsInTheSmallestAreaAroundIt(t *testing.T) {
	r, bound := rand.New(rand.NewPCG(1, 2)), orb.Bound{Min: orb.Point{10, 45}, Max: orb.Point{11, 46}}
	areas := overlapping(r, bound.Pad(0.2), 12)
	x := New(areas, bound)
	for range 20_000 {
		if p := pointIn(r, bound.Pad(0.3)); x.Of(p) != smallestAround(areas, p) {
			t.Fatalf("%v is in %d, and not in %d", p, smallestAround(areas, p), x.Of(p))
		}
	}
	if x.Overlap == nil {
		t.Error("the overlap went unnoticed")
	}
}

func TestARoadAlongABorderCountsOnce(t *testing.T) {
	var m testmap.Map
	m.Way("", testmap.XY{0, -500}, testmap.XY{0, 1500})
	g := m.Graph(t)
	lon := g.Points(0)[0].Degrees().Lon()
	box := func(west, east float64) orb.MultiPolygon {
		return orb.MultiPolygon{orb.Bound{Min: orb.Point{west, testmap.At(0, 0).Lat()}, Max: orb.Point{east, testmap.At(0, 1000).Lat()}}.ToPolygon()}
	}
	x := New([]orb.MultiPolygon{box(lon-1, lon), box(lon, lon+1)}, g.Bound())
	var metres [3]float64
	for _, part := range x.AppendParts(nil, g, 0) {
		metres[part.Area] += part.ToM - part.FromM
	}
	if math.Abs(metres[0]+metres[1]-1000) > 1 || math.Abs(metres[2]-1000) > 1 || x.Overlap != nil {
		t.Errorf("got %v m, and the overlap %v", metres, x.Overlap)
	}
}

func BenchmarkCuttingAndorra(b *testing.B) {
	g := testmap.Andorra(b)
	x := New(overlapping(rand.New(rand.NewPCG(1, 2)), g.Bound(), 20), g.Bound())
	var parts []Part
	for b.Loop() {
		for s := range roadmodel.Section(g.Sections()) {
			parts = x.AppendParts(parts[:0], g, s)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*g.Sections()), "ns/section")
}
