package allocate_test

import (
	"math"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
)

func TestSpreadKeepsTheExtremesAndTheChoice(t *testing.T) {
	f := solve(t, allocatetest.Valley(1))
	all := objectives(f)
	for _, n := range []int{1, 4, 50} {
		picked := f.Spread(t.Context(), n)
		if len(slices.Compact(slices.Clone(picked))) != max(n, 4) || !slices.IsSorted(picked) || !slices.Contains(picked, f.Chosen) {
			t.Errorf("Spread(%d) = %v", n, picked)
		}
		for k := range 3 {
			if !slices.ContainsFunc(picked, func(i int) bool { return all[i][k] == f.Scale.Best[k] }) {
				t.Errorf("Spread(%d) lacks the best in objective %d", n, k)
			}
		}
	}
	if got := f.Spread(t.Context(), 0); len(got) != len(all) {
		t.Errorf("Spread(0) has %d plans of %d", len(got), len(all))
	}
}

func TestSpreadAddsThePlanFarthestFromThosePicked(t *testing.T) {
	for seed := range uint64(3) {
		f := solve(t, allocatetest.Valley(seed+1))
		if !slices.IsSortedFunc(f.Plans, allocate.Plan.Compare) {
			t.Fatalf("seed %d: the front is out of order", seed)
		}
		want := f.Spread(t.Context(), 1)
		for len(want) < 40 {
			want = append(want, farthestFrom(f, want))
		}
		slices.Sort(want)
		if got := f.Spread(t.Context(), len(want)); !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func farthestFrom(f allocate.Front, picked []int) (farthest int) {
	var widest float64
	for i, p := range f.Plans {
		a, gap := f.Scale.Normalise(p.Objectives()), math.Inf(1)
		for _, j := range picked {
			b := f.Scale.Normalise(f.Plans[j].Objectives())
			gap = min(gap, math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2]))
		}
		if gap > widest {
			farthest, widest = i, gap
		}
	}
	return farthest
}
