package solver

import (
	"cmp"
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

// reconstruct solves stage 2, if the site has it, with the vehicles that the rescues and the earlier sites left.
func (site *siteRun) reconstruct(ctx context.Context, budget *answerBudget) error {
	r, run := site.Reconstruction, site.run
	if r == nil {
		return nil
	}
	problem := run.Reconstruction(ctx, r.problem())
	front, err := r.solveFront(ctx, problem)
	if err != nil {
		return err
	}
	listed := front.Spread(ctx, r.maxPlans())
	if ctx.Err() != nil {
		return ctx.Err()
	}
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
			return fault.InField("reconstruction.plan", notice.NoSuchPlan(plan.Chosen, len(listed)-1))
		}
	}
	chosen := front.Plans[listed[plan.Chosen]]
	if err := budget.addVehicles(chosen.Vehicles); err != nil {
		return err
	}
	var rival dispatch.Wanted // a depot that beats some vehicle of some plan
	for _, i := range listed {
		sent := run.SentBy(front.Plans[i])
		all := sent.All()
		if err := cmp.Or(ctx.Err(), budget.addOrders(len(all))); err != nil {
			return err
		}
		plan.Front = append(plan.Front, frontPlanOf(front.Plans[i], ordersOf(run, sent)))
		for _, a := range all {
			rival.Include(a)
			site.wanted[a.Size].Asked = true
		}
	}
	for size := range site.wanted {
		w, carries := &site.wanted[size], problem.CapacityL[size] > 0 && (problem.SuppliesL > 0 || problem.MaxSurplusL < 0)
		if problem.Demand[size] > 0 || carries {
			w.Asked, w.Before, w.WithinM = true, max(w.Before, rival.Before), rival.WithinM
			w.All = w.All || front.Shortfall[size] > 0 || carries && (front.ShortfallL > 0 || problem.MaxSurplusL < 0)
		}
	}
	site.plan.Reconstruction, site.stages[1] = plan, run.SentBy(chosen)
	run.Take(site.stages[1])
	return nil
}

func frontPlanOf(p allocate.Plan, orders []Order) FrontPlan {
	return FrontPlan{
		MeanTimeMin: precision.Round(p.MeanTimeMs()/60_000, 9), UnmetM3: float64(p.UnmetL) / 1000, Cost: float64(p.Cost) / 100, Dispatch: orders,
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
