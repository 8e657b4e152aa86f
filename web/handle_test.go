package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func TestSearchIgnoresCaseAndAccents(t *testing.T) {
	f := startValley(t, Options{})
	for q, want := range map[string][]string{
		"envalira+TUNEL": {"tunnel Túnel d'Envalira"},
		"juli%C3%A0":     {"place Julia", "place Sant Julià"},
		"ostby":          {"depot Østby Station"},
		"%E9%9B%85":      {"place 雅江县"},
		"nowhere":        nil,
		"":               nil,
	} {
		var got []string
		for _, found := range f.features("/v1/search?q="+q, "") {
			got = append(got, found.Properties.MustString("kind")+" "+found.Properties.MustString("name"))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: %q", q, got)
		}
	}
}

func TestARoadExplainsWhyASizeCannotPass(t *testing.T) {
	f := startValley(t, Options{})
	factors := decoded[struct {
		Factors solver.PerSize[struct{ Forward, Backward arcFactors }]
	}](f.ok("/v1/road?at="+lonLat(testmap.At(1500, 300)), "")).Factors
	if large := factors.Large.Forward; factors.Small.Forward.SpeedKmh == 0 || large.SpeedKmh != 0 || large.Notices[0].Way != lowWay {
		t.Errorf("%+v", factors)
	}
}

func TestAWholeWayHasEachOfItsSections(t *testing.T) {
	var m testmap.Map
	way := m.Way("name=Main", testmap.XY{0, 0}, testmap.XY{100, 0}, testmap.XY{200, 0})
	m.Way("name=Side", testmap.XY{100, 0}, testmap.XY{100, 100})
	f, path := start(t, m.Graph(t), Options{}), fmt.Sprint("/v1/road?osm_way=", way)
	if one, all := len(f.features(path, "")), len(f.features(path+"&whole=true", "")); one != 1 || all != 2 {
		t.Errorf("%d section, and %d in the whole", one, all)
	}
}

func TestADepotTableIsReadAndNotKept(t *testing.T) {
	f := startValley(t, Options{})
	table := "id,lon,lat,large,colour\nd1," + east + ",4,red\n"
	answer := f.ok("/v1/depots?name=mine.csv", table)
	if depot := f.features("/v1/depots?name=mine.csv", table)[0]; depot.Properties.MustInt("large") != 4 || !bytes.Contains(answer, []byte("colour")) {
		t.Errorf("%s", answer)
	}
	if r := f.ask("/v1/depots?name=mine.csv", table+"d1,"+west+",1,\n"); r.StatusCode != 400 || !bytes.Contains(r.body, []byte("mine.csv: row 3")) {
		t.Errorf("%d %s", r.StatusCode, r.body)
	}
	if own := f.features("/v1/depots", ""); len(own) != 1 || own[0].Properties["name"] != "Østby Station" {
		t.Errorf("the server's depots are now %v", own)
	}
}

func TestInfoHasTheOpeningScenarioOnlyIfThereIsOne(t *testing.T) {
	depots := solver.Scenario{Depots: []solver.Depot{{ID: "d", Location: testmap.At(0, 0)}}}
	if got := decoded[info](startValley(t, Options{Scenario: depots}).ok("/v1/info", "")).Scenario; got != nil {
		t.Errorf("depots alone gave %+v", got)
	}
	f := startSample(t, Options{})
	opening := decoded[struct{ Scenario json.RawMessage }](f.ok("/v1/info", "")).Scenario
	if !bytes.Equal(f.ok("/v1/dispatch", string(opening)), f.ok("/v1/dispatch", string(sample.Scenario()))) {
		t.Error("the opening scenario gives another plan than the server's own")
	}
}

func tilePath(template string, t maptile.Tile) string {
	return strings.NewReplacer("{z}", fmt.Sprint(t.Z), "{x}", fmt.Sprint(t.X), "{y}", fmt.Sprint(t.Y)).Replace(template)
}

type tileJSON struct{ Tiles, Hillshade []string }

func TestTilesAreVersionedAndCanBeCached(t *testing.T) {
	f := startValley(t, Options{})
	template := decoded[tileJSON](f.ok("/tiles.json", "")).Tiles[0]
	if !strings.HasPrefix(template, f.url+"/tiles/") || !strings.Contains(template, "?v=") {
		t.Fatal("the tiles are at", template)
	}
	path := tilePath(template, maptile.At(testmap.At(1500, 0), 11))
	first := f.ask(path, "")
	var names []string
	for _, l := range must(mvt.Unmarshal(first.body)) {
		names = append(names, l.Name)
	}
	if slices.Sort(names); !slices.Equal(names, []string{"coverage", "depots", "places", "roads"}) || !strings.Contains(first.Header.Get("Cache-Control"), "max-age") {
		t.Errorf("layers %v, header %v", names, first.Header)
	}
	if only := must(mvt.Unmarshal(f.ok(path+"&layers=places", ""))); len(only) != 1 || only[0].Name != "places" {
		t.Errorf("layers=places gave %v", only)
	}
	if r := f.ask(tilePath(template, maptile.New(0, 0, 11)), ""); r.StatusCode != http.StatusNoContent {
		t.Errorf("an empty tile: %d", r.StatusCode)
	}

	again := func() reply { return f.do(http.MethodGet, path, "", "If-None-Match", first.Header.Get("ETag")) }
	if r := again(); r.StatusCode != http.StatusNotModified {
		t.Errorf("the same tile again: %d", r.StatusCode)
	}
	if err := f.Swap(valley(t, "access=no & emergency=no"), solver.Scenario{}); err != nil {
		t.Fatal(err)
	}
	if r := again(); r.StatusCode != http.StatusOK || bytes.Equal(r.body, first.body) || r.Header.Get("Cache-Control") != "no-cache" {
		t.Errorf("the old address after a swap: %d %v", r.StatusCode, r.Header)
	}
}

func TestAddressesFollowThePublicURL(t *testing.T) {
	f := startValley(t, Options{PublicURL: "https://example.org/rescue/"})
	for _, path := range []string{"/tiles.json", "/style.json", "/v1/info", "/ogc", "/ogc/collections", "/ogc/collections/roads/items?limit=1", "/openapi.json"} {
		if body := string(f.ok(path, "")); strings.Contains(body, f.url) || !strings.Contains(body, `"https://example.org/rescue`) || strings.Contains(body, "rescue//") {
			t.Errorf("%s: %.300s", path, body)
		}
	}
	if _, err := New(valley(t, "ref=L1"), Options{PublicURL: "example.org"}); err == nil {
		t.Error("took a public URL with no scheme")
	}
}

type matrixRows struct {
	Rows []struct {
		From, To string
		TimeMin  *float64 `json:"time_min"`
		LengthKm *float64 `json:"length_km"`
	}
}

type arcFactors struct {
	roadmodel.Factors
	Notices []roadmodel.Notice
}
