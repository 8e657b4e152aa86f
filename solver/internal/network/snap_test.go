package network_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

func TestNearEqualsMeasuringEverySection(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	g := testmap.RandomTown(r, 8).Graph(t)
	found := 0
	for range 200 {
		p, withinM := testmap.At(r.Float64()*1800-200, r.Float64()*1800-200), r.Float64()*400
		var got, want []float64
		for s := range roadmodel.Section(g.Sections()) {
			if _, distance := g.Project(s, p); distance <= withinM {
				want = append(want, distance)
			}
		}
		slices.Sort(want)
		for _, spot := range network.Near(g, p, withinM) {
			got = append(got, spot.SnapM)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("within %.0f m of %v: got %v, want %v", withinM, p, got, want)
		}
		found += len(got)
	}
	if found < 200 {
		t.Errorf("only %d sections were near any point", found)
	}
}

func TestEachRulePicksItsRoad(t *testing.T) {
	// Four roads run east, 100 m apart, between two that join them.
	var m testmap.Map
	tunnel := m.Way("tunnel=yes", xy{0, 0}, xy{2000, 0})
	open := m.Way("", xy{0, 100}, xy{2000, 100})
	low := m.Way("maxheight=3", xy{0, 200}, xy{2000, 200})
	bridge := m.Way("bridge=yes", xy{0, 300}, xy{2000, 300})
	m.Way("", xy{0, 0}, xy{0, 100}, xy{0, 200}, xy{0, 300})
	m.Way("", xy{2000, 0}, xy{2000, 100}, xy{2000, 200}, xy{2000, 300})
	g := m.Graph(t)
	small, large := roadsFor(g, roadmodel.Small), roadsFor(g, roadmodel.Large)

	for _, c := range []struct {
		name   string
		snap   func(orb.Point) (network.Spot, bool)
		northM float64
		way    int64 // 0 for none
		snapM  float64
	}{
		{"an origin is not in a tunnel", small.Origin, 10, open, 90},
		{"an origin is not on a bridge", small.Origin, 290, low, 90},
		{"an origin admits the vehicle", large.Origin, 190, open, 90},
		{"a destination may be in a tunnel", small.Destination, 10, tunnel, 10},
		{"a destination may be on a bridge", small.Destination, 290, bridge, 10},
		{"a destination need not admit the vehicle", large.Destination, 190, low, 10},
		{"a doubtful destination takes the usable road", large.Destination, 155, open, 55},
		{"a place on the ground is not in a tunnel", small.GroundDestination, 10, open, 90},
		{"a point within 1 km has a road", small.Destination, -990, tunnel, 990},
		{"a point beyond 1 km has none", small.Destination, -1010, 0, 0},
	} {
		var way int64
		spot, ok := c.snap(testmap.At(1000, c.northM))
		if ok {
			way = g.WayID(spot.Section)
		}
		if way != c.way || math.Abs(spot.SnapM-c.snapM) > 0.5 {
			t.Errorf("%s: got way %d at %.1f m, want way %d at %.0f m", c.name, way, spot.SnapM, c.way, c.snapM)
		}
	}
}

func TestAPlaceLeavesAYardThatNoVehicleCanEnter(t *testing.T) {
	var m testmap.Map
	main := m.Way("", xy{0, 0}, xy{500, 0}, xy{1500, 0}, xy{2000, 0})
	exitOnly := m.Way("highway=service & oneway=yes", xy{500, 150}, xy{500, 0})
	low := m.Way("highway=service & maxheight=3", xy{1500, 150}, xy{1500, 0})
	g := m.Graph(t)
	large := roadsFor(g, roadmodel.Large)
	for _, c := range []struct {
		name  string
		snap  func(orb.Point) (network.Spot, bool)
		eastM float64
		way   int64
	}{
		{"a place moves to the road that can be reached", large.GroundDestination, 510, main},
		{"a site stays, so that its route names the obstacle", large.Destination, 510, exitOnly},
		{"a place stays where only this size is kept out", large.GroundDestination, 1510, low},
	} {
		if spot, ok := c.snap(testmap.At(c.eastM, 140)); !ok || g.WayID(spot.Section) != c.way {
			t.Errorf("%s: got way %d, want way %d", c.name, g.WayID(spot.Section), c.way)
		}
	}
}

func TestAJunctionIsOnAllItsSections(t *testing.T) {
	var m testmap.Map
	main := m.Way("", xy{0, 0}, xy{500, 0}, xy{1000, 0})
	m.Way("", xy{500, 0}, xy{500, 500})
	g := m.Graph(t)
	junction := positionOn(t, g, main, xy{500, 0})
	all := junction.Positions(g)
	if len(all) != 3 || slices.ContainsFunc(all, func(p network.Position) bool { return p.Location(g) != junction.Location(g) }) {
		t.Errorf("the junction of three sections has the positions %v", all)
	}
	if beside := positionOn(t, g, main, xy{499, 0}); !slices.Equal(beside.Positions(g), []network.Position{beside}) {
		t.Errorf("a point 1 m from the junction has the positions %v", beside.Positions(g))
	}
}
