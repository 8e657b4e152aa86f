package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Dispatch solves the stages that a scenario has. Demand that cannot be met is
// a shortfall in the plan, not an error; only a site that is far from every
// road gives a [*NoRouteError].
func (s *Solver) Dispatch(ctx context.Context, sc Scenario) (*Dispatch, error) {
	return s.DispatchWithin(ctx, sc, DispatchLimits{})
}

// DispatchWithin is [Solver.Dispatch] for a server. It gives a [*TooLargeError]
// in place of an answer that would be over a limit, before it makes that answer.
func (s *Solver) DispatchWithin(ctx context.Context, sc Scenario, limits DispatchLimits) (*Dispatch, error) {
	d, err := s.startDispatch(ctx, sc, limits)
	if err != nil {
		return nil, err
	}
	defer d.close()
	d.rescue(ctx)
	for _, site := range d.sites {
		if err := site.reconstruct(ctx, d.budget); err != nil {
			return nil, site.blame(err)
		}
	}
	if err := d.budget.checkRoutes(d.sites); err != nil {
		return nil, err
	}
	trips, err := d.trips(ctx)
	if err != nil {
		return nil, err
	}
	travel := d.travel(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &Dispatch{Plan: d.plan(trips, travel), Trips: trips}, nil
}

// dispatchRun is one fleet on its way to the sites of a scenario.
type dispatchRun struct {
	view   *scenarioView
	fleet  *dispatch.Fleet
	depots []Depot // for each of the fleet's, so that one with vehicles under way is listed again
	sites  []*siteRun
	budget *answerBudget
}

// siteRun is one site of a dispatch, and what has been decided for it.
type siteRun struct {
	incident
	run    *dispatch.Run
	plan   IncidentPlan
	stages [2]dispatch.Sent
	// wanted says, by size, which depots could have entered the plans.
	wanted bysize.Of[dispatch.Wanted]
}

// startDispatch checks a scenario, and starts the searches from its sites. Close the run after use.
func (s *Solver) startDispatch(ctx context.Context, sc Scenario, limits DispatchLimits) (*dispatchRun, error) {
	incidents, err := sc.incidents()
	if err != nil {
		return nil, err
	}
	view, err := s.view(ctx, sc)
	if err != nil {
		return nil, err
	}
	d := &dispatchRun{view: view, budget: &answerBudget{limits: limits}}
	for _, in := range incidents {
		if err := in.blame(s.checkPoints(in)); err != nil {
			return nil, err
		}
		d.sites = append(d.sites, &siteRun{incident: in})
	}
	d.depots, err = view.depots()
	if err != nil {
		return nil, err
	}
	if err := d.budget.checkSupplies(&sc, incidents, d.depots); err != nil {
		return nil, err
	}
	return d, d.start(ctx, view.allRoads())
}

// start puts the fleet and the sites on the roads that each size is to drive.
func (d *dispatchRun) start(ctx context.Context, roads bysize.Of[*network.Roads]) error {
	bases, depots, err := d.view.withSent(d.depots)
	if err != nil {
		return err
	}
	d.depots = depots
	d.fleet, err = d.view.fleet(ctx, bases, roads)
	if err != nil {
		return err
	}
	sites := make([]*dispatch.Site, len(d.sites))
	for i, site := range d.sites {
		sites[i], err = d.view.solver.locate(d.fleet, site.request(i), site.subject())
		if err != nil {
			return site.blame(err)
		}
	}
	if bases, moved := d.fleet.BackToPortals(sites); moved {
		d.fleet, err = d.view.fleet(ctx, bases, roads)
		if err != nil {
			return err
		}
	}
	stock := d.fleet.FullStock()
	for i, site := range d.sites {
		site.run = d.fleet.Start(ctx, sites[i], sites, stock)
		site.plan = IncidentPlan{ID: site.ID, Name: site.Name, Site: siteOf(site.run), Portals: portalsOf(sites[i])}
		site.warn(d.view, sites[i].Warnings...)
	}
	return nil
}

func (d *dispatchRun) close() {
	for _, site := range d.sites {
		site.run.Close()
	}
}

// fleet puts some depots on the roads that each size is to drive.
func (view *scenarioView) fleet(ctx context.Context, bases []dispatch.Depot, roads bysize.Of[*network.Roads]) (*dispatch.Fleet, error) {
	var vehicles bysize.Of[roadmodel.Vehicle]
	for _, size := range roadmodel.Sizes() {
		vehicles[size] = view.scenario.Vehicle(size)
	}
	fleet := dispatch.NewFleet(ctx, bases, vehicles, roads, view.solver.shortSearch)
	return fleet, ctx.Err()
}

// locate puts a site on the roads. If it is far from them all, the error calls it by the subject.
func (s *Solver) locate(fleet *dispatch.Fleet, request dispatch.SiteRequest, subject notice.Message) (*dispatch.Site, error) {
	site, err := fleet.Locate(request, s.tunnels)
	if !errors.Is(err, dispatch.ErrOffRoad) {
		return site, err
	}
	return nil, noRoadAtSite(subject, request.Point, fleet.NearestRoad(request.Point))
}

// plan puts the parts of the answer together.
func (d *dispatchRun) plan(trips []Trip, travel []Travel) Plan {
	plan := Plan{
		Name: d.view.scenario.Name, Travel: travel, FleetAssumed: anyFleetAssumed(d.depots),
		Warnings: english(d.view.warnings), Messages: d.view.warnings,
	}
	for _, site := range d.sites {
		for i, portal := range site.plan.Portals {
			site.plan.Portals[i].Used = slices.ContainsFunc(trips, func(t Trip) bool { return t.Incident == site.ID && t.Portal == portal.Label })
		}
		plan.Incidents = append(plan.Incidents, site.plan)
	}
	first := plan.Incidents[0]
	plan.Site, plan.Portals = first.Site, first.Portals
	if len(d.view.scenario.Incidents) == 0 {
		plan.Rescue, plan.Reconstruction, plan.Incidents = first.Rescue, first.Reconstruction, nil
	}
	return plan
}

// checkPoints finds the mistakes in a site's positions.
func (s *Solver) checkPoints(in incident) error {
	err := s.CheckPoint("site", *in.Site)
	for _, p := range in.Portals {
		err = cmp.Or(err, s.CheckPoint("portals", p))
	}
	for _, p := range in.SiteRoad.line() {
		err = cmp.Or(err, s.CheckPoint("site_road.geometry", p))
	}
	return err
}
