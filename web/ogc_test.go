package web

import (
	"fmt"
	"net/http"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

type page struct {
	Features      []*geojson.Feature
	NumberMatched int
	Links         []ogc.Link
}

func (p page) next() string {
	if i := slices.IndexFunc(p.Links, func(l ogc.Link) bool { return l.Rel == "next" }); i >= 0 {
		return p.Links[i].Href
	}
	return ""
}

func (f *fixture) pagedIDs(path string) (ids []int) {
	var p page
	for ; path != ""; path = p.next() {
		p = decoded[page](f.ok(path, ""))
		for _, feature := range p.Features {
			ids = append(ids, int(feature.ID.(float64)))
		}
	}
	if len(ids) != p.NumberMatched {
		f.t.Errorf("%d features in the pages, and numberMatched is %d", len(ids), p.NumberMatched)
	}
	slices.Sort(ids)
	return ids
}

func TestPagesHoldEveryFeatureOnce(t *testing.T) {
	f := startSample(t, Options{})
	sections := must(sampleGraph()).Sections()
	for _, query := range []string{"limit=97", "limit=99999999", "limit=97&bbox=-180,-90,0,180,90,9000&datetime=2027-01-15T08:00:00Z/..", "bbox=170,-90,-100,90"} {
		ids := f.pagedIDs("/ogc/collections/roads/items?" + query)
		if len(ids) != sections || len(slices.Compact(ids)) != sections || ids[0] != 1 || ids[sections-1] != sections {
			t.Errorf("%s: %d of %d sections", query, len(ids), sections)
		}
	}
	listed := decoded[page](f.ok("/ogc/collections/roads/items?limit=3", "")).Features[2]
	if alone := decoded[*geojson.Feature](f.ok(fmt.Sprint("/ogc/collections/roads/items/", listed.ID), "")); !orb.Equal(alone.Geometry, listed.Geometry) {
		t.Errorf("feature %v alone is another", listed.ID)
	}
}

func TestABoxSelectsByGeometryAndNotByExtent(t *testing.T) {
	f := startValley(t, Options{})
	box := func(w, s, e, n float64) string {
		return "/items?bbox=" + lonLat(testmap.At(w, s)) + "," + lonLat(testmap.At(e, n))
	}
	between, onHighRoad := box(1500, 900, 1600, 1000), box(1500, 1990, 1510, 2010)
	for path, want := range map[string]int{
		"roads" + between: 0, "roads" + onHighRoad: 1, "coverage" + between: 0, "coverage" + onHighRoad: 9,
		"places" + box(0, 1500, 1000, 2500): 1, "depots" + between: 0, "tunnels" + box(3900, -50, 4100, 50): 1,
	} {
		if got := len(f.pagedIDs("/ogc/collections/" + path)); got != want {
			t.Errorf("%s: %d features", path, got)
		}
	}
}

func TestPagesOfTwoRegionsAreNotMixed(t *testing.T) {
	f := startValley(t, Options{})
	next := decoded[page](f.ok("/ogc/collections/roads/items?limit=2", "")).next()
	if err := f.Swap(valley(t, "maxspeed=10"), solver.Scenario{}); err != nil {
		t.Fatal(err)
	}
	if r := f.ask(next, ""); r.StatusCode != http.StatusConflict {
		t.Errorf("%d %.200s", r.StatusCode, r.body)
	}
}

// sparse has 200 bare roads, and amid them one with a name, one with a bend and one with a grade.
func sparse(t *testing.T) *fixture {
	var m testmap.Map
	for i := range 200 {
		x := float64(100 * i)
		tags := map[int]string{70: "name=Only Name", 130: "incline=8%"}[i]
		m.Way(strings.TrimSuffix("highway=secondary & "+tags, " & "), testmap.XY{x, 0}, testmap.XY{x + 100, 0})
	}
	m.Way("highway=secondary", testmap.Arc(testmap.XY{10000, 50}, 50, 270, 450)...)
	return start(t, m.Graph(t), Options{})
}

func TestTheFirstTenItemsShowEveryFieldsType(t *testing.T) {
	features := decoded[page](sparse(t).ok("/ogc/collections/roads/items?limit=10", "")).Features
	for field := range features[0].Properties {
		if !slices.ContainsFunc(features, func(f *geojson.Feature) bool { return f.Properties[field] != nil }) {
			t.Errorf("%s is null in all of them", field)
		}
	}
}

func ogrinfo(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command(testenv.Program(t, "ogrinfo"), append([]string{"-ro", "-al"}, args...)...).CombinedOutput()
	if err != nil || strings.Contains(string(out), "ERROR") {
		t.Fatalf("ogrinfo %v: %v\n%.600s", args, err, out)
	}
	return string(out)
}

var ogrFeature = regexp.MustCompile(`(?m)^OGRFeature\(`)

func TestGDALReadsEveryCollection(t *testing.T) {
	out := ogrinfo(t, "-oo", "PAGE_SIZE=10", "OAPIF:"+sparse(t).url+"/ogc", "roads")
	for _, want := range []string{"radius_m: Real", "grade_pct: Real", "name: String", "tunnel: Integer(Boolean)", "Feature Count: 201"} {
		if !strings.Contains(out, want) || len(ogrFeature.FindAllString(out, -1)) != 201 {
			t.Fatalf("no %q, or not every road, in\n%.1500s", want, out)
		}
	}
	out = ogrinfo(t, "OAPIF:"+startValley(t, Options{}).url+"/ogc/")
	for name, want := range map[string]int{"roads": 5, "depots": 1, "tunnels": 1, "places": 3, "coverage": 9} {
		if got := strings.Count(out, "OGRFeature("+name+")"); got != want {
			t.Errorf("%d %s", got, name)
		}
	}
}

func TestGDALOpensAResultsAddress(t *testing.T) {
	address := startValley(t, Options{}).url + "/v1/dispatch?site=" + east
	for _, source := range [][]string{{address}, {"/vsicurl/" + address}, {"/vsicurl/" + address + "&format=gpkg", "routes"}} {
		if got := len(ogrFeature.FindAllString(ogrinfo(t, source...), -1)); got != 3 {
			t.Errorf("%s: %d routes", source, got)
		}
	}
}
