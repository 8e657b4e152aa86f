package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

func TestTableIsShownWhenRefusedAndReadOnceNamed(t *testing.T) {
	f := startValley(t, Options{})
	file := "name,lon,lat,Kräne,tel\nA," + west + ",2,0118\n"
	r := f.do(http.MethodPost, "/v1/table?as=depots", file)
	refusal := decoded[struct {
		problem
		tableReport
	}](r.body)
	if h := refusal.Reading.Headings; refusal.Status != 400 || refusal.Field != "Kräne" || len(h) != 5 || !h[3].Ignored || h[3].Samples[0] != "2" {
		t.Fatalf("got %s", r.body)
	}
	answer := decoded[tableAnswer](f.ok("/v1/table?as=depots&columns=large=%234", file))
	if p := answer.Features[0].Properties; p["large"] != 2.0 || p["phone"] != "0118" || answer.Reading.Headings[3].Role != "large" {
		t.Errorf("got %+v", answer)
	}
}

func TestTableOfPlacesOrClosures(t *testing.T) {
	f := startValley(t, Options{})
	lon, lat, _ := strings.Cut(east, ",")
	places := decoded[tableAnswer](f.ok("/v1/table?as=demand", "坐标,人口（万人）\n"+lat+" "+lon+",1.2\n"))
	if p := places.Features[0]; p.Properties["weight"] != 12000.0 || lonLat(p.Geometry.Geometry().(orb.Point)) != east {
		t.Errorf("got %+v", p)
	}
	closures := decoded[tableAnswer](f.ok("/v1/table?as=closures", "osm_way,lon,lat,slowdown\n2,,,3\n,"+east+",\n")).Features
	if closures[0].Properties["osm_way"] != 2.0 || closures[0].Properties["slowdown"] != 3.0 || closures[1].Geometry.Type != "Point" {
		t.Errorf("got %+v", closures)
	}
	if r := f.do(http.MethodPost, "/v1/table?as=closures&name=c.csv", "osm_way\n2\n999\n"); !strings.Contains(string(r.body), "c.csv: row 3: osm_way") {
		t.Errorf("got %s", r.body)
	}
}

func TestTableOverTheLimitNamesIt(t *testing.T) {
	f := startValley(t, Options{})
	rows := "lon,lat\n" + strings.Repeat("1,2\n", 60_000)
	for path, limit := range map[string]string{"/v1/depots": "depots", "/v1/table?as=sites": "points", "/v1/table?as=closures": "closures"} {
		if p := decoded[problem](f.do(http.MethodPost, path, rows).body); p.Status != 413 || p.Limit != limit {
			t.Errorf("%s: got %+v", path, p)
		}
	}
}

func TestGuessedCodePageOfABodyIsNoted(t *testing.T) {
	body := startValley(t, Options{}).ok("/v1/route?"+across, "{\"name\": \"Sant Juli\xE0\"}")
	if notes := decoded[tableReport](body).Notes; len(notes) != 1 || !strings.Contains(notes[0], "Windows-1252") {
		t.Errorf("got %q", notes)
	}
}
