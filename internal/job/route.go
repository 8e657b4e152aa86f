package job

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Route is the job of that name.
var Route = &Job{
	Name:    "route",
	Summary: "Find the quickest route for one vehicle",
	Usage:   "REGION --from LON,LAT --to LON,LAT",
	Help: `Route finds the quickest route that a vehicle can drive. If there is none, it
says what stops the vehicle and how near it can get, and exits with status 3.

--details gives the directions, step by step. A GPX file has them too, and an
HTML file is a page to print, with a map.`,
	Example: "  rescueroute route andorra.rrg --from 1.5218,42.5075 --to 1.7335,42.5447 --size large -o crane.gpx",

	Scenario: RoadConditions,
	Params:   []param.Param{routeFrom, routeTo, vehicleSize, withDetails},
	Queue:    Solve,
	HasPage:  true,
	Run:      runRoute,
	Shape:    routeShape,
}

var (
	routeFrom = param.New(param.Point, param.Spec{Name: "from", Help: "the start", Required: true})
	routeTo   = param.New(param.Point, param.Spec{Name: "to", Help: "the destination", Required: true})
)

func runRoute(ctx context.Context, r *Request) (*Result, error) {
	route, err := r.Solver.Route(ctx, r.Scenario, r.point(routeFrom), r.point(routeTo), vehicleSize.In(r.Values))
	if err != nil {
		return nil, err
	}
	result := &Result{Document: present.Route(r.graph(), r.words(), route), Summary: func(w present.Terminal) { present.WriteRoute(w, route) }}
	drives := []present.Drive{{Route: route, Title: notice.Size(route.Size)}}
	if err := r.addDirections(ctx, result, drives, r.Format == layer.GPX); err != nil {
		return nil, err
	}
	if r.Format == layer.HTML {
		result.Document.Page = r.order().Route(route, drives[0].Steps).Write
	}
	return result, nil
}

func routeShape(g *roadmodel.Graph) layer.Document {
	document := present.Route(g, notice.Wording{}, &solver.Route{})
	document.Members = append(document.Members, present.DriveDetails(notice.Wording{}))
	return document
}
