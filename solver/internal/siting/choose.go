package siting

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
)

// unreachedTime is the time that an unreached place counts for in the mean while
// depots are chosen. It is long enough that reaching a town on an island comes
// before saving minutes elsewhere, but a lone farm does not come before a city.
const unreachedTime roadmodel.Millis = 24 * 3600_000

// choose solves the objective.
func (p *Problem) choose(ctx context.Context, links *facility.Problem) (s facility.Solution, warnings []notice.Message) {
	switch p.Objective {
	case LeastMean:
		return p.leastMean(ctx, links)
	case LeastWorst:
		return p.leastWorst(ctx, links)
	case FewestDepots:
		return links.Fewest(ctx, p.Limit), nil
	}
	s = links.MostCovered(ctx, p.Add, p.Limit)
	for _, d := range links.Demand {
		if d.Now <= p.Limit {
			s.Value += d.Weight
			s.Bound += d.Weight
		}
	}
	return s, warnings
}

// leastMean takes the mean over the places that are reached.
func (p *Problem) leastMean(ctx context.Context, links *facility.Problem) (s facility.Solution, warnings []notice.Message) {
	links = only(links, func(_ int, d facility.Demand) bool { return reachable(d) })
	s = links.LeastTotal(ctx, p.Add, unreachedTime)
	var weight, total float64
	missed := 0
	for i, t := range links.Times(s.Chosen) {
		if d := links.Demand[i]; t != roadmodel.Never {
			weight += d.Weight
			total += d.Weight * t.Minutes()
		} else {
			missed++
		}
	}
	if missed > 0 {
		warnings = append(warnings, notice.SitingOthersWouldReach(missed, unreachedTime.Minutes()/60))
	}
	if weight == 0 {
		return facility.Solution{Chosen: s.Chosen}, warnings
	}
	slack := (s.Value - s.Bound) * roadmodel.Millis(1).Minutes()
	return facility.Solution{Chosen: s.Chosen, Value: total / weight, Bound: max(total-slack, 0) / weight}, warnings
}

// leastWorst reaches all that can be reached, if there are enough depots. If not,
// every choice would be equally bad, so it counts only the places that are reached
// today. If none is, it counts the largest set of places that it can reach.
func (p *Problem) leastWorst(ctx context.Context, links *facility.Problem) (s facility.Solution, warnings []notice.Message) {
	links = only(links, func(_ int, d facility.Demand) bool { return reachable(d) })
	s = links.LeastWorst(ctx, p.Add)
	if s.Value == float64(roadmodel.Never) {
		times := links.Times(nil)
		if slices.Min(times) == roadmodel.Never {
			times = links.Times(links.MostCovered(ctx, p.Add, roadmodel.Never-1).Chosen)
		}
		fewer := only(links, func(i int, _ facility.Demand) bool { return times[i] != roadmodel.Never })
		warnings = append(warnings, notice.SitingCannotReachAll(p.Add, len(links.Demand)-len(fewer.Demand)))
		s = fewer.LeastWorst(ctx, p.Add)
	}
	s.Value, s.Bound = roadmodel.Millis(s.Value).Minutes(), roadmodel.Millis(s.Bound).Minutes()
	return s, warnings
}

func reachable(d facility.Demand) bool { return d.Now != roadmodel.Never || len(d.Links) > 0 }

// only returns the problem with some of its demand.
func only(links *facility.Problem, keep func(int, facility.Demand) bool) *facility.Problem {
	part := &facility.Problem{Candidates: links.Candidates}
	for i, d := range links.Demand {
		if keep(i, d) {
			part.Demand = append(part.Demand, d)
		}
	}
	return part
}
