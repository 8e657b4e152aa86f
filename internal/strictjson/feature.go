package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// A list of structs that have a geometry also takes GeoJSON, as a GIS writes it.
// Each feature is one struct, and its properties fill the fields of their names.

// featuresNext reports whether the next value is GeoJSON that stands for structs of a type.
func (c *checker) featuresNext(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	next := c.data[c.nextOffset():]
	if next[0] != '{' || !isGeometry(fieldsOf(t)["geometry"]) {
		return false
	}
	var object map[string]json.RawMessage
	if json.NewDecoder(bytes.NewReader(next)).Decode(&object) != nil || object["type"] == nil {
		return false
	}
	// A field beside the type would be lost, so the object is then refused as a struct. GDAL names its collections.
	return !slices.ContainsFunc(names(fieldsOf(t)), func(name string) bool {
		return object[name] != nil && name != "geometry" && name != "name"
	})
}

// features reads the next value as structs of a type, and returns their JSON with commas between.
func (c *checker) features(t reflect.Type, path string) ([]byte, error) {
	var g geoJSON
	if err := c.decoder.Decode(&g); err != nil {
		return nil, c.fault(path, notice.JSONNotAGeometry())
	}
	features := []*geoJSON{&g}
	if g.Type == "FeatureCollection" {
		features = g.Features
	}
	objects := make([][]byte, len(features))
	for i, feature := range features {
		object, err := feature.asStruct(t)
		if err != nil && g.Type == "FeatureCollection" {
			err = notice.Colon(notice.Feature(i+1), notice.Cause(err))
		}
		if err != nil {
			return nil, c.fault(path, err)
		}
		objects[i] = object
	}
	return bytes.Join(objects, []byte(",")), nil
}

// asStruct returns the JSON of the struct that a feature, or a bare geometry, stands for.
func (g *geoJSON) asStruct(t reflect.Type) ([]byte, error) {
	if g == nil {
		return nil, notice.JSONNotAGeometry()
	}
	var properties map[string]json.RawMessage
	if g.Properties != nil && json.Unmarshal(g.Properties, &properties) != nil {
		return nil, notice.Colon(notice.Verbatim("properties"), notice.JSONPropertiesNotAnObject())
	}
	fields, object := fieldsOf(t), map[string]any{}
	for _, name := range names(fields) {
		value := reflect.New(fields[name])
		raw := properties[name]
		if raw == nil || string(raw) == "null" || name == "geometry" {
			continue
		}
		if in, ok := errors.AsType[*fault.Input](Unmarshal(raw, value.Interface())); ok {
			return nil, notice.Colon(notice.Verbatim("properties."+name), notice.Cause(in.Err))
		}
		object[name] = value.Interface()
	}
	if g.Type != "Feature" || g.Geometry != nil {
		flat, err := g.flattened()
		if err != nil {
			return nil, err
		}
		object["geometry"] = json.RawMessage(flat)
	}
	return json.Marshal(object)
}

// featuresAsList reads GeoJSON that stands in place of a whole list.
func (c *checker) featuresAsList(item reflect.Type, path string) error {
	start := c.nextOffset()
	objects, err := c.features(item, path)
	c.rewrite(start, slices.Concat([]byte("["), objects, []byte("]")))
	return err
}

// featuresAsItems reads GeoJSON that stands in place of one item of a list.
func (c *checker) featuresAsItems(item reflect.Type, path string) error {
	start := c.nextOffset()
	objects, err := c.features(item, path)
	if err == nil && len(objects) == 0 {
		return c.fault(path, notice.Empty())
	}
	c.rewrite(start, objects)
	return err
}
