package solver_test

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func coverageOf(t testing.TB, s *solver.Solver, sc solver.Scenario, size roadmodel.Size, minutes ...float64) *solver.Coverage {
	t.Helper()
	c, err := s.Coverage(t.Context(), sc, solver.CoverageOptions{Size: size, Minutes: minutes})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func servedAt(t testing.TB, c *solver.Coverage, places ...solver.Place) []solver.CoveredPlace {
	t.Helper()
	covered, err := c.Places(t.Context(), places)
	if err != nil {
		t.Fatal(err)
	}
	return covered
}

// routeOrNil is the single route that coverage and the matrix must agree with.
func routeOrNil(t *testing.T, s *solver.Solver, sc solver.Scenario, from, to orb.Point, size roadmodel.Size) *solver.Route {
	t.Helper()
	route, err := s.Route(t.Context(), sc, from, to, size)
	if _, none := errors.AsType[*solver.NoRouteError](err); err != nil && !none {
		t.Fatal(err)
	}
	return route
}

// wantFirstTwoRoutes compares a service with a route from each depot.
func wantFirstTwoRoutes(t *testing.T, s *solver.Solver, sc solver.Scenario, size roadmodel.Size, p orb.Point, got solver.Service) {
	t.Helper()
	var times []float64
	timeFrom := map[string]float64{}
	for _, d := range sc.Depots {
		if d.Vehicles.Of(size) == 0 {
			continue
		}
		if route := routeOrNil(t, s, sc, d.Location, p, size); route != nil {
			times, timeFrom[d.ID] = append(times, route.TimeMin+d.TurnoutMin), route.TimeMin+d.TurnoutMin
		}
	}
	slices.Sort(times)
	for i, depot := range []*string{got.Depot, got.BackupDepot} {
		time := []*float64{got.TimeMin, got.BackupTimeMin}[i]
		if (time != nil) != (i < len(times)) || (time != nil) != (depot != nil) {
			t.Fatalf("%v at %v: arrival %d is %v, but routes take %v", size, p, i+1, time, timeFrom)
		}
		if time != nil && max(math.Abs(*time-times[i]), math.Abs(*time-timeFrom[*depot])) > 1e-9 {
			t.Fatalf("%v at %v: arrival %d is %v from %s, but routes take %v", size, p, i+1, *time, *depot, timeFrom)
		}
	}
	if got.BackupDepot != nil && *got.BackupDepot == *got.Depot {
		t.Fatalf("%s is its own backup", *got.Depot)
	}
}

// pointOnRoad returns a point of a random section, which is now and then a junction.
func pointOnRoad(r *rand.Rand, g *roadmodel.Graph) orb.Point {
	s := roadmodel.Section(r.IntN(g.Sections()))
	return g.At(s.Arc(roadmodel.Forward), max(1.2*r.Float64()-0.2, 0)*g.LengthM(s)).Location
}

// troubledTown is a random town with depots, and with roads closed and slowed in whole and in part.
func troubledTown(t *testing.T, r *rand.Rand) (*solver.Solver, solver.Scenario) {
	t.Helper()
	const side = 6
	town := testmap.RandomTown(r, side)
	s := solver.New(town.Graph(t))
	sc := solver.Scenario{Depots: randomDepots(r, side, 5, 3)}
	sc.Depots[0].Location = pointOnRoad(r, s.Graph())
	for range r.IntN(8) {
		c := solver.Closure{Geometry: geojson.NewGeometry(pointOnRoad(r, s.Graph()))}
		switch p := pointOnRoad(r, s.Graph()); r.IntN(3) {
		case 0:
			c = solver.Closure{Way: s.Graph().WayID(roadmodel.Section(r.IntN(s.Graph().Sections())))}
		case 1:
			c.Geometry = geojson.NewGeometry(p.Bound().Pad(0.0003).ToPolygon())
		}
		if r.IntN(3) == 0 {
			c.Slowdown = new(1 + 20*r.Float64())
		}
		sc.Closures = append(sc.Closures, c)
	}
	return s, sc
}

// offTheStreets reports whether a route to p could end on a road from which no place is served.
func offTheStreets(g *roadmodel.Graph, p orb.Point) bool {
	for s := range g.SectionsIn(p.Bound().Pad(0.001)) {
		road := g.Road(s)
		if _, d := g.Project(s, p); d < 3 && (road.Tunnel || road.Bridge || road.Construction || g.Reach(s)&roadmodel.CanArrive == 0) {
			return true
		}
	}
	return false
}

func TestPlacesAreServedByTheTwoQuickestSingleRoutes(t *testing.T) {
	for seed := range uint64(45) {
		r := rand.New(rand.NewPCG(seed, 51))
		s, sc := troubledTown(t, r)
		size := roadmodel.Size(seed % 3)
		c := coverageOf(t, s, sc, size)
		for range 25 {
			if p := pointOnRoad(r, s.Graph()); !offTheStreets(s.Graph(), p) {
				wantFirstTwoRoutes(t, s, sc, size, p, servedAt(t, c, solver.Place{Location: p})[0].Service)
			}
		}
	}
}

func TestAndorraIsServedByTheTwoQuickestSingleRoutes(t *testing.T) {
	s, sc := solver.New(testmap.Andorra(t)), envalira(t)
	sc.Depots[1].TurnoutMin = 4.5
	r := rand.New(rand.NewPCG(1, 52))
	for _, size := range roadmodel.Sizes() {
		c := coverageOf(t, s, sc, size)
		for range 15 {
			if p := pointOnRoad(r, s.Graph()); !offTheStreets(s.Graph(), p) {
				wantFirstTwoRoutes(t, s, sc, size, p, servedAt(t, c, solver.Place{Location: p})[0].Service)
			}
		}
	}
}

func TestEveryPointOfARoadIsInTheBandOfItsPiece(t *testing.T) {
	checked := 0
	for seed := range uint64(45) {
		r := rand.New(rand.NewPCG(seed, 53))
		s, sc := troubledTown(t, r)
		g, size := s.Graph(), roadmodel.Size(seed%3)
		c := coverageOf(t, s, sc, size, 0.4, 0.5, 1, 1.5, 2.5)
		for section := range roadmodel.Section(g.Sections()) {
			endM := 0.0
			for _, road := range c.Roads(section) {
				if road.FromM != endM {
					t.Fatalf("seed %d: a gap after %v m of section %d", seed, endM, section)
				}
				endM = road.ToM
				checked += checkPiece(t, c, road)
			}
			if endM != g.LengthM(section) {
				t.Fatalf("seed %d: section %d ends at %v m", seed, section, endM)
			}
		}
	}
	if checked < 5000 {
		t.Errorf("only %d points were checked", checked)
	}
}

// checkPiece compares a piece with places near its ends and at its middle, and returns how many.
func checkPiece(t *testing.T, c *solver.Coverage, road solver.CoveredRoad) (checked int) {
	t.Helper()
	g := c.Graph()
	for i, alongM := range []float64{(road.FromM + road.ToM) / 2, road.FromM + 1, road.ToM - 1} {
		p := g.At(road.Arc, alongM).Location
		if road.ToM-road.FromM < 2 || !onlyRoadAt(g, p) || offTheStreets(g, p) {
			continue
		}
		place := servedAt(t, c, solver.Place{Location: p})[0]
		if place.SnapM == nil || *place.SnapM > 0 {
			continue // it was moved to a road that the vehicle can use
		}
		sameBand := reflect.DeepEqual(road.Minutes, place.Minutes) && (road.TimeMin == nil) == (place.TimeMin == nil)
		sameTimes := nearlySameTime(road.TimeMin, place.TimeMin) && nearlySameTime(road.BackupTimeMin, place.BackupTimeMin)
		if checked++; !sameBand || i == 0 && !sameTimes {
			both, _ := json.Marshal([]solver.Service{road.Service, place.Service})
			t.Fatalf("%v and a place at %.1f m of it differ: %s", road.Stretch, alongM, both)
		}
	}
	return checked
}

func onlyRoadAt(g *roadmodel.Graph, p orb.Point) bool {
	roads := 0
	for s := range g.SectionsIn(p.Bound().Pad(1e-5)) {
		if _, d := g.Project(s, p); d < 0.3 {
			roads++
		}
	}
	return roads == 1
}

// nearlySameTime allows for the rounding of a position on its way to a point and back.
func nearlySameTime(a, b *float64) bool {
	return a == b || a != nil && b != nil && math.Abs(*a-*b) < 0.0015
}

// valley is one straight road of 10 km.
func valley(t *testing.T) *solver.Solver {
	t.Helper()
	var m testmap.Map
	m.Way("maxspeed=30", xy{0, 0}, xy{10_000, 0})
	return solver.New(m.Graph(t))
}

func depotAt(id string, east float64) solver.Depot {
	return solver.Depot{ID: id, Location: testmap.At(east, 0), Vehicles: solver.Counts{Small: 1}}
}

func TestRoadIsCutAtBandsAndClosures(t *testing.T) {
	s := valley(t)
	minPerKm := routeOrNil(t, s, solver.Scenario{}, testmap.At(0, 0), testmap.At(10_000, 0), roadmodel.Small).TimeMin / 10
	sc := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{9500, 0})
	sc.Depots = []solver.Depot{depotAt("west", 2000), depotAt("east", 8000)}
	sc.Depots[1].TurnoutMin = minPerKm / 2
	var got []string
	for _, road := range coverageOf(t, s, sc, roadmodel.Small, minPerKm).Roads(0) {
		state := "in"
		if road.TimeMin == nil {
			state = "unreached"
		} else if road.Minutes == nil {
			state = "later"
		}
		got = append(got, fmt.Sprintf("%s to %.2f", state, road.ToM/1000))
	}
	if want := "later to 1.03, in to 2.97, later to 7.54, in to 8.46, later to 9.50, unreached to 10.00"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRoadIsNotCutAtADepot(t *testing.T) {
	s := valley(t)
	for east := 100.0; east < 10_000; east += 333.3 {
		if roads := coverageOf(t, s, solver.Scenario{Depots: []solver.Depot{depotAt("a", east)}}, roadmodel.Small, 60).Roads(0); len(roads) != 1 {
			t.Errorf("a depot at %v m makes %d pieces", east, len(roads))
		}
	}
}

func TestRoadIsCutWhereABendStopsTheVehicle(t *testing.T) {
	var m testmap.Map
	hairpin := m.Way("highway=unclassified & width=3.2", slices.Concat([]xy{{-1000, -6}}, testmap.Arc(xy{0, 0}, 6, -90, 90), []xy{{-1000, 6}})...)
	m.Way("", xy{-2000, -6}, xy{-1000, -6})
	s := solver.New(m.Graph(t))
	sc := solver.Scenario{Depots: []solver.Depot{{ID: "a", Location: testmap.At(-1500, -6), Vehicles: solver.Counts{Small: 1, Large: 1}}}}
	section := s.Graph().WaySections(hairpin)[0]
	small, large := coverageOf(t, s, sc, roadmodel.Small).Roads(section), coverageOf(t, s, sc, roadmodel.Large).Roads(section)
	if len(small) != 1 || len(large) != 2 || large[0].Minutes == nil || large[1].TimeMin != nil || math.Abs(large[0].ToM-1000) > 20 {
		t.Errorf("got %+v and %+v", small, large)
	}
}

func TestSummaryCountsEveryRoadAndPlaceOnce(t *testing.T) {
	s := valley(t)
	minPerKm := routeOrNil(t, s, solver.Scenario{}, testmap.At(0, 0), testmap.At(10_000, 0), roadmodel.Small).TimeMin / 10
	sc := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{9000, 0})
	sc.Depots = []solver.Depot{depotAt("west", 0), {ID: "cranes", Location: testmap.At(9500, 0), Vehicles: solver.Counts{Large: 1}}}
	c := coverageOf(t, s, sc, roadmodel.Small, 5*minPerKm, 2*minPerKm)
	summary, err := c.Summary(t.Context(), servedAt(t, c,
		solver.Place{ID: "near", Location: testmap.At(1000, 20), Weight: 500},
		solver.Place{ID: "unknown", Location: testmap.At(4000, 0)},
		solver.Place{ID: "far", Location: testmap.At(8000, 0), Weight: 300},
		solver.Place{ID: "peak", Location: testmap.At(500, 3000), Weight: 50},
		solver.Place{ID: "cut off", Location: testmap.At(9800, 0), Weight: 150},
	))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, share := range []solver.CoverageShare{summary.Bands[0].CoverageShare, summary.Bands[1].CoverageShare, summary.Beyond, summary.Unreached, summary.Total} {
		got = append(got, fmt.Sprint(*share.RoadPct, *share.PlacesPct, *share.PopulationPct))
	}
	for _, p := range summary.Worst {
		got = append(got, p.ID)
	}
	if want := "19.7 20 50|49.8 40 50|40.2 20 30|10 40 20|100 100 100|cut off|peak|far|unknown|near"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if summary.Depots != 1 || summary.PlacesOffRoad != 1 || summary.PlacesWithoutPopulation != 1 {
		t.Errorf("got %+v", summary)
	}
}

