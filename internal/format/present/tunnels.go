package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Tunnels lays out a point for each tunnel.
func Tunnels(g *roadmodel.Graph, tunnels []solver.Tunnel) layer.Document {
	features := make([]layer.Feature, len(tunnels))
	for i, t := range tunnels {
		features[i] = layer.Feature{Geometry: pointOf(t.Location), Values: []any{t.ID, nonEmpty(t.Name), t.LengthM, t.Construction, t.Way, t.Minor}}
	}
	return Credited(g, layer.Document{Layers: []layer.Layer{{
		Name: "tunnels", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{text("id"), text("name"), number("length_m"), flag("construction"), integer("osm_way"), flag("minor")},
	}}})
}
