package web

import (
	"cmp"
	"context"
	"net/http"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

func handleDepots(r *request) error {
	if r.Request().Method == http.MethodPost {
		return handleDepotTable(r)
	}
	refuseAll(r.query, []string{"name", "encoding", "input_crs"}, "applies only to a table sent by POST")
	return r.sendLayer(present.DepotLayer(r.solver.Depots(r.scenario)))
}

// handleDepotTable reads a user's file as `--depots` would. The server keeps nothing of it.
func handleDepotTable(r *request) error {
	data, err := r.readBody()
	if err != nil {
		return err
	}
	var t *table.Table
	depots, err := solve(r, func(context.Context) (_ []solver.Depot, err error) {
		name := cmp.Or(r.query.values.Get("name"), "the table")
		if t, err = table.Parse(name, data, table.Options{Encoding: r.query.values.Get("encoding")}); err != nil {
			return nil, err
		}
		return r.inputCRS.Depots(r.solver, t)
	})
	if err := cmp.Or(err, r.server.limits.checkScenario(solver.Scenario{Depots: depots})); err != nil {
		return err
	}
	return r.sendDocument(layer.Document{
		Layers:  []layer.Layer{present.DepotLayer(depots)},
		Members: []layer.Member{{Name: "notes", Value: notice.Wording{}.Texts(t.Notes)}},
	})
}
