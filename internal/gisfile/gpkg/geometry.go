package gpkg

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// The types of well-known binary. ArcGIS writes those for curves even where every edge is straight.
const (
	wkbPoint           = 1
	wkbLineString      = 2
	wkbPolygon         = 3
	wkbMultiPoint      = 4
	wkbMultiLineString = 5
	wkbMultiPolygon    = 6
	wkbCollection      = 7
	wkbCompoundCurve   = 9
	wkbCurvePolygon    = 10
	wkbMultiCurve      = 11
	wkbMultiSurface    = 12
)

const (
	maxNesting       = 16
	smallestWKBBytes = 9
)

// envelopeBytes is by the code in a geometry's flags.
var envelopeBytes = []int{0, 32, 48, 48, 64}

// readGeometry reads GeoPackage's header and the well-known binary after it. An empty geometry is nil.
func readGeometry(blob []byte) (orb.Geometry, error) {
	c := cursor.New(blob)
	magic, _, envelope := string(c.Bytes(2)), c.Uint8(), c.Uint8()>>1&7
	if magic != "GP" || envelope >= len(envelopeBytes) {
		return nil, errStructure
	}
	c.Bytes(4 + envelopeBytes[envelope]) // the system's id comes first
	parts, err := appendWKB(nil, c, 0)
	if c.Short() {
		return nil, damaged(notice.DatasetCutShort())
	}
	return dataset.Collect(parts), err
}

// appendWKB appends the points, lines and polygons of a geometry that are not empty.
func appendWKB(parts []orb.Geometry, c *cursor.Cursor, depth int) (_ []orb.Geometry, err error) {
	if depth > maxNesting {
		return nil, damaged(notice.DatasetTooDeep())
	}
	kind, extraBytes := readType(c)
	switch kind {
	case wkbPoint:
		if p := c.Point(); !math.IsNaN(p[0]) {
			parts = append(parts, p)
		}
		c.Bytes(extraBytes)
	case wkbLineString:
		if line := readLine(c, extraBytes); len(line) > 0 {
			parts = append(parts, line)
		}
	case wkbPolygon:
		var polygon orb.Polygon
		for range c.Count(4) {
			if ring := readLine(c, extraBytes); len(ring) > 0 {
				polygon = append(polygon, orb.Ring(ring))
			}
		}
		if polygon != nil {
			parts = append(parts, polygon)
		}
	case wkbMultiPoint, wkbMultiLineString, wkbMultiPolygon, wkbCollection, wkbMultiCurve, wkbMultiSurface:
		return appendMembers(parts, c, depth)
	case wkbCompoundCurve, wkbCurvePolygon:
		members, err := appendMembers(nil, c, depth)
		if err != nil || members == nil {
			return parts, err
		}
		joined, err := joinLines(members, kind == wkbCurvePolygon)
		return append(parts, joined), err
	default:
		return nil, notice.DatasetGeometryType(kind)
	}
	return parts, nil
}

func appendMembers(parts []orb.Geometry, c *cursor.Cursor, depth int) (_ []orb.Geometry, err error) {
	for n := c.Count(smallestWKBBytes); n > 0 && err == nil; n-- {
		parts, err = appendWKB(parts, c, depth+1)
	}
	return parts, err
}

// readType sets the byte order, and returns the bytes that Z and M add to each point.
func readType(c *cursor.Cursor) (kind, extraBytes int) {
	c.Order = binary.LittleEndian
	if c.Uint8() == 0 {
		c.Order = binary.BigEndian
	}
	code := c.Uint32()
	const oldZ = 1 << 31 // from before ISO's thousands
	if code&oldZ != 0 {
		code = code&^oldZ + 1000
	}
	switch code / 1000 {
	case 1, 2:
		return int(code % 1000), 8
	case 3:
		return int(code % 1000), 16
	}
	return int(code), 0
}

func readLine(c *cursor.Cursor, extraBytes int) orb.LineString {
	line := make(orb.LineString, c.Count(dataset.PointBytes+extraBytes))
	for i := range line {
		line[i] = c.Point()
		c.Bytes(extraBytes)
	}
	return line
}

// joinLines makes the rings of a polygon, or one line, out of some lines.
func joinLines(members []orb.Geometry, asRings bool) (orb.Geometry, error) {
	var polygon orb.Polygon
	var whole orb.LineString
	for _, member := range members {
		switch line, ok := member.(orb.LineString); {
		case !ok:
			return nil, errStructure
		case asRings:
			polygon = append(polygon, orb.Ring(line))
		case whole == nil:
			whole = line
		default:
			whole = append(whole, line[1:]...) // each starts where the last ends
		}
	}
	if asRings {
		return polygon, nil
	}
	return whole, nil
}
