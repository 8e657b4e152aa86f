package solver

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// trips draws the routes, by stage and then by site.
func (d *dispatchRun) trips(ctx context.Context) ([]Trip, error) {
	type order struct {
		dispatch.Assignment
		stage int
		site  *siteRun
	}
	var orders []order
	for stage := range 2 {
		for _, site := range d.sites {
			for _, a := range site.stages[stage].All() {
				orders = append(orders, order{a, stage + 1, site})
			}
		}
	}
	trips := slices.Grow([]Trip(nil), len(orders))[:len(orders)]
	return trips, parallel.Each(ctx, len(trips), func(i int) error {
		trips[i] = d.trip(orders[i].Assignment, orders[i].stage, orders[i].site)
		return nil
	})
}

func (d *dispatchRun) trip(a dispatch.Assignment, stage int, site *siteRun) Trip {
	path, portal := site.run.Path(a)
	trip := Trip{
		Route: routeOf(a.Size, path), Stage: stage, Depot: d.depots[a.Depot], Vehicles: a.Vehicles,
		ArrivalMin: a.Arrival.Minutes(), Late: stage == 1 && site.Rescue.late(a.Arrival.Minutes()),
		Cost:     float64(int64(a.Vehicles)*d.fleet.Cost(a.Size, a.LengthM)) / 100,
		Incident: site.ID, Portal: portal, ShortM: path.ShortM, UnderWay: d.fleet.Depots[a.Depot].UnderWay,
	}
	trip.Range = d.view.scenario.TimeRange(a.Size, trip.TimeMin)
	return trip
}

// travel lists the known drives by site, depot and size. It warns of the listed depots that are far from a road.
func (d *dispatchRun) travel(ctx context.Context) []Travel {
	table, listed := []Travel{}, make([]bysize.Of[bool], len(d.depots))
	var moves network.Moves
	for _, site := range d.sites {
		var known bysize.Of[map[int]dispatch.Travel]
		parallel.All(len(known), func(size int) { known[size] = site.run.Travel(ctx, roadmodel.Size(size), site.wanted[size]) })
		for i, depot := range d.depots {
			for _, size := range roadmodel.Sizes() {
				if t, ok := known[size][i]; ok {
					table = append(table, travelOf(site.ID, depot.ID, size, t))
					listed[i][size] = listed[i][size] || t.Wanted
				}
			}
		}
		if site.run.Site.SiteRoad == nil {
			moves.Add(site.subject(), site.run.Site.Spots[roadmodel.Small])
		}
	}
	d.view.warn(d.fleet.Warnings(&moves, func(depot int, size roadmodel.Size) bool { return listed[depot][size] })...)
	return table
}

func travelOf(incident, depot string, size roadmodel.Size, t dispatch.Travel) Travel {
	row := Travel{Incident: incident, Depot: depot, Size: size}
	if t.Obstacle != nil {
		row.Obstacle = new(obstacleOf(*t.Obstacle))
		row.BlockedBy = new(row.Obstacle.String())
	} else {
		row.TimeMin, row.LengthKm = new(t.Time.Minutes()), new(t.LengthM/1000)
	}
	return row
}
