package main

import (
	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func (a *app) routeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "route REGION --from LON,LAT --to LON,LAT",
		Short: "Find the quickest route for one vehicle",
		Long: `Route finds the quickest route that a vehicle can drive. If there is none, it
says what stops the vehicle and how near it can get, and exits with status 3.`,
		Example: "  rescueroute route andorra.rrg --from 1.5218,42.5075 --to 1.7335,42.5447 --size large -o crane.gpx",
		Args:    named("REGION"),
	}
	j, out := a.newJob(cmd).withScenarioFlag(), a.newOutput(cmd, layer.GeoJSON)
	var from, to orb.Point
	var size roadmodel.Size
	pointVar(cmd.Flags(), &from, "from", "the start")
	pointVar(cmd.Flags(), &to, "to", "the destination")
	sizeVar(cmd.Flags(), &size)
	_ = cmd.MarkFlagRequired("from")
	_ = cmd.MarkFlagRequired("to")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.open(cmd.Context(), args[0]); err != nil {
			return err
		}
		route, err := j.solver.Route(cmd.Context(), j.scenario, j.crs.Point(from), j.crs.Point(to), size)
		if err != nil {
			return j.blame(err)
		}
		present.WriteRoute(present.Terminal{Writer: a.stderr}, route)
		return out.write(present.Route(j.solver.Graph(), notice.Wording{}, route))
	}
	return cmd
}
