package schema

import "github.com/rescueroute/rescueroute/internal/format/layer"

// FieldType returns the JSON type of a field's values.
func FieldType(f layer.Field) string {
	return [...]string{layer.String: "string", layer.Int: "integer", layer.Float: "number", layer.Bool: "boolean"}[f.Type]
}

// GeometryName returns the GeoJSON type of a layer's features, or "" for a plain table.
func GeometryName(l layer.Layer) string {
	return [...]string{layer.Point: "Point", layer.LineString: "LineString", layer.MultiPolygon: "MultiPolygon"}[l.Geometry]
}

// Properties describes a row of a layer.
func Properties(l layer.Layer) Object {
	properties := Object{}
	for _, f := range l.Fields {
		properties[f.Name] = nullable(Of(FieldType(f)))
	}
	return Record(properties)
}

// Feature describes a GeoJSON feature of a layer.
func Feature(l layer.Layer) Object {
	geometry := Of("object")
	if l.Geometry != layer.None {
		coordinates := With(List(Of("number")), Object{"minItems": 2, "maxItems": 3})
		for range [...]int{layer.LineString: 1, layer.MultiPolygon: 3}[l.Geometry] {
			coordinates = List(coordinates)
		}
		geometry = Record(Object{"type": Enum(GeometryName(l)), "coordinates": coordinates})
	}
	return Record(Object{"type": Enum("Feature"), "properties": Properties(l), "geometry": nullable(geometry)})
}

// Collection describes a GeoJSON document that holds any one of some layers, and may have some members.
func (s *Set) Collection(layers []layer.Layer, members []layer.Member) Object {
	features := make([]Object, len(layers))
	for i, l := range layers {
		features[i] = With(Feature(l), Object{"title": l.Name})
	}
	feature := features[0]
	if len(features) > 1 {
		feature = Object{"anyOf": features}
	}
	properties := Object{"type": Enum("FeatureCollection"), "features": List(feature)}
	collection := Record(properties)
	for _, m := range members {
		properties[m.Name] = s.Response(m.Value)
	}
	return collection
}
