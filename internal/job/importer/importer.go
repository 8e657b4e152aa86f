// Package importer has the steps from extracts and terrain to a region:
// downloading what is missing, reading, and building the graph.
package importer

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/fetch"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// autoDEM stands among the DEMs for the tiles that are downloaded.
const autoDEM = "auto"

// Options say how to import.
type Options struct {
	DEMs          []string // files, folders, or "auto"
	Survey        string
	SurveyColumns string
	Encoding      string // of the survey
	DEMURL        string
	DEMCredit     string // for the terrain, in place of the one that downloaded tiles get
	CacheDir      string

	Progress roadmodel.Progress
	Warn     func(notice.Message)
}

// Open opens a region file, or imports an extract that is named in its place.
func (o Options) Open(ctx context.Context, name string) (*roadmodel.Graph, error) {
	if fetch.IsURL(name) {
		return o.Import(ctx, []string{name})
	}
	g, err := roadmodel.Open(name)
	if errors.Is(err, roadmodel.ErrNotRegion) && !strings.EqualFold(filepath.Ext(name), ".rrg") {
		return o.Import(ctx, []string{name})
	} else if err != nil {
		return nil, err
	}
	return g, o.CheckImported(name)
}

// CheckImported refuses the options that cannot apply to a region that is imported already.
func (o Options) CheckImported(name string) error {
	if o.DEMs != nil || o.DEMCredit != "" || o.Survey != "" {
		return fault.InFile(name, notice.ImportedAlready())
	}
	return nil
}

// Import builds a region from some extracts, each a file or a URL.
func (o Options) Import(ctx context.Context, extracts []string) (*roadmodel.Graph, error) {
	// A bad DEM is refused before the long read.
	dems := slices.DeleteFunc(slices.Clone(o.DEMs), func(name string) bool { return name == autoDEM })
	terrain, closeTerrain, err := openTerrain(dems)
	if err != nil {
		return nil, err
	}
	defer func() { closeTerrain() }()

	client := &fetch.Client{CacheDir: o.CacheDir, DEMURL: o.DEMURL, Progress: o.Progress, Warn: o.Warn}
	src, err := o.read(ctx, client, extracts)
	if err != nil {
		return nil, err
	}
	credit := o.DEMCredit
	if slices.Contains(o.DEMs, autoDEM) {
		tiles, err := o.downloadTerrain(ctx, client, src)
		if err != nil {
			return nil, err
		}
		if tiles != nil {
			credit = cmp.Or(credit, client.DEMCredit())
		}
		closeTerrain()
		if terrain, closeTerrain, err = openTerrain(append(dems, tiles...)); err != nil {
			return nil, err
		}
	}
	if terrain != nil && credit != "" {
		src.Report.Attribution += ". Terrain: " + credit
	}

	g, err := roadmodel.Build(ctx, src, terrain, o.Progress)
	if err == nil && o.DEMs != nil && g.Totals().TerrainKm == 0 {
		o.Warn(notice.DEMCoversNoRoad(strings.Join(o.DEMs, ", ")))
	}
	return g, err
}

func (o Options) read(ctx context.Context, client *fetch.Client, extracts []string) (_ *roadmodel.Source, err error) {
	paths := slices.Clone(extracts)
	for i, name := range paths {
		if fetch.IsURL(name) {
			if paths[i], err = client.Extract(ctx, name); err != nil {
				return nil, err
			}
		}
	}
	return osm.Read(ctx, paths, osm.Options{Survey: o.Survey, SurveyColumns: o.SurveyColumns, Encoding: o.Encoding, Progress: o.Progress})
}

// openTerrain returns nil for no files, and always a function that closes it.
func openTerrain(paths []string) (roadmodel.Elevation, func(), error) {
	if len(paths) == 0 {
		return nil, func() {}, nil
	}
	model, err := elevation.Open(paths...)
	if err != nil {
		return nil, func() {}, err
	}
	return model, func() { model.Close() }, nil
}

func (o Options) downloadTerrain(ctx context.Context, client *fetch.Client, src *roadmodel.Source) ([]string, error) {
	tiles, missing, err := client.Tiles(ctx, src.Nodes)
	if missing != nil {
		o.Warn(notice.TerrainTilesMissing(strings.Join(missing, ", ")))
	}
	return tiles, err
}
