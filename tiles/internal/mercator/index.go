package mercator

import "github.com/paulmach/orb/maptile"

// Index holds features that are cut into the tiles of one zoom, so that a tile
// need not look at the whole region. It is read-only.
type Index struct {
	zoom  maptile.Zoom
	tiles map[maptile.Tile][]Feature
}

// NewIndex cuts up features. They keep their order.
func NewIndex(z maptile.Zoom, features []Feature) *Index {
	x := &Index{zoom: z, tiles: map[maptile.Tile][]Feature{}}
	x.cut(maptile.Tile{}, features)
	return x
}

func (x *Index) cut(t maptile.Tile, features []Feature) {
	var inside []Feature
	for _, f := range features {
		f = f.clipped(Box(t))
		if !f.empty() {
			inside = append(inside, f)
		}
	}
	switch {
	case inside == nil:
	case t.Z == x.zoom:
		x.tiles[t] = inside
	default:
		for _, child := range t.Children() {
			x.cut(child, inside)
		}
	}
}

// Near returns the features that may meet a tile of the index's zoom or a higher one.
func (x *Index) Near(t maptile.Tile) []Feature {
	for t.Z > x.zoom {
		t = t.Parent()
	}
	return x.tiles[t]
}
