package cache

import (
	"context"
	"iter"
	"slices"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/memo"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

// listCollections lists what /ogc offers, under the server's own scenario.
func (r *Results) listCollections() []*ogc.Collection {
	depots, places := present.DepotLayer(r.solver.Depots(r.scenario)), placeLayer(r.graph.Places())
	const aroundRoadsDeg = 0.01 // more than an area reaches past its roads
	all := []*ogc.Collection{
		r.collection(present.RoadLayer(r.graph, nil, nil), "Roads",
			"A line for each section, with its bends, grade and width, and the speed of each size: 0 where it cannot pass", r.roadSource),
		r.collection(depots, "Depots", "The bases of vehicles, with their fleets", listed(func() layer.Layer { return depots })),
		r.collection(present.Tunnels(r.graph, notice.Wording{}, nil).Layers[0], "Tunnels", "The middle of each road tunnel, those under construction too",
			listed(func() layer.Layer { return present.Tunnels(r.graph, notice.Wording{}, r.solver.Tunnels()).Layers[0] })),
		r.collection(places, "Places", "The named settlements", listed(func() layer.Layer { return places })),
		r.collection(present.CoverageAreaLayer(0, nil), "Coverage", "What each size reaches from the depots in 10, 20 and 30 minutes", r.coverageSource),
	}
	for _, c := range all {
		switch c.Bound = r.graph.Bound(); c.Layer.Geometry {
		case layer.MultiPolygon:
			c.Layer.Name, c.Bound = "coverage", c.Bound.Pad(aroundRoadsDeg)
		case layer.Point:
			for f := range c.Layer.Features {
				c.Bound = c.Bound.Extend(orb.Point(f.Geometry.FlatCoords()))
			}
		}
	}
	return all
}

func (r *Results) collection(l layer.Layer, title, description string, source func(context.Context) (ogc.Source, error)) *ogc.Collection {
	items := &memo.Memo[struct{}, *ogc.Items]{Keep: 1, Finish: true}
	return &ogc.Collection{Layer: l, Title: title, Description: description, Items: func(ctx context.Context) (*ogc.Items, error) {
		return items.Get(ctx, struct{}{}, func(ctx context.Context) (*ogc.Items, error) {
			s, err := source(ctx)
			if err != nil {
				return nil, err
			}
			return ogc.NewItems(s), nil
		})
	}}
}

func listed(l func() layer.Layer) func(context.Context) (ogc.Source, error) {
	return func(context.Context) (ogc.Source, error) { return ogc.Listed(slices.Collect(l().Features)), nil }
}

func placeLayer(places []roadmodel.Place) layer.Layer {
	features := make([]layer.Feature, len(places))
	for i, p := range places {
		var population any
		if p.Population > 0 {
			population = p.Population
		}
		features[i] = layer.Feature{Geometry: geom.NewPointFlat(geom.XY, p.Location[:]), Values: []any{p.ID, p.Name, p.Kind, population}}
	}
	return layer.Layer{
		Name: "places", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{
			{Name: "id", Type: layer.String}, {Name: "name", Type: layer.String},
			{Name: "kind", Type: layer.String}, {Name: "population", Type: layer.Int},
		},
	}
}

func (r *Results) coverageSource(ctx context.Context) (ogc.Source, error) {
	layers, err := r.AllAreas(ctx)
	var features []layer.Feature
	for _, l := range layers {
		features = slices.AppendSeq(features, l.Features)
	}
	return ogc.Listed(features), err
}

func (r *Results) roadSource(ctx context.Context) (ogc.Source, error) {
	g := r.graph
	speeds, err := r.solver.Speeds(ctx, r.scenario)
	return ogc.Source{
		Count:   g.Sections(),
		Feature: func(i int) layer.Feature { return present.RoadFeature(g, speeds, roadmodel.Section(i)) },
		Meeting: func(b orb.Bound) iter.Seq[int] {
			return func(yield func(int) bool) {
				present.SectionsMeeting(g, b)(func(s roadmodel.Section) bool { return yield(int(s)) })
			}
		},
		Samples: roadSamples(g),
	}, err
}

// roadSamples yields the first section with a name, with a bend, with a grade and with a long id.
func roadSamples(g *roadmodel.Graph) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, has := range []func(roadmodel.Section) bool{
			func(s roadmodel.Section) bool { return g.Name(s) != "" },
			func(s roadmodel.Section) bool { _, ok := g.RadiusM(s); return ok },
			func(s roadmodel.Section) bool { _, ok := g.GradePct(s); return ok },
			func(s roadmodel.Section) bool { return g.WayID(s) != int64(int32(g.WayID(s))) },
		} {
			s := 0
			for s < g.Sections() && !has(roadmodel.Section(s)) {
				s++
			}
			if s < g.Sections() && !yield(s) {
				return
			}
		}
	}
}
