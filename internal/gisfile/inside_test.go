package gisfile

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func TestPointInside(t *testing.T) {
	square := orb.Ring{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}}
	shed := orb.Polygon{{{20, 0}, {21, 0}, {21, 1}, {20, 0}}}
	if p, ok := PointInside(shed, orb.Polygon{square}); !ok || p != (orb.Point{5, 5}) {
		t.Errorf("a square beside a shed gives %v", p)
	}
	buildings := []orb.Polygon{
		{{{0, 0}, {10, 0}, {10, 1}, {1, 1}, {1, 10}, {0, 10}, {0, 0}}},
		{square, {{1, 1}, {1, 9}, {9, 9}, {9, 1}, {1, 1}}},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 { // crescents of a few tens of metres
		var ring orb.Ring
		turn := 7 * random.Float64()
		for i := range 20 {
			sin, cos := math.Sincos(turn + 0.5*float64(min(i, 19-i)))
			radius := 1e-4 * (float64(3+i/10) + 0.3*random.Float64())
			ring = append(ring, orb.Point{117 + radius*cos, 31 + radius*sin})
		}
		buildings = append(buildings, orb.Polygon{append(ring, ring[0])})
	}
	for _, b := range buildings {
		if p, ok := PointInside(b); !ok || !planar.PolygonContains(b, p) {
			t.Errorf("%v is outside %v", p, b)
		}
	}
	if p, ok := PointInside(orb.Polygon{}, orb.Polygon{{}}, orb.Polygon{{{0, 0}, {1, 1}, {0, 0}}}); ok {
		t.Errorf("polygons without an area give %v", p)
	}
}
