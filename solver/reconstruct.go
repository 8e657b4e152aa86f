package solver

import (
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

func (r *Reconstruction) maxPlans() int {
	if r.MaxPlans == nil {
		return 50
	}
	return *r.MaxPlans
}

func litres(m3 float64) int64 { return int64(math.Round(1000 * m3)) }

// reconstruct solves stage 2 with the vehicles that the rescue left.
func (run *dispatchRun) reconstruct(ctx context.Context, r Reconstruction) (*ReconstructionPlan, bysize.Of[[]share], error) {
	front, err := solveFront(ctx, run.problem(ctx, r), r)
	if err != nil {
		return nil, bysize.Of[[]share]{}, err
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
			return nil, bysize.Of[[]share]{}, fault.InField("reconstruction.plan", notice.NoSuchPlan(plan.Chosen, len(listed)-1))
		}
	}
	for _, i := range listed {
		plan.Front = append(plan.Front, run.frontPlan(front.Plans[i]))
	}
	return plan, run.sharesOf(front.Plans[listed[plan.Chosen]]), nil
}

func (run *dispatchRun) frontPlan(p allocate.Plan) FrontPlan {
	return FrontPlan{
		MeanTimeMin: rounded(p.MeanTimeMs()/60_000, 9), UnmetM3: float64(p.UnmetL) / 1000, Cost: float64(p.Cost) / 100,
		Dispatch: run.orders(run.sharesOf(p)),
	}
}

// sharesOf lists a plan's vehicles in order of arrival.
func (run *dispatchRun) sharesOf(p allocate.Plan) (sent bysize.Of[[]share]) {
	for _, a := range p.Assignments() {
		sent[a.Size] = append(sent[a.Size], share{a.Origin, a.Vehicles})
	}
	for size, m := range run.searches {
		slices.SortFunc(sent[size], func(a, b share) int { return m.byArrival(a.origin, b.origin) })
	}
	return sent
}

// problem widens the searches until no depot further out can change the
// front, and returns stage 2 among the depots found. Offers name origins.
func (run *dispatchRun) problem(ctx context.Context, r Reconstruction) allocate.Problem {
	p := allocate.Problem{SuppliesL: litres(r.SuppliesM3), MaxSurplusL: litres(r.SuppliesM3 / 10), Weights: allocate.Objectives{1, 1, 1}}
	if r.MaxSurplus.lifted {
		p.MaxSurplusL = -1
	} else if r.MaxSurplus.set {
		p.MaxSurplusL = litres(r.MaxSurplus.m3)
	}
	if w := r.Weights; w != nil {
		p.Weights = allocate.Objectives{w.Time, w.Unmet, w.Cost}
	}
	for _, size := range roadmodel.Sizes() {
		p.Demand[size], p.CapacityL[size] = r.Demand.Of(size), litres(run.vehicles[size].CapacityM3)
	}

	run.eachSize(func(m *depotSearch) {
		m.gather(ctx, p.Demand[m.origins.size])
		m.roundOff(ctx)
	})
	for ctx.Err() == nil {
		var unseen bysize.Of[[]allocate.Offer]
		for size, m := range run.searches {
			p.Offers[size], unseen[size] = run.offers(m)
		}
		wanted := allocate.Wanted(p, unseen)
		if wanted == (bysize.Of[bool]{}) {
			break
		}
		run.eachSize(func(m *depotSearch) {
			if wanted[m.origins.size] {
				m.widen(ctx)
			}
		})
	}
	return p
}

// offers returns what the depots found can send, and the best that the others might.
func (run *dispatchRun) offers(m *depotSearch) (found, unseen []allocate.Offer) {
	frontier := m.Frontier()
	for origin, c := range m.states {
		offer := allocate.Offer{Origin: origin, Vehicles: c.left}
		switch {
		case c.left == 0 || c.status == blocked:
		case c.status == reached:
			offer.TimeMs, offer.Cost = int64(c.arrival), run.costOf(m.origins.size, c.lengthM)
			found = append(found, offer)
		default:
			offer.TimeMs, offer.Cost = int64(m.soonest().Plus(m.depot(origin).turnout())), run.costOf(m.origins.size, frontier.LeastM(origin))
			unseen = append(unseen, offer)
		}
	}
	return found, unseen
}
