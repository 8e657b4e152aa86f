package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/fetch"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// sampleName stands for the built-in region, wherever a REGION goes.
const sampleName = "sample"

// importSample is a variable so that the tests can share one import.
var importSample = sample.Graph

// regionFlags say how to import an extract.
type regionFlags struct {
	dems     []string
	survey   string
	encoding string
	demURL   string
	cacheDir string
}

func (f *regionFlags) add(flags *pflag.FlagSet) {
	flags.StringArrayVar(&f.dems, "dem", nil, "elevation for an extract: a .hgt or GeoTIFF `FILE`, a folder of them, or 'auto' to download (repeatable)")
	flags.StringVar(&f.survey, "survey", "", "a table `FILE` of what an extract lacks or has wrong, keyed by OSM way")
	flags.StringVar(&f.encoding, "encoding", "", "the code page `NAME` of tables that are not Unicode, such as gbk or windows-1252")
	flags.StringVar(&f.demURL, "dem-url", os.Getenv("RESCUEROUTE_DEM_URL"), "where --dem auto downloads from: a `URL` with {tile} in it (or $RESCUEROUTE_DEM_URL)")
	flags.StringVar(&f.cacheDir, "cache-dir", os.Getenv("RESCUEROUTE_CACHE"), "the `DIR` for downloads (or $RESCUEROUTE_CACHE)")
}

// openRegion opens a REGION argument.
func (a *app) openRegion(ctx context.Context, f *regionFlags, name string) (*roadmodel.Graph, error) {
	g, err := (*roadmodel.Graph)(nil), roadmodel.ErrNotRegion
	if name == sampleName {
		g, err = importSample(ctx)
	} else if !fetch.IsURL(name) {
		g, err = roadmodel.Open(name)
	}
	switch {
	case errors.Is(err, roadmodel.ErrNotRegion) && !strings.EqualFold(filepath.Ext(name), ".rrg"):
		return a.importRegion(ctx, f, []string{name})
	case err == nil && (f.dems != nil || f.survey != ""):
		return nil, fault.File(name, "", "is imported already, so --dem and --survey cannot apply: give them to 'import' with the extract")
	}
	return g, err
}

func (a *app) importRegion(ctx context.Context, f *regionFlags, extracts []string) (*roadmodel.Graph, error) {
	client := &fetch.Client{
		CacheDir: f.cacheDir, DEMURL: f.demURL, Progress: a.progress.tell,
		Notice: func(message string) {
			present.WriteWarnings(present.Terminal{Writer: a.stderr}, notice.Verbatim(message))
		},
	}
	// A bad DEM is refused before the long read.
	dems := slices.DeleteFunc(slices.Clone(f.dems), func(name string) bool { return name == "auto" })
	download := len(dems) < len(f.dems)
	terrain, release, err := openTerrain(dems)
	if err != nil {
		return nil, err
	}
	defer func() { release() }()

	paths := slices.Clone(extracts)
	for i, name := range paths {
		if fetch.IsURL(name) {
			if paths[i], err = client.Extract(ctx, name); err != nil {
				return nil, err
			}
		}
	}
	src, err := osm.Read(ctx, paths, osm.Options{Survey: f.survey, Encoding: f.encoding, Progress: a.progress.tell})
	if err != nil {
		return nil, err
	}
	if download {
		tiles, err := a.downloadTerrain(ctx, client, src)
		if err != nil {
			return nil, err
		}
		release()
		if terrain, release, err = openTerrain(append(dems, tiles...)); err != nil {
			return nil, err
		}
	}

	g, err := roadmodel.Build(ctx, src, terrain, a.progress.tell)
	if err == nil && f.dems != nil && g.Totals().TerrainKm == 0 {
		present.WriteWarnings(present.Terminal{Writer: a.stderr}, notice.Verbatim(fmt.Sprintf("the DEM (%s) covers none of the roads, so every grade is unknown", strings.Join(f.dems, ", "))))
	}
	return g, err
}

// openTerrain returns nil for no files, and always a function that releases it.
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

func (a *app) downloadTerrain(ctx context.Context, client *fetch.Client, src *roadmodel.Source) ([]string, error) {
	tiles, missing, err := client.Tiles(ctx, src.Nodes)
	if missing != nil {
		present.WriteWarnings(present.Terminal{Writer: a.stderr}, notice.Verbatim("the terrain source has no tile "+strings.Join(missing, ", ")))
	}
	if client.DEMURL == "" && tiles != nil {
		src.Report.Attribution += ". " + fetch.DefaultDEMAttribution
	}
	return tiles, err
}
