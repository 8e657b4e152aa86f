package report

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

var testBound = orb.Bound{Min: orb.Point{1.4, 42.4}, Max: orb.Point{1.8, 42.6}}

func TestAPointShadesTheHexagonThatHoldsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := []orb.Point{testBound.Max, testBound.Min, testBound.LeftTop(), testBound.RightBottom()}
	for range 300 {
		points = append(points, orb.Point{1.4 + 0.4*random.Float64(), 42.4 + 0.2*random.Float64()})
	}
	for _, p := range points {
		h := newHexagons(testBound, make([]class, 1))
		h.add(p, 0, 1)
		if area := h.shapes(greatest)[0].Geometry.(orb.MultiPolygon); len(area) != 1 || !planar.MultiPolygonContains(area, p) {
			t.Errorf("%v shades %v", p, area)
		}
	}
}

func TestALongRoadShadesEveryHexagonOnItsWay(t *testing.T) {
	h := newHexagons(testBound, make([]class, 1))
	h.addSegment(testBound.Min, testBound.RightBottom(), 0)
	if got, want := sum(h.amounts), h.ruler.Distance(testBound.Min, testBound.RightBottom()); math.Abs(got-want) > 0.01 {
		t.Errorf("the hexagons have %f m of road, want %f", got, want)
	}
	if got := len(h.shapes(greatest)[0].Geometry.(orb.MultiPolygon)); got != 65 {
		t.Errorf("%d hexagons are shaded, want all 65 of the row", got)
	}
}

func TestAHexagonIsUnreachedOnlyIfAllItsRoadIs(t *testing.T) {
	for want, amounts := range [][]float64{{1, 0, 0, 99}, {4, 2, 4, 0}, {0, 0, 1, 5}, {0, 0, 0, 5}} {
		if got := medianReached(amounts); got != want {
			t.Errorf("%v has class %d, want %d", amounts, got, want)
		}
	}
}
