package pmtiles

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/tiles/internal/pmtiles/pmtilestest"
)

func TestIDsAreThoseOfTheSpecification(t *testing.T) {
	for tile, want := range map[maptile.Tile]uint64{
		{}: 0, {Z: 1}: 1, {Z: 1, Y: 1}: 2, {Z: 1, X: 1, Y: 1}: 3, {Z: 1, X: 1}: 4, {Z: 2}: 5, {Z: 12, X: 3423, Y: 1763}: 19078479,
	} {
		if got := ID(tile); got != want {
			t.Errorf("%v has the id %d, want %d", tile, got, want)
		}
	}
}

func TestALargeArchiveHasLeavesRunsAndEachContentOnce(t *testing.T) {
	draw := func(_ context.Context, tile maptile.Tile) ([]byte, error) {
		switch {
		case tile.X%7 == 3:
			return nil, nil
		case tile.Y < 40:
			return []byte("sea"), nil
		}
		return fmt.Append(nil, tile), nil
	}
	a := Archive{Type: PNG, Metadata: []byte("{}"), Draw: draw, Progress: func(int64, int64) {}}
	for i := range uint32(128 * 128) {
		a.Tiles = append(a.Tiles, maptile.New(i/128, i%128, 7))
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "a.pmtiles"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := Write(t.Context(), file, a); err != nil {
		t.Fatal(err)
	}

	got := pmtilestest.Read(t, file.Name())
	const columns = 128 - 18
	if got.Leaves < 2 || got.Contents != columns*88+1 || got.Entries > columns*100 || len(got.Tiles) != columns*128 {
		t.Errorf("there are %d leaves, %d contents, %d entries and %d tiles", got.Leaves, got.Contents, got.Entries, len(got.Tiles))
	}
	for _, tile := range a.Tiles {
		if want, _ := draw(t.Context(), tile); !bytes.Equal(got.Tiles[tile], want) {
			t.Fatalf("%v is %q, want %q", tile, got.Tiles[tile], want)
		}
	}
}
