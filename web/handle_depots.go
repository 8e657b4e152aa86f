package web

import (
	"cmp"
	"context"
	"net/http"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	tableName     = param.New(param.Text, param.Spec{Name: "name", Help: "the name of the table's file, for messages"})
	tableEncoding = param.New(param.Text, param.Spec{Name: "encoding", Help: "the code page of a table that is not Unicode, such as gbk"})
	tableParams   = []param.Param{tableName, tableEncoding, job.InputCRS}
)

func handleDepots(r *request) error {
	if r.Request().Method == http.MethodPost {
		return handleDepotTable(r)
	}
	if i := slices.IndexFunc(tableParams, r.values.Has); i >= 0 {
		return fault.InField(tableParams[i].Describe().Name, notice.OnlyForPostedTable())
	}
	return r.sendLayer(present.DepotLayer(r.solver.Depots(r.scenario)))
}

// handleDepotTable reads a user's file as `--depots` would. The server keeps nothing of it.
func handleDepotTable(r *request) error {
	data, err := r.readBody()
	if err != nil {
		return err
	}
	document, err := inTurn(r, func(context.Context) (layer.Document, error) {
		t, err := table.Parse(cmp.Or(tableName.In(r.values), "the table"), data, table.Options{Encoding: tableEncoding.In(r.values)})
		if err != nil {
			return layer.Document{}, err
		}
		depots, _, err := job.InputCRS.In(r.values).Depots(r.solver, t)
		err = cmp.Or(err, r.server.limits.CheckConditions(solver.Scenario{Depots: depots}))
		return depotTable(depots, job.WordingOf(r.values).Texts(t.Notes)), err
	})
	if err != nil {
		return err
	}
	return r.sendDocument(document)
}

func depotTable(depots []solver.Depot, notes []string) layer.Document {
	return layer.Document{Layers: []layer.Layer{present.DepotLayer(depots)}, Members: []layer.Member{{Name: "notes", Value: notes}}}
}

func depotsShape(g *roadmodel.Graph) layer.Document { return present.Credited(g, depotTable(nil, nil)) }
