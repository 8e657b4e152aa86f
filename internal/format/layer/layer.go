// Package layer writes results as GeoJSON, CSV, GeoPackage, KML, GPX or HTML.
// Features are streamed, and the same document gives the same bytes.
package layer

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Type is the type of a field's values.
type Type uint8

// The field types.
const (
	String Type = iota
	Int
	Float
	Bool
)

// GeometryType is the one kind of geometry that a layer holds.
type GeometryType uint8

// The geometry types. None makes a plain table.
const (
	None GeometryType = iota
	Point
	LineString
	MultiPolygon
)

// Field is a column of a layer.
type Field struct {
	Name string
	Type Type
}

// Feature is a row of a layer. Writers keep none of it after they ask for the
// next, so a producer may reuse its slices.
type Feature struct {
	Geometry geom.T // XY or XYZ, in degrees and metres; nil for none
	Values   []any  // nil, string, int, int64, float64 or bool, in field order
}

// Layer is a named set of features with the same fields and geometry type.
type Layer struct {
	Name     string
	Geometry GeometryType
	Fields   []Field
	Features iter.Seq[Feature] // may be ranged more than once
}

// Member is a top-level member of a GeoJSON document, such as "plan".
type Member struct {
	Name  string
	Value any // anything that encoding/json takes
}

// Document is one result. Formats that hold a single layer take the first.
type Document struct {
	Layers  []Layer
	Members []Member
	Words   notice.Wording // for what a format adds: titles in KML and GPX, and notes in CSV
	// Page, unless it is nil, writes the result as HTML. It words its own texts and coordinates.
	Page func(io.Writer) error

	stopped func() error // set by Until
}

// credit returns the member "attribution", for the formats that have no members.
func (d Document) credit() string { return d.text("attribution") }

// text returns the member of some name if it is a text, or else "".
func (d Document) text(name string) string {
	for _, m := range d.Members {
		if text, ok := m.Value.(string); ok && m.Name == name {
			return text
		}
	}
	return ""
}

// each calls visit with every feature, checked and with its geometry tidied.
func (l Layer) each(visit func(Feature) error) error {
	if l.Features == nil {
		return nil
	}
	for f := range l.Features {
		f, err := l.prepare(f)
		if err != nil {
			return err
		}
		if err := visit(f); err != nil {
			return err
		}
	}
	return nil
}

func (l Layer) prepare(f Feature) (Feature, error) {
	if len(f.Values) != len(l.Fields) {
		return f, fmt.Errorf("layer %s: %d values for %d fields", l.Name, len(f.Values), len(l.Fields))
	}
	for i, v := range f.Values {
		if !l.Fields[i].Type.holds(v) {
			return f, fmt.Errorf("layer %s: field %s cannot hold a %T", l.Name, l.Fields[i].Name, v)
		}
	}
	g, err := tidy(f.Geometry, l.Geometry)
	if err != nil {
		return f, fmt.Errorf("layer %s: %w", l.Name, err)
	}
	return Feature{Geometry: g, Values: f.Values}, nil
}

func (t Type) holds(v any) bool {
	switch v.(type) {
	case nil:
		return true
	case string:
		return t == String
	case int, int64:
		return t == Int || t == Float
	case float64:
		return t == Float
	case bool:
		return t == Bool
	}
	return false
}

// text returns the named field of f as text, or "" if it is null or absent.
func (l Layer) text(f Feature, name string) string {
	i := slices.IndexFunc(l.Fields, func(field Field) bool { return field.Name == name })
	if i < 0 || isNull(f.Values[i]) {
		return ""
	}
	return string(appendValue(nil, String, f.Values[i]))
}

// title names a feature for the lists in globes and navigators, which show no
// fields: "vella, large, stage 1".
func (l Layer) title(f Feature) notice.Message {
	name := cmp.Or(l.text(f, "name"), l.text(f, "id"), l.text(f, "depot_name"), l.text(f, "depot"), l.Name)
	parts := []notice.Message{notice.Verbatim(name)}
	if size := l.text(f, "size"); size != "" {
		parts = append(parts, notice.Size(sizeName(size)))
	}
	if stage := l.text(f, "stage"); stage != "" {
		parts = append(parts, notice.TitleStage(stage))
	}
	if minutes := l.text(f, "minutes"); minutes != "" {
		parts = append(parts, notice.TitleMinutes(minutes))
	}
	return notice.Join(notice.Comma, parts...)
}

// sizeName is a size of vehicle as a layer holds it.
type sizeName string

func (s sizeName) String() string { return string(s) }

func isNull(v any) bool {
	x, isFloat := v.(float64)
	return v == nil || isFloat && !finite(x)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
