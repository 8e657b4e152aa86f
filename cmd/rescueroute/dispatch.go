package main

import (
	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func (a *app) dispatchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dispatch REGION SCENARIO.json",
		Short: "Plan the rescue and the reconstruction for a site",
		Long: `Dispatch sends the vehicles that arrive first to the rescue, then finds the best
trade-offs between time, supplies and cost for the reconstruction. It writes a
route for each stage, depot and size, and prints the plan as a table.

The least that a scenario needs is a site and one stage:

  {"site": [1.7157, 42.544], "rescue": {"demand": {"small": 4, "large": 1}}}

'rescueroute sample DIR' writes a fuller one to start from.`,
		Example: `  rescueroute dispatch sample > plan.geojson
  rescueroute dispatch andorra.rrg scenario.json --depots depots.xlsx -o plan.gpkg`,
		Args: regionAndScenario,
	}
	j, out := a.newJob(cmd).withDepotsFlag(), a.newOutput(cmd, layer.GeoJSON)
	flags := cmd.Flags()
	var site orb.Point
	pointVar(flags, &site, "site", "the site, in place of the scenario's")
	plan := flags.Int("plan", 0, "drive plan `N` of the front, counted from 0, in place of the weighted choice")
	method := flags.String("solver", "", "the `NAME` of the stage 2 solver: exact (default), nsga2, mogwo or ga")
	seed := flags.Uint64("seed", 0, "the random seed `N` for nsga2, mogwo and ga")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.openWithScenario(cmd.Context(), args); err != nil {
			return err
		}
		sc := j.scenario
		if flags.Changed("site") {
			sc.Site, sc.SiteWay = new(j.crs.Point(site)), 0
		}
		for name, apply := range map[string]func(){
			"plan":   func() { sc.Reconstruction.Plan = plan },
			"solver": func() { sc.Reconstruction.Solver = *method },
			"seed":   func() { sc.Reconstruction.Seed = *seed },
		} {
			if flags.Changed(name) && sc.Reconstruction == nil {
				return fault.File(j.scenarioFile, "", "has no reconstruction stage for --plan, --solver or --seed to apply to")
			} else if flags.Changed(name) {
				apply()
			}
		}
		d, err := j.solver.Dispatch(cmd.Context(), sc)
		if err != nil {
			return j.blame(err)
		}
		present.WriteDispatch(present.Terminal{Writer: a.stderr}, d)
		return out.write(present.Dispatch(j.solver.Graph(), notice.Wording{}, d))
	}
	return cmd
}
