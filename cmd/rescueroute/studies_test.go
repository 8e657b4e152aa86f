package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

type studied struct {
	Features          []geojson.Feature
	Summary, Baseline solver.CoverageSummary
	Change            solver.CoverageChange
	Siting            solver.Siting
}

func study(t *testing.T, args ...string) (result studied, summary string) {
	t.Helper()
	out, summary := wantStatus(t, 0, args...)
	if err := json.Unmarshal([]byte(out), &result); err != nil {
		t.Fatal(err)
	}
	return result, summary
}

func studyFile(t *testing.T, name, format string, args ...any) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, fmt.Appendf(nil, format, args...), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRastersAndDistrictsAgreeWithGDAL(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	wantStatus(t, 0, "coverage", "sample", "--layer", "roads", "-o", in("roads.gpkg"))
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "/usr/bin/python3"), "testdata/studies.py", dir, in("roads.gpkg"))
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		testenv.Missing(t, "python3-gdal does not answer: "+err.Error())
	}
	var gdal struct{ People, RoadKm map[string]float64 }
	if err := json.Unmarshal(out, &gdal); err != nil {
		t.Fatal(err)
	}

	got, _ := study(t, "coverage", "sample", "--layer", "bands", "--points", in("own.tif"), "--districts", in("districts.gpkg"))
	sited, _ := study(t, "siting", "sample", "--add", "1", "--minutes", "10", "--demand", in("own.tif"))
	people, before := *got.Summary.Total.Population, sited.Siting.Before
	if math.Abs(people-gdal.People["own"]) > 0.01 || math.Abs(before.Weight-people) > 1e-5 || got.Summary.PlacesOffRoad == 0 {
		t.Errorf("coverage counts %v people, siting %v, and GDAL %v", people, before.Weight, gdal.People["own"])
	}
	if pct := *got.Summary.Bands[0].PopulationPct; pct != before.CoveredPct {
		t.Errorf("coverage gives %v %%, and siting %v %%", pct, before.CoveredPct)
	}
	for _, d := range got.Summary.Districts[:2] {
		if want := gdal.RoadKm[*d.Name]; want == 0 || math.Abs(d.Total.RoadKm-want) > 0.01 {
			t.Errorf("%s has %v km, and by GDAL %v", *d.Name, d.Total.RoadKm, want)
		}
	}

	got, summary := study(t, "coverage", "sample", "--layer", "bands", "--points", in("country.tif"))
	if people := *got.Summary.Total.Population; people > gdal.People["country"]/20 || !strings.Contains(summary, "far beyond the region") {
		t.Errorf("%v of the country's %v people count:\n%s", people, gdal.People["country"], summary)
	}
	if _, errs := wantStatus(t, exitBadInput, "readiness", "sample", "--sites", in("own.tif")); !strings.Contains(errs, "own.tif: a raster") {
		t.Error(errs)
	}
}

func TestBaselineIsAScenarioOrADepotTable(t *testing.T) {
	region, points := coveredValley(t)
	depot, pass := testmap.At(0, 0), testmap.At(2000, 0)
	table := studyFile(t, "depots.csv", "id,lon,lat\nwest,%f,%f\n", depot[0], depot[1])
	closed := studyFile(t, "closed.json", `{"closures": [{"geometry": {"type": "Point", "coordinates": [%f, %f]}}]}`, pass[0], pass[1])
	open := studyFile(t, "open.json", "{}")
	for _, c := range []struct {
		flags        []string
		change, says string
	}{
		{[]string{"--depots", table, "--scenario", closed, "--baseline", open}, "cut_off", "No longer reached at all: 1 of the places (population 500): Ayne."},
		{[]string{"--depots", table, "--baseline", closed}, "newly_reached", "it names no depots"},
		{[]string{"--depots", points, "--scenario", closed, "--baseline", table}, "newly_reached", "Depots removed: west."},
		{[]string{"--depots", table, "--baseline", table}, "same", "Change from the baseline"},
	} {
		got, summary := study(t, append([]string{"coverage", region, "--layer", "places"}, c.flags...)...)
		village := got.Features[0].Properties
		if village["change"] != c.change || (village["change_min"] == 0.0) != (c.change == "same") || got.Baseline.Depots != 1 || !strings.Contains(summary, c.says) {
			t.Errorf("%v: got %v\n%s", c.flags, village, summary)
		}
	}
	for _, text := range []string{`{"open_ways": [99]}`, `{"depot": []}`, `{"depots": [`} {
		wrong := studyFile(t, "wrong.json", "%s", text)
		if _, errs := wantStatus(t, exitBadInput, "coverage", region, "--depots", table, "--scenario", open, "--baseline", wrong); !strings.Contains(errs, "wrong.json") {
			t.Errorf("%s: %s", text, errs)
		}
	}
}

func TestCSVHasTheTableThatAPersonExpects(t *testing.T) {
	districts := studyFile(t, "districts.csv", "name,wkt\nAll,\"POLYGON((-179 -80,179 -80,179 80,-179 80,-179 -80))\"\n")
	path := filepath.Join(t.TempDir(), "out.csv")
	for line, heading := range map[string]string{
		"coverage sample":                                      "id,name,weight,",
		"coverage sample --layer areas":                        "size,minutes,",
		"coverage sample --layer depots":                       "id,name,places,population,",
		"coverage sample --districts $":                        "district,population,",
		"readiness sample --no-critical --districts $":         "district,sites,on_time,late,shortfall,no_road,worst_min\r\nAll,4,",
		"readiness sample --layer readiness --districts $":     "rank,id,",
		"siting sample --add 1 --objective mean --districts $": "district,places,",
	} {
		wantStatus(t, 0, append(strings.Fields(strings.ReplaceAll(line, "$", districts)), "-o", path)...)
		if text, _ := os.ReadFile(path); !strings.HasPrefix(string(text), "\uFEFF"+heading) {
			t.Errorf("%s: %.200s", line, text)
		}
	}
}

func TestBadDistrictsAreRefused(t *testing.T) {
	for shape, cause := range map[string]string{
		"POINT(10 45)": "must be a polygon", "POLYGON((10 45,11 45,11 46,10 45))": "no district meets the region",
	} {
		path := studyFile(t, "districts.csv", "name,wkt\nA,%q\n", shape)
		if _, errs := wantStatus(t, exitBadInput, "coverage", "sample", "--districts", path); !strings.Contains(errs, cause) {
			t.Errorf("%s: %s", shape, errs)
		}
	}
	if _, errs := wantStatus(t, exitBadInput, "coverage", "sample", "--layer", "districts"); !strings.Contains(errs, "needs --districts") {
		t.Error(errs)
	}
}
