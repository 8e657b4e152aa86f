package contour

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func TestEachValueAboveTheLevelIsInOnePolygonAndNoOtherIs(t *testing.T) {
	r, holes := rand.New(rand.NewPCG(1, 2)), 0
	for range 200 {
		g := Grid{Side: 1 + r.IntN(14), First: -8, Spacing: 8}
		for range g.Side * g.Side {
			g.Values = append(g.Values, float32(r.IntN(8)))
		}
		level := float32(1 + r.IntN(5))
		areas := g.Above(level)
		for _, area := range areas {
			holes += len(area) - 1
			for i, ring := range area {
				if !ring.Closed() || (ring.Orientation() == orb.CCW) != (i == 0) || !planar.RingContains(area[0], ring[0]) {
					t.Fatalf("ring %d of %v is open, wound wrongly or outside its shell", i, area)
				}
			}
		}
		for i, v := range g.Values {
			p, within := orb.Point{float64(i%g.Side*8 - 8), float64(i/g.Side*8 - 8)}, 0
			for _, area := range areas {
				if planar.PolygonContains(area, p) {
					within++
				}
			}
			if within > 1 || (within == 1) != (v >= level) {
				t.Fatalf("%v at %v is in %d polygons of level %v", v, p, within, level)
			}
		}
	}
	if holes == 0 {
		t.Error("no case had a hole")
	}
}
