package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/format/chart"
	"github.com/rescueroute/rescueroute/internal/format/present"
)

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare REGION SCENARIO.json",
		Short: "Measure the paper's heuristics against the exact solver",
		Long: `Compare solves a scenario's reconstruction with NSGA-II, the grey wolf optimiser
and a plain genetic algorithm, and measures each against the exact front (the
paper's Table 12). It also makes the plan that ignores vehicle size, and drives
it with the real vehicles (Table 11). docs/paper.md explains the figures.`,
		Example: `  rescueroute compare sample
  rescueroute compare andorra.rrg scenario.json --seeds 30 --svg fronts.svg`,
		Args: regionAndScenario,
	}
	j := a.newJob(cmd).withDepotsFlag()
	seeds := cmd.Flags().Int("seeds", 10, "run each heuristic `N` times")
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	svg := cmd.Flags().String("svg", "", "also draw the fronts and the convergence curves in a `FILE`")

	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if *svg == "" {
			return nil
		}
		return checkTarget(cmd, args, *svg)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.openWithScenario(cmd.Context(), args); err != nil {
			return err
		}
		c, err := j.solver.Compare(cmd.Context(), j.scenario, *seeds, a.progress.tell)
		if err != nil {
			return j.blame(err)
		}
		a.progress.clear()
		present.WriteWarnings(present.Terminal{Writer: a.stderr}, verbatim(c.Warnings)...)
		if *svg != "" {
			if err := atomicfile.Write(*svg, func(w io.Writer) error { return chart.Comparison(w, c) }); err != nil {
				return err
			}
		}
		if *asJSON {
			return writeJSON(a.stdout, c)
		}
		present.WriteComparison(present.Terminal{Writer: a.stdout}, c)
		return nil
	}
	return cmd
}
