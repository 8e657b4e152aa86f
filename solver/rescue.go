package solver

import (
	"context"
	"math"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// rescue solves stage 1 for all the sites together.
func (d *dispatchRun) rescue(ctx context.Context) {
	runs, needs := make([]*dispatch.Run, len(d.sites)), make([]dispatch.Need, len(d.sites))
	for i, site := range d.sites {
		runs[i] = site.run
		if r := site.Rescue; r != nil {
			needs[i] = dispatch.Need{Demand: bySize(r.Demand), DeadlineMs: int64(math.Round(60_000 * r.DeadlineMin))}
		}
	}
	for i, sent := range dispatch.Rescue(ctx, runs, needs) {
		site := d.sites[i]
		if site.Rescue == nil {
			continue
		}
		site.stages[0], site.plan.Rescue = sent, d.view.scenario.rescuePlan(site.Rescue, site.run, sent)
		for size, demand := range needs[i].Demand {
			if outcome := dispatch.OutcomeOf(sent[size], demand); demand > 0 {
				site.wanted[size] = dispatch.Wanted{Asked: true, All: outcome.Shortfall > 0, Before: outcome.LastArrival}
			}
		}
		stranded := site.run.Stranded(ctx)
		for _, s := range stranded {
			site.warn(d.view, notice.UnderWayCannotArrive(s.Vehicles, s.Size, s.Depot, obstacleOf(s.Obstacle).Explanation()))
		}
		if site.Rescue.Demand == (Counts{}) && len(sent.All())+len(stranded) == 0 {
			site.warn(d.view, notice.RescueAsksForNothing())
		}
	}
}

// rescuePlan measures the vehicles that a run has sent against a rescue.
func (sc *Scenario) rescuePlan(r *Rescue, run *dispatch.Run, sent dispatch.Sent) *RescuePlan {
	plan := &RescuePlan{DeadlineMin: r.DeadlineMin, Dispatch: ordersOf(run, sent)}
	for _, size := range roadmodel.Sizes() {
		outcome := dispatch.OutcomeOf(sent[size], r.Demand.Of(size))
		plan.Shortfall.Set(size, outcome.Shortfall)
		plan.LastArrivalMin = max(plan.LastArrivalMin, outcome.LastArrival.Minutes())
	}
	plan.ObjectiveMin, plan.OnTime = plan.LastArrivalMin, plan.Shortfall == Counts{} && len(plan.Dispatch) > 0
	if r.late(plan.LastArrivalMin) {
		plan.ObjectiveMin, plan.OnTime = precision.Round(plan.LastArrivalMin+r.LatePenaltyMin, 6), false
	}
	if len(plan.Dispatch) > 0 || plan.Shortfall != (Counts{}) {
		plan.OnTimePct = sc.onTimePct(r.DeadlineMin, plan.Shortfall, drivesOf(run, sent))
	}
	return plan
}

func drivesOf(run *dispatch.Run, sent dispatch.Sent) (drives []timedDrive) {
	for _, a := range sent.All() {
		depot := &run.Fleet.Depots[a.Depot]
		drives = append(drives, timedDrive{from: depot.Location, size: a.Size, timeMin: (a.Arrival - depot.Turnout).Minutes(), arrivalMin: a.Arrival.Minutes()})
	}
	return drives
}

// late reports whether an arrival is past the deadline. A nil Rescue has no deadline.
func (r *Rescue) late(arrivalMin float64) bool {
	return r != nil && r.DeadlineMin > 0 && arrivalMin > r.DeadlineMin
}
