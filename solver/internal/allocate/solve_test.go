package allocate_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

func solve(tb testing.TB, p allocate.Problem) allocate.Front {
	tb.Helper()
	f, err := allocate.Solve(tb.Context(), p)
	if err != nil {
		tb.Fatal(err)
	}
	return f
}

func objectives(f allocate.Front) (all []allocate.Objectives) {
	for _, p := range f.Plans {
		all = append(all, p.Objectives())
	}
	return all
}

// bruteForce tries every plan, and returns the front in a front's order.
func bruteForce(p allocate.Problem) (front []allocate.Objectives) {
	type total struct{ vehicles, timeMs, loadL, cost int64 }
	all := []total{{}}
	for size, offers := range p.Offers {
		choices, fleet := []total{{}}, 0
		for _, o := range offers {
			fleet += o.Vehicles
			for _, c := range choices {
				for n := int64(1); n <= int64(o.Vehicles); n++ {
					choices = append(choices, total{c.vehicles + n, c.timeMs + n*o.TimeMs, c.loadL + n*p.CapacityL[size], c.cost + n*o.Cost})
				}
			}
		}
		var next []total
		for _, c := range choices {
			for _, a := range all {
				if int(c.vehicles) >= min(fleet, p.Demand[size]) {
					next = append(next, total{a.vehicles + c.vehicles, a.timeMs + c.timeMs, a.loadL + c.loadL, a.cost + c.cost})
				}
			}
		}
		all = next
	}
	var most int64
	for _, a := range all {
		most = max(most, a.loadL)
	}
	least := most
	for _, a := range all {
		if a.loadL >= p.SuppliesL {
			least = min(least, a.loadL)
		}
	}
	if p.MaxSurplusL >= 0 {
		most = max(least, p.SuppliesL+p.MaxSurplusL)
	}
	covers := func(a, b allocate.Objectives) bool { return a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2] }
	for _, a := range all {
		z := allocate.Objectives{float64(a.timeMs) / float64(max(1, a.vehicles)), float64(p.SuppliesL - a.loadL), float64(a.cost)}
		if least <= a.loadL && a.loadL <= most && !slices.ContainsFunc(front, func(f allocate.Objectives) bool { return covers(f, z) }) {
			front = append(slices.DeleteFunc(front, func(f allocate.Objectives) bool { return covers(z, f) }), z)
		}
	}
	slices.SortFunc(front, func(a, b allocate.Objectives) int {
		return slices.Compare([]float64{a[0], a[2]}, []float64{b[0], b[2]})
	})
	return front
}

// scores returns each plan's weighted sum, normalised over the front.
func scores(front []allocate.Objectives, weights allocate.Objectives) []float64 {
	sums := make([]float64, len(front))
	for k, w := range weights {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, z := range front {
			lo, hi = min(lo, z[k]), max(hi, z[k])
		}
		for i, z := range front {
			if hi > lo {
				sums[i] += w * (z[k] - lo) / (hi - lo)
			}
		}
	}
	return sums
}

func TestSolveEqualsBruteForce(t *testing.T) {
	for seed := range uint64(3000) {
		p := allocatetest.Tiny(seed)
		f, want := solve(t, p), bruteForce(p)
		if got := objectives(f); !f.Exact || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		if err := allocatetest.Check(p, f); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if s := scores(want, p.Weights); s[f.Chosen] > slices.Min(s)+1e-12 {
			t.Fatalf("seed %d: chose plan %d of scores %v", seed, f.Chosen, s)
		}
	}
}

func TestShortfallsAndRaisedCapAreReported(t *testing.T) {
	p := allocate.Problem{Demand: bysize.Of[int]{3, 1, 0}, CapacityL: bysize.Of[int64]{8, 25, 57}, SuppliesL: 100, MaxSurplusL: 10}
	f := solve(t, p)
	if len(f.Plans) != 1 || f.Plans[0].Vehicles != 0 || f.Shortfall != (bysize.Of[int]{3, 1, 0}) || f.ShortfallL != 100 {
		t.Errorf("with no fleet: %+v", f)
	}
	p.Offers = bysize.Of[[]allocate.Offer]{0: {{Vehicles: 2}}, 2: {{Vehicles: 5}}}
	f = solve(t, p)
	if f.Shortfall != (bysize.Of[int]{1, 1, 0}) || f.ShortfallL != 0 || f.SurplusCapL != 2*8+2*57-100 {
		t.Errorf("with a coarse fleet: %+v", f)
	}
}

