package mercator

import "github.com/paulmach/orb/maptile"

// Sheet holds features that are cut into the tiles of one zoom, so that a tile
// need not look at the whole region. It is read-only.
type Sheet struct {
	zoom  maptile.Zoom
	tiles map[maptile.Tile][]Feature
}

// NewSheet cuts up features. They keep their order.
func NewSheet(z maptile.Zoom, features []Feature) *Sheet {
	s := &Sheet{zoom: z, tiles: map[maptile.Tile][]Feature{}}
	s.cut(maptile.Tile{}, features)
	return s
}

func (s *Sheet) cut(t maptile.Tile, features []Feature) {
	var inside []Feature
	for _, f := range features {
		if f = f.clipped(Box(t)); !f.empty() {
			inside = append(inside, f)
		}
	}
	switch {
	case inside == nil:
	case t.Z == s.zoom:
		s.tiles[t] = inside
	default:
		for _, child := range t.Children() {
			s.cut(child, inside)
		}
	}
}

// Near returns the features that may meet a tile of the sheet's zoom or a higher one.
func (s *Sheet) Near(t maptile.Tile) []Feature {
	for t.Z > s.zoom {
		t = t.Parent()
	}
	return s.tiles[t]
}
