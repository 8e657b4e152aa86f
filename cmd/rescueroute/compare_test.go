package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/solver"
)

func TestComparePrintsATableOrJSONAndDraws(t *testing.T) {
	compare := func(flags ...string) (int, string, string) {
		var stdout, stderr strings.Builder
		status := run(t.Context(), append([]string{"compare", "sample", "--seeds", "1"}, flags...), &stdout, &stderr)
		return status, stdout.String(), stderr.String()
	}
	svg := filepath.Join(t.TempDir(), "fronts.svg")
	status, out, errs := compare("--svg", svg)
	drawn, _ := os.ReadFile(svg)
	if status != 0 || !strings.Contains(out, "nsga2") || !strings.Contains(out, "as driven") || !strings.Contains(string(drawn), "</svg>") {
		t.Errorf("status %d, %d bytes drawn:\n%s%s", status, len(drawn), out, errs)
	}

	var c solver.Comparison
	_, out, _ = compare("--json")
	if err := json.Unmarshal([]byte(out), &c); err != nil || len(c.Solvers) != 4 || len(c.Sizes) != 2 {
		t.Errorf("%d solvers and %d stages: %v", len(c.Solvers), len(c.Sizes), err)
	}

	if status, _, errs = compare("--seeds", "0"); status != exitBadInput || !strings.Contains(errs, "--seeds") {
		t.Errorf("with no seeds: status %d, %s", status, errs)
	}
}
