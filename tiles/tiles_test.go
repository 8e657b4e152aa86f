package tiles

import (
	"context"
	"sync"
	"testing"

	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/sample"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var sampleGraph = sync.OnceValue(func() *roadmodel.Graph { return must(sample.Graph(context.Background())) })

func sampleScenario() solver.Scenario { return must(solver.ParseScenario(sample.Scenario())) }

func sourceOf(t testing.TB, g *roadmodel.Graph, sc solver.Scenario) *Source {
	return must(New(t.Context(), solver.New(g), sc, Options{}))
}

func featuresOf(t testing.TB, src *Source, tile maptile.Tile, layer string) []*geojson.Feature {
	for _, l := range must(mvt.Unmarshal(must(src.Tile(t.Context(), tile, layer)))) {
		return l.Features
	}
	return nil
}

func TestEveryZoomShowsTheRoadAtADepot(t *testing.T) {
	sc := sampleScenario()
	src := sourceOf(t, sampleGraph(), sc)
	for z := maptile.Zoom(5); z <= maxZoom; z++ {
		tile := maptile.At(sc.Depots[0].Location, z)
		if len(featuresOf(t, src, tile, "roads")) == 0 || len(featuresOf(t, src, tile, "depots")) == 0 {
			t.Errorf("%v lacks the roads or the depot", tile)
		}
		if must(src.Hillshade(t.Context(), tile)) == nil {
			t.Errorf("%v has no hillshade", tile)
		}
	}
}
