package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Tunnels lays out a point for each tunnel.
func Tunnels(g *roadmodel.Graph, words notice.Wording, tunnels []solver.Tunnel) layer.Document {
	namer := names.New(g)
	features := make([]layer.Feature, len(tunnels))
	for i, t := range tunnels {
		features[i] = layer.Feature{Geometry: pointOf(t.Location), Values: []any{
			t.ID, nonEmpty(t.Name), t.LengthM, t.Construction, t.Way, t.Minor, words.Text(describeTunnel(namer, &t)),
		}}
	}
	return Credited(g, layer.Document{Layers: []layer.Layer{{
		Name: "tunnels", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{text("id"), text("name"), number("length_m"), flag("construction"), integer("osm_way"), flag("minor"), text("description")},
	}}})
}

// describeTunnel gives a tunnel's own name, or else its road and the nearest place.
func describeTunnel(namer *names.Namer, t *solver.Tunnel) notice.Message {
	return namer.TunnelOfWays(t.Way, t.Ways, t.Location)
}
