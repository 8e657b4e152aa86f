package facility

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	never   = roadmodel.Never
	longest = 5000
)

// randomProblem has times with no geometry behind them, which leaves the widest gaps for branching to close.
func randomProblem(r *rand.Rand) *Problem {
	p := &Problem{Candidates: 1 + r.IntN(11)}
	density, grain := 0.1+0.8*r.Float64(), []int{1, 100}[r.IntN(2)]
	time := func() roadmodel.Millis { return roadmodel.Millis(grain * r.IntN(1000/grain)) }
	weight := []func() float64{
		func() float64 { return 1 },
		func() float64 { return float64(1 + r.IntN(5)) },
		func() float64 { return math.Exp(12*r.Float64() - 6) },
	}[r.IntN(3)]
	served := r.IntN(3)
	for range r.IntN(40) {
		d := Demand{Weight: weight(), Now: never}
		if r.IntN(2) < served {
			d.Now = 300 + time()
		}
		for _, c := range r.Perm(p.Candidates) {
			if r.Float64() < density {
				d.Links = append(d.Links, Link{int32(c), time()})
			}
		}
		p.Demand = append(p.Demand, d)
	}
	return p
}

// plane scatters candidates and demand over a square that takes 1000 to cross.
func plane(r *rand.Rand, candidates, places int) *Problem {
	p := &Problem{Candidates: candidates}
	at := make([]complex128, places)
	for i := range at {
		at[i] = complex(1000*r.Float64(), 1000*r.Float64())
	}
	for _, place := range at {
		d := Demand{Weight: math.Ceil(math.Exp(8 * r.Float64())), Now: never}
		for c, from := range at[:candidates] {
			d.Links = append(d.Links, Link{int32(c), roadmodel.Millis(math.Hypot(real(place-from), imag(place-from)))})
		}
		p.Demand = append(p.Demand, d)
	}
	return p
}

// objective is one of the four, with a plain way to score a choice. Less is better.
type objective struct {
	name  string
	solve func(context.Context) Solution
	score func(chosen []int) float64
	sign  float64 // of a Solution's value, as a score
}

func objectives(p *Problem, n int, limit roadmodel.Millis) []objective {
	fold := func(chosen []int, add func(sum float64, d Demand, t roadmodel.Millis) float64) (sum float64) {
		for _, d := range p.Demand {
			t := d.Now
			for _, l := range d.Links {
				if slices.Contains(chosen, int(l.Candidate)) {
					t = min(t, l.Time)
				}
			}
			sum = add(sum, d, t)
		}
		return sum
	}
	upToN := func(add func(float64, Demand, roadmodel.Millis) float64) func([]int) float64 {
		return func(chosen []int) float64 {
			if len(chosen) > n {
				return math.Inf(1)
			}
			return fold(chosen, add)
		}
	}
	covered := func(sum float64, d Demand, t roadmodel.Millis) float64 {
		if t <= limit && d.Now > limit {
			return sum - d.Weight
		}
		return sum
	}
	coverable := fold(count(p.Candidates), covered)
	return []objective{
		{"coverage", func(ctx context.Context) Solution { return p.MostCovered(ctx, n, limit) }, upToN(covered), -1},
		{"mean", func(ctx context.Context) Solution { return p.LeastTotal(ctx, n, longest) },
			upToN(func(sum float64, d Demand, t roadmodel.Millis) float64 {
				return sum + d.Weight*float64(min(t, longest))
			}), 1},
		{"worst", func(ctx context.Context) Solution { return p.LeastWorst(ctx, n) },
			upToN(func(sum float64, _ Demand, t roadmodel.Millis) float64 { return max(sum, float64(t)) }), 1},
		{"fewest", func(ctx context.Context) Solution { return p.Fewest(ctx, limit) }, func(chosen []int) float64 {
			if fold(chosen, covered) != coverable {
				return math.Inf(1)
			}
			return float64(len(chosen))
		}, 1},
	}
}

