package main

import (
	"context"
	"os"

	"github.com/spf13/pflag"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/importer"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// sampleName stands for the built-in region, wherever a REGION goes.
const sampleName = "sample"

// importSample is a variable so that the tests can share one import.
var importSample = sample.Graph

func (a *app) addRegionFlags(flags *pflag.FlagSet, o *importer.Options) {
	o.Progress = a.progress.tell
	o.Warn = func(m notice.Message) { present.WriteWarnings(a.stderr(), m) }
	flags.StringArrayVar(&o.DEMs, "dem", nil, "elevation for an extract: a .hgt or GeoTIFF `FILE`, a folder of them, or 'auto' to download (repeatable)")
	flags.StringVar(&o.Survey, "survey", "", "a table `FILE` of what an extract lacks or has wrong, keyed by OSM way")
	flags.StringVar(&o.SurveyColumns, "survey-columns", "", "which headings of --survey are which columns, as `COLUMN=HEADING,...`")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page `NAME` of tables that are not Unicode, such as gbk or windows-1252")
	flags.StringVar(&o.DEMURL, "dem-url", os.Getenv("RESCUEROUTE_DEM_URL"), "where --dem auto downloads from: a `URL` with {tile} in it (or $RESCUEROUTE_DEM_URL)")
	flags.StringVar(&o.DEMCredit, "dem-credit", "", "the `TEXT` that credits the terrain in every result")
	flags.StringVar(&o.CacheDir, "cache-dir", os.Getenv("RESCUEROUTE_CACHE"), "the `DIR` for downloads (or $RESCUEROUTE_CACHE)")
}

// openRegion opens a REGION argument.
func openRegion(ctx context.Context, o importer.Options, name string) (*roadmodel.Graph, error) {
	if name != sampleName {
		return o.Open(ctx, name)
	}
	if err := o.CheckImported(name); err != nil {
		return nil, err
	}
	return importSample(ctx)
}
