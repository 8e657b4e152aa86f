package solver_test

import (
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func TestEndsDoNotJumpWhatShutsAMainRoad(t *testing.T) {
	for _, c := range []struct {
		wayTags, nodeTags string
		firstM, lastM     float64
		kind              string
	}{
		{"access=no", "", 100, 900, "closed"},
		{"oneway=-1", "", 100, 900, "one_way"},
		{"highway=construction", "", 100, 900, "construction"},
		{"", "barrier=bollard", 100, 900, "closed"},
		{"highway=footway", "", 900, 100, "disconnected"},
	} {
		var m testmap.Map
		from, to := xy{-c.firstM, 0}, xy{100 + c.lastM, 0}
		m.Way("", from, xy{0, 0})
		m.Way(c.wayTags, xy{0, 0}, xy{50, 0}, xy{100, 0})
		m.Way("", xy{100, 0}, to)
		m.Node(xy{50, 0}, c.nodeTags)
		if _, stop := drive(t, &m, solver.Scenario{}, from, to, roadmodel.Small); stop.Kind != c.kind {
			t.Errorf("%+v: stopped by %+v", c, stop)
		}
	}
}

func TestOriginLeavesAYardWithNoWayOut(t *testing.T) {
	m := threeWays("", "")
	m.Way("highway=service", xy{300, 0}, xy{300, 20}, xy{300, 80})
	m.Node(xy{300, 20}, "barrier=bollard")
	route, _ := drive(t, m, solver.Scenario{}, xy{300, 70}, xy{0, 0}, roadmodel.Small)
	wantKm(t, route, 0.32)
}

func TestLimitIsNamedHoweverManySideRoadsItPasses(t *testing.T) {
	var m testmap.Map
	line := []xy{{0, 0}}
	for east := 20.0; east <= 4000; east += 20 {
		line = append(line, xy{east, 0})
		m.Way("highway=service", xy{east, 0}, xy{east, 15})
	}
	m.Way("", xy{-500, 0}, xy{0, 0})
	limited := m.Way("maxweight=7.5", line...)
	m.Way("", xy{4000, 0}, xy{4500, 0})
	m.Way("highway=track & vehicle=no", xy{0, 0}, xy{2000, -100}, xy{4000, 0})
	if _, stop := drive(t, &m, solver.Scenario{}, xy{-500, 0}, xy{4500, 0}, roadmodel.Large); stop.Kind != "limit" || stop.Way != limited {
		t.Errorf("got %+v", stop)
	}
}

func TestShuttlingDoesNotGetRoundARestriction(t *testing.T) {
	var m testmap.Map
	from, via, to := m.Way("", xy{0, 0}, xy{500, 0}), m.Way("", xy{500, 0}, xy{600, 0}), m.Way("", xy{600, 0}, xy{600, 500})
	m.Way("", xy{600, 0}, xy{1200, 0}, xy{1200, 500}, xy{600, 500})
	m.Way("", xy{500, 0}, xy{500, -300})
	m.RestrictWays("restriction=no_left_turn", from, via, to)
	route, _ := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{600, 300}, roadmodel.Small)
	wantKm(t, route, 2.5)
}

func TestLineClosesBothWhatItTracesAndWhatItCrosses(t *testing.T) {
	var m testmap.Map
	m.Way("", xy{0, 0}, xy{1000, 0})
	m.Way("", xy{0, 0}, xy{0, 300}, xy{1000, 300}, xy{1000, 0})
	for _, beyondM := range []float64{50, 2000} {
		sc := scenarioOf(t, `{"closures": [{"geometry": {"type": "LineString", "coordinates": [$, $, $, $]}}]}`,
			xy{100, 305}, xy{800, 305}, xy{810, 400}, xy{900, -beyondM})
		if _, stop := drive(t, &m, sc, xy{0, 0}, xy{1000, 0}, roadmodel.Small); stop.Kind != "closure" {
			t.Errorf("%v m beyond, crossed: got %+v", beyondM, stop)
		}
		if _, stop := drive(t, &m, sc, xy{0, 0}, xy{400, 300}, roadmodel.Small); stop.Kind != "closure" {
			t.Errorf("%v m beyond, traced: got %+v", beyondM, stop)
		}
	}
}
