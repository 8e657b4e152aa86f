package job

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/solver"
)

func (r *Request) order() *present.Order {
	system := OutputCRS.In(r.Values).Document(layer.Document{}).System()
	asked := present.Datum{Name: system, FromWGS84: r.words().Shift}
	return present.NewOrder(r.graph(), Language.In(r.Values), r.Scenario, r.Solver.Depots(r.Scenario), asked)
}

// addDispatchOrder gives a result its page, if that is asked for. With the parameter depot, it has only that depot's sheet.
func (r *Request) addDispatchOrder(ctx context.Context, result *Result, d *solver.Dispatch) error {
	if r.Format != layer.HTML {
		return nil
	}
	trips := slices.DeleteFunc(slices.Clone(d.Trips), func(t solver.Trip) bool { return !r.picks(t) })
	routes := make([]*solver.Route, len(trips))
	for i, t := range trips {
		routes[i] = t.Route
	}
	steps, err := r.Solver.Directions(ctx, r.Scenario, routes...)
	if err != nil {
		return err
	}
	journeys := make([]present.Journey, len(trips))
	for i, t := range trips {
		journeys[i] = present.Journey{Trip: t, Steps: steps[i]}
	}
	if r.Values.Has(tripDepot) {
		result.Document.Page = r.order().Depots(d, journeys).Write
	} else {
		result.Document.Page = r.order().Dispatch(d, journeys).Write
	}
	return nil
}

// addRouteOrder gives a result its page, if that is asked for.
func (r *Request) addRouteOrder(ctx context.Context, result *Result, route *solver.Route) error {
	if r.Format != layer.HTML {
		return nil
	}
	steps, err := r.Solver.Directions(ctx, r.Scenario, route)
	if err != nil {
		return err
	}
	result.Document.Page = r.order().Route(route, steps[0]).Write
	return nil
}
