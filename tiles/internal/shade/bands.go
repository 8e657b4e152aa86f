package shade

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/tiles/internal/contour"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

const (
	shadowLevels, lightLevels = 8, 3

	// From smoothZoom on, a tile has fewer of the terrain's samples than it has cells.
	cellUnits, smoothCellUnits = 32, 64
	smoothZoom                 = 13
)

// Band is the ground that is at least so dark, or at least so light. Bands lie
// inside each other, so that their transparent fills add up to the shading.
type Band struct {
	Level int              // from -1 down for shadow, and from 1 up for light
	Areas orb.MultiPolygon // in the tile's units
}

// Bands returns the shading of a tile as polygons.
func (r *Relief) Bands(t maptile.Tile) (bands []Band) {
	cell := cellUnits
	if t.Z >= smoothZoom {
		cell = smoothCellUnits
	}
	grid := contour.Grid{Side: mercator.Extent/cell + 3, First: float64(-cell), Spacing: float64(cell)}
	grid.Values = r.samples(t, grid.First/mercator.Extent, grid.Spacing/mercator.Extent, grid.Side)
	if grid.Values == nil {
		return nil
	}
	outline := func(sign, levels int, brightest float32) {
		for level := 1; level <= levels; level++ {
			if areas := grid.Above(brightest * (float32(level) - 0.5) / float32(levels)); areas != nil {
				bands = append(bands, Band{sign * level, areas})
			}
		}
	}
	outline(1, lightLevels, 0.45) // few slopes are lighter
	for i, v := range grid.Values {
		grid.Values[i] = -v
	}
	outline(-1, shadowLevels, 0.9)
	return bands
}
