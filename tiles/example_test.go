package tiles_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

// villageTiles returns the tiles of a road of three ways. Way 2 is a low tunnel.
func villageTiles(ctx context.Context) *tiles.Source {
	region, err := osm.Import(ctx, []string{"../osm/testdata/village.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	source, err := tiles.New(ctx, solver.New(region), solver.Scenario{}, tiles.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return source
}

func ExampleSource_Tile() {
	ctx := context.Background()
	tile, err := villageTiles(ctx).Tile(ctx, maptile.At(orb.Point{10.01, 45}, 14), "roads")
	if err != nil {
		log.Fatal(err)
	}
	layers, err := mvt.Unmarshal(tile)
	if err != nil {
		log.Fatal(err)
	}
	for _, road := range layers[0].Features {
		fmt.Printf("a crane can pass way %s: %t\n", road.Properties["osm_way"], road.Properties["pass_large"])
	}
	// Unordered output:
	// a crane can pass way 1: true
	// a crane can pass way 2: false
	// a crane can pass way 3: true
}

func ExampleSource_WritePMTiles() {
	ctx := context.Background()
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(folder, "village.pmtiles")
	if err := villageTiles(ctx).WritePMTiles(ctx, path, nil, "roads", "places"); err != nil {
		log.Fatal(err)
	}

	archive, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s version %d\n", archive[:7], archive[7])
	os.RemoveAll(folder)
	// Output: PMTiles version 3
}
