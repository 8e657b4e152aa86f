package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/format/chart"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
)

var seeds = param.New(param.Int, param.Spec{Name: "seeds", Help: "run each heuristic `N` times (default 10)"}).WithDefault(10)

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare REGION SCENARIO.json",
		Short: "Measure the paper's heuristics against the exact solver",
		Long: `Compare solves a scenario's reconstruction with NSGA-II, the grey wolf optimiser
and a plain genetic algorithm, and measures each against the exact front (the
paper's Table 12). It also makes the plan that ignores vehicle size, and drives
it with the real vehicles (Table 11). docs/internals/paper.md explains the figures.`,
		Example: `  rescueroute compare sample
  rescueroute compare andorra.rrg scenario.json --seeds 30 --svg fronts.svg`,
	}
	in := a.newInputs(cmd, &job.Job{Scenario: job.Stages, Params: []param.Param{seeds}})
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	svg := cmd.Flags().String("svg", "", "also draw the fronts and the convergence curves in a `FILE`")

	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if *svg == "" {
			return nil
		}
		return checkTarget(cmd, args, *svg)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		r, err := in.prepare(cmd.Context(), args)
		if err != nil {
			return err
		}
		c, err := r.Solver.Compare(cmd.Context(), r.Scenario, seeds.In(r.Values), r.Progress)
		if err != nil {
			return r.Blame(err)
		}
		a.progress.clear()
		present.WriteWarnings(a.stderr(), c.Messages...)
		c.Warnings = job.WordingOf(r.Values).Texts(c.Messages)
		if *svg != "" {
			if err := atomicfile.Write(*svg, func(w io.Writer) error { return chart.Write(w, job.WordingOf(r.Values), c) }); err != nil {
				return err
			}
		}
		if *asJSON {
			return writeJSON(a.stdout, c)
		}
		present.WriteComparison(a.terminal(a.stdout), c)
		return nil
	}
	return cmd
}
