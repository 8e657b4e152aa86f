package web

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

func TestAClickOnARouteFindsTheRoadThatItDrives(t *testing.T) {
	var m testmap.Map
	east := m.Way("highway=motorway", testmap.XY{0, 0}, testmap.XY{1000, 0}, testmap.XY{2000, 0})
	west := m.Way("highway=motorway", testmap.XY{2000, 20}, testmap.XY{0, 20})
	overpass := m.Way("bridge=yes", testmap.XY{500, -400}, testmap.XY{500, 400})
	f, click := start(t, m.Graph(t), Options{}), "/v1/road?at="+lonLat(testmap.At(500, 300))
	type answer struct {
		Spot     solver.Carriageway
		Opposite *solver.Carriageway
	}
	isAt := func(p orb.Point, northM float64) bool {
		east, north := testmap.Metres(p)
		return math.Hypot(east-500, north-northM) < 0.5
	}
	if got := decoded[answer](f.ok(click, "")); got.Spot.Way != overpass || got.Opposite != nil {
		t.Errorf("without a route: got %+v", got)
	}
	got := decoded[answer](f.ok(click+"&route="+lonLat(testmap.At(100, 0))+"|"+lonLat(testmap.At(1000, 0))+"|"+lonLat(testmap.At(1500, 0)), ""))
	if got.Spot.Way != east || !isAt(got.Spot.Location, 0) || got.Opposite == nil || !isAt(got.Opposite.Location, 20) || !slices.Equal(got.Opposite.Ways, []int64{west}) {
		t.Errorf("with a route: got %+v and %+v", got.Spot, got.Opposite)
	}
}
