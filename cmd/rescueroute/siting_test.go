package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// planned is what readiness and siting write.
type planned struct {
	Features  []struct{ Properties map[string]any }
	Readiness map[string]any
	Siting    map[string]any
}

// runPlanning runs a command twice, since the bytes must not depend on how the cores share the work.
func runPlanning(t *testing.T, args ...string) (result planned, summary string) {
	t.Helper()
	var first, second, stderr strings.Builder
	if run(t.Context(), args, &first, &stderr)+run(t.Context(), args, &second, &stderr) != 0 || first.String() != second.String() {
		t.Fatalf("%v failed, or gave two results:\n%s", args, &stderr)
	}
	if err := json.Unmarshal([]byte(first.String()), &result); err != nil {
		t.Fatal(err)
	}
	return result, stderr.String()
}

func TestReadinessListsTheSamplesTunnelsWorstFirst(t *testing.T) {
	got, summary := runPlanning(t, "readiness", "sample")
	worst := got.Features[0].Properties
	if worst["id"] != "way/95" || worst["portal"] != "east" || worst["shortfall"] != 0.0 ||
		!strings.Contains(summary, "the east portal") || got.Readiness["sites"] != float64(len(got.Features)) {
		t.Errorf("got %v and %v\n%s", worst, got.Readiness, summary)
	}

	sites := filepath.Join(t.TempDir(), "sites.csv")
	if err := os.WriteFile(sites, []byte("id,lon,lat\nsea,-140,20\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	got, _ = runPlanning(t, "readiness", "sample", "--sites", sites, "--no-critical")
	if sea := got.Features[0].Properties; sea["status"] != "no_road" || sea["last_arrival_min"] != nil {
		t.Errorf("got %v", sea)
	}
}

func TestSitingGivesItsFiguresAndItsBound(t *testing.T) {
	got, summary := runPlanning(t, "siting", "sample", "--add", "2", "--minutes", "3", "--no-depots")
	var covered float64
	for _, f := range got.Features {
		covered += f.Properties["covered_weight"].(float64)
	}
	if len(got.Features) != 2 || got.Siting["bound"] != covered || got.Siting["existing"] != 0.0 || !strings.Contains(summary, "This is optimal") {
		t.Errorf("got %+v\n%s", got, summary)
	}
}

func TestPlanningCommandsNameTheFlagAtFault(t *testing.T) {
	for line, want := range map[string]string{
		"siting sample --minutes 5":                     "--add: is missing",
		"siting sample --add 1":                         "--minutes: is missing",
		"siting sample --add 1 --objective best":        "--objective: ",
		"siting sample --no-depots --depots d.csv":      "--no-depots: ",
		"readiness sample --min-length -1":              "--min-length: ",
		"readiness sample --min-length 9 --sites s.csv": "--min-length: ",
	} {
		var stdout, stderr strings.Builder
		if status := run(t.Context(), strings.Fields(line), &stdout, &stderr); status != exitBadInput || !strings.Contains(stderr.String(), want) {
			t.Errorf("%s: status %d, %s", line, status, &stderr)
		}
	}
}
