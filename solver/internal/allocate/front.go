package allocate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// Front is a set of plans of which none is as good as another in every objective.
type Front struct {
	Plans  []Plan // by mean time, then cost; never empty
	Chosen int    // the plan with the least Scale.Score, the first if several
	Scale  Scale

	// Exact says that Plans has every Pareto-optimal objective vector. If not,
	// and Epsilon is set, each of those is matched by a plan that carries as
	// much, in at most 1+Epsilon times the time and for 1+Epsilon times the cost.
	Exact   bool
	Epsilon float64

	Shortfall   bysize.Of[int] // vehicles demanded that the fleet lacks
	ShortfallL  int64          // supplies that the whole fleet cannot carry
	SurplusCapL int64          // the cap in force, after any raising; negative for none
}

// NewFront returns the front of some feasible plans, at least one, found by
// other means than Solve. Of equal plans it keeps the first.
func NewFront(p Problem, l Limits, plans []Plan) Front {
	return newFront(&p, l, nonDominated(plans))
}

func newFront(p *Problem, l Limits, plans []Plan) Front {
	slices.SortFunc(plans, Plan.Compare)
	f := Front{Plans: plans, ShortfallL: max(0, p.SuppliesL-l.MinLoadL), SurplusCapL: -1}
	if p.MaxSurplusL >= 0 {
		f.SurplusCapL = max(p.MaxSurplusL, l.MinLoadL-p.SuppliesL)
	}
	for size, demand := range p.Demand {
		f.Shortfall[size] = demand - l.Least[size]
	}
	f.Choose(scaleOf(plans, p.Weights))
	return f
}

// Choose sets the scale, and the chosen plan by it.
func (f *Front) Choose(scale Scale) {
	f.Scale = scale
	f.Chosen = f.least(func(a, b Plan) int {
		return cmp.Compare(scale.Score(a.Objectives()), scale.Score(b.Objectives()))
	})
}

// least returns the index of the first plan that no other comes before.
func (f *Front) least(compare func(a, b Plan) int) (best int) {
	for i, p := range f.Plans {
		if compare(p, f.Plans[best]) < 0 {
			best = i
		}
	}
	return best
}

// nonDominated returns one plan for each vector that no other plan dominates.
func nonDominated(plans []Plan) []Plan {
	plans = slices.Clone(plans)
	slices.SortStableFunc(plans, func(a, b Plan) int {
		return priority{unmet, cost, meanTime}.compare(a.vector(), b.vector())
	})
	seen := staircase{x: cost, y: meanTime}
	return slices.DeleteFunc(plans, func(p Plan) bool { return !seen.add(p) })
}

// Spread returns the sorted indexes of up to n well-spread plans, or of all if
// n is 0. The best in each objective and the chosen plan are always among them,
// even where that makes more than n. There are fewer if ctx has ended.
func (f Front) Spread(ctx context.Context, n int) []int {
	var picked []int
	if n <= 0 || n >= len(f.Plans) {
		for i := range f.Plans {
			picked = append(picked, i)
		}
		return picked
	}
	points := make([]Objectives, len(f.Plans))
	gaps := make([]float64, len(f.Plans)) // squared distance to the nearest plan picked; -1 if picked
	for i, p := range f.Plans {
		points[i], gaps[i] = f.Scale.Normalise(p.Objectives()), math.Inf(1)
	}
	var farthest int
	take := func(i int) {
		if gaps[i] < 0 {
			return
		}
		picked = append(picked, i)
		gaps[i] = -1
		from, widest := points[i], -1.0
		for j, p := range points {
			x, y, z := p[0]-from[0], p[1]-from[1], p[2]-from[2]
			if gap := float64(x*x) + float64(y*y) + float64(z*z); gap < gaps[j] {
				gaps[j] = gap
			}
			if gaps[j] > widest {
				farthest, widest = j, gaps[j]
			}
		}
	}
	take(f.Chosen)
	for by := range objective(3) {
		take(f.least(func(a, b Plan) int { return a.vector().compare(b.vector(), by) }))
	}
	for len(picked) < n && ctx.Err() == nil {
		take(farthest)
	}
	slices.Sort(picked)
	return picked
}

// Scale makes the three objectives comparable, and weighs them.
type Scale struct {
	Best, Worst Objectives // over a front
	Weights     Objectives
}

// NewScale returns the scale of no plans at all, for Include to widen.
func NewScale(weights Objectives) Scale {
	inf := math.Inf(1)
	return Scale{Best: Objectives{inf, inf, inf}, Worst: Objectives{-inf, -inf, -inf}, Weights: weights}
}

func scaleOf(plans []Plan, weights Objectives) Scale {
	s := NewScale(weights)
	for _, p := range plans {
		s.Include(p.Objectives())
	}
	return s
}

// Include widens the scale to take in a plan's objectives.
func (s *Scale) Include(objectives Objectives) {
	for i, z := range objectives {
		s.Best[i], s.Worst[i] = min(s.Best[i], z), max(s.Worst[i], z)
	}
}

// Normalise maps each objective's best to 0 and its worst to 1. One that is
// constant over the front maps to 0.
func (s *Scale) Normalise(objectives Objectives) (unit Objectives) {
	for i, z := range objectives {
		if s.Worst[i] > s.Best[i] {
			unit[i] = (z - s.Best[i]) / (s.Worst[i] - s.Best[i])
		}
	}
	return unit
}

// Score returns the weighted sum of the normalised objectives; less is better.
func (s *Scale) Score(objectives Objectives) (score float64) {
	for i, z := range s.Normalise(objectives) {
		score += float64(s.Weights[i] * z) // the conversion stops fused rounding, which varies by processor
	}
	return score
}
