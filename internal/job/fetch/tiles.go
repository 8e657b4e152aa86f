package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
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

const terrainTilesCredit = "Mapzen Terrain Tiles, from USGS, NOAA, Copernicus and others " +
	"(github.com/tilezen/joerd/blob/master/docs/attribution.md)"

// DEMCredit names the source of the tiles, which must be shown with what is made from them.
// A mirror of Terrain Tiles is known by its folder's name or by .hgt.gz, which is their own format.
func (c *Client) DEMCredit() string {
	u, err := url.Parse(tile{}.fill(cmp.Or(c.DEMURL, DefaultDEMURL)))
	if err != nil {
		return ""
	}
	if strings.Contains(u.Path, "skadi") || tileSuffix(u.Path) == ".hgt.gz" {
		return terrainTilesCredit
	}
	return u.Hostname()
}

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
	// S3 answers 403 for a file that it lacks. But a source that gives nothing else has shut us out.
	forbidden := slices.IndexFunc(found, func(o outcome) bool { return o.forbidden })
	if forbidden >= 0 && !slices.ContainsFunc(found, func(o outcome) bool { return o.path != "" }) {
		return nil, nil, notice.DownloadFailed(shown(tiles[forbidden].fill(template)), notice.DownloadAllForbidden())
	}
	for i, o := range found {
		if o.path != "" {
			paths = append(paths, o.path)
			continue
		}
		missing = append(missing, tiles[i].String())
		if err := os.WriteFile(tiles[i].absenceMark(dir), nil, 0o666); err != nil && !o.marked {
			return nil, nil, notice.DownloadBadCache(err)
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

func (c *Client) allTiles(ctx context.Context, tiles []tile, template, dir string) ([]outcome, error) {
	var mu sync.Mutex
	done := int64(-1)
	tell := func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		c.Progress.Tell("downloading terrain tiles", done, int64(len(tiles)))
	}
	tell()
	found := make([]outcome, len(tiles))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(tilesAtOnce)
	for i, t := range tiles {
		group.Go(func() (err error) {
			if found[i], err = c.tile(ctx, t, t.fill(template), dir); err != nil {
				return notice.DownloadFailed(shown(t.fill(template)), err)
			}
			tell()
			return nil
		})
	}
	return found, group.Wait()
}

// outcome is what came of asking for a tile.
type outcome struct {
	path      string // or "" if the source gave none
	forbidden bool   // the answer was 403
	marked    bool   // it was known to be absent
}

// absenceMark names the file that lets a region with a coast be imported again offline.
func (t tile) absenceMark(dir string) string { return filepath.Join(dir, t.String()+".none") }

func (c *Client) tile(ctx context.Context, t tile, address, dir string) (outcome, error) {
	u, err := parseAddress(address)
	if err != nil {
		return outcome{}, err
	}
	d := &download{url: u, path: filepath.Join(dir, t.String()+tileSuffix(u.Path)), attempts: attempts, check: t.check}
	if _, err := elevation.Open(d.path); err == nil {
		return outcome{path: d.path}, nil
	}
	_, err = os.Stat(t.absenceMark(dir))
	marked := err == nil
	if marked {
		d.attempts = 1
	}
	err = c.run(ctx, d)
	switch forbidden := errors.Is(err, notice.DownloadForbidden()); {
	case forbidden, errors.Is(err, notice.DownloadNotFound()), err != nil && marked && ctx.Err() == nil:
		return outcome{forbidden: forbidden, marked: marked}, nil
	default:
		return outcome{path: d.path}, err
	}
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