func TestUnknownPopulationIsNotZero(t *testing.T) {
	c := coverageOf(t, valley(t), solver.Scenario{Depots: []solver.Depot{depotAt("a", 0)}}, roadmodel.Small)
	summary, err := c.Summary(t.Context(), servedAt(t, c, solver.Place{Location: testmap.At(100, 0)}))
	if err != nil || summary.Bands[0].Places != 1 || summary.Bands[0].Population != nil || summary.Bands[0].PopulationPct != nil {
		t.Errorf("got %+v, %v", summary, err)
	}
}

func TestDepotsThatCannotHelpAreAWarning(t *testing.T) {
	sc := solver.Scenario{Depots: []solver.Depot{depotAt("adrift", 20_000)}}
	summary, err := coverageOf(t, valley(t), sc, roadmodel.Small).Summary(t.Context(), nil)
	if err != nil || *summary.Unreached.RoadPct != 100 || len(summary.Warnings) != 2 || !strings.Contains(summary.Warnings[0], "adrift") {
		t.Errorf("got %+v, %v", summary, err)
	}
}

func TestCoverageNamesMistakes(t *testing.T) {
	s, sc := valley(t), solver.Scenario{Depots: []solver.Depot{depotAt("a", 0)}}
	wantField := func(err error, field string) {
		t.Helper()
		if in, ok := errors.AsType[*solver.InputError](err); !ok || in.Field != field {
			t.Errorf("got %v, want a mistake in %s", err, field)
		}
	}
	for _, minutes := range [][]float64{{0}, {10, -5}, {math.NaN()}, {1e9}} {
		_, err := s.Coverage(t.Context(), sc, solver.CoverageOptions{Minutes: minutes})
		wantField(err, "minutes")
	}
	_, err := s.Coverage(t.Context(), sc, solver.CoverageOptions{Size: 3})
	wantField(err, "size")
	_, err = s.Coverage(t.Context(), solver.Scenario{}, solver.CoverageOptions{})
	wantField(err, "depots")
	_, err = coverageOf(t, s, sc, roadmodel.Small).Places(t.Context(), []solver.Place{{Location: orb.Point{45, 10}}})
	wantField(err, "points[0].location")
}

func TestCancelledCoverageGivesNothingAndKeepsNothing(t *testing.T) {
	s, sc := valley(t), solver.Scenario{Depots: []solver.Depot{depotAt("a", 0)}}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	c := coverageOf(t, s, sc, roadmodel.Small)
	_, searchErr := s.Coverage(cancelled, sc, solver.CoverageOptions{})
	_, areasErr := c.Areas(cancelled, nil)
	_, summaryErr := c.Summary(cancelled, nil)
	_, placesErr := c.Places(cancelled, []solver.Place{{ID: "p", Location: testmap.At(100, 0)}})
	for _, err := range []error{searchErr, areasErr, summaryErr, placesErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
	areas, areasErr := c.Areas(t.Context(), nil)
	summary, summaryErr := c.Summary(t.Context(), nil)
	if err := cmp.Or(areasErr, summaryErr); err != nil || len(areas[0].Shape) != 1 || summary.Total.RoadKm < 9 {
		t.Errorf("on a second try: %v, %+v, %v", areas, summary, err)
	}
	if served := servedAt(t, c, solver.Place{ID: "p", Location: testmap.At(100, 0)}); served[0].TimeMin == nil {
		t.Errorf("on a second try: %+v", served)
	}
}
