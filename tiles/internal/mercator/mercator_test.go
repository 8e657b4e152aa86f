package mercator

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
)

// star returns a ragged ring around the middle of the map, between two radii.
func star(r *rand.Rand, inner, outer float64) (ring orb.Ring) {
	const points = 60
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / points)
		radius := inner + r.Float64()*(outer-inner)
		ring = append(ring, orb.Point{0.5 + radius*cos, 0.5 + radius*sin})
	}
	return append(ring, ring[0])
}

func TestTilesCoverJustWhatTheAreaCovers(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		area := orb.Polygon{star(r, 0.25, 0.49), star(r, 0.1, 0.2)}
		index := NewIndex(3, []Feature{{Areas: orb.MultiPolygon{area}}})
		for range 200 {
			p := orb.Point{r.Float64(), r.Float64()}
			tile := TileAt(p, maptile.Zoom(3+r.IntN(3)))
			var drawn orb.MultiPolygon
			for _, f := range Draw(tile, index.Near(tile)) {
				drawn = f.Geometry.(orb.MultiPolygon)
				if drawn[0][0].Orientation() != orb.CCW || len(drawn[0]) > 1 && drawn[0][1].Orientation() != orb.CW {
					t.Fatalf("%v is wound wrongly", tile)
				}
			}
			onEdge := planar.DistanceFrom(area, p) < 2*Side(tile.Z)/Extent
			if want := planar.PolygonContains(area, p); !onEdge && planar.MultiPolygonContains(drawn, InTile(tile, p)) != want {
				t.Fatalf("%v is wrong at %v, which is inside: %v", tile, p, want)
			}
		}
		if inHole := TileAt(orb.Point{0.5, 0.5}, 5); len(Draw(inHole, index.Near(inHole))) > 0 {
			t.Fatal("a tile inside the hole is not empty")
		}
	}
}
