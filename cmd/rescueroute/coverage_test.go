package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
)

// coveredValley writes a road of 10 km with a village, and a table of two places on it and one far off.
func coveredValley(t *testing.T) (region, points string) {
	t.Helper()
	var m testmap.Map
	m.Way("maxspeed=30", testmap.XY{0, 0}, testmap.XY{10_000, 0})
	m.Node(testmap.XY{3000, 30}, "place=village & name=Ayne")
	table := "id,lon,lat,weight\n"
	for i, east := range []float64{0, 9500, 30_000} {
		p := testmap.At(east, 0)
		table += fmt.Sprintf("p%d,%f,%f,%d\n", i, p.Lon(), p.Lat(), i+1)
	}
	points = filepath.Join(t.TempDir(), "points.csv")
	if err := os.WriteFile(points, []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return m.File(t), points
}

func wantStatus(t *testing.T, want int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if status := run(t.Context(), args, &out, &errs); status != want {
		t.Fatalf("%v: status %d, want %d: %s", args, status, want, errs.String())
	}
	return out.String(), errs.String()
}

func TestCoverageWritesEachLayerWithItsSummary(t *testing.T) {
	region, points := coveredValley(t)
	for _, c := range []struct{ flags, property, want, says string }{
		{"", "minutes", "[4 2]", "100.0 % of the population is assumed"},
		{"--layer roads", "minutes", "[2 4 <nil> 4 2]", "Ayne"},
		{"--layer places", "depot", "[p0]", "depot p2 is left out"},
		{"--layer places --points " + points, "backup_depot", "[p1 p0 <nil>]", "no road"},
	} {
		out, errs := wantStatus(t, 0, append([]string{"coverage", region, "--depots", points, "--minutes", "4,2"}, strings.Fields(c.flags)...)...)
		var result geojson.FeatureCollection
		if err := json.Unmarshal([]byte(out), &result); err != nil {
			t.Fatal(err)
		}
		var got []any
		for _, f := range result.Features {
			got = append(got, f.Properties[c.property])
		}
		if fmt.Sprint(got) != c.want || result.ExtraMembers["summary"] == nil || !strings.Contains(errs, c.says) {
			t.Errorf("%q: %s is %v, want %s, with a summary that says %q:\n%s", c.flags, c.property, got, c.want, c.says, errs)
		}
	}
}

func TestCoverageGeoPackageHoldsAllLayers(t *testing.T) {
	region, points := coveredValley(t)
	path := filepath.Join(t.TempDir(), "coverage.gpkg")
	wantStatus(t, 0, "coverage", region, "--depots", points, "-o", path)
	out, err := exec.CommandContext(t.Context(), testenv.Program(t, "ogrinfo"), "-q", path).Output()
	for _, name := range []string{"areas", "roads", "places"} {
		if !strings.Contains(string(out), name) {
			t.Errorf("no layer %s: %s, %v", name, out, err)
		}
	}
}

func TestCoverageNamesTheFlagAtFault(t *testing.T) {
	region, points := coveredValley(t)
	for _, flag := range []string{"--minutes=0", "--minutes=ten", "--layer=rivers", "--bbox=9,44,11,46"} {
		name, _, _ := strings.Cut(flag, "=")
		if _, errs := wantStatus(t, exitBadInput, "coverage", region, "--depots", points, flag); !strings.Contains(errs, name) {
			t.Errorf("%s: %s", flag, errs)
		}
	}
}

func TestMatrixHasARowForEachPairAndSize(t *testing.T) {
	region, points := coveredValley(t)
	all, _ := wantStatus(t, 0, "matrix", region, "--from", points, "--to", points)
	large, _ := wantStatus(t, 0, "matrix", region, "--from", points, "--to", points, "--size", "large")
	rows, err := csv.NewReader(strings.NewReader(large)).ReadAll()
	if err != nil || len(rows) != 1+9 || strings.Count(all, "\n") != 1+27 {
		t.Fatalf("%v:\n%s", err, all)
	}
	if got, want := fmt.Sprint(rows[0], rows[2][:3], rows[2][4][:1], rows[3][:5]), "[from to size time_min length_km snap_from_m snap_to_m] [p0 p1 large]9[p0 p2 large  ]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// interrupter presses Ctrl-C when some text is written to it.
type interrupter struct {
	at     string
	cancel context.CancelFunc
}

func (w interrupter) Write(text []byte) (int, error) {
	if strings.Contains(string(text), w.at) {
		w.cancel()
	}
	return len(text), nil
}

func TestInterruptedWriteLeavesTheOldFile(t *testing.T) {
	region, points := coveredValley(t)
	for summary, args := range map[string][]string{
		"Worst served":  {"coverage", region, "--depots", points},
		"with no route": {"matrix", region, "--from", points, "--to", points},
	} {
		for _, name := range []string{"old.csv", "old.gpkg"} {
			path := filepath.Join(t.TempDir(), name)
			if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			status := run(ctx, append(args, "-o", path), new(strings.Builder), interrupter{summary, cancel})
			if left, _ := os.ReadFile(path); status != exitInterrupted || string(left) != "old" {
				t.Errorf("%s to %s: status %d, and %d bytes left", args[0], name, status, len(left))
			}
		}
	}
}
