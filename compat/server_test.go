package compat

import (
	"bufio"
	"bytes"
	"io"
	"mime"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

// Places on the sample, and parameters that many routes share.
const (
	west, north = "-150.6078382,30.4535802", "-150.5138403,30.5461466"
	both        = west + "%7C" + north
	box         = "-150.62,30.44,-150.59,30.47"
	output      = "&format=geojson&output_crs=wgs84"
	conditions  = "&closed_ways=200&open_ways=201&date=2027-07-15T08:00&speed_model=terrain&input_crs=wgs84" + output
	rescue      = "&rescue=2,1,1&deadline_min=15&late_penalty_min=30"
)

// The server refuses a parameter that it does not know, so an answer shows that it takes all of them.
var requests = []string{
	"/v1/dispatch?details=true&site=-150.4806074,30.5037344&reconstruction=1,1,1&supplies_m3=200&max_surplus_m3=100" +
		"&weights=1,1,1&max_plans=5&solver=exact&seed=1" + rescue + conditions,
	"/v1/dispatch?site=-150.4806074,30.5037344&site_way=95&reconstruction=1,0,0&plan=0",
	"/v1/route?details=true&size=large&from=" + west + "&to=" + north + conditions,
	"/v1/coverage?layer=areas&size=small&minutes=3" + conditions,
	"/v1/coverage?layer=roads&bbox=" + box + conditions,
	"/v1/coverage?layer=places&points=" + both + conditions,
	"/v1/matrix?size=small&from=" + both + "&to=" + both + conditions,
	"/v1/matrix?format=json&from=" + both + "&to=" + both,
	"/v1/matrix?from=" + both + "&to=" + both,
	"/v1/readiness?critical=true&min_length_m=1" + rescue + strings.Replace(conditions, "=200", "=38,40", 1), // which cuts one tunnel off
	"/v1/readiness?critical=false&sites=" + both,
	"/v1/siting?add=1&minutes=10&size=small&objective=coverage&turnout_min=1&no_depots=true&candidates=" + both + "&demand=" + both + conditions,
	"/v1/road?at=" + west + conditions,
	"/v1/road?osm_way=1&whole=true",
	"/v1/depots?" + output[1:],
	"/v1/depots?name=places.csv&encoding=gbk&input_crs=wgs84",
	"/v1/tunnels?" + output[1:],
	"/v1/search?q=west" + output,
	"/v1/info",
	"/",
	"/healthz",
	"/metrics",
	"/openapi.json?f=json",
	"/style.json",
	"/tiles.json",
	"/tiles/10/83/420.mvt?v=1&layers=roads",
	"/hillshade/10/83/420.png?v=1",
	"/ogc?f=json",
	"/ogc/conformance?f=json",
	"/ogc/collections?f=json",
	"/ogc/collections/roads?f=json",
	"/ogc/collections/depots/schema?f=json",
	"/ogc/collections/depots/queryables?f=json",
	"/ogc/collections/roads/items?f=json&limit=50&offset=1&v=VERSION&datetime=2027-07-15T08:00:00Z&bbox=" + box,
	"/ogc/collections/tunnels/items",
	"/ogc/collections/places/items",
	"/ogc/collections/coverage/items",
	"/ogc/collections/depots/items/1?f=json",
}

// Other standards define these documents, so their fields are no promise of ours.
var standardDocuments = []string{"/openapi.json", "/style.json"}

func TestRoutes(t *testing.T) {
	server := serve(t)
	version := regionVersion(t, server)
	seen := map[string]facts{}
	for _, request := range requests {
		f := facts{}
		path, _, _ := strings.Cut(request, "?")
		target := strings.Replace(request, "VERSION", version, 1)
		for _, method := range []string{http.MethodGet, http.MethodHead, http.MethodPost} {
			response, body := send(t, method, server, target)
			if response.StatusCode != http.StatusOK {
				continue
			}
			mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
			f.add("method "+method, mediaType)
			if method != http.MethodHead && strings.HasSuffix(mediaType, "json") && !slices.Contains(standardDocuments, path) {
				f.addJSON(t, body)
			}
		}
		if len(f) == 0 {
			_, body := send(t, http.MethodGet, server, target)
			t.Fatalf("%s is refused: %s", request, body)
		}
		seen[request] = f
	}
	if *record != "" {
		checkAllWasTried(t, server, seen)
	}
	checkReleased(t, "routes.json", seen)
}

// serve starts the server, and returns its URL.
func serve(t *testing.T) string {
	cmd := command("serve region.rrg --scenario scenario.json --listen 127.0.0.1:0 --log-level error")
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	// The QGIS plugin finds its server by this line too.
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if address, found := strings.CutPrefix(lines.Text(), "listening on "); found {
			return strings.TrimSuffix(address, "/")
		}
		t.Log(lines.Text())
	}
	t.Fatal("the server ended before it listened")
	return ""
}

// regionVersion returns the parameter v from the link to a second page of features.
func regionVersion(t *testing.T, server string) string {
	_, page := send(t, http.MethodGet, server, "/ogc/collections/roads/items?limit=1")
	match := regexp.MustCompile(`(?:[?&]|\\u0026)v=([\w-]+)`).FindSubmatch(page)
	if match == nil {
		t.Fatalf("no link has a version in %s", page)
	}
	return string(match[1])
}

// send makes a request. A POST carries a table if it is for depots, and otherwise the scenario.
func send(t *testing.T, method, server, request string) (*http.Response, []byte) {
	t.Helper()
	var body []byte
	if method == http.MethodPost {
		file := "testdata/scenario.json"
		if strings.HasPrefix(request, "/v1/depots") {
			file = "testdata/places.csv"
		}
		var err error
		body, err = os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
	}
	r, err := http.NewRequestWithContext(t.Context(), method, server+request, bytes.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response, answer
}

var pathVariable = regexp.MustCompile(`\{\w+\}`)

// checkAllWasTried makes sure that a recording has every route, method and parameter of the release's OpenAPI document.
func checkAllWasTried(t *testing.T, server string, seen map[string]facts) {
	_, data := send(t, http.MethodGet, server, "/openapi.json")
	api, err := openapi3.NewLoader().LoadFromData(data)
	if err != nil {
		t.Fatal(err)
	}
	for path, item := range api.Paths.Map() {
		pattern := regexp.MustCompile("^" + pathVariable.ReplaceAllString(path, "[^/]+") + "$")
		tried := map[string]bool{}
		for request, f := range seen {
			requestPath, rawQuery, _ := strings.Cut(request, "?")
			if !pattern.MatchString(requestPath) {
				continue
			}
			query, _ := url.ParseQuery(rawQuery)
			for name := range query {
				tried[name] = true
			}
			for fact := range f {
				tried[fact] = true
			}
		}
		for method, operation := range item.Operations() {
			if !tried["method "+method] {
				t.Errorf("no request is a %s of %s", method, path)
			}
			for _, p := range slices.Concat(item.Parameters, operation.Parameters) {
				if p.Value.In == openapi3.ParameterInQuery && !tried[p.Value.Name] {
					t.Errorf("no request to %s has the parameter %s", path, p.Value.Name)
				}
			}
		}
	}
}
