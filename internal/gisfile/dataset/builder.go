package dataset

import (
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const maxFields = 1000

// LayerBuilder makes a layer of features that each name their own fields.
type LayerBuilder struct {
	Layer Layer

	budget *Budget
	index  map[string]int // of each field, by its name in lower case
	cells  []Cell         // of the next feature
}

// NewLayerBuilder returns the builder of an empty layer.
func NewLayerBuilder(name string, b *Budget) *LayerBuilder {
	return &LayerBuilder{Layer: Layer{Name: name}, budget: b, index: map[string]int{}}
}

// Set gives the next feature a value. It refuses a second, different one for the same field.
func (l *LayerBuilder) Set(field string, c Cell) error {
	old, err := l.cell(field)
	switch {
	case err != nil || c.Text == "":
		return err
	case old.Text != "" && old.Text != c.Text:
		return fault.InField(field, notice.GivenTwice())
	}
	*old = c
	return nil
}

// SetDefault gives the next feature a text, unless that is empty or the field has a value.
func (l *LayerBuilder) SetDefault(field, text string) error {
	if text == "" {
		return nil
	}
	old, err := l.cell(field)
	if err == nil && old.Text == "" {
		*old = Cell{Text: text}
	}
	return err
}

func (l *LayerBuilder) cell(field string) (*Cell, error) {
	key := strings.ToLower(field)
	i, known := l.index[key]
	if !known {
		i = len(l.Layer.Fields)
		if i == maxFields {
			return nil, notice.DatasetTooManyFields(maxFields)
		}
		l.index[key] = i
		l.Layer.Fields = append(l.Layer.Fields, field)
	}
	l.cells = append(l.cells, make([]Cell, max(0, i+1-len(l.cells)))...)
	return &l.cells[i], nil
}

// Add ends a feature.
func (l *LayerBuilder) Add(g orb.Geometry) error {
	f := Feature{Number: len(l.Layer.Features) + 1, Cells: l.cells, Geometry: g}
	l.Layer.Features, l.cells = append(l.Layer.Features, f), nil
	return l.budget.SpendRow(f.Number, f.Cells)
}

// Collect returns parts as one geometry: nil for none, the part itself for one,
// a multi-geometry for parts of one type, and else a collection.
func Collect(parts []orb.Geometry) orb.Geometry {
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return parts[0]
	}
	if points, ok := allOf[orb.Point](parts); ok {
		return orb.MultiPoint(points)
	}
	if lines, ok := allOf[orb.LineString](parts); ok {
		return orb.MultiLineString(lines)
	}
	if polygons, ok := allOf[orb.Polygon](parts); ok {
		return orb.MultiPolygon(polygons)
	}
	return orb.Collection(parts)
}

func allOf[T orb.Geometry](parts []orb.Geometry) (all []T, ok bool) {
	for _, part := range parts {
		one, ok := part.(T)
		if !ok {
			return nil, false
		}
		all = append(all, one)
	}
	return all, true
}
