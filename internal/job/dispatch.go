package job

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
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

'rescueroute sample DIR' writes a fuller one to start from.`,
	Example: `  rescueroute dispatch sample > plan.geojson
  rescueroute dispatch andorra.rrg scenario.json --depots depots.xlsx -o plan.gpkg`,

	Scenario: Stages,
	Params:   slices.Concat([]param.Param{site, siteWay}, rescueParams, reconstructionParams, []param.Param{withDetails}),
	Queue:    Solve,
	Defaults: defaultDispatch,
	Run:      runDispatch,
	Shape:    dispatchShape,
}

var (
	site = editing(param.Point, param.Spec{
		Name: "site", Help: "the collapse, in place of the scenario's; with no stage, the rescue needs one vehicle of each size",
	}, func(r *Request, at orb.Point) error {
		r.Scenario.Site, r.Scenario.SiteWay = new(InputCRS.In(r.Values).Point(at)), 0
		return nil
	})
	siteWay = setting(param.Way, param.Spec{Name: "site_way", Help: "the OSM way that the site is on, such as a tunnel below another road"},
		func(sc *solver.Scenario, way int64) { sc.SiteWay = way })
)

func defaultDispatch(r *Request) {
	if r.Values.Has(site) && r.Scenario.Rescue == nil && !r.hasReconstruction() {
		r.Scenario.Rescue = oneOfEach()
	}
}

func runDispatch(ctx context.Context, r *Request) (*Result, error) {
	d, err := r.Solver.Dispatch(ctx, r.Scenario)
	if err != nil {
		return nil, err
	}
	document := present.Dispatch(r.graph(), r.words(), d)
	if withDetails.In(r.Values) {
		document.Members = append(document.Members, present.DispatchDetails(r.words(), d))
	}
	return &Result{Document: document, Summary: func(w present.Terminal) { present.WriteDispatch(w, d) }}, nil
}

func dispatchShape(g *roadmodel.Graph) layer.Document {
	document := present.Dispatch(g, notice.Wording{}, &solver.Dispatch{})
	document.Members = append(document.Members, present.Details(notice.Wording{}))
	return document
}
