package evolve

import (
	"math"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

func TestHypervolumeEqualsCountingCells(t *testing.T) {
	for seed := range uint64(300) {
		points := randomPoints(seed)
		var want float64
		for cell := range 11 * 11 * 11 {
			centre := allocate.Objectives{float64(cell%11)/10 + 0.05, float64(cell/11%11)/10 + 0.05, float64(cell/121)/10 + 0.05}
			if slices.ContainsFunc(points, func(p allocate.Objectives) bool { return dominates(p, centre) }) {
				want += 0.001
			}
		}
		if got := hypervolume(points); math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestAssessOnAWorkedExample(t *testing.T) {
	plan := func(timeMs, cost int64) allocate.Plan {
		return allocate.Plan{Vehicles: 1, TotalTimeMs: timeMs, Cost: cost}
	}
	front := func(plans ...allocate.Plan) allocate.Front {
		return allocate.NewFront(allocate.Problem{Weights: allocate.Objectives{3, 0, 1}}, allocate.Limits{}, plans)
	}
	exact := front(plan(0, 10), plan(2, 2), plan(10, 0))
	q := NewJudge(exact).Assess(Result{
		Front:   front(plan(0, 10), plan(5, 5)),
		History: [][]allocate.Objectives{{{10, 0, 10}}, {{5, 0, 5}}, {{0, 0, 10}}, {{0, 0, 10}, {5, 0, 5}}},
	})
	if q.Objective != 0.25 || !slices.Equal(q.Curve, []float64{1, 0.5, 0.25, 0.25}) || q.Generations != 2 || q.Optimal != 0.5 {
		t.Errorf("got %+v", q)
	}
	if want := (0.5*0.1 + 0.6*0.6) / (0.2*0.1 + 0.9*0.9 + 0.1*0.2); math.Abs(q.Hypervolume-want) > 1e-12 {
		t.Errorf("the hypervolume is %v, want %v", q.Hypervolume, want)
	}
	if q := NewJudge(front(plan(1, 1))).Assess(Result{Front: front(plan(2, 1))}); q.Hypervolume != 0 || q.Optimal != 0 {
		t.Errorf("missing the only optimum gives %+v", q)
	}
}
