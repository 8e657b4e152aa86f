package solver_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func closedBy(geometry orb.Geometry) solver.Scenario {
	return solver.Scenario{Closures: []solver.Closure{{Geometry: geojson.NewGeometry(geometry)}}}
}

// properlyCross reports whether the ends of each segment lie on both sides of the other.
func properlyCross(a, b, p, q orb.Point) bool {
	side := func(from, to, at orb.Point) float64 {
		return (to[0]-from[0])*(at[1]-from[1]) - (to[1]-from[1])*(at[0]-from[0])
	}
	return side(a, b, p)*side(a, b, q) < 0 && side(p, q, a)*side(p, q, b) < 0
}

// randomClosure returns a shape over a point of a road, and lines within it that no route may cross.
func randomClosure(r *rand.Rand, at orb.Point, roadBearing float64) (shape orb.Geometry, barriers []orb.LineString) {
	bearing, reachM := roadBearing+90+(r.Float64()-0.5)*160, 10+r.Float64()*r.Float64()*110
	across := func(centre orb.Point, bearing, reachM float64) orb.LineString {
		return orb.LineString{geo.PointAtBearingAndDistance(centre, bearing, reachM), geo.PointAtBearingAndDistance(centre, bearing, -reachM)}
	}
	line, crossways := across(at, bearing, reachM), across(at, bearing+90, reachM)
	diamond := orb.Ring{line[0], crossways[0], line[1], crossways[1], line[0]}
	inner := []orb.LineString{across(at, bearing, reachM-1), across(at, bearing+90, reachM-1)}
	switch r.IntN(6) {
	case 0:
		return at, []orb.LineString{across(at, roadBearing+90, 0.05)}
	case 1:
		return orb.Polygon{diamond}, inner
	case 2:
		elsewhere := geo.PointAtBearingAndDistance(at, bearing, 3*reachM)
		return orb.Polygon{elsewhere.Bound().Pad(1e-5).ToRing(), diamond}, inner
	}
	return line, []orb.LineString{across(at, bearing, reachM-6.5)} // a trace may overshoot by 6 m
}

// wantNoRoutePassesAClosure puts closures on routes, and routes again.
func wantNoRoutePassesAClosure(t *testing.T, r *rand.Rand, s *solver.Solver, trials int) (detours int) {
	t.Helper()
	for range trials {
		start, size := pointOnRoad(r, s.Graph()), roadmodel.Size(r.IntN(2))
		end := geo.PointAtBearingAndDistance(start, 360*r.Float64(), 700)
		open := routeOrNil(t, s, solver.Scenario{}, start, end, size)
		if open == nil {
			continue
		}
		i := r.IntN(len(open.Line) - 1)
		a, b := open.Line[i].Location, open.Line[i+1].Location
		if geo.Distance(a, b) < 2 {
			continue
		}
		shape, barriers := randomClosure(r, orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}, geo.Bearing(a, b))
		route := routeOrNil(t, s, closedBy(shape), start, end, size)
		if route == nil || slices.ContainsFunc(route.Warnings, func(n roadmodel.Notice) bool { return strings.Contains(n.Text, "leaves open") }) {
			continue
		}
		detours++
		for i := 1; i < len(route.Line); i++ {
			for _, barrier := range barriers {
				if properlyCross(route.Line[i-1].Location, route.Line[i].Location, barrier[0], barrier[1]) {
					t.Errorf("%s from %v to %v passes %v at %v", size, start, end, shape, route.Line[i].Location)
				}
			}
		}
	}
	return detours
}

func TestNoRoutePassesAClosureInRandomTowns(t *testing.T) {
	detours := 0
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 120))
		detours += wantNoRoutePassesAClosure(t, r, solver.New(testmap.RandomTown(r, 7).Graph(t)), 100)
	}
	if detours < 150 {
		t.Errorf("only %d routes went round", detours)
	}
}

func TestNoRoutePassesAClosureOnAndorra(t *testing.T) {
	if detours := wantNoRoutePassesAClosure(t, rand.New(rand.NewPCG(1, 121)), solver.New(testmap.Andorra(t)), 300); detours < 40 {
		t.Errorf("only %d routes went round", detours)
	}
}

