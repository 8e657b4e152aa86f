package main

import (
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func (a *app) readinessCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "readiness REGION SCENARIO.json",
		Short: "Check how the rescue would go in every tunnel, or at your own sites",
		Long: `Readiness solves the rescue for a collapse in the middle of each road tunnel,
those under construction too. It lists the last arrival, the shortfall and
whether the deadline holds, worst first, and names each site's critical road:
the OSM way whose loss would delay the rescue most, or cut it off.

The scenario needs no site:

  {"rescue": {"demand": {"small": 4, "large": 1}, "deadline_min": 45}}`,
		Example: `  rescueroute readiness sample > tunnels.geojson
  rescueroute readiness andorra.rrg rescue.json --depots depots.xlsx --min-length 100 -o tunnels.csv`,
		Args: regionAndScenario,
	}
	j, out := a.newJob(cmd).withDepotsFlag(), a.newOutput(cmd, layer.GeoJSON)
	opt := solver.ReadinessOptions{Progress: a.progress.tell}
	flags := cmd.Flags()
	sitesFile := flags.String("sites", "", "a table `FILE` of sites (default: the region's tunnels)")
	flags.Float64Var(&opt.MinLengthM, "min-length", 0, "leave out tunnels shorter than so many `METRES`, such as underpasses")
	flags.BoolVar(&opt.SkipCritical, "no-critical", false, "do not look for critical roads, which take most of the time")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if *sitesFile != "" && flags.Changed("min-length") {
			return fault.Field("--min-length", "is for the region's tunnels, and cannot go with --sites")
		}
		if err := j.openWithScenario(cmd.Context(), args); err != nil {
			return err
		}
		if *sitesFile != "" {
			if opt.Sites, err = readTable(j, *sitesFile, j.crs.Places); err != nil {
				return err
			}
		}
		r, err := j.solver.Readiness(cmd.Context(), j.scenario, opt)
		if err != nil {
			return j.blameOption(err, map[string]string{"min_length_m": "--min-length"})
		}
		present.WriteReadiness(present.Terminal{Writer: a.stderr}, r)
		return out.write(present.Readiness(j.solver.Graph(), notice.Wording{}, r))
	}
	return cmd
}
