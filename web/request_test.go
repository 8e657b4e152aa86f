package web

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"

	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

func TestABodyIsJSONWhateverItsLabelAndEncoding(t *testing.T) {
	f := startValley(t, Options{})
	scenario := `{"site": [` + east + `], "rescue": {"demand": {"small": 1}}}`
	want := f.ok("/v1/dispatch", scenario)
	utf16 := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(scenario))
	for label, body := range map[string]string{"application/x-www-form-urlencoded": scenario, "text/plain": "\ufeff" + scenario, "application/json": utf16} {
		if got := f.do(http.MethodPost, "/v1/dispatch", body, "Content-Type", label); !bytes.Equal(got.body, want) {
			t.Errorf("as %s: %.200s", label, got.body)
		}
	}
}

func TestParametersSayWhatAScenarioSays(t *testing.T) {
	f := startSample(t, Options{})
	site := lonLat(*must(solver.ParseScenario(sample.Scenario())).Site)
	for query, scenario := range map[string]string{
		"": `"rescue": {"demand": {"small": 1, "medium": 1, "large": 1}}`,
		"&rescue=3,2,1&deadline_min=5&late_penalty_min=7&speed_model=paper": `"speed_model": "paper",
			"rescue": {"demand": {"small": 3, "medium": 2, "large": 1}, "deadline_min": 5, "late_penalty_min": 7}`,
		"&reconstruction=1,2,3&supplies_m3=900&max_surplus_m3=40&weights=1,0,9&max_plans=4": `"reconstruction": {"demand": {"small": 1, "medium": 2, "large": 3},
			"supplies_m3": 900, "max_surplus_m3": 40, "weights": {"time": 1, "unmet": 0, "cost": 9}, "max_plans": 4}`,
		"&supplies_m3=40&max_surplus_m3=null&plan=1": `"reconstruction": {"supplies_m3": 40, "max_surplus_m3": null, "plan": 1}`,
		"&supplies_m3=300&solver=ga&seed=7":          `"reconstruction": {"supplies_m3": 300, "solver": "ga", "seed": 7}`,
	} {
		if !bytes.Equal(f.ok("/v1/dispatch?site="+site+query, ""), f.ok("/v1/dispatch", `{"site": [`+site+`], `+scenario+`}`)) {
			t.Errorf("%q differs from its scenario", query)
		}
	}
}

func TestTheServersScenarioHoldsUntilABodyReplacesIt(t *testing.T) {
	f := startValley(t, Options{Scenario: solver.Scenario{Closures: []solver.Closure{{Way: lowWay}}}})
	for _, c := range []struct {
		query, body string
		detour      bool
	}{
		{"", "", true},
		{"", "{}", false},
		{fmt.Sprint("&closed_ways=", lowWay), "{}", true},
		{"", `{"vehicles": {"small": {"height_m": 3.1}}}`, true},
	} {
		if km := f.features("/v1/route?"+across+c.query, c.body)[0].Properties.MustFloat64("length_km"); km > 5 != c.detour {
			t.Errorf("%+v: %v km", c, km)
		}
	}
}

