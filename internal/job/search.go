package job

import (
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/gazetteer"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Search is the job of that name. A server keeps its index between requests,
// and so has a route of its own that calls [Find].
var Search = &Job{
	Name:    "search",
	Summary: "Find a tunnel, place, depot, road, kilometre post or pair of coordinates",
	Usage:   "REGION --query TEXT",
	Help: `Search finds what a caller says: a name, a road's number, a kilometre post such as
"G318 K123+400", or coordinates in degrees, or in degrees, minutes and seconds.
It gives up to 12 points, the best first.`,
	Example: `  rescueroute search andorra.rrg --query "CG-2 km 12"`,
	NoRoute: true,

	Scenario: Depots,
	Params:   []param.Param{SearchText},
	Queue:    Lookup,
	Run: func(_ context.Context, r *Request) (*Result, error) {
		found := Find(gazetteer.New(r.Solver, r.Solver.Depots(r.Scenario)), r.Values)
		return &Result{Document: present.Credited(r.graph(), layer.Document{Layers: []layer.Layer{found}})}, nil
	},
	Shape: func(g *roadmodel.Graph) layer.Document {
		return present.Credited(g, layer.Document{Layers: []layer.Layer{matchLayer(nil, nil)}})
	},
}

// SearchText is what [Search] looks for.
var SearchText = param.New(param.Text, param.Spec{
	Name: "q", Flag: "query", Required: true,
	Help: "words of a name, in any case and with or without accents; a road's number; a kilometre post; or coordinates",
})

// Find looks for the [SearchText] of some parameters.
func Find(index *gazetteer.Index, values param.Values) layer.Layer {
	return matchLayer(index.Find(SearchText.In(values), InputCRS.In(values).Point, WordingOf(values)), values)
}

func matchLayer(matches []gazetteer.Match, values param.Values) layer.Layer {
	features := make([]layer.Feature, len(matches))
	for i, m := range matches {
		box := m.Bound
		if shift := WordingOf(values).Shift; shift != nil {
			box = orb.MultiPoint{shift(box.Min), shift(box.Max), shift(box.LeftTop()), shift(box.RightBottom()), shift(m.Location)}.Bound()
		}
		features[i] = layer.Feature{Geometry: geom.NewPointFlat(geom.XY, m.Location[:]), Values: []any{
			m.Name, m.Kind, orNull(m.Way), orNull(m.Ref), orNull(m.Near),
			fmt.Sprintf("%.7f,%.7f,%.7f,%.7f", box.Left(), box.Bottom(), box.Right(), box.Top()),
		}}
	}
	return layer.Layer{
		Name: "search", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{{Name: "name"}, {Name: "kind"}, {Name: "osm_way", Type: layer.Int}, {Name: "ref"}, {Name: "near"}, {Name: "bbox"}},
	}
}

func orNull[T comparable](v T) any {
	var zero T
	if v == zero {
		return nil
	}
	return v
}
