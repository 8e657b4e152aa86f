package tiles_test

import (
	"context"
	"sync"
	"testing"

	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var sampleGraph = sync.OnceValue(func() *roadmodel.Graph { return must(sample.Graph(context.Background())) })

func sampleScenario() solver.Scenario { return must(solver.ParseScenario(sample.Scenario())) }

func sourceOf(t testing.TB, g *roadmodel.Graph, sc solver.Scenario) *tiles.Source {
	s := solver.New(g)
	return must(tiles.New(t.Context(), s, sc, tiles.Options{Coverage: func(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
		return s.Coverage(ctx, sc, solver.CoverageOptions{Size: size})
	}}))
}

// tilesOver returns the tiles of a zoom over a region and well beyond it.
func tilesOver(g *roadmodel.Graph, z maptile.Zoom) (all []maptile.Tile) {
	bound := g.Bound().Pad(0.12)
	first, last := maptile.At(bound.LeftTop(), z), maptile.At(bound.RightBottom(), z)
	for x := first.X; x <= last.X; x++ {
		for y := first.Y; y <= last.Y; y++ {
			all = append(all, maptile.New(x, y, z))
		}
	}
	return all
}

// featuresOf returns one layer of a tile, in the tile's units.
func featuresOf(t testing.TB, src *tiles.Source, tile maptile.Tile, layer string) []*geojson.Feature {
	for _, l := range must(mvt.Unmarshal(must(src.Tile(t.Context(), tile, layer)))) {
		return l.Features
	}
	return nil
}
