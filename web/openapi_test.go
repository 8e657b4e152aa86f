package web

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"mime"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

type example struct {
	path, body string
	status     int
}

// examples has real requests for every path of the API.
func examples() map[string][]example {
	sc := must(solver.ParseScenario(sample.Scenario()))
	site, depot, scenario := lonLat(*sc.Site), lonLat(sc.Depots[0].Location), string(sample.Scenario())
	places := `[{"id": "a", "name": "A", "location": [` + depot + `], "weight": 2}, {"location": [` + site + `]}]`
	tile := func(template string) []example {
		return []example{{tilePath(template, maptile.At(*sc.Site, 11)), "", 200}, {tilePath(template, maptile.New(0, 0, 11)), "", 204}}
	}
	const collection = "/ogc/collections/{collectionId}"
	all := map[string][]example{
		"/v1/dispatch": {
			{"?details=true", scenario, 200}, {"?site=" + site + "&rescue=1,2,3&reconstruction=1,1,1&supplies_m3=500&weights=1,2,3&closed_ways=1,2", "", 200},
			{"?format=kml&site=" + site, "", 200}, {"?format=html&site=" + site, "", 200}, {"?site=0,0", "", 422}, {"", "{}", 400},
		},
		"/v1/route":     {{"?details=true&size=large&from=" + depot + "&to=" + site, "", 200}, {"?format=gpx&from=" + depot + "&to=" + site, "{}", 200}},
		"/v1/coverage":  {{"", "", 200}, {"?layer=roads&minutes=5,15", "", 200}, {"?layer=places", `{"points": ` + places + `}`, 200}},
		"/v1/matrix":    {{"?from=" + depot + "&to=" + site, "", 200}, {"?format=json&to=1,1", `{"from": ` + places + `}`, 200}, {"?format=geojson&from=1,1&to=1,1", "", 200}},
		"/v1/readiness": {{"?rescue=1,1,1&deadline_min=9", "", 200}, {"?rescue=1,0,0&critical=false", `{"sites": ` + places + `}`, 200}},
		"/v1/siting":    {{"?add=1&minutes=5", "", 200}, {"?add=1&objective=mean&no_depots=true", `{"candidates": ` + places + `, "demand": ` + places + `}`, 200}},
		"/v1/road":      {{"?at=" + site, "", 200}, {"?osm_way=1&whole=true", "{}", 200}},
		"/v1/depots":    {{"", "", 200}, {"?name=depots.csv", "lon,lat\n" + depot, 200}},
		"/v1/table":     {{"?as=places", "", 200}, {"?as=depots&columns=lon=a,lat=b", "a,b\n" + depot, 200}, {"?as=closures", "osm_way\n1", 200}, {"?as=sites", "a,b\n1,2", 400}},
		"/v1/search":    {{"?q=tunnel", "", 200}},

		"/v1/progress/{key}": {{"/v1/progress/none", "", 404}},

		"/tiles/{z}/{x}/{y}.mvt":     tile("/tiles/{z}/{x}/{y}.mvt?layers=roads,places"),
		"/hillshade/{z}/{x}/{y}.png": tile("/hillshade/{z}/{x}/{y}.png"),
	}
	for _, study := range []string{"/v1/coverage", "/v1/readiness", "/v1/siting"} {
		all[study] = append(all[study], example{cmp.Or(all[study][0].path, "?") + "&format=html", "", 200})
	}
	for _, path := range []string{"/v1/tunnels", "/v1/info", "/v1/schema", "/openapi.json", "/healthz", "/metrics", "/tiles.json", "/style.json", "/ogc", "/ogc/conformance", "/ogc/collections"} {
		all[path] = []example{{"", "", 200}}
	}
	for _, suffix := range []string{"", "/schema", "/queryables", "/items", "/items/{featureId}"} {
		for _, id := range pathVariables["collectionId"].Schema["enum"].([]string) {
			path := strings.NewReplacer("{collectionId}", id, "{featureId}", "1").Replace(collection + suffix)
			all[collection+suffix] = append(all[collection+suffix], example{path, "", 200})
		}
	}
	return all
}

