// Package mercator simplifies shapes and cuts them into tiles. It works on the
// web map as a unit square, with x to the east and y to the south.
package mercator

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
)

const (
	// Extent is the side of a tile, in the units that it is encoded in.
	Extent = 4096
	// Buffer is how far a tile reaches into its neighbours, so that wide lines
	// and markers meet at the edge.
	Buffer = 128
	// Pixels is the side of a tile on the screen.
	Pixels = 256

	edgeLatitude = 85.0511287798066
)

// Project puts a longitude and latitude on the map.
func Project(p orb.Point) orb.Point {
	lat := min(max(p.Lat(), -edgeLatitude), edgeLatitude)
	return orb.Point{p.Lon()/360 + 0.5, 0.5 - math.Atanh(math.Sin(lat*math.Pi/180))/(2*math.Pi)}
}

// Degrees is the inverse of [Project].
func Degrees(p orb.Point) orb.Point {
	return orb.Point{360 * (p[0] - 0.5), math.Atan(math.Sinh(2*math.Pi*(0.5-p[1]))) * 180 / math.Pi}
}

// Side returns the side of a tile on the map.
func Side(z maptile.Zoom) float64 { return 1 / float64(uint64(1)<<z) }

// Box returns the part of the map that a tile holds, with its buffer.
func Box(t maptile.Tile) orb.Bound {
	side := Side(t.Z)
	corner := orb.Point{float64(t.X) * side, float64(t.Y) * side}
	return orb.Bound{Min: corner, Max: orb.Point{corner[0] + side, corner[1] + side}}.Pad(side * Buffer / Extent)
}

// Bound is [Box] in degrees.
func Bound(t maptile.Tile) orb.Bound {
	box := Box(t)
	return Degrees(box.Min).Bound().Extend(Degrees(box.Max))
}

// TileAt returns the tile that a point of the map lies in.
func TileAt(p orb.Point, z maptile.Zoom) maptile.Tile {
	return maptile.New(uint32(p[0]/Side(z)), uint32(p[1]/Side(z)), z)
}
