package strictjson

import (
	"encoding/json"
	"reflect"
	"slices"

	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// geoJSON is any GeoJSON object. It has no UnmarshalJSON, which would read a
// nested collection again at every level.
type geoJSON struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates,omitempty"`
	Geometries  []*geoJSON      `json:"geometries,omitzero"`

	Geometry   *geoJSON        `json:"geometry,omitempty"`
	Properties json.RawMessage `json:"properties,omitempty"`
	Features   []*geoJSON      `json:"features,omitempty"`
}

func isGeometry(t reflect.Type) bool {
	return t != nil && indirect(t) == reflect.TypeFor[geojson.Geometry]()
}

// geometry checks the next value, and rewrites it in a form that orb reads safely and in linear time.
func (c *checker) geometry() error {
	start := c.nextOffset()
	var g *geoJSON
	if err := c.decoder.Decode(&g); err != nil {
		return notice.JSONNotAGeometry()
	}
	if g == nil {
		return nil
	}
	flat, err := g.flattened()
	if err != nil {
		return err
	}
	c.rewrite(start, flat)
	return nil
}

// flattened returns one shape, or one collection of shapes, whatever features and collections they were in.
func (g *geoJSON) flattened() ([]byte, error) {
	shapes, err := g.appendShapes([]*geoJSON{})
	if err != nil {
		return nil, err
	}
	if len(shapes) == 1 {
		return json.Marshal(shapes[0])
	}
	return json.Marshal(geoJSON{Type: "GeometryCollection", Geometries: shapes})
}

// appendShapes also checks for what orb lets pass: it takes a missing number
// for 0, and panics on a null in a collection.
func (g *geoJSON) appendShapes(shapes []*geoJSON) (_ []*geoJSON, err error) {
	if g == nil {
		return nil, notice.JSONNotAGeometry()
	}
	members := g.Geometries
	switch g.Type {
	case "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		var coordinates any
		if json.Unmarshal(g.Coordinates, &coordinates) != nil {
			return nil, notice.JSONBadCoordinates()
		}
		return append(shapes, &geoJSON{Type: g.Type, Coordinates: g.Coordinates}), checkPositions(coordinates, positionDepth[g.Type])
	case "GeometryCollection":
	case "Feature":
		if g.Geometry == nil {
			return nil, notice.JSONFeatureWithoutGeometry()
		}
		members = []*geoJSON{g.Geometry}
	case "FeatureCollection":
		members = g.Features
	default:
		return nil, notice.JSONGeometryType(g.Type)
	}
	for _, member := range members {
		shapes, err = member.appendShapes(shapes)
		if err != nil {
			return nil, err
		}
	}
	return shapes, nil
}

// positionDepth is the number of lists around a position.
var positionDepth = map[string]int{"MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}

func checkPositions(coordinates any, depth int) error {
	list, ok := coordinates.([]any)
	notNumber := func(v any) bool { _, ok := v.(float64); return !ok }
	if !ok || depth == 0 && (len(list) < 2 || slices.ContainsFunc(list, notNumber)) {
		return notice.JSONBadCoordinates()
	}
	if depth == 0 {
		return nil
	}
	for _, inner := range list {
		if err := checkPositions(inner, depth-1); err != nil {
			return err
		}
	}
	return nil
}