func TestRealExchangesMatchTheOpenAPIDocument(t *testing.T) {
	for _, mediaType := range []string{ogc.GeoJSON, ogc.JSONSchema} {
		openapi3filter.RegisterBodyDecoder(mediaType, openapi3filter.JSONBodyDecoder)
	}
	for _, mediaType := range []string{vectorTileType, pngType, "text/html", "application/gpx+xml", "application/vnd.google-earth.kml+xml"} {
		openapi3filter.RegisterBodyDecoder(mediaType, openapi3filter.FileBodyDecoder)
	}
	f := startSample(t, Options{})
	doc := must(openapi3.NewLoader().LoadFromData(f.ok("/openapi.json", "")))
	if err := doc.Validate(t.Context()); err != nil {
		t.Fatal(err)
	}
	all := examples()
	if got, want := slices.Sorted(maps.Keys(doc.Paths.Map())), slices.Sorted(maps.Keys(all)); !slices.Equal(got, want) {
		t.Fatalf("the document has %v\nand the examples %v", got, want)
	}
	for template, examples := range all {
		for _, e := range examples {
			if !strings.HasPrefix(e.path, "/") {
				e.path = template + e.path
			}
			if err := checkExchange(f, doc, template, e); err != nil {
				t.Errorf("%s: %.900v", e.path, err)
			}
		}
	}
}

func checkExchange(f *fixture, doc *openapi3.T, template string, e example) error {
	r := f.ask(e.path, e.body)
	if r.StatusCode != e.status {
		f.t.Errorf("%s: %d %.200s", e.path, r.StatusCode, r.body)
	}
	item, method := doc.Paths.Value(template), r.Request.Method
	operation := item.GetOperation(method)
	in := &openapi3filter.RequestValidationInput{
		Request:    must(http.NewRequest(method, e.path, strings.NewReader(e.body))),
		Route:      &routers.Route{Spec: doc, Path: template, PathItem: item, Method: method, Operation: operation},
		PathParams: map[string]string{"z": "1", "x": "1", "y": "1", "collectionId": "roads", "featureId": "1", "key": "none"},
	}
	if operation.RequestBody != nil {
		in.Request.Header.Set("Content-Type", slices.Collect(maps.Keys(operation.RequestBody.Value.Content))[0])
	}
	if err := openapi3filter.ValidateRequest(f.t.Context(), in); err != nil {
		return err
	}
	if mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); e.status == 200 && mediaType == ogc.GeoJSON {
		described := operation.Responses.Status(200).Value.Content.Get(mediaType).Schema.Value.Properties
		for member := range decoded[map[string]any](r.body) {
			if described[member] == nil {
				f.t.Errorf("%s: the member %s is not described", e.path, member)
			}
		}
	}
	return openapi3filter.ValidateResponse(f.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: in, Status: r.StatusCode, Header: r.Header, Body: io.NopCloser(bytes.NewReader(r.body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
}

func TestTheManualHasEveryAddressParameterAndLimit(t *testing.T) {
	var manual string
	for _, page := range must(filepath.Glob("../docs/reference/*.md")) {
		manual += string(must(os.ReadFile(page)))
	}
	f := startValley(t, Options{})
	words := slices.Collect(maps.Keys(decoded[struct{ Limits map[string]any }](f.ok("/v1/info", "")).Limits))
	for _, e := range f.endpoints() {
		words = append(append(words, e.path), namesOf(e.params)...)
	}
	for _, word := range words {
		if !strings.Contains(manual, "`"+word+"`") && !strings.Contains(manual, "`"+word+"=") {
			t.Errorf("docs/reference lacks %s", word)
		}
	}
}
