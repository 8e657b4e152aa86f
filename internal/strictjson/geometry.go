package strictjson

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// geometry is checked as it is decoded, for what orb lets pass: it takes a
// missing number for 0, and panics on a null in a collection.
type geometry struct{}

func (*geometry) UnmarshalJSON(data []byte) error {
	var g struct {
		Type        string
		Coordinates any
		Geometries  []geometry
	}
	err := json.Unmarshal(data, &g)
	if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return notice.JSONNotAGeometry()
	}
	if err != nil {
		return err
	}
	switch g.Type {
	case "GeometryCollection":
		return nil
	case "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		return checkPositions(g.Coordinates, positionDepth[g.Type])
	}
	return notice.JSONGeometryType(g.Type)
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
