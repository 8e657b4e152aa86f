package web

import (
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

// shape lays out an empty result, to show the layers that its GeoJSON may hold and the types of its members.
type shape func(*period) layer.Document

// anyObject stands for a document that another standard defines.
var anyObject = map[string]any{}

// first keeps the one layer that GeoJSON holds, and adds the members that it has only on request.
func first(d layer.Document, more ...layer.Member) layer.Document {
	return layer.Document{Layers: d.Layers[:1], Members: append(d.Members, more...)}
}

func (p *period) credited(member layer.Member, layers ...layer.Layer) layer.Document {
	return present.Credited(p.graph, layer.Document{Layers: layers, Members: []layer.Member{member}})
}

func dispatchShape(p *period) layer.Document {
	return first(present.Dispatch(p.graph, notice.Wording{}, &solver.Dispatch{}), present.Details(notice.Wording{}))
}

func routeShape(p *period) layer.Document {
	return first(present.Route(p.graph, notice.Wording{}, &solver.Route{}), present.Details(notice.Wording{}))
}

func coverageShape(p *period) layer.Document {
	return p.credited(layer.Member{Name: "summary", Value: solver.CoverageSummary{}},
		present.CoverageAreaLayer(0, nil), present.CoverageRoadLayer(nil, nil), present.CoveragePlaceLayer(0, nil))
}

func matrixShape(p *period) layer.Document { return present.Matrix(p.graph, notice.Wording{}) }

func readinessShape(p *period) layer.Document {
	return first(present.Readiness(p.graph, notice.Wording{}, &solver.Readiness{}))
}

func sitingShape(p *period) layer.Document {
	return first(present.Siting(p.graph, notice.Wording{}, &solver.Siting{}))
}

func roadShape(p *period) layer.Document {
	return p.credited(layer.Member{Name: "factors", Value: roadFactors{}}, present.RoadLayer(p.graph, nil, nil))
}

func depotsShape(p *period) layer.Document {
	return p.credited(layer.Member{Name: "notes", Value: []string{}}, present.DepotLayer(nil))
}

func tunnelsShape(p *period) layer.Document { return present.Tunnels(p.graph, nil) }

func searchShape(p *period) layer.Document {
	return present.Credited(p.graph, layer.Document{Layers: []layer.Layer{landmarkLayer(nil)}})
}

func pageShape(p *period) (d layer.Document) {
	for _, c := range p.collections() {
		d.Layers = append(d.Layers, c.Layer)
	}
	d.Members = []layer.Member{{Name: "numberMatched", Value: 0}, {Name: "numberReturned", Value: 0}, {Name: "links", Value: []ogc.Link{}}}
	return d
}

type ogcFeature struct {
	Type       string         `json:"type"`
	ID         int            `json:"id"`
	Properties map[string]any `json:"properties"`
	Geometry   map[string]any `json:"geometry"`
	Links      []ogc.Link     `json:"links"`
}
