package present

import (
	"testing"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func TestVerdicts(t *testing.T) {
	rescue := func(p solver.RescuePlan) notice.Message {
		p.LastArrivalMin, p.Dispatch = 12.34, make([]solver.Order, 1)
		return rescueVerdict(&p)
	}
	siting := func(objective solver.Objective, unreached int, gapPct float64) notice.Message {
		after := solver.SitingFigures{MeanMin: new(5.0), UnreachedPlaces: unreached}
		return SitingVerdict(&solver.Siting{Objective: objective, After: after, Bound: 4, GapPct: gapPct, Optimal: gapPct == 0})
	}
	for _, c := range []struct {
		got  notice.Message
		want string
	}{
		{rescueVerdict(&solver.RescuePlan{}), "no vehicle is sent"},
		{rescue(solver.RescuePlan{OnTime: true}), "last arrival after 12.3 min"},
		{rescue(solver.RescuePlan{OnTime: true, DeadlineMin: 30}), "last arrival after 12.3 min, within the deadline of 30 min"},
		{rescue(solver.RescuePlan{DeadlineMin: 10}), "last arrival after 12.3 min, PAST the deadline of 10 min"},
		{rescue(solver.RescuePlan{DeadlineMin: 30, Shortfall: solver.Counts{Large: 1}}), "last arrival after 12.3 min, but the demand is NOT met"},

		{frontAccuracy(&solver.ReconstructionPlan{Exact: true}), "exact"},
		{frontAccuracy(&solver.ReconstructionPlan{Epsilon: 0.005}), "within 0.5 % of exact"},
		{frontAccuracy(&solver.ReconstructionPlan{Solver: "nsga2"}), "found by nsga2"},

		{SitingVerdict(&solver.Siting{}), "No candidate helps any of the demand."},
		{siting(solver.MostCoverage, 1, 2.5), "This is within 2.5 % of optimal: no choice covers a weight of more than 4."},
		{siting(solver.LeastMean, 0, 0), "This is optimal: no choice has a mean time under 4 min."},
		{siting(solver.LeastMean, 1, 0), "This is optimal: no choice that reaches the same weight has a mean time under 4 min."},
		{siting(solver.LeastWorst, 0, 0), "This is optimal: no choice has a worst time under 4 min."},
		{siting(solver.LeastWorst, 1, 0), "This is optimal: no choice that reaches the same places has a worst time under 4 min."},
		{siting(solver.FewestDepots, 1, 0), "This is optimal: no choice covers all that can be covered with fewer than 4."},
	} {
		if c.got.String() != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
