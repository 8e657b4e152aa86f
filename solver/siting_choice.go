package solver

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
)

// unreachedTime is what a place that is left unreached counts for in the mean
// while depots are chosen: enough to put an island town before any saving of
// minutes, but not a lone farm before a city.
const unreachedTime roadmodel.Millis = 24 * 3600_000

// choose solves the objective. Its value and bound are in the units of [Siting].
func (sv *sitingProblem) choose(ctx context.Context, p *facility.Problem) facility.Solution {
	switch sv.Objective {
	case LeastMean:
		return sv.leastMean(ctx, p)
	case LeastWorst:
		return sv.leastWorst(ctx, p)
	case FewestDepots:
		return p.Fewest(ctx, sv.limit())
	}
	s := p.MostCovered(ctx, sv.Add, sv.limit())
	for _, d := range p.Demand {
		if d.Now <= sv.limit() {
			s.Value, s.Bound = s.Value+d.Weight, s.Bound+d.Weight
		}
	}
	return s
}

// leastMean takes the mean over the places that are reached.
func (sv *sitingProblem) leastMean(ctx context.Context, p *facility.Problem) facility.Solution {
	p = only(p, func(_ int, d facility.Demand) bool { return reachable(d) })
	s := p.LeastTotal(ctx, sv.Add, unreachedTime)
	var weight, total float64
	missed := 0
	for i, t := range p.Times(s.Chosen) {
		if d := p.Demand[i]; t != roadmodel.Never {
			weight, total = weight+d.Weight, total+d.Weight*t.Minutes()
		} else {
			missed++
		}
	}
	if missed > 0 {
		sv.warn(notice.SitingOthersWouldReach(missed, unreachedTime.Minutes()/60))
	}
	if weight == 0 {
		return facility.Solution{Chosen: s.Chosen}
	}
	slack := (s.Value - s.Bound) * roadmodel.Millis(1).Minutes()
	return facility.Solution{Chosen: s.Chosen, Value: total / weight, Bound: max(total-slack, 0) / weight}
}

// leastWorst reaches all that can be reached, if there are depots enough. If not,
// every choice would be as bad as the next, so it settles for the places that
// are reached today, or with no depots for the most that can be.
func (sv *sitingProblem) leastWorst(ctx context.Context, p *facility.Problem) facility.Solution {
	p = only(p, func(_ int, d facility.Demand) bool { return reachable(d) })
	s := p.LeastWorst(ctx, sv.Add)
	if s.Value == float64(roadmodel.Never) {
		times := p.Times(nil)
		if slices.Min(times) == roadmodel.Never {
			times = p.Times(p.MostCovered(ctx, sv.Add, roadmodel.Never-1).Chosen)
		}
		fewer := only(p, func(i int, _ facility.Demand) bool { return times[i] != roadmodel.Never })
		sv.warn(notice.SitingCannotReachAll(sv.Add, len(p.Demand)-len(fewer.Demand)))
		s = fewer.LeastWorst(ctx, sv.Add)
	}
	s.Value, s.Bound = roadmodel.Millis(s.Value).Minutes(), roadmodel.Millis(s.Bound).Minutes()
	return s
}

func reachable(d facility.Demand) bool { return d.Now != roadmodel.Never || len(d.Links) > 0 }

// only returns the problem with some of its demand.
func only(p *facility.Problem, keep func(int, facility.Demand) bool) *facility.Problem {
	part := &facility.Problem{Candidates: p.Candidates}
	for i, d := range p.Demand {
		if keep(i, d) {
			part.Demand = append(part.Demand, d)
		}
	}
	return part
}
