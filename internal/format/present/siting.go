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
			p.ID, nonEmpty(p.Name), p.Weight, optional(p.BeforeMin), optional(p.AfterMin), nonEmpty(p.Depot), p.NewDepot, optional(p.SnapM), p.WeightAssumed,
		}})
	}
	worded := *s
	worded.Warnings = words.Texts(s.Messages)
	d := Credited(g, layer.Document{
		Layers: []layer.Layer{{
			Name: "new_depots", Geometry: layer.Point, Features: slices.Values(depots),
			Fields: []layer.Field{
				integer("rank"), text("id"), text("name"), text("size"), integer("places"), number("served_weight"), number("covered_weight"), number("snap_m"),
			},
		}, {
			Name: "demand", Geometry: layer.Point, Features: slices.Values(demand),
			Fields: []layer.Field{
				text("id"), text("name"), number("weight"), number("before_min"), number("after_min"), text("depot"), flag("new_depot"), number("snap_m"),
				flag("weight_assumed"),
			},
		}},
		Members: []layer.Member{{Name: "siting", Value: &worded}},
		Words:   words,
	})
	for i, l := range d.Layers {
		d.Layers[i] = withDistrict(l, s.Areas)
	}
	if s.Areas != nil {
		d.Layers = append(d.Layers, sitingDistrictLayer(words, s))
	}
	return d
}

// SitingShape lays out every layer and member that a siting may have, with no features.
func SitingShape(g *roadmodel.Graph) layer.Document {
	d := Siting(g, notice.Wording{}, &solver.Siting{})
	d.Layers = append(d.Layers, sitingDistrictLayer(d.Words, &solver.Siting{}))
	return d
}

func sitingDistrictLayer(words notice.Wording, s *solver.Siting) layer.Layer {
	fields := []layer.Field{integer("places"), number("weight"), number("assumed_weight")}
	for _, when := range []string{"before_", "after_"} {
		fields = append(fields, number(when+"covered_weight"), number(when+"covered_pct"), number(when+"mean_min"), number(when+"worst_min"), integer(when+"unreached_places"))
	}
	return districtLayer(s.Areas, words, fields, func(row int) []any {
		d := s.Districts[row]
		values := []any{d.After.Places, d.After.Weight, d.After.AssumedWeight}
		for _, f := range []solver.SitingFigures{d.Before, d.After} {
			var covered, pct any
			if s.Minutes > 0 && f.Weight > 0 {
				covered, pct = f.CoveredWeight, f.CoveredPct
			}
			values = append(values, covered, pct, optional(f.MeanMin), optional(f.WorstMin), f.UnreachedPlaces)
		}
		return values
	})
}
