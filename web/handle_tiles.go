package web

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/tiles"
)

const (
	vectorTileType = "application/vnd.mapbox-vector-tile"
	pngType        = "image/png"
)

var tileLayers = param.New(param.ListOf(param.Text), param.Spec{Name: "layers", Help: "the layers to draw (default all)"})

// describeTiles answers with a document that holds the tiles' addresses.
func describeTiles(describe func(*tiles.Source, *url.URL) []byte) func(*request) error {
	return func(r *request) error {
		source, err := r.cache.Now().Tiles()
		if err != nil {
			return err
		}
		base, err := url.Parse(r.address(""))
		if err != nil {
			return echo.NewHTTPError(http.StatusBadRequest, notice.BadHostHeader())
		}
		return r.sendBytes(echo.MIMEApplicationJSON, describe(source, base))
	}
}

func handleVectorTile(r *request) error {
	layers := tileLayers.In(r.values)
	return r.sendTile(".mvt", vectorTileType, func(source *tiles.Source, t maptile.Tile) ([]byte, error) {
		// Waiting for the coverage takes no turn from the tiles that do without it.
		if layers == nil || slices.Contains(layers, "coverage") {
			if err := r.cache.Now().DrawAreas(r.ctx()); err != nil {
				return nil, err
			}
		}
		return inTurn(r, func(ctx context.Context) ([]byte, error) { return source.Tile(ctx, t, layers...) })
	})
}

func handleHillshade(r *request) error {
	return r.sendTile(".png", pngType, func(source *tiles.Source, t maptile.Tile) ([]byte, error) {
		return inTurn(r, func(ctx context.Context) ([]byte, error) { return source.Hillshade(ctx, t) })
	})
}

// sendTile tags a tile with its source's version, so that a 304 costs no drawing.
// An address with an old version, as saved in a QGIS project, gets today's tile.
func (r *request) sendTile(extension, mediaType string, draw func(*tiles.Source, maptile.Tile) ([]byte, error)) error {
	t, err := r.tile(extension)
	if err != nil {
		return err
	}
	source, err := r.cache.Now().Tiles()
	if err != nil {
		return err
	}
	header, tag := r.Response().Header(), `"`+source.Version()+`"`
	header.Set("ETag", "W/"+tag)
	header.Set(echo.HeaderCacheControl, r.tileCaching(source))
	if strings.Contains(r.Request().Header.Get("If-None-Match"), tag) {
		return r.NoContent(http.StatusNotModified)
	}
	tile, err := draw(source, t)
	if err != nil {
		return err
	} else if tile == nil {
		return r.NoContent(http.StatusNoContent)
	}
	return r.sendBytes(mediaType, tile)
}

// tileCaching keeps even a versioned tile only for minutes: a map that stays
// open goes on asking for the version that it began with, after a swap too.
func (r *request) tileCaching(source *tiles.Source) string {
	switch {
	case versionParam.In(r.values) != source.Version():
		return "no-cache"
	case r.server.token != "":
		return "private, max-age=600"
	}
	return "public, max-age=600"
}

func (r *request) tile(extension string) (maptile.Tile, error) {
	row, ok := strings.CutSuffix(r.Param("y"), extension)
	var zxy [3]uint32
	for i, text := range []string{r.Param("z"), r.Param("x"), row} {
		n, err := strconv.ParseUint(text, 10, 32)
		if err != nil || !ok {
			return maptile.Tile{}, echo.NewHTTPError(http.StatusNotFound, notice.BadTilePath(r.endpoint.path))
		}
		zxy[i] = uint32(n)
	}
	return maptile.New(zxy[1], zxy[2], maptile.Zoom(zxy[0])), nil
}