func TestAMistakeIsAProblemThatNamesItsField(t *testing.T) {
	f := startValley(t, Options{})
	p := testmap.At(3200, 0)
	place := `{"id": "a", "location": [` + east + `]}`
	for _, c := range []struct{ path, body, field, says string }{
		{"/v1/route?" + across + "&closed_way=2", "", "closed_way", "closed_ways"},
		{"/v1/route?" + across + "&size=small&size=large", "", "size", "twice"},
		{"/v1/route?" + across + "&size=huge", "", "size", "large"},
		{"/v1/route?" + across + "&closed_ways=99", "", "closed_ways", "way 99"},
		{"/v1/route?" + across + "&open_ways=99", "", "open_ways", "way 99"},
		{"/v1/route?" + across + "&date=soon", "", "date", "2027"},
		{"/v1/route?" + across + "&format=shp", "", "format", "gpkg"},
		{"/v1/route?from=" + west, "", "to", "missing"},
		{"/v1/route?from=NaN,1&to=" + east, "", "from", "LON,LAT"},
		{"/v1/route?from=%zz", "", "", "cannot be read"},
		{"/v1/dispatch", "", "site", "missing"},
		{"/v1/dispatch?site=" + lonLat(orb.Point{p[1], p[0]}), "", "site", "swapped"},
		{"/v1/dispatch?site=" + east + "&rescue=1,2", "", "rescue", "SMALL,MEDIUM,LARGE"},
		{"/v1/dispatch?site=" + east + "&deadline_min=-1", "", "deadline_min", "between"},
		{"/v1/dispatch?site=" + east + "&plan=1", "", "plan", "reconstruction"},
		{"/v1/dispatch", `{"site": [` + east + `], "demand": {}}`, "demand", "rescue.demand"},
		{"/v1/dispatch", `{"site": `, "", "not valid JSON"},
		{"/v1/coverage", `{"closures": [{"geometry": {"type": "Point"}}]}`, "closures[0].geometry", ""},
		{"/v1/coverage?input_crs=gcj02", `{"closures": [{"geometry": {"type": "Polygon", "coordinates": []}}]}`, "closures[0].geometry", ""},
		{"/v1/coverage?minutes=0", "", "minutes", "above 0"},
		{"/v1/coverage?bbox=0,0,1,1", "", "bbox", "layer=roads"},
		{"/v1/coverage", `{"points": []}`, "points", "empty"},
		{"/v1/matrix?to=" + east, `{"from": [` + place + `,` + place + `]}`, "from[1].id", "also"},
		{"/v1/matrix?" + across, `{"to": [` + place + `]}`, "to", "both"},
		{"/v1/matrix?to=" + east, `{"from": [{"id": "a"}]}`, "from[0].location", "missing"},
		{"/v1/readiness?min_length_m=-1", "", "min_length_m", "between"},
		{"/v1/readiness", "{}", "rescue", "missing"},
		{"/v1/siting?minutes=5", "", "add", "missing"},
		{"/v1/siting?add=1&minutes=5&turnout_min=-1", "", "turnout_min", "between"},
		{"/v1/road", "", "at", "missing"},
		{"/v1/search", "", "q", "missing"},
		{"/v1/schema?verbose=1", "", "verbose", "takes none"},
		{"/v1/info?verbose=1", "", "verbose", "those here are lang"},
		{"/tiles/3/8/0.mvt", "", "x", "0 to 7"},
		{"/tiles/3/1/0.mvt?layers=rivers", "", "layers", "roads"},
		{"/ogc/collections/roads/items?colour=red", "", "colour", "unknown"},
		{"/ogc/collections/roads/items?limit=0", "", "limit", "at least 1"},
		{"/ogc/collections/roads/items?bbox=1,2,3", "", "bbox", "WEST"},
		{"/ogc/collections/roads/items?datetime=soon", "", "datetime", "2027"},
		{"/ogc?f=html", "", "f", "json"},
	} {
		r := f.ask(c.path, c.body)
		got := decoded[problem](r.body)
		if r.StatusCode != 400 || got.Status != 400 || r.Header.Get("Content-Type") != problemType || got.Field != c.field || !strings.Contains(got.Detail, c.says) {
			t.Errorf("%s %s: %d %.300s", c.path, c.body, r.StatusCode, r.body)
		}
	}
}

func TestAWrongAddressOrMethodIsAProblem(t *testing.T) {
	f := startValley(t, Options{})
	for request, status := range map[string]int{
		"GET /v1/dispach": 404, "GET /tiles/1/0/0.pbf": 404, "GET /tiles/a/0/0.mvt": 404, "GET /ogc/collections/rivers": 404,
		"GET /ogc/collections/roads/items/0": 404, "GET /ogc/collections/roads/items/999": 404, "GET /v1/road?at=" + lonLat(testmap.At(0, 9000)): 404,
		"POST /v1/info": 405, "DELETE /v1/depots": 405,
	} {
		method, path, _ := strings.Cut(request, " ")
		if r := f.do(method, path, ""); r.StatusCode != status || decoded[problem](r.body).Status != status {
			t.Errorf("%s: %d %s", request, r.StatusCode, r.body)
		}
	}
}

func TestNoRouteSaysWhatStopsWhichSize(t *testing.T) {
	r := startValley(t, Options{}).ask(fmt.Sprint("/v1/route?size=large&", across, "&closed_ways=", highWay), "")
	if p := decoded[problem](r.body); r.StatusCode != 422 || p.Size.String() != "large" || p.Obstacle.Way != lowWay && p.Obstacle.Way != highWay {
		t.Errorf("%d %s", r.StatusCode, r.body)
	}
}

