package job

import (
	"context"
	"errors"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Dispatch is the job of that name.
var Dispatch = &Job{
	Name:    "dispatch",
	Summary: "Plan the rescue and the reconstruction for a site",
	Usage:   "REGION SCENARIO.json",
	Help: `Dispatch sends the vehicles that arrive first to the rescue, then finds the best
trade-offs between time, supplies and cost for the reconstruction. It writes a
route for each stage, depot and size, and prints the plan as a table.

The least that a scenario needs is a site and one stage:

  {"site": [1.7157, 42.544], "rescue": {"demand": {"small": 4, "large": 1}}}

A scenario can also name the portals to use, draw a site_road that the map
lacks, list the vehicles already sent, and have several incidents.
'rescueroute sample DIR' writes a fuller one to start from.`,
	Example: `  rescueroute dispatch sample > plan.geojson
  rescueroute dispatch sample -o order.html
  rescueroute dispatch andorra.rrg scenario.json --depots depots.xlsx -o plan.gpkg`,

	Scenario: Stages,
	Params:   slices.Concat([]param.Param{site, siteWay, portals, incidentName}, rescueParams, reconstructionParams, []param.Param{withDetails}, tripParams),
	Queue:    Solve,
	HasPage:  true,
	Defaults: defaultDispatch,
	Run:      runDispatch,
	Shape:    dispatchShape,
}

var (
	site = editing(param.Point, param.Spec{
		Name: "site", Help: "the collapse, in place of the scenario's; with no stage, the rescue needs one vehicle of each size",
	}, func(r *Request, at orb.Point) error {
		r.Scenario.Site, r.Scenario.SiteWay = new(InputCRS.In(r.Values).Point(at)), 0
		r.Scenario.Portals, r.Scenario.SiteRoad = nil, nil // those were the other site's
		return nil
	})
	siteWay = setting(param.Way, param.Spec{Name: "site_way", Help: "the OSM way that the site is on, such as a tunnel below another road"},
		func(sc *solver.Scenario, way int64) { sc.SiteWay = way })
	portals = editing(param.NewType("LON,LAT|...", schema.Of("string"), parsePoints), param.Spec{
		Name: "portals", Help: "the ends of the tunnel by which the site can be reached, as a point near each, with | between them",
	}, func(r *Request, points []orb.Point) error {
		r.Scenario.Portals = nil
		for _, p := range points {
			r.Scenario.Portals = append(r.Scenario.Portals, InputCRS.In(r.Values).Point(p))
		}
		return nil
	})
	incidentName = setting(param.Text, param.Spec{Name: "name", Help: "what people call the emergency"},
		func(sc *solver.Scenario, name string) { sc.Name = name })
)

func parsePoints(text string) (points []orb.Point, err error) {
	places, err := param.Places.Parse(text)
	for _, p := range places {
		points = append(points, p.Location)
	}
	return points, err
}

func defaultDispatch(r *Request) {
	if r.Values.Has(site) && r.Scenario.Rescue == nil && !r.hasReconstruction() {
		r.Scenario.Rescue = oneOfEach()
	}
}

func runDispatch(ctx context.Context, r *Request) (*Result, error) {
	limits := solver.DispatchLimits{Vehicles: r.Limits.Vehicles, Orders: r.Limits.Orders, RouteKm: r.Limits.RouteKm}
	d, err := r.Solver.DispatchWithin(ctx, r.Scenario, limits)
	if large, ok := errors.AsType[*solver.TooLargeError](err); ok {
		return nil, (*LimitError)(large)
	} else if err != nil {
		return nil, err
	}
	return r.dispatchResult(ctx, d)
}

func dispatchShape(g *roadmodel.Graph) layer.Document {
	document := present.Dispatch(g, notice.Wording{}, &solver.Dispatch{})
	document.Members = append(document.Members, present.DriveDetails(notice.Wording{}))
	return document
}
