package web

import (
	"context"
	"net/http"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func handleDepots(r *request) error {
	if r.Request().Method == http.MethodPost {
		return handleDepotTable(r)
	}
	if i := slices.IndexFunc(tableParams, r.values.Has); i >= 0 {
		return fault.InField(tableParams[i].Describe().Name, notice.OnlyForPostedTable())
	}
	return r.sendLayer(r.depotLayer(r.solver.Depots(r.scenario)))
}

// handleDepotTable reads a user's file as `--depots` would. The server keeps nothing of it.
func handleDepotTable(r *request) error {
	data, err := r.readBody()
	if err != nil {
		return err
	}
	document, err := inTurn(r, func(context.Context) (layer.Document, error) {
		t, err := r.parseTable(data, depotList)
		if err != nil {
			return layer.Document{}, err
		}
		depots, err := r.depotsOf(t)
		return depotTable(r.depotLayer(depots), job.WordingOf(r.values).Texts(t.Notes)), r.overLimit(err, depotList)
	})
	if err != nil {
		return err
	}
	return r.sendDocument(document)
}

func (r *request) depotLayer(depots []solver.Depot) layer.Layer {
	return present.LabelledDepotLayer(job.WordingOf(r.values), names.New(r.graph), depots)
}

func depotTable(depots layer.Layer, notes []string) layer.Document {
	return layer.Document{Layers: []layer.Layer{depots}, Members: []layer.Member{{Name: "notes", Value: notes}}}
}

func depotsShape(g *roadmodel.Graph) layer.Document {
	return present.Credited(g, depotTable(present.LabelledDepotLayer(notice.Wording{}, names.New(g), nil), nil))
}