func TestEachLimitRefusesAtOnceByName(t *testing.T) {
	f := startValley(t, Options{})
	l := f.limits
	defer occupy(f.queues.Solve)() // a refusal waits for no turn
	defer occupy(f.queues.Study)()
	list := func(n int, item string) string { return "[" + strings.Repeat(item+",", n-1) + item + "]" }
	point := `{"location": [` + east + `]}`
	for limit, c := range map[string]struct{ path, body string }{
		"body_bytes":       {"/v1/dispatch", strings.Repeat(" ", l.BodyBytes+1)},
		"depots":           {"/v1/dispatch", `{"depots": ` + list(l.Depots+1, point) + `}`},
		"vehicles":         {fmt.Sprintf("/v1/dispatch?site=%s&reconstruction=%d,1,0", east, l.Vehicles), ""},
		"closures":         {"/v1/route?" + across, `{"closures": ` + list(l.Closures+1, `{"osm_way": 1}`) + `}`},
		"closure_vertices": {"/v1/route?" + across, `{"closures": [{"geometry": {"type": "LineString", "coordinates": ` + list(l.ClosureVertices+1, "[1,1]") + `}}]}`},
		"points":           {"/v1/readiness?rescue=1,1,1", `{"sites": ` + list(l.Points+1, point) + `}`},
		"matrix_cells":     {"/v1/matrix", `{"from": ` + list(1000, point) + `, "to": ` + list(l.MatrixCells/3000+1, point) + `}`},
		"bands":            {"/v1/coverage?minutes=" + strings.Repeat("5,", l.Bands) + "5", ""},
		"evaluations":      {"/v1/dispatch", fmt.Sprintf(`{"reconstruction": {"population": 1000, "generations": %d}}`, l.Evaluations/1000+1)},
	} {
		r := f.ask(c.path, c.body)
		if p := decoded[problem](r.body); r.StatusCode != 413 || p.Limit != limit {
			t.Errorf("%s: %d %.300s", limit, r.StatusCode, r.body)
		}
		if stated := decoded[struct{ Limits map[string]float64 }](f.ok("/v1/info", "")).Limits; stated[limit] == 0 {
			t.Errorf("/v1/info does not state %s", limit)
		}
	}

	unmeasured := struct{ io.Reader }{strings.NewReader(strings.Repeat(" ", l.BodyBytes+1))}
	if r := must(http.Post(f.url+"/v1/dispatch", "", unmeasured)); r.Body.Close() != nil || r.StatusCode != 413 {
		t.Errorf("a chunked body over the limit: %d", r.StatusCode)
	}
}

func TestPlacesGetIDsAndWeightsAsInATable(t *testing.T) {
	got := must(placesOf("to", []givenPlace{{}, {Name: "Mill", Weight: new(0.0)}, {Name: "Mill"}, {ID: "1", Weight: new(5.0)}}))
	want := []solver.Place{{ID: "1 (1)", Weight: 1}, {ID: "Mill", Name: "Mill"}, {ID: "Mill (3)", Name: "Mill", Weight: 1}, {ID: "1", Weight: 5}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestGCJ02GoesInAndComesOut(t *testing.T) {
	from, to := orb.Point{101, 30}, orb.Point{101.02, 30}
	xy := func(p orb.Point) testmap.XY { e, n := testmap.Metres(p); return testmap.XY{e, n} }
	var m testmap.Map
	m.Way("name=G318", xy(from), xy(to))
	f := start(t, m.Graph(t), Options{})
	shifted := "from=" + lonLat(gcj02.FromWGS84(from)) + "&to=" + lonLat(gcj02.FromWGS84(to)) + "&input_crs=gcj02"

	route := f.features("/v1/route?output_crs=gcj02&"+shifted, "")[0]
	if start := route.Geometry.(orb.LineString)[0]; route.Properties.MustFloat64("snap_from_m") > 1 || !gcj02.FromWGS84(from).Bound().Pad(1e-5).Contains(start) {
		t.Errorf("starts at %v, %v m from the road", start, route.Properties["snap_from_m"])
	}
	row := decoded[matrixRows](f.ok("/v1/matrix?format=json&size=small&"+shifted, "")).Rows[0]
	if *row.LengthKm != route.Properties.MustFloat64("length_km") {
		t.Errorf("the matrix has %v km and the route %v", *row.LengthKm, route.Properties["length_km"])
	}
}
