package solver_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// everyField uses each field of the format. Stored scenarios must go on loading, so it only grows.
const everyField = `{
	"site": [10.005, 45], "site_way": 2,
	"depots": [{"id": "a", "name": "Sant Julià", "location": [10, 45], "vehicles": {"small": 3, "large": 2}, "turnout_min": 2, "fleet_assumed": true}],
	"rescue": {"demand": {"small": 1}, "deadline_min": 60, "late_penalty_min": 30},
	"reconstruction": {"demand": {"large": 1}, "supplies_m3": 60, "max_surplus_m3": null, "weights": {"time": 2, "unmet": 0, "cost": 1},
		"max_plans": 0, "plan": 0, "solver": "exact", "seed": 7, "population": 10, "generations": 5},
	"vehicles": {"large": {"height_m": 4.3, "weight_t": 72}, "small": {"length_m": 6, "width_m": 2, "axle_t": 2, "wheelbase_m": 4,
		"power_kw": 100, "top_speed_kmh": 110, "capacity_m3": 5, "cost_per_km": 0}},
	"closures": [{"osm_way": 4, "name": "slide"}, {"geometry": {"type": "Point", "coordinates": [10.001, 45]}, "slowdown": 2}],
	"open_ways": [3], "speed_model": "paper", "date": "2027-01-15T08:00"
}`

func TestEveryFieldLoadsAndSurvivesARoundTrip(t *testing.T) {
	sc := scenarioOf(t, everyField)
	want := roadmodel.DefaultVehicle(roadmodel.Large)
	want.HeightM, want.WeightT = 4.3, 72
	if sc.Vehicle(roadmodel.Large) != want || sc.Reconstruction.MaxSurplus != solver.AnySurplus() || sc.Vehicle(roadmodel.Small).CostPerKm != 0 {
		t.Errorf("got %+v and %+v", sc.Vehicle(roadmodel.Large), sc.Reconstruction)
	}
	text, err := json.Marshal(sc)
	if err != nil {
		t.Fatal(err)
	}
	if again := scenarioOf(t, string(text)); !reflect.DeepEqual(again, sc) {
		t.Errorf("got %+v, want %+v", again, sc)
	}
	if d, err := solver.New(square().Graph(t)).Dispatch(t.Context(), sc); err != nil || len(d.Trips) < 2 {
		t.Errorf("got %+v, %v", d, err)
	}
}

func TestScenarioLoadsAsWindowsSavesIt(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(everyField)
	for _, text := range []string{"\uFEFF" + everyField, utf16} {
		if got := scenarioOf(t, text); !reflect.DeepEqual(got, scenarioOf(t, everyField)) {
			t.Errorf("got %+v", got)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	const base = `"site": [10.005, 45], "depots": [{"id": "a", "location": [10, 45]}], "rescue": {"demand": {}}`
	s := solver.New(square().Graph(t))
	for text, want := range map[string]string{
		"":                                "is empty",
		"{\n\"site\": [1, 2],\n}":         "line 3: not valid JSON",
		"{\n\"rescue\": {\"demnad\": 1}}": "line 2: rescue.demnad: unknown field; the fields here are deadline_min, demand, late_penalty_min",
		`{"deadline_min": 60}`:            "deadline_min: unknown field; it belongs at incidents[].rescue.deadline_min or rescue.deadline_min",
		`{"Site": [1, 2]}`:                "Site: unknown field",
		`{"date": "", "date": ""}`:        "date: is given twice",
		`{"site": [1]}`:                   "site: must have 2 values, not 1",
		`{"site": [1, null]}`:             "site[1]: must be a number, not null",
		`{"site": "1,2"}`:                 `site: must be a list, not the text "1,2"`,
		`[]`:                              "must be an object",

		`{"rescue": {"demand": {"small": 1.5}}}`:            "rescue.demand.small: must be a whole number, not 1.5",
		`{"rescue": {"demand": {"large": -1}}}`:             "rescue.demand.large: must be between 0 and",
		`{"vehicles": {"large": {"height_m": 430}}}`:        "vehicles.large.height_m: must be between 0.5 and 15, not 430",
		`{"reconstruction": {"max_surplus_m3": "x"}}`:       "reconstruction.max_surplus_m3: must be a number, or null",
		`{"reconstruction": {"weights": {}}}`:               "reconstruction.weights: at least one",
		`{"closures": [{"slowdown": 2}]}`:                   "closures[0]: needs either osm_way or geometry",
		`{"closures": [{"osm_way": 1, "slowdown": 0.5}]}`:   "closures[0].slowdown: must be between 1 and",
		`{"closures": [{"geometry": {"type": "Circle"}}]}`:  "closures[0].geometry:",
		`{"date": "15/01/2027"}`:                            `date: "15/01/2027" is not a date`,
		`{"speed_model": "fast"}`:                           `speed_model: "fast" is not a speed model`,
		`{"depots": [{"id": "a"}]}`:                         "depots[0].location: is missing",
		`{"depots": [{"id": "a", "location": [1, 2]}, {}]}`: "depots[1].id: is missing",
		`{"rescue": {}}`:                                    "site: is missing",
		`{"site": [10, 45]}`:                                "needs at least one stage",
		`{"site": [45, 10.005], "rescue": {}}`:              "site: 45,10.005 is outside the region, but 10.005,45 is inside: longitude and latitude look swapped",
		`{"site": [500000, 4983000], "rescue": {}}`:         "site: 500000,4983000 is not a WGS 84",
		`{"site": [10, 45], "rescue": {}}`:                  "depots: none are given",
		`{` + base + `, "closures": [{"osm_way": 99}]}`:     "closures[0].osm_way: way 99 is not a road of this region",
		`{` + base + `, "open_ways": [99]}`:                 "open_ways[0]: way 99 is not a road",
		`{` + base + `, "closures": [{"geometry": {"type": "Point", "coordinates": [10, 45.1]}}]}`:     "closures[0].geometry: no road is within 50 m",
		`{` + base + `, "closures": [{"geometry": {"type": "Polygon", "coordinates": [[[10, 45]]]}}]}`: "needs at least 4 positions",
		`{` + base + `, "closures": [{"geometry": {"type": "MultiPolygon", "coordinates": [[]]}}]}`:    "must be a GeoJSON point, line or polygon",
	} {
		sc, err := solver.ParseScenario([]byte(text))
		if err == nil {
			_, err = s.Dispatch(t.Context(), sc)
		}
		if _, ok := errors.AsType[*solver.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func FuzzScenario(f *testing.F) {
	example, err := os.ReadFile("../examples/envalira.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(example)
	f.Add([]byte(everyField))
	f.Add([]byte(strings.Replace(everyField, `"Point", "coordinates": [10.001, 45]`,
		`"GeometryCollection", "geometries": [{"type": "LineString", "coordinates": [[10, 45], [10.01, 45]]},
		{"type": "Polygon", "coordinates": [[[10, 44.9], [10.002, 45.1], [10, 45.1], [10, 44.9]]]}]`, 1)))
	s := solver.New(square().Graph(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		sc, err := solver.ParseScenario(data)
		if err == nil {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			_, err = s.Dispatch(ctx, sc)
		}
		_, input := errors.AsType[*solver.InputError](err)
		_, noRoute := errors.AsType[*solver.NoRouteError](err)
		if err != nil && !input && !noRoute && !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("an error of no known kind: %v", err)
		}
	})
}
