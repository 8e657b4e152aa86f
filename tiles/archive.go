package tiles

import (
	"context"
	"errors"
	"os"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
	"github.com/rescueroute/rescueroute/tiles/internal/pmtiles"
)

// WritePMTiles writes every vector tile to a PMTiles file. It holds the named
// layers, or all of them. A failure leaves an older file as it was.
func (s *Source) WritePMTiles(ctx context.Context, path string, progress roadmodel.Progress, layers ...string) error {
	if err := s.checkLayers(layers); err != nil {
		return err
	}
	return s.write(ctx, path, pmtiles.Archive{
		Type: pmtiles.MVT, Metadata: encode(s.metadata(layers)),
		Draw:     func(ctx context.Context, t maptile.Tile) ([]byte, error) { return s.Tile(ctx, t, layers...) },
		Progress: func(done, total int64) { progress.Tell("drawing tiles", done, total) },
	})
}

// WriteHillshade is [Source.WritePMTiles] for the pictures of the relief, which
// need a file of their own because an archive has one type of tile.
func (s *Source) WriteHillshade(ctx context.Context, path string, progress roadmodel.Progress) error {
	if s.relief == nil {
		return fault.InFile(path, notice.TilesNeedTerrain())
	}
	return s.write(ctx, path, pmtiles.Archive{
		Type: pmtiles.PNG, Metadata: encode(object{"name": "rescueroute hillshade", "type": "overlay", "attribution": s.attribution()}),
		Draw:     s.Hillshade,
		Progress: func(done, total int64) { progress.Tell("drawing hillshade", done, total) },
	})
}

func (s *Source) write(ctx context.Context, path string, a pmtiles.Archive) error {
	a.Bounds, a.Center, a.Tiles = s.bounds(), s.center(), s.appendTiles(nil, maptile.Tile{}, s.points)
	err := atomicfile.Replace(path, func(temp string) error {
		file, err := os.OpenFile(temp, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pmtiles.Write(ctx, file, a); err != nil {
			return err
		}
		return file.Close()
	})
	if errors.Is(err, pmtiles.ErrEmpty) {
		return fault.InFile(path, notice.TilesNothingToWrite(err))
	}
	return err
}

// appendTiles appends a tile and those within it, if they may hold anything.
// It skips the emptiness between the parts of a scattered region.
func (s *Source) appendTiles(tiles []maptile.Tile, t maptile.Tile, points []orb.Point) []maptile.Tile {
	bound := mercator.Bound(t)
	var inside []orb.Point
	for _, p := range points {
		if bound.Contains(p) {
			inside = append(inside, p)
		}
	}
	if inside == nil && !s.nearRoad(bound) && (s.relief == nil || !s.relief.Meets(t)) {
		return tiles
	}
	tiles = append(tiles, t)
	if t.Z < maxZoom {
		for _, child := range t.Children() {
			tiles = s.appendTiles(tiles, child, inside)
		}
	}
	return tiles
}

func (s *Source) nearRoad(bound orb.Bound) bool {
	const coverageDeg = 0.02 // well over the width of a coverage area beside its road
	for range s.g.SectionsIn(bound.Pad(coverageDeg)) {
		return true
	}
	return false
}
