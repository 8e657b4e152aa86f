package chart_test

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/format/chart"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func TestComparisonIsAnSVGThatNamesEverySolver(t *testing.T) {
	for name, front := range map[string][][3]float64{
		"a front":        {{10, -400, 9000}, {12, 0, 7000}},
		"the empty plan": {{0, 0, 0}},
	} {
		c := &solver.Comparison{Seeds: 1, Solvers: []solver.Score{
			{Solver: "exact", Front: front}, {Solver: "nsga2", Front: front, Curve: []float64{front[0][0], 0}},
		}}
		var out bytes.Buffer
		if err := chart.Write(&out, notice.Wording{}, c); err != nil {
			t.Fatal(err)
		}
		var svg struct {
			Texts []string `xml:"g>text"`
		}
		if err := xml.Unmarshal(out.Bytes(), &svg); err != nil || strings.Contains(out.String(), "NaN") {
			t.Fatalf("%s: the SVG is broken: %v", name, err)
		}
		for _, want := range []string{"exact", "nsga2", "mean time (min)", "generation"} {
			if !slices.Contains(svg.Texts, want) {
				t.Errorf("%s: %q is not among %q", name, want, svg.Texts)
			}
		}
	}
}
