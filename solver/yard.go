package solver

import (
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// origins is where the vehicles of one size get onto the roads, at each depot.
// It does not depend on the site, so many sites can share one.
type origins struct {
	*Solver
	size    roadmodel.Size
	roads   *network.Roads
	depots  []Depot
	origins []network.Spot
	depotOf []int // by origin
	offRoad []int // the depots that have no origin
}

// originsOf snaps the depots for every size, and warns of those that it cannot.
func (view *scenarioView) originsOf(depots []Depot) (fleet bysize.Of[*origins]) {
	for _, size := range roadmodel.Sizes() {
		fleet[size] = &origins{Solver: view.Solver, size: size, roads: view.roads[size](), depots: depots}
	}
	for i, d := range depots {
		around := network.Around(view.g, d.Location)
		var stranded []notice.Message
		for _, y := range fleet {
			if spot, ok := y.roads.OriginIn(around); ok {
				y.origins, y.depotOf = append(y.origins, spot), append(y.depotOf, i)
			} else if y.offRoad = append(y.offRoad, i); d.Vehicles.Of(y.size) > 0 {
				stranded = append(stranded, notice.Size(y.size))
			}
		}
		if stranded != nil {
			view.warn(notice.DepotVehiclesLeftOut(offRoad(notice.DepotWithID(d.ID), d.Location).Message, notice.Join(notice.Comma, stranded...)))
		}
	}
	return fleet
}
