// Package present turns results into what people and their programs read:
// layers for the file formats, and tables for a terminal. The command line and
// the server share it, so both give the same bytes.
package present

import (
	"math"
	"slices"

	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func text(name string) layer.Field    { return layer.Field{Name: name, Type: layer.String} }
func number(name string) layer.Field  { return layer.Field{Name: name, Type: layer.Float} }
func integer(name string) layer.Field { return layer.Field{Name: name, Type: layer.Int} }
func flag(name string) layer.Field    { return layer.Field{Name: name, Type: layer.Bool} }

// optional gives a layer the value of a pointer, or null.
func optional[T any](p *T) any {
	if p == nil {
		return nil
	}
	return *p
}

// nonEmpty gives a layer a text, or null.
func nonEmpty(s string) any {
	if s == "" {
		return nil
	}
	return s
}

func rounded(v float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(v*scale)/scale + 0 // the sum turns minus zero into zero
}

var routeFields = []layer.Field{
	text("size"), number("time_min"), number("length_km"), number("climb_m"), number("max_grade_pct"),
	number("min_radius_m"), number("snap_from_m"), number("snap_to_m"), text("warnings"),
}

func routeValues(words notice.Wording, r *solver.Route) []any {
	warnings := notice.Join(notice.Semicolon, messagesOf(r.Warnings)...)
	return []any{
		r.Size.String(), r.TimeMin, r.LengthKm, optional(r.ClimbM), optional(r.MaxGradePct),
		optional(r.MinRadiusM), r.FromSnapM, r.ToSnapM, words.Text(warnings),
	}
}

// laterRouteFields came after the first release, and so follow all of a layer's released fields.
var laterRouteFields = []layer.Field{text("via"), number("time_p10_min"), number("time_p90_min"), text("spread")}

func laterRouteValues(words notice.Wording, r *solver.Route) []any {
	spread := "default"
	if r.Range.Calibrated {
		spread = "calibrated"
	}
	return []any{words.Text(r.ViaMessage), r.Range.P10Min, r.Range.P90Min, spread}
}

// lineOf has heights only if every vertex has one, since readers take a missing one for sea level.
func lineOf(vertices []roadmodel.Vertex) *geom.LineString {
	layout := geom.XYZ
	if slices.ContainsFunc(vertices, func(v roadmodel.Vertex) bool { return math.IsNaN(v.HeightM) }) {
		layout = geom.XY
	}
	flat := make([]float64, 0, layout.Stride()*len(vertices))
	for _, v := range vertices {
		flat = append(flat, v.Location[:]...)
		if layout == geom.XYZ {
			flat = append(flat, v.HeightM)
		}
	}
	return geom.NewLineStringFlat(layout, flat)
}

// Route lays out one route.
func Route(g *roadmodel.Graph, words notice.Wording, r *solver.Route) layer.Document {
	features := []layer.Feature{{Geometry: lineOf(r.Line), Values: append(routeValues(words, r), laterRouteValues(words, r)...)}}
	fields := slices.Concat(routeFields, laterRouteFields)
	return Credited(g, layer.Document{
		Layers: []layer.Layer{{Name: "route", Geometry: layer.LineString, Fields: fields, Features: slices.Values(features)}},
		Words:  words,
	})
}

// Credited adds the data's attribution to a document.
func Credited(g *roadmodel.Graph, d layer.Document) layer.Document {
	d.Members = append(d.Members, layer.Member{Name: "attribution", Value: g.Report().Attribution})
	return d
}
