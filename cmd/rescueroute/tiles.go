package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

func (a *app) tilesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tiles REGION -o FILE.pmtiles",
		Short: "Write the region's map to one PMTiles file, for static hosting",
		Long: `Tiles writes vector tiles from zoom 0 to 14, with the layers roads, places,
depots, coverage (10, 20 and 30 minutes for each size) and hillshade. Any web
server that answers range requests can host the file.`,
		Example: `  rescueroute tiles andorra.rrg -o andorra.pmtiles
  rescueroute tiles andorra.rrg --layers roads,places -o roads.pmtiles --hillshade relief.pmtiles`,
		Args: named("REGION"),
	}
	j := a.newJob(cmd).withScenarioFlag().withDepotsFlag()
	var vector, raster string
	var layers []string
	cmd.Flags().StringVarP(&vector, "output", "o", "", "the .pmtiles `FILE` to write")
	cmd.Flags().StringVar(&raster, "hillshade", "", "also write the relief as PNG tiles, which are smoother, to this .pmtiles `FILE`")
	cmd.Flags().StringSliceVar(&layers, "layers", nil, "only the layers with these `NAMES`, such as roads,places")
	_ = cmd.MarkFlagRequired("output")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		if err := checkArchives(cmd, args, vector, raster); err != nil {
			return err
		}
		if err := j.open(ctx, args[0]); err != nil {
			return err
		}
		if ground, _ := j.solver.Graph().Relief(); ground == nil && raster != "" {
			return fault.Field("--hillshade", "%s has no terrain: import it with --dem", args[0])
		}
		src, err := j.tileSource(ctx)
		if err == nil {
			err = src.WritePMTiles(ctx, vector, a.progress.tell, layers...)
		}
		if err != nil {
			return j.blame(err)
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
		return fault.Field("--hillshade", "needs a file of its own, since an archive holds one type of tile")
	}
	for _, path := range paths {
		if !strings.EqualFold(filepath.Ext(path), ".pmtiles") {
			return fault.File(path, "", "tiles go to a file whose name ends in .pmtiles")
		}
		if err := checkTarget(cmd, args, path); err != nil {
			return err
		}
	}
	return nil
}

// tileSource returns the job's tiles, and passes on each warning once.
func (j *job) tileSource(ctx context.Context) (*tiles.Source, error) {
	speeds, err := j.solver.Speeds(ctx, j.scenario)
	if err != nil {
		return nil, err
	}
	told := map[string]bool{}
	warn := func(warnings []string) {
		for _, text := range warnings {
			if !told[text] {
				told[text] = true
				present.WriteWarnings(present.Terminal{Writer: j.stderr}, notice.Verbatim(text))
			}
		}
	}
	warn(speeds.Warnings())
	return tiles.New(ctx, j.solver, j.scenario, tiles.Options{
		Coverage: func(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
			progress := func(step string, done, total int64) { j.progress.tell(size.String()+" vehicles, "+step, done, total) }
			c, err := j.solver.Coverage(ctx, j.scenario, solver.CoverageOptions{Size: size, Progress: progress})
			if err != nil {
				return nil, err
			}
			summary, err := c.Summary(ctx, nil)
			if err != nil {
				return nil, err
			}
			warn(summary.Warnings)
			_, err = c.Areas(ctx, progress)
			return c, err
		},
	})
}

func (a *app) reportWritten(path string) {
	if info, err := os.Stat(path); err == nil {
		fmt.Fprintf(a.stderr, "Wrote %s (%.1f MB)\n", path, float64(info.Size())/1e6)
	}
}
