package web

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/solver"
)

const everywhere = `{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "All"},
	"geometry": {"type": "Polygon", "coordinates": [[[-179, -80], [179, -80], [179, 80], [-179, 80], [-179, -80]]]}}]}`

func TestABodyMayHaveABaselineAndDistricts(t *testing.T) {
	f := startValley(t, Options{})
	type answer struct {
		Summary  solver.CoverageSummary
		Baseline *solver.CoverageSummary
		Change   solver.CoverageChange
	}
	got := decoded[answer](f.ok("/v1/coverage", `{"baseline": {"vehicles": {"small": {"height_m": 3.1}}}, "districts": `+everywhere+`}`))
	if got.Change.Quicker != (solver.Headcount{Places: 1, Population: 900}) || *got.Baseline.Districts[0].Total.Population != 1000 {
		t.Errorf("got %+v", got)
	}
	for _, body := range []string{"", `{"baseline": null, "districts": null}`} {
		if got := decoded[answer](f.ok("/v1/coverage", body)); got.Baseline != nil || got.Summary.Assumed.Population != 100 {
			t.Errorf("%q: got %+v", body, got)
		}
	}
	for body, field := range map[string]string{
		`{"baseline": {"open_ways": [99]}}`: "baseline.open_ways[0]", `{"baseline": {"depot": []}}`: "baseline.depot", `{"districts": 7}`: "districts",
	} {
		if r := f.ask("/v1/coverage", body); r.StatusCode != http.StatusBadRequest || !strings.Contains(string(r.body), field) {
			t.Errorf("%s: %d %s", body, r.StatusCode, r.body)
		}
	}
	sites := f.features("/v1/readiness?minor=false", `{"rescue": {"demand": {"small": 1}}, "districts": `+everywhere+`}`)
	if p := sites[0].Properties; p["district"] != "All" || p["description"] != "Túnel d'Envalira" {
		t.Errorf("got %v", p)
	}
}

func TestAPostedRasterBecomesPlaces(t *testing.T) {
	f, path := startValley(t, Options{}), filepath.Join(t.TempDir(), "people.tif")
	args := strings.Fields("-outsize 4 4 -ot Float32 -burn 2.5 -a_srs EPSG:4326 -a_ullr 9.99 45.03 10.07 44.99 " + path)
	if out, err := exec.CommandContext(t.Context(), testenv.Program(t, "gdal_create"), args...).CombinedOutput(); err != nil {
		t.Fatal(err, string(out))
	}
	var people float64
	for _, cell := range f.features("/v1/table?as=demand", string(must(os.ReadFile(path)))) {
		people += cell.Properties.MustFloat64("weight")
	}
	if people != 40 {
		t.Errorf("got %v people, want 40", people)
	}
}
