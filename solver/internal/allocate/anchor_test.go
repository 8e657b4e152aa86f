package allocate_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

func TestApproximateFrontKeepsItsPromises(t *testing.T) {
	problems := map[string]allocate.Problem{"whole province": allocatetest.Province(3, 512)}
	for seed := range uint64(1500) {
		problems[fmt.Sprint("tiny ", seed)] = allocatetest.Tiny(seed)
	}
	for seed := range uint64(4) {
		problems[fmt.Sprint("valley ", seed)] = allocatetest.Valley(seed)
		p := allocatetest.Province(seed, 24)
		p.Demand, p.SuppliesL, p.MaxSurplusL = bysize.Of[int]{4, 3, 5}, 800e3, []int64{-1, 100e3}[seed%2]
		problems[fmt.Sprint("province ", seed)] = p
	}
	for name, p := range problems {
		exact := solve(t, p)
		f, ok := allocate.Approximate(p)
		if !ok || !exact.Exact || f.Exact || f.Epsilon != 0.01 {
			t.Fatalf("%s: solved %v, exact %v and %v, epsilon %v", name, ok, exact.Exact, f.Exact, f.Epsilon)
		}
		if err := allocatetest.Check(p, f); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if err := matches(f, exact); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
}

func TestSolveApproximatesWhatIsTooDear(t *testing.T) {
	p := allocatetest.Province(0, 512)
	f := solve(t, p)
	if err := allocatetest.Check(p, f); err != nil || f.Exact || f.Epsilon != 0.01 {
		t.Errorf("exact: %v, epsilon: %v, error: %v", f.Exact, f.Epsilon, err)
	}
}

func matches(f, exact allocate.Front) error {
	got := objectives(f)
	for _, z := range objectives(exact) {
		if !slices.ContainsFunc(got, func(g allocate.Objectives) bool {
			return g[0] <= z[0]*(1+f.Epsilon) && g[1] <= z[1] && g[2] <= z[2]*(1+f.Epsilon)
		}) {
			return fmt.Errorf("nothing matches %v", z)
		}
	}
	if f.Scale != exact.Scale {
		return fmt.Errorf("the scale is %v, want %v", f.Scale, exact.Scale)
	}
	for _, i := range exact.Spread(context.Background(), 1) {
		if z := exact.Plans[i].Objectives(); i != exact.Chosen && !slices.Contains(got, z) {
			return fmt.Errorf("the extreme %v is missing", z)
		}
	}
	chosen, want := got[f.Chosen], exact.Plans[exact.Chosen].Objectives()
	if math.Abs(f.Scale.Score(chosen)-f.Scale.Score(want)) > 1e-12 || !slices.Contains(objectives(exact), chosen) {
		return fmt.Errorf("chose %v, want %v", chosen, want)
	}
	return nil
}
