package solver

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

func (r *Reconstruction) maxPlans() int {
	if r.MaxPlans == nil {
		return 50
	}
	return *r.MaxPlans
}

// solve solves stage 2 with the vehicles that the rescue left.
func (r *Reconstruction) solve(ctx context.Context, run *dispatch.Run) (*ReconstructionPlan, dispatch.Sent, error) {
	front, err := r.solveFront(ctx, run.Reconstruction(ctx, r.problem()))
	if err != nil {
		return nil, dispatch.Sent{}, err
	}
	listed := front.Spread(r.maxPlans())
	plan := &ReconstructionPlan{
		Solver: r.solverName(), Exact: front.Exact, Epsilon: front.Epsilon, FrontSize: len(front.Plans),
		Chosen: slices.Index(listed, front.Chosen), Shortfall: countsOf(front.Shortfall), ShortfallM3: float64(front.ShortfallL) / 1000,
	}
	if front.SurplusCapL >= 0 {
		plan.MaxSurplusM3 = new(float64(front.SurplusCapL) / 1000)
	}
	if r.Plan != nil {
		plan.Chosen = *r.Plan
		if plan.Chosen < 0 || plan.Chosen >= len(listed) {
			return nil, dispatch.Sent{}, fault.InField("reconstruction.plan", notice.NoSuchPlan(plan.Chosen, len(listed)-1))
		}
	}
	for _, i := range listed {
		plan.Front = append(plan.Front, frontPlanOf(run, front.Plans[i]))
	}
	return plan, run.SentBy(front.Plans[listed[plan.Chosen]]), nil
}

func frontPlanOf(run *dispatch.Run, p allocate.Plan) FrontPlan {
	return FrontPlan{
		MeanTimeMin: precision.Round(p.MeanTimeMs()/60_000, 9), UnmetM3: float64(p.UnmetL) / 1000, Cost: float64(p.Cost) / 100,
		Dispatch: ordersOf(run, run.SentBy(p)),
	}
}

// problem returns what stage 2 asks for. A run adds the vehicles.
func (r *Reconstruction) problem() allocate.Problem {
	p := allocate.Problem{
		Demand: bySize(r.Demand), SuppliesL: dispatch.Litres(r.SuppliesM3),
		MaxSurplusL: dispatch.Litres(r.SuppliesM3 / 10), Weights: allocate.Objectives{1, 1, 1},
	}
	if r.MaxSurplus.lifted {
		p.MaxSurplusL = -1
	} else if r.MaxSurplus.set {
		p.MaxSurplusL = dispatch.Litres(r.MaxSurplus.m3)
	}
	if w := r.Weights; w != nil {
		p.Weights = allocate.Objectives{w.Time, w.Unmet, w.Cost}
	}
	return p
}
