package solver_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func placeAtXY(id string, at xy) solver.Place {
	return solver.Place{ID: id, Location: testmap.At(at[0], at[1]), Weight: 1}
}

// besideAStreet is a road with some tags, and a street that runs 90 m north of it and joins its ends.
func besideAStreet(tags string) *testmap.Map {
	var m testmap.Map
	m.Way(tags, xy{0, 0}, xy{6000, 0})
	m.Way("", xy{0, 0}, xy{0, 90}, xy{6000, 90}, xy{6000, 0})
	return &m
}

func TestDepotsAndPlacesTakeTheStreet(t *testing.T) {
	for _, tags := range []string{
		"highway=motorway", "highway=motorway_link", "highway=trunk_link", "bridge=viaduct", "tunnel=yes", "highway=construction & construction=primary",
	} {
		s := solver.New(besideAStreet(tags).Graph(t))
		points := []solver.Place{placeAtXY("school", xy{3000, 10})}
		m, err := s.Matrix(t.Context(), solver.Scenario{}, points, []solver.Place{placeAtXY("shop", xy{3000, 11})}, roadmodel.Small, nil)
		if err != nil {
			t.Fatal(err)
		}
		if timeMin, _, ok := m.At(0, 0); !ok || timeMin > 0.01 || *m.FromSnapM[0] != 80 || *m.ToSnapM[0] != 79 {
			t.Errorf("%s: %v min, after moves of %v and %v m", tags, timeMin, *m.FromSnapM[0], *m.ToSnapM[0])
		}
		sc := scenarioOf(t, `{"depots": [{"id": "d", "location": $, "vehicles": {"small": 1}}]}`, xy{3000, 90})
		if got := servedAt(t, coverageOf(t, s, sc, roadmodel.Small), points...)[0]; *got.SnapM != 80 {
			t.Errorf("%s: coverage moves the school %v m", tags, *got.SnapM)
		}
		if route, _ := drive(t, besideAStreet(tags), solver.Scenario{}, xy{0, 90}, xy{3000, 10}, roadmodel.Small); route == nil || route.ToSnapM != 10 {
			t.Errorf("%s: a site left its road: %+v", tags, route)
		}
	}
}

func TestAStartOnAMotorwayStaysThere(t *testing.T) {
	m := besideAStreet("highway=motorway")
	route, _ := drive(t, m, solver.Scenario{}, xy{3000, 3}, xy{4000, 0}, roadmodel.Small)
	wantKm(t, route, 1)

	var alone testmap.Map
	alone.Way("highway=motorway", xy{0, 0}, xy{6000, 0})
	alone.Way("", xy{0, 0}, xy{0, 5000}, xy{6000, 5000}, xy{6000, 0})
	route, _ = drive(t, &alone, solver.Scenario{}, xy{3000, 60}, xy{4000, 0}, roadmodel.Small)
	if wantKm(t, route, 1); !warned(route, "snapped") {
		t.Errorf("a start with no street near is not flagged: %v", route.Warnings)
	}
}

func TestMatrixTellsATunnelSiteFromThePlaceAboveIt(t *testing.T) {
	s := solver.New(besideAStreet("tunnel=yes").Graph(t))
	on, above, far := placeAtXY("on", xy{3000, 0}), placeAtXY("above", xy{3000, 30}), placeAtXY("far", xy{0, 90})
	for _, c := range []struct {
		from, to solver.Place
		kind     solver.DestinationKind
		snapM    float64
	}{
		{far, on, solver.ToPlacesOrSites, 0}, {far, above, solver.ToPlacesOrSites, 60}, {on, on, solver.ToPlacesOrSites, 90},
		{far, on, solver.ToPlaces, 90}, {far, above, solver.ToSites, 30},
	} {
		m, err := s.MatrixWith(t.Context(), solver.Scenario{}, solver.MatrixOptions{From: []solver.Place{c.from}, To: []solver.Place{c.to}, ToKind: c.kind})
		if err != nil {
			t.Fatal(err)
		}
		if guessed := c.snapM == 0; *m.ToSnapM[0] != c.snapM || (len(m.Warnings) == 1) != guessed {
			t.Errorf("%s to %s as %q: moved %v m, with the warnings %q", c.from.ID, c.to.ID, c.kind, *m.ToSnapM[0], m.Warnings)
		}
	}
}