func (o objective) bruteForce(candidates int) float64 {
	best := math.Inf(1)
	for set := range uint(1) << candidates {
		var chosen []int
		for rest := set; rest != 0; rest &= rest - 1 {
			chosen = append(chosen, bits.TrailingZeros(rest))
		}
		best = min(best, o.score(chosen))
	}
	return best
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6+1e-9*math.Abs(b) }

func TestEveryObjectiveEqualsBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(r)
		for _, o := range objectives(p, 1+r.IntN(5), roadmodel.Millis(100*r.IntN(9))) {
			s, want := o.solve(t.Context()), o.bruteForce(p.Candidates)
			if got := o.score(s.Chosen); !near(got, want) || !near(o.sign*s.Value, want) || s.Bound != s.Value {
				t.Fatalf("seed %d, %s: %+v scores %v, and the best is %v", seed, o.name, s, got, want)
			}
			for i := range s.Chosen {
				if o.score(slices.Delete(slices.Clone(s.Chosen), i, i+1)) <= o.score(s.Chosen) {
					t.Fatalf("seed %d, %s: candidate %d of %v adds nothing", seed, o.name, s.Chosen[i], s.Chosen)
				}
			}
		}
	}
}

func TestTheBoundHoldsWhenTheWorkRunsOut(t *testing.T) {
	open := map[string]int{}
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 2))
		p := randomProblem(r)
		p.Work = 1 << r.IntN(17)
		for _, o := range objectives(p, 1+r.IntN(5), roadmodel.Millis(100*r.IntN(9))) {
			s, best := o.solve(t.Context()), o.bruteForce(p.Candidates)
			if bound := o.sign * s.Bound; bound > best && !near(bound, best) || !near(o.score(s.Chosen), o.sign*s.Value) {
				t.Fatalf("seed %d, %s: %+v scores %v, and the best is %v", seed, o.name, s, o.score(s.Chosen), best)
			}
			if s.Bound != s.Value {
				open[o.name]++
			}
		}
	}
	if len(open) < 4 {
		t.Errorf("the work did not run out for every objective: %v", open)
	}
}

func TestANodeHasATrueBoundEvenWithNoStepToSpare(t *testing.T) {
	m := model{columns: [][]entry{{{0, 5}}, {{0, 6}}, {{1, 3}}}, rows: 2}
	tr := &tree{model: m, byRow: [][]entry{{{1, 6}, {0, 5}}, {{2, 3}}}, most: 2, work: &budget{}}
	n := node{taken: []int{0}, free: []int{1, 2}, prices: []float64{0, 0}, bound: 9}
	if tr.relax(&n, nodeSteps); n.bound < 5+3 {
		t.Errorf("the bound is %v, but columns 0 and 2 earn 8", n.bound)
	}
}

func TestACancelledSearchStopsAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, o := range objectives(plane(rand.New(rand.NewPCG(1, 3)), 100, 300), 10, 120) {
		if s := o.solve(ctx); len(s.Chosen) > 0 {
			t.Errorf("%s went on to choose %v", o.name, s.Chosen)
		}
	}
}

// BenchmarkPlane is the hard case: no depot yet, and no valleys to part the problem.
func BenchmarkPlane(b *testing.B) {
	for _, size := range [][2]int{{100, 300}, {500, 2500}} {
		for _, o := range objectives(plane(rand.New(rand.NewPCG(1, 3)), size[0], size[1]), 10, 150) {
			b.Run(fmt.Sprintf("%dx%d/%s", size[0], size[1], o.name), func(b *testing.B) {
				var s Solution
				for b.Loop() {
					s = o.solve(b.Context())
				}
				b.ReportMetric(s.Value, "value")
				b.ReportMetric(100*math.Abs(s.Bound-s.Value)/s.Value, "gap-%")
			})
		}
	}
}