func TestOrderOfOffersDoesNotMatter(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(500) {
		p := allocatetest.Tiny(seed)
		want := solve(t, p)
		for _, o := range p.Offers {
			r.Shuffle(len(o), func(i, j int) { o[i], o[j] = o[j], o[i] })
		}
		if !slices.EqualFunc(solve(t, p).Plans, want.Plans, func(a, b allocate.Plan) bool {
			return reflect.DeepEqual(a.Assignments(), b.Assignments())
		}) {
			t.Fatalf("seed %d: the plans changed", seed)
		}
	}
}

func TestMeanTimesCompareExactly(t *testing.T) {
	// These means are the same float64.
	a := allocate.Plan{Vehicles: 1 << 20, TotalTimeMs: 1<<59 + 1}
	b := allocate.Plan{Vehicles: 1<<20 - 1, TotalTimeMs: 1<<59 - 1<<39 + 1}
	if a.Compare(b) >= 0 || b.Covers(a) {
		t.Error("the lesser mean does not come first")
	}
}

func TestBadFiguresAreTheUsersFault(t *testing.T) {
	for name, p := range map[string]allocate.Problem{
		"supplies": {SuppliesL: -1},
		"demand":   {Demand: bysize.Of[int]{0, -1, 0}},
		"capacity": {CapacityL: bysize.Of[int64]{math.MaxInt64}},
		"weight":   {Weights: allocate.Objectives{math.NaN()}},
		"vehicles": {Offers: bysize.Of[[]allocate.Offer]{{{Vehicles: 1}, {Vehicles: math.MaxInt}}}},
		"cost":     {Offers: bysize.Of[[]allocate.Offer]{{{Vehicles: 1, Cost: math.MaxInt64}}}},
	} {
		if _, err := allocate.Solve(t.Context(), p); !fault.IsInput(err) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// cancelsLate is a context that is cancelled after being asked so many times.
type cancelsLate struct {
	context.Context
	left atomic.Int64
}

func (c *cancelsLate) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestSolveStopsWhenCancelled(t *testing.T) {
	p := allocatetest.Province(1, 512)
	p.MaxSurplusL = -1
	ctx := &cancelsLate{Context: t.Context()}
	ctx.left.Store(50)
	if _, err := allocate.Solve(ctx, p); !errors.Is(err, context.Canceled) || ctx.left.Load() < -10 {
		t.Errorf("got %v, after %d more checks", err, -ctx.left.Load())
	}
}

// A vehicle that carries nothing, costs nothing and takes the mean time changes no objective.
func TestNoPlanSendsANeedlessVehicle(t *testing.T) {
	for seed := range uint64(1500) {
		p := allocatetest.Tiny(seed)
		for _, offers := range p.Offers {
			for i := range offers {
				offers[i].TimeMs, offers[i].Cost = offers[i].TimeMs%2, offers[i].Cost%2
			}
		}
		f := solve(t, p)
		if err := allocatetest.Check(p, f); err != nil || !slices.Equal(objectives(f), bruteForce(p)) {
			t.Fatalf("seed %d: got %v, %v", seed, objectives(f), err)
		}
		for _, plan := range f.Plans {
			var sent bysize.Of[int]
			for _, a := range plan.Assignments() {
				sent[a.Size] += a.Vehicles
			}
			for _, a := range plan.Assignments() {
				o := p.Offers[a.Size][a.Origin]
				if sent[a.Size] > p.Demand[a.Size] && p.CapacityL[a.Size] == 0 && o.Cost == 0 && o.TimeMs*int64(plan.Vehicles) == plan.TotalTimeMs {
					t.Errorf("seed %d: %v has a needless vehicle of %v", seed, plan.Assignments(), a)
				}
			}
		}
	}
}
