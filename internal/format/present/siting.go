package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Siting lays out the new depots, and for formats that hold more than one layer
// the demand with its times before and after.
func Siting(g *roadmodel.Graph, words notice.Wording, s *solver.Siting) layer.Document {
	var depots, demand []layer.Feature
	for i, d := range s.Depots {
		var covered any
		if s.Minutes > 0 {
			covered = d.CoveredWeight
		}
		depots = append(depots, layer.Feature{Geometry: pointOf(d.Location), Values: []any{
			i + 1, d.ID, nonEmpty(d.Name), s.Size.String(), d.Places, d.ServedWeight, covered, d.SnapM,
		}})
	}
	for _, p := range s.Demand {
		demand = append(demand, layer.Feature{Geometry: pointOf(p.Location), Values: []any{
			p.ID, nonEmpty(p.Name), p.Weight, optional(p.BeforeMin), optional(p.AfterMin), nonEmpty(p.Depot), p.NewDepot, optional(p.SnapM),
		}})
	}
	worded := *s
	worded.Warnings = words.Texts(s.Messages)
	return Credited(g, layer.Document{
		Layers: []layer.Layer{{
			Name: "new_depots", Geometry: layer.Point, Features: slices.Values(depots),
			Fields: []layer.Field{
				integer("rank"), text("id"), text("name"), text("size"), integer("places"), number("served_weight"), number("covered_weight"), number("snap_m"),
			},
		}, {
			Name: "demand", Geometry: layer.Point, Features: slices.Values(demand),
			Fields: []layer.Field{
				text("id"), text("name"), number("weight"), number("before_min"), number("after_min"), text("depot"), flag("new_depot"), number("snap_m"),
			},
		}},
		Members: []layer.Member{{Name: "siting", Value: &worded}},
		Words:   words,
	})
}
