package main

import (
	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func (a *app) roadsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "roads REGION",
		Short: "List the roads with their bends, grade, width and speeds",
		Long: `Roads writes a line for each section of road, with its tightest bend, its grade
and width, and the speed of each size along it: 0 where that size cannot pass.`,
		Example: "  rescueroute roads andorra.rrg --bbox 1.70,42.53,1.74,42.55 -o roads.gpkg",
		Args:    named("REGION"),
	}
	j, out := a.newJob(cmd).withScenarioFlag(), a.newOutput(cmd, layer.GeoJSON)
	var box orb.Bound
	parsedVar(cmd.Flags(), &box, "bbox", "W,S,E,N", "only the roads that meet this box", input.Bound)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.open(cmd.Context(), args[0]); err != nil {
			return err
		}
		g := j.solver.Graph()
		speeds, err := j.solver.Speeds(cmd.Context(), j.scenario)
		if err != nil {
			return j.blame(err)
		}
		present.WriteWarnings(present.Terminal{Writer: a.stderr}, verbatim(speeds.Warnings())...)
		if box = (orb.Bound{Min: j.crs.Point(box.Min), Max: j.crs.Point(box.Max)}); !cmd.Flags().Changed("bbox") {
			box = g.Bound()
		} else if !box.Intersects(g.Bound()) {
			if err := j.solver.CheckPoint("--bbox", box.Center()); err != nil {
				return err
			}
			present.WriteWarnings(present.Terminal{Writer: a.stderr}, notice.Verbatim("--bbox lies outside the region"))
		}
		roads := present.RoadLayer(g, speeds, present.SectionsMeeting(g, box))
		return out.write(present.Credited(g, layer.Document{Layers: []layer.Layer{roads}}))
	}
	return cmd
}
