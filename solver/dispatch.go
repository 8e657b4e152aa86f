package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Dispatch solves the stages that a scenario has. Demand that cannot be met is
// a shortfall in the plan, not an error; only a site that is far from every
// road gives a [*NoRouteError].
func (s *Solver) Dispatch(ctx context.Context, sc Scenario) (*Dispatch, error) {
	run, err := s.newDispatchRun(ctx, sc)
	if err != nil {
		return nil, err
	}
	defer run.close()
	d := &Dispatch{Plan: Plan{Site: run.site}}
	var sent [2]bysize.Of[[]share] // by stage and size
	if sc.Rescue != nil {
		d.Plan.Rescue, sent[0] = run.rescue(ctx, *sc.Rescue)
	}
	if sc.Reconstruction != nil {
		if d.Plan.Reconstruction, sent[1], err = run.reconstruct(ctx, *sc.Reconstruction); err != nil {
			return nil, err
		}
	}

	var trips [2]bysize.Of[[]Trip]
	var travel bysize.Of[map[int]Travel]
	run.eachSize(func(m *depotSearch) {
		size := m.origins.size
		for stage := range sent {
			trips[stage][size] = run.trips(m, stage+1, sent[stage][size], sc.Rescue)
		}
		travel[size] = m.travel(ctx)
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	d.Trips = slices.Concat(slices.Concat(trips[0][:]...), slices.Concat(trips[1][:]...))
	d.Plan.Travel = []Travel{}
	for i, depot := range run.depots {
		d.Plan.FleetAssumed = d.Plan.FleetAssumed || depot.FleetAssumed
		for _, table := range travel {
			if row, ok := table[i]; ok {
				d.Plan.Travel = append(d.Plan.Travel, row)
			}
		}
	}
	d.Plan.Warnings, d.Plan.Messages = english(run.warnings), run.warnings
	return d, nil
}

// dispatchRun is the depots of one scenario, called to one site.
type dispatchRun struct {
	*scenarioView
	depots   []Depot
	site     Site
	searches bysize.Of[*depotSearch]
}

func (s *Solver) newDispatchRun(ctx context.Context, sc Scenario) (*dispatchRun, error) {
	switch {
	case sc.Site == nil:
		return nil, fault.InField("site", notice.Missing())
	case sc.Rescue == nil && sc.Reconstruction == nil:
		return nil, fault.InField("rescue", notice.NoStage())
	}
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.CheckPoint("site", *sc.Site)); err != nil {
		return nil, err
	}
	depots, err := view.depotsFor(sc)
	if err != nil {
		return nil, err
	}
	return view.startRun(view.originsOf(depots), *sc.Site, sc.SiteWay)
}

// startRun starts an dispatchRun at a site, which is on a given way unless that is 0. Close it after use.
func (view *scenarioView) startRun(fleet bysize.Of[*origins], site orb.Point, way int64) (*dispatchRun, error) {
	var spots bysize.Of[network.Spot]
	for size, y := range fleet {
		var ok bool
		if way != 0 {
			if spots[size], ok = network.OnWay(view.g, site, way); !ok {
				return nil, fault.InField("site_way", notice.SiteWayTooFar(way, network.MaxSnapM))
			}
		} else if spots[size], ok = y.roads.Destination(site); !ok {
			return nil, &NoRouteError{y.size, offRoad(notice.TheSite(), site)}
		}
	}
	at := spots[roadmodel.Small]
	run := &dispatchRun{scenarioView: view, depots: fleet[0].depots, site: Site{
		Location: at.Location(view.g), SnapM: rounded(at.SnapM, 1), Way: view.g.WayID(at.Section),
		Name: cmp.Or(view.g.TunnelName(at.Section), view.g.Name(at.Section)), Tunnel: view.g.Road(at.Section).Tunnel,
	}}
	for size, y := range fleet {
		run.searches[size] = newDepotSearch(y, y.roads, spots[size])
	}
	return run, nil
}

func (run *dispatchRun) close() {
	for _, m := range run.searches {
		m.Close()
	}
}

// eachSize works on the three sizes at once.
func (run *dispatchRun) eachSize(do func(*depotSearch)) {
	parallel.All(len(run.searches), func(size int) { do(run.searches[size]) })
}

// rescue solves stage 1. The sizes do not compete, so each is solved alone.
func (run *dispatchRun) rescue(ctx context.Context, r Rescue) (*RescuePlan, bysize.Of[[]share]) {
	var sent bysize.Of[[]share]
	var shortfall bysize.Of[int]
	run.eachSize(func(m *depotSearch) {
		sent[m.origins.size], shortfall[m.origins.size] = m.take(ctx, r.Demand.Of(m.origins.size))
	})

	plan := &RescuePlan{DeadlineMin: r.DeadlineMin, Shortfall: countsOf(shortfall), Dispatch: run.orders(sent)}
	for size, shares := range sent {
		for _, s := range shares {
			plan.LastArrivalMin = max(plan.LastArrivalMin, run.searches[size].states[s.origin].arrival.Minutes())
		}
	}
	plan.ObjectiveMin, plan.OnTime = plan.LastArrivalMin, shortfall == bysize.Of[int]{}
	if r.late(plan.LastArrivalMin) {
		plan.ObjectiveMin, plan.OnTime = rounded(plan.LastArrivalMin+r.LatePenaltyMin, 6), false
	}
	return plan, sent
}

func (r *Rescue) late(arrivalMin float64) bool {
	return r.DeadlineMin > 0 && arrivalMin > r.DeadlineMin
}

func (run *dispatchRun) orders(sent bysize.Of[[]share]) []Order {
	orders := []Order{}
	for size, shares := range sent {
		for _, s := range shares {
			orders = append(orders, Order{run.searches[size].depot(s.origin).ID, roadmodel.Size(size), s.vehicles})
		}
	}
	return orders
}

// costOf returns one vehicle's cost over a distance, in hundredths.
func (run *dispatchRun) costOf(size roadmodel.Size, lengthM float64) int64 {
	return int64(math.Round(run.vehicles[size].CostPerKm * lengthM / 10))
}

func (run *dispatchRun) trips(m *depotSearch, stage int, sent []share, rescue *Rescue) (trips []Trip) {
	for _, s := range sent {
		c := m.states[s.origin]
		trips = append(trips, Trip{
			Route: m.route(m.origins.size, s.origin), Stage: stage, Depot: *m.depot(s.origin), Vehicles: s.vehicles,
			ArrivalMin: c.arrival.Minutes(), Cost: float64(int64(s.vehicles)*run.costOf(m.origins.size, c.lengthM)) / 100,
			Late: stage == 1 && rescue.late(c.arrival.Minutes()),
		})
	}
	return trips
}
