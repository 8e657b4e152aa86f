package shapefile

import (
	"bytes"
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	headerBytes       = 100
	recordHeaderBytes = 8
	boxBytes          = 32
	wordBytes         = 2 // the unit of offsets and lengths
)

var (
	errShapesCutShort = notice.DatasetDamaged(".shp", notice.DatasetCutShort())
	errShapeStructure = notice.DatasetDamaged(".shp", notice.DatasetBadStructure())
)

func bigEndian(data []byte, offset int) *cursor.Cursor {
	c := cursor.New(data)
	c.Order = binary.BigEndian
	c.Bytes(offset)
	return c
}

// shapeOffsets finds the records. It prefers the index, since an edited file keeps its old shapes between the new.
func shapeOffsets(shp, shx []byte) (offsets []int, err error) {
	if len(shp) < headerBytes || !bytes.HasPrefix(shp, []byte(Signature)) {
		return nil, errShapeStructure
	}
	if len(shx) >= headerBytes {
		for index := bigEndian(shx, headerBytes); index.Len() >= recordHeaderBytes; index.Uint32() {
			offsets = append(offsets, wordBytes*int(index.Uint32()))
		}
		return offsets, nil
	}
	for c := bigEndian(shp, headerBytes); c.Len() >= recordHeaderBytes; {
		offsets = append(offsets, len(shp)-c.Len())
		if int(c.Uint32()) != len(offsets) {
			return nil, errShapeStructure
		}
		c.Bytes(wordBytes * int(c.Uint32()))
	}
	return offsets, nil
}

// readShape leaves out heights and measures, which follow the points.
func readShape(shp []byte, offset int, b *dataset.Budget) (orb.Geometry, error) {
	record := bigEndian(shp, offset)
	record.Uint32() // its number
	c := cursor.New(record.Bytes(wordBytes * int(record.Uint32())))
	if record.Short() {
		return nil, errShapesCutShort
	}
	if err := b.Spend(int64(c.Len())); err != nil {
		return nil, err
	}
	var parts []orb.Geometry
	var err error
	switch kind := c.Uint32(); kind { // plain, with Z, with M
	case 0:
	case 1, 11, 21:
		// An empty point is NaN, or the lowest double.
		if p := c.Point(); p[0] > -math.MaxFloat32 {
			parts = append(parts, p)
		}
	case 8, 18, 28:
		c.Bytes(boxBytes)
		for range c.Count(dataset.PointBytes) {
			parts = append(parts, c.Point())
		}
	case 3, 13, 23:
		for _, line := range readParts(c) {
			parts = append(parts, line)
		}
	case 5, 15, 25:
		parts, err = polygons(readParts(c), b)
	default:
		return nil, notice.ShapefileShapeType(int(kind))
	}
	if c.Short() {
		return nil, errShapeStructure
	}
	return dataset.Collect(parts), err
}

// readParts returns the lines or rings that have points. Parts out of order leave the cursor short.
func readParts(c *cursor.Cursor) (parts []orb.LineString) {
	c.Bytes(boxBytes)
	partCount, pointCount := c.Count(4), c.Count(dataset.PointBytes)
	starts := cursor.New(c.Bytes(4 * partCount))
	for start := int(starts.Uint32()); !starts.Short() && !c.Short(); {
		end := int(starts.Uint32())
		if starts.Short() {
			end = pointCount
		}
		var part orb.LineString
		for points := cursor.New(c.Bytes((end - start) * dataset.PointBytes)); points.Len() > 0; {
			part = append(part, points.Point())
		}
		if part != nil {
			parts = append(parts, part)
		}
		start = end
	}
	return parts
}

// polygons gives each hole, which runs anticlockwise, to the smallest outer ring
// around it. A hole with none around it is an outer ring that was written backwards.
func polygons(rings []orb.LineString, b *dataset.Budget) (all []orb.Geometry, err error) {
	var outers []orb.Polygon
	var holes []orb.Ring
	outerPoints := 0
	for _, line := range rings {
		if ring := orb.Ring(line); ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			outers = append(outers, orb.Polygon{ring})
			outerPoints += len(ring)
		}
	}
	// The search is quadratic, so it is paid for like memory.
	if err := b.Spend(int64(len(holes)) * int64(outerPoints)); err != nil {
		return nil, err
	}
	for _, hole := range holes {
		if i := smallestAround(outers, hole); i >= 0 {
			outers[i] = append(outers[i], hole)
		} else {
			all = append(all, orb.Polygon{hole})
		}
	}
	for _, p := range outers {
		all = append(all, p)
	}
	return all, nil
}

func smallestAround(outers []orb.Polygon, hole orb.Ring) int {
	best, bestArea := -1, math.Inf(1)
	for i, p := range outers {
		if !planar.RingContains(p[0], hole[0]) {
			continue
		}
		if area := math.Abs(planar.Area(p[0])); area < bestArea {
			best, bestArea = i, area
		}
	}
	return best
}
