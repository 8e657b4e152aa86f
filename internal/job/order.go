package job

import (
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/solver"
)

func (r *Request) order() *present.Order {
	system := OutputCRS.In(r.Values).Document(layer.Document{}).System()
	asked := present.Datum{Name: system, FromWGS84: r.words().Shift}
	return present.NewOrder(r.graph(), Language.In(r.Values), r.Scenario, r.Solver.Depots(r.Scenario), asked)
}

// dispatchOrder takes the trips that the request picks, and their drives. With the parameter depot, the officer's sheet is left out.
func (r *Request) dispatchOrder(d *solver.Dispatch, trips []solver.Trip, drives []present.Drive) *page.Page {
	journeys := make([]present.Journey, len(trips))
	for i, t := range trips {
		journeys[i] = present.Journey{Trip: t, Steps: drives[i].Steps}
	}
	if r.Values.Has(tripDepot) {
		return r.order().Depots(d, journeys)
	}
	return r.order().Dispatch(d, journeys)
}
