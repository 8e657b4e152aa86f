package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Dispatch solves the stages that a scenario has. Demand that cannot be met is
// a shortfall in the plan, not an error; only a site that is far from every
// road gives a [*NoRouteError].
func (s *Solver) Dispatch(ctx context.Context, sc Scenario) (*Dispatch, error) {
	view, run, err := s.startDispatch(ctx, sc)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	depots := s.Depots(sc)
	plan := Plan{Site: siteOf(run), FleetAssumed: anyFleetAssumed(depots), Warnings: english(view.warnings), Messages: view.warnings}
	var rescue, reconstruction dispatch.Sent
	if sc.Rescue != nil {
		plan.Rescue, rescue = sc.Rescue.solve(ctx, run)
	}
	if sc.Reconstruction != nil {
		plan.Reconstruction, reconstruction, err = sc.Reconstruction.solve(ctx, run)
		if err != nil {
			return nil, err
		}
	}

	var first, second bysize.Of[[]Trip]
	var travel bysize.Of[map[int]dispatch.Travel]
	parallel.All(len(travel), func(size int) {
		first[size] = tripsOf(run, depots, 1, rescue[size], sc.Rescue)
		second[size] = tripsOf(run, depots, 2, reconstruction[size], nil)
		travel[size] = run.Travel(ctx, roadmodel.Size(size))
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	plan.Travel = travelTable(depots, travel)
	return &Dispatch{Plan: plan, Trips: slices.Concat(slices.Concat(first[:]...), slices.Concat(second[:]...))}, nil
}

// startDispatch checks a scenario, and starts the run to its site. Close the run after use.
func (s *Solver) startDispatch(ctx context.Context, sc Scenario) (*scenarioView, *dispatch.Run, error) {
	switch {
	case sc.Site == nil:
		return nil, nil, fault.InField("site", notice.Missing())
	case sc.Rescue == nil && sc.Reconstruction == nil:
		return nil, nil, fault.InField("rescue", notice.NoStage())
	}
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.CheckPoint("site", *sc.Site)); err != nil {
		return nil, nil, err
	}
	depots, err := view.depots()
	if err != nil {
		return nil, nil, err
	}
	fleet := view.fleet(depots, view.allRoads())
	view.warn(fleet.Warnings...)
	run, err := startRun(fleet, *sc.Site, sc.SiteWay)
	return view, run, err
}

// fleet puts some depots on the roads that each size is to drive.
func (view *scenarioView) fleet(depots []Depot, roads bysize.Of[*network.Roads]) *dispatch.Fleet {
	bases := make([]dispatch.Depot, len(depots))
	for i, d := range depots {
		bases[i] = dispatch.Depot{ID: d.ID, Location: d.Location, Vehicles: bySize(d.Vehicles), Turnout: d.turnout()}
	}
	var vehicles bysize.Of[roadmodel.Vehicle]
	for _, size := range roadmodel.Sizes() {
		vehicles[size] = view.scenario.Vehicle(size)
	}
	return dispatch.NewFleet(bases, vehicles, roads, view.solver.shortSearch)
}

// startRun starts the run of a whole fleet to a point. Unless way is 0, the site
// must be on that OSM way. Close the run after use.
func startRun(fleet *dispatch.Fleet, point orb.Point, way int64) (*dispatch.Run, error) {
	site, ok := fleet.Locate(point, way)
	switch {
	case ok:
		return fleet.Start(site, fleet.FullStock()), nil
	case way != 0:
		return nil, fault.InField("site_way", notice.SiteWayTooFar(way, network.MaxSnapM))
	}
	return nil, offRoadError(roadmodel.Small, notice.TheSite(), point)
}

// solve solves stage 1.
func (r *Rescue) solve(ctx context.Context, run *dispatch.Run) (*RescuePlan, dispatch.Sent) {
	sent := run.Rescue(ctx, bySize(r.Demand))
	plan := &RescuePlan{DeadlineMin: r.DeadlineMin, Dispatch: ordersOf(run, sent)}
	for _, size := range roadmodel.Sizes() {
		outcome := dispatch.OutcomeOf(sent[size], r.Demand.Of(size))
		plan.Shortfall.Set(size, outcome.Shortfall)
		plan.LastArrivalMin = max(plan.LastArrivalMin, outcome.LastArrival.Minutes())
	}
	plan.ObjectiveMin, plan.OnTime = plan.LastArrivalMin, plan.Shortfall == Counts{}
	if r.late(plan.LastArrivalMin) {
		plan.ObjectiveMin, plan.OnTime = precision.Round(plan.LastArrivalMin+r.LatePenaltyMin, 6), false
	}
	return plan, sent
}

// late reports whether an arrival is past the deadline. A nil Rescue has no deadline.
func (r *Rescue) late(arrivalMin float64) bool {
	return r != nil && r.DeadlineMin > 0 && arrivalMin > r.DeadlineMin
}
