package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

var tileLayers = param.New(param.ListOf(param.Text), param.Spec{Name: "layers", Help: "only the layers with these `NAMES`, such as roads,places"})

func (a *app) tilesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tiles REGION -o FILE.pmtiles",
		Short: "Write the region's map to one PMTiles file, for static hosting",
		Long: `Tiles writes vector tiles from zoom 0 to 14, with the layers roads, places,
depots, coverage (10, 20 and 30 minutes for each size) and hillshade. Any web
server that answers range requests can host the file.`,
		Example: `  rescueroute tiles andorra.rrg -o andorra.pmtiles
  rescueroute tiles andorra.rrg --layers roads,places -o roads.pmtiles --hillshade relief.pmtiles`,
	}
	in := a.newInputs(cmd, &job.Job{Scenario: job.Depots, Params: []param.Param{tileLayers}})
	var vector, raster string
	cmd.Flags().StringVarP(&vector, "output", "o", "", "the .pmtiles `FILE` to write")
	cmd.Flags().StringVar(&raster, "hillshade", "", "also write the relief as PNG tiles, which are smoother, to this .pmtiles `FILE`")
	_ = cmd.MarkFlagRequired("output")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		if err := checkArchives(cmd, args, vector, raster); err != nil {
			return err
		}
		r, err := in.prepare(ctx, args)
		if err != nil {
			return err
		}
		if ground, _ := r.Solver.Graph().Relief(); ground == nil && raster != "" {
			return fault.InField("--hillshade", notice.HillshadeNeedsTerrain(args[0]))
		}
		src, err := a.tileSource(ctx, r)
		if err == nil {
			err = src.WritePMTiles(ctx, vector, a.progress.tell, tileLayers.In(r.Values)...)
		}
		if err != nil {
			return r.Blame(err)
		}
		a.reportWritten(vector)
		if raster != "" {
			if err := src.WriteHillshade(ctx, raster, a.progress.tell); err != nil {
				return err
			}
			a.reportWritten(raster)
		}
		return nil
	}
	return cmd
}

// checkArchives refuses bad file names before the work starts.
func checkArchives(cmd *cobra.Command, args []string, vector, raster string) error {
	paths := []string{vector}
	if raster != "" {
		paths = append(paths, raster)
	}
	first, _ := filepath.Abs(vector)
	if second, _ := filepath.Abs(raster); strings.EqualFold(first, second) {
		return fault.InField("--hillshade", notice.HillshadeNeedsOwnFile())
	}
	for _, path := range paths {
		if !strings.EqualFold(filepath.Ext(path), ".pmtiles") {
			return fault.InFile(path, notice.NotPMTilesName())
		}
		if err := checkTarget(cmd, args, path); err != nil {
			return err
		}
	}
	return nil
}

// tileSource returns a request's tiles, and passes on each warning once.
func (a *app) tileSource(ctx context.Context, r *job.Request) (*tiles.Source, error) {
	speeds, err := r.Solver.Speeds(ctx, r.Scenario)
	if err != nil {
		return nil, err
	}
	told := map[notice.Message]bool{}
	warn := func(warnings []notice.Message) {
		for _, m := range warnings {
			if !told[m] {
				told[m] = true
				present.WriteWarnings(a.stderr(), m)
			}
		}
	}
	warn(speeds.Messages())
	return tiles.New(ctx, r.Solver, r.Scenario, tiles.Options{
		Coverage: func(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
			progress := func(step string, done, total int64) { a.progress.tell(size.String()+" vehicles, "+step, done, total) }
			c, err := r.Solver.Coverage(ctx, r.Scenario, solver.CoverageOptions{Size: size, Progress: progress})
			if err != nil {
				return nil, err
			}
			summary, err := c.Summary(ctx, nil)
			if err != nil {
				return nil, err
			}
			warn(summary.Messages)
			_, err = c.Areas(ctx, progress)
			return c, err
		},
	})
}

func (a *app) reportWritten(path string) {
	if info, err := os.Stat(path); err == nil {
		a.say(notice.WroteMegabytes(path, float64(info.Size())/1e6))
	}
}
