package main

import (
	"runtime/debug"

	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/solver"
)

func (a *app) coverageCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "coverage REGION",
		Short: "Map how soon the depots reach each road and place",
		Long: `Coverage finds the time from the nearest depot that has a size of vehicle, and
from the second nearest, to every road and place. It writes one layer, or all
three to a GeoPackage, and prints the share of each band and the worst served.

  areas   a multipolygon for each band, along the roads that it reaches
  roads   every road, cut where a band ends
  places  the region's settlements, or your --points`,
		Example: `  rescueroute coverage andorra.rrg > areas.geojson
  rescueroute coverage andorra.rrg --depots depots.csv --size large --minutes 15,30,60 -o cranes.gpkg
  rescueroute coverage andorra.rrg --layer places --points schools.csv -o schools-served.csv`,
		Args: named("REGION"),
	}
	j, out := a.newJob(cmd).withScenarioFlag().withDepotsFlag(), a.newOutput(cmd, layer.GeoJSON)
	flags := cmd.Flags()
	options := solver.CoverageOptions{Progress: a.progress.tell}
	var shown present.CoverageLayer
	var box orb.Bound
	sizeVar(flags, &options.Size)
	parsedVar(flags, &options.Minutes, "minutes", "M,M,...", "where the bands end (default 10,20,30)", input.Numbers)
	parsedVar(flags, &shown, "layer", "LAYER", "areas, roads or places (default areas, or all three in a GeoPackage)", present.ParseCoverageLayer)
	parsedVar(flags, &box, "bbox", "W,S,E,N", "in the roads layer, only those that meet this box", input.Bound)
	pointsFile := flags.String("points", "", "a table `FILE` of places, with a weight each (default: the region's settlements)")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		view := present.CoverageView{Progress: a.progress.tell}
		if format, _ := layer.FormatOf(out.path); format != layer.GeoPackage || flags.Changed("layer") {
			view.Layers = []present.CoverageLayer{shown}
		}
		if flags.Changed("bbox") && view.Layers != nil && shown != present.CoverageRoads {
			return fault.Field("--bbox", "applies to --layer roads only")
		}
		if err := j.open(cmd.Context(), args[0]); err != nil {
			return err
		}
		if flags.Changed("bbox") {
			view.Bound = &orb.Bound{Min: j.crs.Point(box.Min), Max: j.crs.Point(box.Max)}
			if err := j.solver.CheckPoint("--bbox", view.Bound.Center()); err != nil {
				return err
			}
		}
		weight := "population"
		if view.Places = j.solver.Settlements(); *pointsFile != "" {
			weight = "weight"
			if view.Places, err = readTable(j, *pointsFile, j.crs.Places); err != nil {
				return err
			}
		}

		if memoryIsOurs() {
			// The heap is large but has few pointers, so reusing memory is cheaper than getting more.
			defer debug.SetGCPercent(debug.SetGCPercent(25))
		}
		coverage, err := j.solver.Coverage(cmd.Context(), j.scenario, options)
		if err != nil {
			return j.blame(err)
		}
		document, summary, err := present.Coverage(cmd.Context(), coverage, view)
		if err != nil {
			return fault.InFile(*pointsFile, err)
		}
		present.WriteCoverage(present.Terminal{Writer: a.stderr}, summary, weight)
		return out.write(document)
	}
	return cmd
}
