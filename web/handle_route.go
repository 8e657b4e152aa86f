package web

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func handleRoute(r *request) error {
	var sc solver.Scenario
	if err := r.readScenario(&sc, &sc); err != nil {
		return err
	}
	var from, to orb.Point
	var size roadmodel.Size
	var details bool
	need(r.query, "from", &from, r.asPoint)
	need(r.query, "to", &to, r.asPoint)
	read(r.query, "size", &size, roadmodel.ParseSize)
	read(r.query, "details", &details, asBool)

	route, err := solve(r, func(ctx context.Context) (*solver.Route, error) { return r.solver.Route(ctx, sc, from, to, size) })
	if err != nil {
		return err
	}
	document := present.Route(r.graph, notice.Wording{}, route)
	if details {
		document.Members = append(document.Members, present.Details(notice.Wording{}, route))
	}
	return r.sendDocument(document)
}
