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
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Dispatch solves the stages that a scenario has. Demand that cannot be met is
// a shortfall in the plan, not an error; only a site that is far from every
// road gives a [*NoRouteError].
func (s *Solver) Dispatch(ctx context.Context, sc Scenario) (*Dispatch, error) {
	op, err := s.newOperation(ctx, sc)
	if err != nil {
		return nil, err
	}
	defer op.close()
	d := &Dispatch{Plan: Plan{Site: op.site}}
	var sent [2][3][]share // by stage and size
	if sc.Rescue != nil {
		d.Plan.Rescue, sent[0] = op.rescue(ctx, *sc.Rescue)
	}
	if sc.Reconstruction != nil {
		if d.Plan.Reconstruction, sent[1], err = op.reconstruct(ctx, *sc.Reconstruction); err != nil {
			return nil, err
		}
	}

	var trips [2][3][]Trip
	var travel [3]map[int]Travel
	op.eachSize(func(m *muster) {
		size := m.yard.size
		for stage := range sent {
			trips[stage][size] = op.trips(m, stage+1, sent[stage][size], sc.Rescue)
		}
		travel[size] = m.travel(ctx)
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	d.Trips = slices.Concat(slices.Concat(trips[0][:]...), slices.Concat(trips[1][:]...))
	d.Plan.Travel = []Travel{}
	for i, depot := range op.depots {
		d.Plan.FleetAssumed = d.Plan.FleetAssumed || depot.FleetAssumed
		for _, table := range travel {
			if row, ok := table[i]; ok {
				d.Plan.Travel = append(d.Plan.Travel, row)
			}
		}
	}
	d.Plan.Warnings, d.Plan.Messages = english(op.warnings), op.warnings
	return d, nil
}

// operation is the depots of one scenario, called to one site.
type operation struct {
	*setting
	depots  []Depot
	site    Site
	musters [3]*muster
}

func (s *Solver) newOperation(ctx context.Context, sc Scenario) (*operation, error) {
	switch {
	case sc.Site == nil:
		return nil, fault.InField("site", notice.Missing())
	case sc.Rescue == nil && sc.Reconstruction == nil:
		return nil, fault.InField("rescue", notice.NoStage())
	}
	st, err := s.newSetting(ctx, sc)
	if err := cmp.Or(err, s.CheckPoint("site", *sc.Site)); err != nil {
		return nil, err
	}
	depots, err := st.depotsFor(sc)
	if err != nil {
		return nil, err
	}
	return st.call(st.yardsOf(depots), *sc.Site, sc.SiteWay)
}

// call starts an operation at a site, which is on a given way unless that is 0. Close it after use.
func (st *setting) call(yards [3]*yard, site orb.Point, way int64) (*operation, error) {
	var spots [3]network.Spot
	for size, y := range yards {
		var ok bool
		if way != 0 {
			if spots[size], ok = network.OnWay(st.g, site, way); !ok {
				return nil, fault.InField("site_way", notice.SiteWayTooFar(way, network.MaxSnapM))
			}
		} else if spots[size], ok = y.roads.Destination(site); !ok {
			return nil, &NoRouteError{y.size, offRoad(notice.TheSite(), site)}
		}
	}
	at := spots[roadmodel.Small]
	op := &operation{setting: st, depots: yards[0].depots, site: Site{
		Location: at.Location(st.g), SnapM: rounded(at.SnapM, 1), Way: st.g.WayID(at.Section),
		Name: cmp.Or(st.g.TunnelName(at.Section), st.g.Name(at.Section)), Tunnel: st.g.Road(at.Section).Tunnel,
	}}
	for size, y := range yards {
		op.musters[size] = newMuster(y, y.roads, spots[size])
	}
	return op, nil
}

func (op *operation) close() {
	for _, m := range op.musters {
		m.Close()
	}
}

// eachSize works on the three sizes at once.
func (op *operation) eachSize(do func(*muster)) {
	parallel.All(len(op.musters), func(size int) { do(op.musters[size]) })
}

// rescue solves stage 1. The sizes do not compete, so each is solved alone.
func (op *operation) rescue(ctx context.Context, r Rescue) (*RescuePlan, [3][]share) {
	var sent [3][]share
	var shortfall [3]int
	op.eachSize(func(m *muster) { sent[m.yard.size], shortfall[m.yard.size] = m.take(ctx, r.Demand.Of(m.yard.size)) })

	plan := &RescuePlan{DeadlineMin: r.DeadlineMin, Shortfall: countsOf(shortfall), Dispatch: op.orders(sent)}
	for size, shares := range sent {
		for _, s := range shares {
			plan.LastArrivalMin = max(plan.LastArrivalMin, op.musters[size].calls[s.origin].arrival.Minutes())
		}
	}
	plan.ObjectiveMin, plan.OnTime = plan.LastArrivalMin, shortfall == [3]int{}
	if r.late(plan.LastArrivalMin) {
		plan.ObjectiveMin, plan.OnTime = rounded(plan.LastArrivalMin+r.LatePenaltyMin, 6), false
	}
	return plan, sent
}

func (r *Rescue) late(arrivalMin float64) bool {
	return r.DeadlineMin > 0 && arrivalMin > r.DeadlineMin
}

func (op *operation) orders(sent [3][]share) []Order {
	orders := []Order{}
	for size, shares := range sent {
		for _, s := range shares {
			orders = append(orders, Order{op.musters[size].depot(s.origin).ID, roadmodel.Size(size), s.vehicles})
		}
	}
	return orders
}

// costOf returns one vehicle's cost over a distance, in hundredths.
func (op *operation) costOf(size roadmodel.Size, lengthM float64) int64 {
	return int64(math.Round(op.vehicles[size].CostPerKm * lengthM / 10))
}

func (op *operation) trips(m *muster, stage int, sent []share, rescue *Rescue) (trips []Trip) {
	for _, s := range sent {
		c := m.calls[s.origin]
		trips = append(trips, Trip{
			Route: m.route(m.yard.size, s.origin), Stage: stage, Depot: *m.depot(s.origin), Vehicles: s.vehicles,
			ArrivalMin: c.arrival.Minutes(), Cost: float64(int64(s.vehicles)*op.costOf(m.yard.size, c.lengthM)) / 100,
			Late: stage == 1 && rescue.late(c.arrival.Minutes()),
		})
	}
	return trips
}
