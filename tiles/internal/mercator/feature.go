package mercator

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"
)

// In tile units, of which a pixel has sixteen.
const (
	lineTolerance = 5
	areaTolerance = 8
	smallestArea  = 16 * 16
)

// Feature is either some lines or some areas. Its methods leave it unchanged,
// and may return features that share memory with it.
type Feature struct {
	Lines      orb.MultiLineString
	Areas      orb.MultiPolygon
	Properties geojson.Properties
	// AlwaysShown keeps a line that is too short to see, at a length of one unit.
	AlwaysShown bool
}

func (f Feature) empty() bool { return len(f.Lines)+len(f.Areas) == 0 }

// Simplified leaves out what cannot be seen at a zoom.
func (f Feature) Simplified(z maptile.Zoom) Feature {
	unit := Side(z) / Extent
	out := Feature{Properties: f.Properties, AlwaysShown: f.AlwaysShown}
	var scratch orb.LineString // as the simplifier works in place
	thin := func(line []orb.Point, tolerance float64) orb.LineString {
		scratch = append(scratch[:0], line...)
		return slices.Clone(simplify.DouglasPeucker(tolerance * unit).LineString(scratch))
	}
	for _, line := range f.Lines {
		// A line that is dropped leaves no gap, as its two ends become one.
		line = thin(line, lineTolerance)
		if f.AlwaysShown || len(line) > 2 || inUnits(line[0], unit) != inUnits(line[1], unit) {
			out.Lines = append(out.Lines, line)
		}
	}
	out.Areas = mapRings(f.Areas, func(ring orb.Ring) orb.Ring {
		if math.Abs(planar.Area(ring)) < smallestArea*unit*unit {
			return nil
		}
		return orb.Ring(thin(ring, areaTolerance))
	})
	return out
}

// mapRings changes each ring, and drops those that are no ring afterwards with their holes.
func mapRings(areas orb.MultiPolygon, change func(orb.Ring) orb.Ring) (out orb.MultiPolygon) {
	for _, area := range areas {
		var rings orb.Polygon
		for _, ring := range area {
			ring = change(ring)
			if len(ring) >= 4 {
				rings = append(rings, ring)
			} else if rings == nil {
				break
			}
		}
		if rings != nil {
			out = append(out, rings)
		}
	}
	return out
}

// Draw clips features to a tile, and gives them in its units.
func Draw(t maptile.Tile, features []Feature) []*geojson.Feature {
	drawn := make([]*geojson.Feature, 0, len(features))
	for _, f := range features {
		f = f.clipped(Box(t))
		if lines := drawLines(t, f.Lines, f.AlwaysShown); len(lines) > 0 {
			drawn = append(drawn, &geojson.Feature{Geometry: lines, Properties: f.Properties})
		}
		if areas := drawAreas(t, f.Areas); len(areas) > 0 {
			drawn = append(drawn, &geojson.Feature{Geometry: areas, Properties: f.Properties})
		}
	}
	return drawn
}

func drawLines(t maptile.Tile, lines orb.MultiLineString, vital bool) (drawn orb.MultiLineString) {
	for _, line := range lines {
		points := drawPoints(t, line)
		if len(points) == 1 && vital {
			points = append(points, orb.Point{points[0][0] + 1, points[0][1]})
		}
		if len(points) > 1 {
			drawn = append(drawn, points)
		}
	}
	return drawn
}

// drawAreas also winds the rings, which is all that tells a hole in a vector tile.
func drawAreas(t maptile.Tile, areas orb.MultiPolygon) orb.MultiPolygon {
	drawn := mapRings(areas, func(ring orb.Ring) orb.Ring {
		ring = drawPoints(t, ring)
		if len(ring) < 4 || ring.Orientation() == 0 {
			return nil
		}
		return ring
	})
	for _, area := range drawn {
		for i, ring := range area {
			if (ring.Orientation() == orb.CCW) != (i == 0) {
				ring.Reverse()
			}
		}
	}
	// A tile may lie wholly in a hole.
	return slices.DeleteFunc(drawn, func(area orb.Polygon) bool { return planar.Area(area) < 0.5 })
}

func drawPoints(t maptile.Tile, points []orb.Point) []orb.Point {
	drawn := make([]orb.Point, len(points))
	for i, p := range points {
		drawn[i] = InTile(t, p)
	}
	return slices.Compact(drawn)
}

// InTile gives a point of the map in a tile's units. Neighbours round it alike.
func InTile(t maptile.Tile, p orb.Point) orb.Point {
	p = inUnits(p, Side(t.Z)/Extent)
	return orb.Point{p[0] - float64(t.X)*Extent, p[1] - float64(t.Y)*Extent}
}

func inUnits(p orb.Point, unit float64) orb.Point {
	return orb.Point{math.Floor(p[0]/unit + 0.5), math.Floor(p[1]/unit + 0.5)}
}
