package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// This file has what coverage, readiness and siting share.

// AssumedLines say how much of a study is assumed. There are none if nothing is.
func AssumedLines(a solver.Assumed) (lines []notice.Message) {
	if a.Places > 0 {
		lines = append(lines, notice.AssumedPeople(a.PopulationPct, a.Population, a.Places))
	}
	if a.NoTerrainKm >= 1 || a.NoTerrainPct > 0.1 { // less is a void or two in the terrain
		lines = append(lines, notice.AssumedLevel(a.NoTerrainPct, a.NoTerrainKm))
	}
	return lines
}

func writeAssumed(w Terminal, a solver.Assumed) {
	for _, line := range AssumedLines(a) {
		w.indented(line)
	}
}

// DistrictLayerName is the name of the layer that has a study's figures by district.
const DistrictLayerName = "districts"

// DistrictLabel names a row of figures by district.
func DistrictLabel(name *string) notice.Message {
	if name == nil {
		return notice.NoDistrict()
	}
	return notice.Verbatim(*name)
}

// districtLayer has each district's outline and name, and then some figures. The districts may be nil.
func districtLayer(d *solver.Districts, words notice.Wording, fields []layer.Field, figures func(row int) []any) layer.Layer {
	var features []layer.Feature
	for row := 0; d != nil && row < d.Rows(); row++ {
		f := layer.Feature{Values: append([]any{words.Text(DistrictLabel(d.Name(row)))}, figures(row)...)}
		if row < len(d.List()) {
			f.Geometry = multiPolygonOf(d.List()[row].Area)
		}
		features = append(features, f)
	}
	return layer.Layer{
		Name: DistrictLayerName, Geometry: layer.MultiPolygon, Fields: append([]layer.Field{text("district")}, fields...), Features: slices.Values(features),
	}
}

// withDistrict adds the field "district" to a layer of points, unless the districts are nil.
func withDistrict(l layer.Layer, d *solver.Districts) layer.Layer {
	if d == nil {
		return l
	}
	features := l.Features
	l.Fields = append(slices.Clip(l.Fields), text("district"))
	l.Features = func(yield func(layer.Feature) bool) {
		for f := range features {
			f.Values = append(slices.Clip(f.Values), optional(d.Name(d.Of([2]float64(f.Geometry.FlatCoords())))))
			if !yield(f) {
				return
			}
		}
	}
	return l
}

// WithoutGeometry returns a layer as a plain table.
func WithoutGeometry(l layer.Layer) layer.Layer {
	features := l.Features
	l.Geometry = layer.None
	l.Features = func(yield func(layer.Feature) bool) {
		for f := range features {
			if !yield(layer.Feature{Values: f.Values}) {
				return
			}
		}
	}
	return l
}

// writeByDistrict prints a table whose last row is for what lies in no district. A long one loses its middle.
func writeByDistrict(w Terminal, table *textTable) {
	const mostShown = 40
	if table.empty() {
		return
	}
	hidden := max(len(table.rows)-mostShown, 0)
	table.rows = slices.Delete(table.rows, len(table.rows)-1-hidden, len(table.rows)-1)
	w.paragraph(notice.ByDistrictTitle())
	table.write(w)
	if hidden > 0 {
		w.indented(notice.TableHasMore(hidden))
	}
}
