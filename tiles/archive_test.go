package tiles_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles/internal/pmtiles/pmtilestest"
)

func TestTheArchivesHoldExactlyTheServedTiles(t *testing.T) {
	m := testmap.Map{Terrain: hills(2500)}
	m.Way("highway=trunk", testmap.XY{-1500, 0}, testmap.XY{0, 300}, testmap.XY{1500, 0})
	m.Node(testmap.XY{0, 9000}, "place=hamlet & name=Far from the road")
	g := m.Graph(t)
	sc := solver.Scenario{Depots: []solver.Depot{{ID: "a", Location: testmap.At(0, 300), Vehicles: solver.Counts{Small: 1}}}}
	dir := t.TempDir()
	vector, again, raster := filepath.Join(dir, "v"), filepath.Join(dir, "w"), filepath.Join(dir, "r")
	if err := errors.Join(
		sourceOf(t, g, sc).WritePMTiles(t.Context(), vector, nil),
		sourceOf(t, g, sc).WritePMTiles(t.Context(), again, nil),
		sourceOf(t, g, sc).WriteHillshade(t.Context(), raster, nil),
	); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(must(os.ReadFile(vector)), must(os.ReadFile(again))) {
		t.Error("the same input gives other bytes")
	}

	src := sourceOf(t, g, sc)
	vectors, pictures := pmtilestest.Read(t, vector), pmtilestest.Read(t, raster)
	if vectors.Type != 1 || pictures.Type != 2 || len(decode[tileJSON](vectors.Metadata).Layers) != 5 || len(pictures.Tiles) < 20 {
		t.Errorf("the types are %d and %d, with %d pictures and the metadata %s", vectors.Type, pictures.Type, len(pictures.Tiles), vectors.Metadata)
	}
	for z := range maptile.Zoom(15) {
		for _, tile := range tilesOver(g, z) {
			if !bytes.Equal(vectors.Tiles[tile], must(src.Tile(t.Context(), tile))) || !bytes.Equal(pictures.Tiles[tile], must(src.Hillshade(t.Context(), tile))) {
				t.Fatalf("%v differs", tile)
			}
			delete(vectors.Tiles, tile)
			delete(pictures.Tiles, tile)
		}
	}
	if extra := len(vectors.Tiles) + len(pictures.Tiles); extra > 0 {
		t.Errorf("%d tiles lie outside the region", extra)
	}
}

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	src, dir := sourceOf(t, oneRoad(t, ""), solver.Scenario{}), t.TempDir()
	path := filepath.Join(dir, "map.pmtiles")
	if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if err := src.WritePMTiles(ctx, path, func(string, int64, int64) { interrupt() }); !errors.Is(err, context.Canceled) {
		t.Errorf("an interruption gives %v", err)
	}
	for name, err := range map[string]error{
		"no terrain":    src.WriteHillshade(t.Context(), path, nil),
		"no such layer": src.WritePMTiles(t.Context(), path, nil, "rivers"),
		"only empties":  src.WritePMTiles(t.Context(), path, nil, "depots"),
	} {
		if !fault.IsInput(err) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	if string(must(os.ReadFile(path))) != "old" || len(must(os.ReadDir(dir))) != 1 {
		t.Error("the folder has changed")
	}
}
