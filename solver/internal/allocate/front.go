package allocate

import (
	"math"
	"math/bits"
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
	p.dropNeedless(plans)
	f := Front{Plans: inFrontOrder(plans), ShortfallL: max(0, p.SuppliesL-l.MinLoadL), SurplusCapL: -1}
	if p.MaxSurplusL >= 0 {
		f.SurplusCapL = max(p.MaxSurplusL, l.MinLoadL-p.SuppliesL)
	}
	for size, demand := range p.Demand {
		f.Shortfall[size] = demand - l.Least[size]
	}
	f.Choose(scaleOf(plans, p.Weights))
	return f
}

// inFrontOrder returns the plans sorted by [Plan.Compare]. Plans are large and slow to
// compare, so it sorts numbers that hold a mean time in whole milliseconds and an index.
func inFrontOrder(plans []Plan) []Plan {
	indexBits := bits.Len(uint(len(plans)))
	dropped := max(bits.Len64(maxFigure)+indexBits-64, 0)
	keys := make([]uint64, len(plans))
	for i := range plans {
		keys[i] = uint64(plans[i].TotalTimeMs/int64(max(plans[i].Vehicles, 1)))>>dropped<<indexBits | uint64(i)
	}
	slices.Sort(keys)
	sorted, tied := make([]Plan, len(plans)), 0
	for i, key := range keys {
		sorted[i] = plans[key&(1<<indexBits-1)]
		if i+1 == len(keys) || keys[i+1]>>indexBits != key>>indexBits {
			slices.SortFunc(sorted[tied:i+1], Plan.Compare)
			tied = i + 1
		}
	}
	return sorted
}

// Choose sets the scale, and the chosen plan by it.
func (f *Front) Choose(scale Scale) {
	f.Scale, f.Chosen = scale, 0
	least := math.Inf(1)
	for i := range f.Plans {
		if score := scale.Score(f.Plans[i].vector().floats()); score < least {
			f.Chosen, least = i, score
		}
	}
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
	for i := range plans {
		s.Include(plans[i].vector().floats())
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
