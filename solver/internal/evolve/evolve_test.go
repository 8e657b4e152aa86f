package evolve

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

var methods = []Method{NSGA2, MOGWO, GA}

func mustRun(tb testing.TB, p allocate.Problem, o Options) Result {
	tb.Helper()
	r, err := Run(tb.Context(), p, o)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func mustSolve(tb testing.TB, p allocate.Problem) allocate.Front {
	tb.Helper()
	f, err := allocate.Solve(tb.Context(), p)
	if err != nil || !f.Exact {
		tb.Fatalf("exact: %v, error: %v", f.Exact, err)
	}
	return f
}

func TestPlansAreFeasibleAndNeverBeatTheExactFront(t *testing.T) {
	narrow := allocatetest.Valley(1) // few counts give the one load allowed
	narrow.CapacityL, narrow.MaxSurplusL = bysize.Of[int64]{8123, 25017, 57001}, 0
	problems := []allocate.Problem{{}, narrow, allocatetest.Valley(2)}
	for seed := range uint64(400) {
		problems = append(problems, allocatetest.Tiny(seed))
	}
	for i, p := range problems {
		exact := mustSolve(t, p)
		for _, method := range methods {
			f := mustRun(t, p, Options{Method: method, Seed: uint64(i), Population: 7, Generations: 10}).Front
			if err := allocatetest.Check(p, f); err != nil {
				t.Fatalf("problem %d, %s: %v", i, method, err)
			}
			if f.Exact || f.Shortfall != exact.Shortfall || f.ShortfallL != exact.ShortfallL || f.SurplusCapL != exact.SurplusCapL {
				t.Fatalf("problem %d, %s: reported %+v", i, method, f)
			}
			rivals := slices.Concat(objectivesOf(f.Plans), objectivesOf(exact.Plans))
			for _, plan := range f.Plans {
				if slices.ContainsFunc(rivals, func(z allocate.Objectives) bool { return dominates(plan.Objectives(), z) }) {
					t.Fatalf("problem %d, %s: %v dominates another plan", i, method, plan.Objectives())
				}
			}
		}
	}
}

func TestHeuristicsImproveOnThePapersBudget(t *testing.T) {
	p := allocatetest.Valley(2)
	exact := mustSolve(t, p)
	best := NewJudge(exact).Assess(Result{Front: exact}).Objective
	for _, method := range methods {
		r := mustRun(t, p, Options{Method: method, Seed: 1})
		if r.Evaluations != 50*301 || len(r.History) != 301 {
			t.Errorf("%s: %d evaluations in %d generations", method, r.Evaluations, len(r.History))
		}
		q := NewJudge(exact).Assess(r)
		if q.Objective < best || q.Objective > best+0.06 || q.Objective >= q.Curve[0] {
			t.Errorf("%s went from %.3f to %.3f, and the best is %.3f", method, q.Curve[0], q.Objective, best)
		}
		if method != GA && q.Hypervolume < 0.8 {
			t.Errorf("%s has %.2f of the hypervolume", method, q.Hypervolume)
		}
	}
}

func TestOnlyTheSeedChangesARun(t *testing.T) {
	for _, method := range methods {
		p, o := allocatetest.Valley(3), Options{Method: method, Seed: 1, Generations: 5}
		want := mustRun(t, p, o)
		slices.Reverse(p.Offers[1])
		if !reflect.DeepEqual(mustRun(t, p, o), want) {
			t.Errorf("%s: the same seed gave another result", method)
		}
		o.Seed++
		if reflect.DeepEqual(mustRun(t, p, o), want) {
			t.Errorf("%s: another seed gave the same result", method)
		}
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := Run(ctx, allocatetest.Valley(1), Options{Generations: 40_000}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBadOptionsAreTheUsersFault(t *testing.T) {
	for _, o := range []Options{
		{Method: "annealing"}, {Population: 1}, {Population: 1e6}, {Generations: -1}, {Generations: math.MaxInt},
		{Crossover: 1.1}, {Mutation: math.NaN()},
	} {
		if _, err := Run(t.Context(), allocate.Problem{}, o); !fault.IsInput(err) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

// BenchmarkMethods sets the exact solver beside the heuristics at the paper's settings.
func BenchmarkMethods(b *testing.B) {
	p := allocatetest.Valley(2)
	b.Run("exact", func(b *testing.B) {
		for b.Loop() {
			mustSolve(b, p)
		}
	})
	for _, method := range methods {
		b.Run(string(method), func(b *testing.B) {
			for b.Loop() {
				mustRun(b, p, Options{Method: method})
			}
		})
	}
}