func closureWarnings(t *testing.T, s *solver.Solver, sc solver.Scenario) string {
	t.Helper()
	speeds, err := s.Speeds(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(speeds.Warnings(), "\n")
}

func TestALineAcrossClosesARoadBesideACrossroads(t *testing.T) {
	for _, side := range []string{"highway=service", "highway=secondary", "highway=primary"} {
		m := square()
		m.Way(side, xy{450, -400}, xy{450, 0}, xy{450, 400})
		for _, reachM := range []float64{5, 25, 100} {
			route, _ := drive(t, m, closedBy(orb.LineString{testmap.At(440, -reachM), testmap.At(440, reachM)}), xy{0, 0}, xy{900, 0}, roadmodel.Small)
			wantKm(t, route, 1.9)
		}
		trace := closedBy(orb.LineString{testmap.At(450, -300), testmap.At(450, 300)})
		route, _ := drive(t, m, trace, xy{0, 0}, xy{900, 0}, roadmodel.Small)
		if wantKm(t, route, 0.9); !strings.Contains(closureWarnings(t, solver.New(m.Graph(t)), trace), "leaves open those that it passes: way 2") {
			t.Errorf("%s: a trace passes the road without a word", side)
		}
	}
}

func TestAClosureOfOneCarriagewayIsFlagged(t *testing.T) {
	s := solver.New(dualCarriageway().Graph(t))
	for want, geometries := range map[bool][]orb.Geometry{
		true: {testmap.At(500, 2), orb.LineString{testmap.At(500, -9), testmap.At(500, 9)}},
		false: {
			orb.MultiPoint{testmap.At(500, 2), testmap.At(500, 15)}, orb.LineString{testmap.At(480, -9), testmap.At(520, 30)}, testmap.At(0, 300),
		},
	} {
		for _, geometry := range geometries {
			if got := closureWarnings(t, s, closedBy(geometry)); strings.Contains(got, "way 1; the other side, way 2") != want {
				t.Errorf("%v: got %q", geometry, got)
			}
		}
	}
}

func TestAWayAndAPointCloseThatSpotOfThatWay(t *testing.T) {
	const spot = `{"closures": [{"osm_way": 1, "geometry": {"type": "Point", "coordinates": $}}]}`
	sc := scenarioOf(t, spot, xy{500, 15}) // nearer to way 2
	route, _ := drive(t, dualCarriageway(), sc, xy{0, 0}, xy{400, 0}, roadmodel.Small)
	wantKm(t, route, 0.4)
	route, _ = drive(t, dualCarriageway(), sc, xy{600, 16}, xy{400, 16}, roadmodel.Small)
	wantKm(t, route, 0.2)
	if _, stop := drive(t, dualCarriageway(), sc, xy{0, 0}, xy{600, 0}, roadmodel.Small); stop.Kind != "closure" || !isAt(stop.Location, xy{500, 0}) {
		t.Errorf("got %+v", stop)
	}
	_, err := solver.New(dualCarriageway().Graph(t)).Speeds(t.Context(), scenarioOf(t, spot, xy{500, 60}))
	if err == nil || !strings.HasPrefix(err.Error(), "closures[0].geometry: way 1 is not within 50 m") {
		t.Errorf("got %v", err)
	}
}

func TestOppositeIsTheOtherCarriagewayOnly(t *testing.T) {
	for _, c := range []struct {
		own, other string
		gapM       float64
		want       bool
	}{
		{"highway=motorway", "highway=motorway", 90, true},
		{"tunnel=yes & oneway=yes & name=Left tube", "tunnel=yes & oneway=yes & name=Right tube", 40, true},
		{"oneway=yes & name=High Street", "oneway=yes & name=Back Lane", 20, false},
		{"oneway=yes", "oneway=-1", 20, false},
		{"oneway=yes", "", 20, false},
		{"highway=motorway", "highway=motorway_link", 20, false},
	} {
		var m testmap.Map
		own := m.Way(c.own, xy{0, 0}, xy{1000, 0})
		m.Way(c.other, xy{1000, c.gapM}, xy{600, c.gapM})
		m.Way(c.other, xy{600, c.gapM}, xy{0, c.gapM})
		g := m.Graph(t)
		got := solver.New(g).Opposite(g.WaySections(own)[0], 300)
		if (got != nil) != c.want || c.want && (got.Way != 3 || !isAt(got.Location, xy{300, c.gapM}) || !slices.Equal(got.Ways, []int64{2, 3})) {
			t.Errorf("%s beside %s: got %+v", c.own, c.other, got)
		}
	}
}

func TestThousandsOfClosuresOfEveryRoadAreRefused(t *testing.T) {
	s := solver.New(testmap.RandomTown(rand.New(rand.NewPCG(1, 1)), 12).Graph(t))
	everything := closedBy(s.Graph().Bound().Pad(0.01).ToPolygon()).Closures
	_, err := s.Coverage(t.Context(), solver.Scenario{Closures: slices.Repeat(everything, 5000)}, solver.CoverageOptions{})
	if in, ok := errors.AsType[*solver.InputError](err); !ok || !strings.HasPrefix(in.Field, "closures[") {
		t.Errorf("got %v", err)
	}
}

func TestGeoJSONStandsForClosures(t *testing.T) {
	const point, line = `{"type":"Point","coordinates":[10,45]}`, `{"type":"LineString","coordinates":[[10,45],[11,45]]}`
	feature := func(properties, geometry string) string {
		return fmt.Sprintf(`{"type": "Feature", "id": 1, "properties": %s, "geometry": %s}`, properties, geometry)
	}
	both := `{"type": "FeatureCollection", "name": "layer", "features": [` + feature(`{"name": "slide", "depth": 2}`, point) + `, ` + feature(`{"slowdown": 2, "name": null}`, line) + `]}`
	separate := `[{"name":"slide","geometry":` + point + `},{"geometry":` + line + `,"slowdown":2}]`
	nested := strings.Repeat(`{"type": "GeometryCollection", "geometries": [`, 4000) + point + strings.Repeat(`]}`, 4000)
	for text, want := range map[string]string{
		both:             separate,
		`[` + both + `]`: separate,
		`[{"osm_way": 4.0}, ` + feature(`{"osm_way": 5.0}`, "null") + `, ` + point + `]`: `[{"osm_way":4},{"osm_way":5},{"geometry":` + point + `}]`,
		`[{"geometry": ` + feature("null", line) + `}]`:                                  `[{"geometry":` + line + `}]`,
		`[{"geometry": ` + both + `}]`:                                                   `[{"geometry":{"type":"GeometryCollection","geometries":[` + point + `,` + line + `]}}]`,
		`[{"geometry": ` + nested + `}]`:                                                 `[{"geometry":` + point + `}]`,
		`[` + feature(`{"slowdown": "2"}`, point) + `]`:                                  `line 1: closures[0]: properties.slowdown: must be a number, not the text "2"`,
		`[{"type": "Feature", "slowdown": 2}]`:                                           `line 1: closures[0].type: unknown field`,
	} {
		sc, err := solver.ParseScenario([]byte(`{"closures": ` + text + `}`))
		got, _ := json.Marshal(sc.Closures)
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.HasPrefix(string(got), want) {
			t.Errorf("%.200s\ngot  %s\nwant %s", text, got, want)
		}
	}
}
