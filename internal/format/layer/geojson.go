package layer

import (
	"encoding/json"
	"fmt"
)

var geoJSONTypes = [...]string{Point: "Point", LineString: "LineString", MultiPolygon: "MultiPolygon"}

// writeGeoJSON writes a feature a line. Members come last, because GDAL knows
// the format by finding "features" near the start.
func writeGeoJSON(w stream, d Document) error {
	tail := []byte("\n]")
	for _, m := range d.Members {
		value, err := json.Marshal(m.Value)
		if err != nil {
			return fmt.Errorf("member %s: %w", m.Name, err)
		}
		tail = append(appendJSONString(append(tail, ",\n"...), m.Name), ':')
		tail = append(tail, value...)
	}

	l := d.Layers[0]
	w.put(`{"type":"FeatureCollection","features":[`)
	separator := "\n"
	var b []byte
	err := l.each(func(f Feature) error {
		b = l.appendFeature(append(b[:0], separator...), nil, f)
		separator = ",\n"
		_, err := w.Write(b)
		return err
	})
	if err != nil {
		return err
	}
	_, err = w.Write(append(tail, "}\n"...))
	return err
}

// AppendFeature appends f to b as a GeoJSON Feature with the layer's fields.
// The id is a string, an int or an int64, or nil for none.
func (l Layer) AppendFeature(b []byte, id any, f Feature) ([]byte, error) {
	if !String.holds(id) && !Int.holds(id) {
		return b, fmt.Errorf("layer %s: a %T cannot be an id", l.Name, id)
	}
	f, err := l.prepare(f)
	if err != nil {
		return b, err
	}
	return l.appendFeature(b, id, f), nil
}

func (l Layer) appendFeature(b []byte, id any, f Feature) []byte {
	b = append(b, `{"type":"Feature"`...)
	if id != nil {
		b = appendJSONValue(append(b, `,"id":`...), Int, id)
	}
	b = append(b, `,"properties":{`...)
	for i, field := range l.Fields {
		b = append(appendJSONString(appendComma(b, i), field.Name), ':')
		b = appendJSONValue(b, field.Type, f.Values[i])
	}
	if f.Geometry == nil {
		return append(b, `},"geometry":null}`...)
	}
	b = append(b, `},"geometry":{"type":"`...)
	b = append(b, geoJSONTypes[l.Geometry]...)
	b = jsonNotation.appendCoords(append(b, `","coordinates":`...), f.Geometry)
	return append(b, "}}"...)
}

func appendJSONValue(b []byte, t Type, v any) []byte {
	if s, ok := v.(string); ok {
		return appendJSONString(b, s)
	}
	if isNull(v) {
		return append(b, "null"...)
	}
	return appendValue(b, t, v)
}
