package table

import (
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/wkt"

	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// maxNesting bounds collections within collections, whose cost grows with the square of their depth.
const maxNesting = 8

var (
	wktSystem = regexp.MustCompile(`(?i)^SRID=(\d+);`)
	wktPoint  = regexp.MustCompile(`(?i)^(?:MULTI)?POINT *Z?M? *\(+ *([^ ,()]+) +([^ ,()]+)(?: +[^ ,()]+){0,2} *\)+$`)
)

// parseWKT returns a geometry in degrees, or nil for an empty one.
func parseWKT(text string) (orb.Geometry, error) {
	if m := wktSystem.FindStringSubmatch(text); m != nil {
		system, err := crs.FromName("EPSG:" + m[1])
		if err != nil {
			return nil, err
		}
		g, err := parsePlainWKT(text[len(m[0]):])
		if g == nil {
			return nil, err
		}
		return system.ToWGS84(g)
	}
	return parsePlainWKT(text)
}

func parsePlainWKT(text string) (orb.Geometry, error) {
	if p, ok := parsePointWKT(text); ok {
		return p, nil
	}
	if strings.Count(strings.ToUpper(text), "COLLECTION") > maxNesting {
		return nil, notice.GeometryNestedTooDeep(maxNesting)
	}
	g, err := wkt.Unmarshal(text)
	if err != nil {
		return nil, notice.CellNotAGeometry(text)
	}
	return flatten(g), nil
}

// parsePointWKT is quicker than the library, for the one type that comes by the thousand.
func parsePointWKT(text string) (orb.Point, bool) {
	m := wktPoint.FindStringSubmatch(text)
	if m == nil {
		return orb.Point{}, false
	}
	lon, lonOK := parseWith(point, m[1])
	lat, latOK := parseWith(point, m[2])
	return orb.Point{lon, lat}, lonOK && latOK
}

// flatten drops the heights, which orb's own parser refuses.
func flatten(g geom.T) orb.Geometry {
	if g.Empty() {
		return nil
	}
	switch g := g.(type) {
	case *geom.Point:
		return flatPoint(g.Coords())
	case *geom.MultiPoint:
		return orb.MultiPoint(flatLine(g.Coords()))
	case *geom.LineString:
		return flatLine(g.Coords())
	case *geom.MultiLineString:
		return orb.MultiLineString(mapParts(g.Coords(), flatLine))
	case *geom.Polygon:
		return flatPolygon(g.Coords())
	case *geom.MultiPolygon:
		return orb.MultiPolygon(mapParts(g.Coords(), flatPolygon))
	case *geom.GeometryCollection:
		var parts orb.Collection
		for _, part := range g.Geoms() {
			if flat := flatten(part); flat != nil {
				parts = append(parts, flat)
			}
		}
		return parts
	}
	return nil
}

func flatPoint(c geom.Coord) orb.Point { return orb.Point{c[0], c[1]} }

func flatLine(line []geom.Coord) orb.LineString { return mapParts(line, flatPoint) }

func flatPolygon(rings [][]geom.Coord) orb.Polygon {
	return mapParts(rings, func(ring []geom.Coord) orb.Ring { return orb.Ring(flatLine(ring)) })
}

// mapParts converts the parts of a geometry that are not empty.
func mapParts[Part ~[]E, E, To any](parts []Part, convert func(Part) To) []To {
	converted := make([]To, 0, len(parts))
	for _, part := range parts {
		if len(part) > 0 {
			converted = append(converted, convert(part))
		}
	}
	return converted
}

// verticesInText counts the vertices in a column of WKT, but for the first of each geometry.
func (h *header) verticesInText() (n int64) {
	if h.has(wktColumn) {
		i := h.position[h.indexOf(wktColumn)]
		for _, r := range h.sheet.records[h.end:] {
			n += int64(strings.Count(r.cell(i).text, ","))
		}
	}
	return n
}
