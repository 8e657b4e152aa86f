package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func (a *app) sitingCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "siting REGION --add N --minutes M",
		Short: "Choose where to add depots",
		Long: `Siting chooses new depots among some candidates. It gives the figures before and
after, and a proven bound on what any other choice could do. The objectives:

  coverage  the most demand within --minutes, with --add depots (the default)
  mean      the least mean time, with --add depots
  worst     the least worst time, with --add depots
  fewest    the fewest depots that bring within --minutes all that any can

Candidates and demand are the region's settlements unless you give your own.
A GeoPackage also has the demand, with each place's time before and after.`,
		Example: `  rescueroute siting andorra.rrg --add 2 --minutes 10 > new.geojson
  rescueroute siting andorra.rrg --depots depots.csv --candidates plots.csv --add 3 --objective mean --size large
  rescueroute siting andorra.rrg --objective fewest --minutes 15 --no-depots -o network.gpkg`,
		Args: named("REGION"),
	}
	j, out := a.newJob(cmd).withScenarioFlag().withDepotsFlag(), a.newOutput(cmd, layer.GeoJSON)
	opt := solver.SitingOptions{Progress: a.progress.tell}
	flags := cmd.Flags()
	sizeVar(flags, &opt.Size)
	flags.IntVar(&opt.Add, "add", 0, "add up to `N` depots")
	flags.Float64Var(&opt.Minutes, "minutes", 0, "a place is covered if it is reached within `M` minutes")
	flags.StringVar((*string)(&opt.Objective), "objective", "", "the `NAME` of the objective: coverage (default), mean, worst or fewest")
	flags.Float64Var(&opt.TurnoutMin, "turnout", 0, "the `MINUTES` that a new depot takes to turn out")
	candidatesFile := flags.String("candidates", "", "a table `FILE` of the places where a depot may go")
	demandFile := flags.String("demand", "", "a table `FILE` of the places to serve, with a weight each")
	noDepots := flags.Bool("no-depots", false, "plan as if there were no depots yet")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if *noDepots && j.depotsFile != "" {
			return fault.Field("--no-depots", "cannot go with --depots")
		}
		if err := j.open(cmd.Context(), args[0]); err != nil {
			return err
		}
		if *noDepots {
			j.scenario.Depots = []solver.Depot{}
		}
		if *candidatesFile != "" {
			if opt.Candidates, err = readTable(j, *candidatesFile, j.crs.Places); err != nil {
				return err
			}
		}
		if *demandFile != "" {
			if opt.Demand, err = readTable(j, *demandFile, j.crs.Places); err != nil {
				return err
			}
		}
		s, err := j.solver.Siting(cmd.Context(), j.scenario, opt)
		if err != nil {
			return j.blameOption(err, map[string]string{
				"add": "--add", "minutes": "--minutes", "objective": "--objective", "turnout_min": "--turnout",
				"candidates": "--candidates", "demand": "--demand",
			})
		}
		present.WriteSiting(present.Terminal{Writer: a.stderr}, s)
		return out.write(present.Siting(j.solver.Graph(), notice.Wording{}, s))
	}
	return cmd
}

// blameOption is blame for a solver's options, which come from flags even when those are missing.
func (j *job) blameOption(err error, flagOf map[string]string) error {
	if in, ok := errors.AsType[*fault.Input](err); ok && flagOf[in.Field] != "" {
		return &fault.Input{Field: flagOf[in.Field], Err: in.Err}
	}
	return j.blame(err)
}
