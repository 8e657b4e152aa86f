package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/paulmach/orb"
	"golang.org/x/sync/errgroup"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// DefaultDEMURL is Terrain Tiles on AWS Open Data, in the "skadi" format: SRTM
// tiles of 1 second for the whole globe. See docs/use-service.md in tilezen/joerd.
const DefaultDEMURL = "https://s3.amazonaws.com/elevation-tiles-prod/skadi/{lat}/{tile}.hgt.gz"

// DefaultDEMAttribution must be shown with what is made from DefaultDEMURL.
const DefaultDEMAttribution = "Terrain: Mapzen Terrain Tiles, from USGS, NOAA, Copernicus and others " +
	"(github.com/tilezen/joerd/blob/master/docs/attribution.md)"

const tilesAtOnce = 4

// tile is a square degree, known by its south-west corner.
type tile struct{ lon, lat int }

func (t tile) String() string { return t.fill("{tile}") }

func (t tile) fill(template string) string {
	lat, lon := fmt.Sprintf("N%02d", t.lat), fmt.Sprintf("E%03d", t.lon)
	if t.lat < 0 {
		lat = fmt.Sprintf("S%02d", -t.lat)
	}
	if t.lon < 0 {
		lon = fmt.Sprintf("W%03d", -t.lon)
	}
	return strings.NewReplacer("{tile}", lat+lon, "{lat}", lat, "{lon}", lon).Replace(template)
}

// tilesUnder lists the tiles that hold a node, from south to north.
func tilesUnder(nodes []roadmodel.Point) []tile {
	floor := func(e7 int32, limit int) int { return min(int((int64(e7)+360e7)/1e7)-360, limit-1) }
	seen := map[tile]bool{}
	var last tile
	for i, n := range nodes {
		if t := (tile{floor(n.LonE7, 180), floor(n.LatE7, 90)}); i == 0 || t != last {
			seen[t], last = true, t
		}
	}
	return slices.SortedFunc(maps.Keys(seen), func(a, b tile) int { return cmp.Or(a.lat-b.lat, a.lon-b.lon) })
}

// Tiles returns the paths of the terrain tiles under the nodes, downloading
// those that are not in the cache, and the names of those that the source lacks.
func (c *Client) Tiles(ctx context.Context, nodes []roadmodel.Point) (paths, missing []string, err error) {
	template := cmp.Or(c.DEMURL, DefaultDEMURL)
	if err := checkTemplate(template); err != nil {
		return nil, nil, fault.InFile(shown(template), err)
	}
	dir, err := c.folder("dem", template)
	if err != nil {
		return nil, nil, err
	}
	tiles := tilesUnder(nodes)
	found, err := c.allTiles(ctx, tiles, template, dir)
	if err != nil {
		return nil, nil, err
	}
	for i, path := range found {
		if path == "" {
			missing = append(missing, tiles[i].String())
		} else {
			paths = append(paths, path)
		}
	}
	return paths, missing, nil
}

func checkTemplate(template string) error {
	has := func(s string) bool { return strings.Contains(template, s) }
	example := tile{}.fill(template)
	if named := has("{tile}") || has("{lat}") && has("{lon}"); !named || strings.ContainsAny(example, "{}") {
		return notice.DownloadBadTemplate()
	}
	_, err := parseAddress(example)
	return err
}

func (c *Client) allTiles(ctx context.Context, tiles []tile, template, dir string) ([]string, error) {
	var mu sync.Mutex
	done := int64(-1)
	tell := func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		c.Progress.Tell("downloading terrain tiles", done, int64(len(tiles)))
	}
	tell()
	paths := make([]string, len(tiles))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(tilesAtOnce)
	for i, t := range tiles {
		group.Go(func() (err error) {
			if paths[i], err = c.tile(ctx, t, t.fill(template), dir); err != nil {
				return notice.DownloadFailed(shown(t.fill(template)), err)
			}
			tell()
			return nil
		})
	}
	return paths, group.Wait()
}

// tile returns the path of one tile, or "" if the source has none there.
func (c *Client) tile(ctx context.Context, t tile, address, dir string) (string, error) {
	u, err := parseAddress(address)
	if err != nil {
		return "", err
	}
	d := &download{url: u, path: filepath.Join(dir, t.String()+tileSuffix(u.Path)), attempts: attempts, check: t.check}
	if _, err := elevation.Open(d.path); err == nil {
		return d.path, nil
	}
	// The mark of a 404 lets a region with a coast be imported again offline.
	mark := filepath.Join(dir, t.String()+".none")
	marked, _ := os.Stat(mark)
	if marked != nil {
		d.attempts = 1
	}
	err = c.run(ctx, d)
	switch {
	case errors.Is(err, notice.DownloadNotFound()):
		return "", os.WriteFile(mark, nil, 0o666)
	case err != nil && marked != nil && ctx.Err() == nil:
		return "", nil
	}
	return d.path, err
}

func tileSuffix(urlPath string) string {
	switch ext := strings.ToLower(path.Ext(urlPath)); ext {
	case ".tif", ".tiff":
		return ".tif"
	case ".gz", ".zip":
		return ".hgt" + ext
	}
	return ".hgt"
}

// check reads a tile through, at points closer together than a GeoTIFF's usual blocks.
func (t tile) check(path string) error {
	const probes = 100
	dem, err := elevation.Open(path)
	if err == nil {
		defer dem.Close()
		for i := range probes * probes {
			dem.Height(orb.Point{float64(t.lon) + (float64(i%probes)+0.5)/probes, float64(t.lat) + (float64(i/probes)+0.5)/probes})
		}
		err = dem.Err()
	}
	if in, ok := errors.AsType[*fault.Input](err); ok {
		return in.Err // it names a temporary file, and is not the user's fault
	}
	return err
}
