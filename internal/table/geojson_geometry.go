package table

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// geometry is a GeoJSON geometry. Orb's own decoder takes a null or a missing coordinate for 0.
type geometry struct {
	Type        string
	CRS         *namedCRS
	Coordinates json.RawMessage
	Geometries  json.RawMessage
}

// position is a GeoJSON position, of which a height is dropped.
type position []float64

func (p *position) UnmarshalJSON(data []byte) error {
	var numbers [2]*float64
	if json.Unmarshal(data, &numbers) != nil || numbers[0] == nil || numbers[1] == nil {
		return notice.FeatureNotLonLat()
	}
	*p = position{*numbers[0], *numbers[1]}
	return nil
}

func (p position) point() orb.Point { return orb.Point(p) }

func lineOf(positions []position) orb.LineString { return mapParts(positions, position.point) }

func polygonOf(rings [][]position) orb.Polygon {
	return mapParts(rings, func(ring []position) orb.Ring { return orb.Ring(lineOf(ring)) })
}

// decode returns nil for a geometry that is empty.
func (g *geometry) decode(depth int, budget *dataset.Budget) (orb.Geometry, error) {
	if err := budget.Spend(vertexBytes * int64(bytes.Count(g.Coordinates, []byte("[")))); err != nil {
		return nil, err
	}
	switch strings.ToLower(g.Type) {
	case "point":
		if string(g.Coordinates) == "[]" {
			return nil, nil
		}
		return decodeAs(g.Coordinates, func(p position) orb.Geometry { return p.point() })
	case "multipoint":
		return decodeAs(g.Coordinates, func(p []position) orb.Geometry { return orb.MultiPoint(lineOf(p)) })
	case "linestring":
		return decodeAs(g.Coordinates, func(p []position) orb.Geometry { return lineOf(p) })
	case "multilinestring":
		return decodeAs(g.Coordinates, func(p [][]position) orb.Geometry { return orb.MultiLineString(mapParts(p, lineOf)) })
	case "polygon":
		return decodeAs(g.Coordinates, func(p [][]position) orb.Geometry { return polygonOf(p) })
	case "multipolygon":
		return decodeAs(g.Coordinates, func(p [][][]position) orb.Geometry { return orb.MultiPolygon(mapParts(p, polygonOf)) })
	case "geometrycollection":
		return g.decodeCollection(depth, budget)
	}
	return nil, notice.NotAGeometryType(g.Type)
}

func decodeAs[List ~[]E, E any](coordinates json.RawMessage, convert func(List) orb.Geometry) (orb.Geometry, error) {
	var list List
	switch {
	case json.Unmarshal(coordinates, &list) != nil:
		return nil, notice.FeatureNotLonLat()
	case len(list) == 0:
		return nil, nil
	}
	return convert(list), nil
}

func (g *geometry) decodeCollection(depth int, budget *dataset.Budget) (orb.Geometry, error) {
	if depth == maxNesting || bytes.Count(g.Geometries, []byte(`"geometries"`)) >= maxNesting {
		return nil, notice.GeometryNestedTooDeep(maxNesting)
	}
	var parts orb.Collection
	for member, err := range elements[geometry](g.Geometries) {
		if err != nil {
			return nil, notice.FeatureNotLonLat()
		}
		part, err := member.decode(depth+1, budget)
		if err != nil {
			return nil, err
		}
		if part != nil {
			parts = append(parts, part)
		}
	}
	if parts == nil {
		return nil, nil
	}
	return parts, nil
}