func TestADepotIsNotPutInAYardThatItsVehicleCannotLeave(t *testing.T) {
	var m testmap.Map
	m.Way("", xy{-3000, 0}, xy{0, 0}, xy{3000, 0})
	m.Way("highway=service & maxheight=3", xy{0, 0}, xy{0, 12})
	m.Way("highway=service", xy{0, 12}, xy{0, 50}, xy{60, 50})
	m.Way("highway=service", xy{0, 50}, xy{0, 600}, xy{60, 600})
	for size, snapM := range map[roadmodel.Size]float64{roadmodel.Small: 5, roadmodel.Medium: 45} {
		if route, stop := drive(t, &m, solver.Scenario{}, xy{30, 45}, xy{2000, 0}, size); route == nil || route.FromSnapM != snapM {
			t.Errorf("%s: got %+v, stopped by %q", size, route, stop.Text)
		}
	}
	sc := scenarioOf(t, `{"depots": [{"id": "deep", "location": $, "vehicles": {"medium": 1}}]}`, xy{30, 600})
	summary, err := coverageOf(t, solver.New(m.Graph(t)), sc, roadmodel.Medium).Summary(t.Context(), nil)
	if err != nil || len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], "shuts off from the network for the vehicle: depot deep") {
		t.Errorf("got %q, %v", summary.Warnings, err)
	}
}

// dualCarriageway has way 1 running east, and way 2 running west 16 m north of it.
func dualCarriageway() *testmap.Map {
	var m testmap.Map
	m.Way("highway=primary & oneway=yes", xy{0, 0}, xy{4000, 0})
	m.Way("highway=primary & oneway=yes", xy{4000, 16}, xy{0, 16})
	m.Way("", xy{0, -500}, xy{0, 0}, xy{0, 16}, xy{0, 500})
	m.Way("", xy{4000, -500}, xy{4000, 0}, xy{4000, 16}, xy{4000, 500})
	return &m
}

func TestEitherCarriagewayServesTheMedian(t *testing.T) {
	for north, km := range map[float64]float64{7: 0.8, 9: 0.8, 15: 7.816, 30: 7.816} {
		route, _ := drive(t, dualCarriageway(), solver.Scenario{}, xy{0, -300}, xy{500, north}, roadmodel.Small)
		wantKm(t, route, km)
	}
}

func TestLongMovesAreReportedInOneLine(t *testing.T) {
	s := solver.New(threeWays("", "").Graph(t))
	sc := scenarioOf(t, `{"depots": [{"id": "d", "location": $, "vehicles": {"small": 1}}]}`, xy{0, 800})
	var places []solver.Place
	for i := range 50 {
		places = append(places, placeAtXY("p"+strconv.Itoa(i), xy{450, 10*float64(i) + 5}))
	}
	c := coverageOf(t, s, sc, roadmodel.Small)
	summary, err := c.Summary(t.Context(), servedAt(t, c, places...))
	if err != nil {
		t.Fatal(err)
	}
	siting, err := s.Siting(t.Context(), sc, solver.SitingOptions{Add: 1, Minutes: 0.1, Demand: places, Candidates: places})
	if err != nil {
		t.Fatal(err)
	}
	matrix, err := s.Matrix(t.Context(), sc, []solver.Place{placeAtXY("d", xy{0, 800})}, places, roadmodel.Small, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, warnings := range [][]string{summary.Warnings, siting.Warnings, matrix.Warnings} {
		for _, want := range []string{" d (800 m)", " p49 (495 m), ", " p40 (405 m) and 30 more"} {
			if len(warnings) > 3 || !slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, want) }) {
				t.Errorf("%q is not among a few warnings: %q", want, warnings)
			}
		}
	}
}

func TestAnUnavailableDepotCoversNothing(t *testing.T) {
	s := solver.New(threeWays("", "").Graph(t))
	sc := scenarioOf(t, `{"depots": [{"id": "near", "location": $, "vehicles": {"small": 1}, "available": false},
		{"id": "far", "location": $, "vehicles": {"small": 1}, "available": true}]}`, xy{800, 0}, xy{0, 0})
	place := placeAtXY("p", xy{900, 0})
	if got := servedAt(t, coverageOf(t, s, sc, roadmodel.Small), place)[0]; *got.Depot != "far" || got.BackupDepot != nil {
		t.Errorf("coverage: got %+v", got.Service)
	}
	siting, err := s.Siting(t.Context(), sc, solver.SitingOptions{Add: 1, Minutes: 60, Demand: []solver.Place{place}})
	if err != nil || siting.Existing != 1 || siting.Demand[0].Depot != "far" {
		t.Errorf("siting: got %+v, %v", siting, err)
	}
}
