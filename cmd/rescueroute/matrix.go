package main

import (
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func (a *app) matrixCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "matrix REGION --from FILE --to FILE",
		Short: "Tabulate the times and distances between two sets of points",
		Long: `Matrix writes a row of CSV for each pair of points and each size, with the time
and the length that 'route' gives. Both are empty where there is no route. The
times are for the drive alone, without a depot's turnout.`,
		Example: "  rescueroute matrix andorra.rrg --from depots.csv --to sites.csv --size large -o times.csv",
		Args:    named("REGION"),
	}
	j, out := a.newJob(cmd).withScenarioFlag(), a.newOutput(cmd, layer.PlainCSV)
	fromFile := cmd.Flags().String("from", "", "a table `FILE` of starts")
	toFile := cmd.Flags().String("to", "", "a table `FILE` of destinations")
	var only roadmodel.Size
	parsedVar(cmd.Flags(), &only, "size", "SIZE", "the vehicle: small, medium or large (default all three)", roadmodel.ParseSize)
	_ = cmd.MarkFlagRequired("from")
	_ = cmd.MarkFlagRequired("to")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.open(cmd.Context(), args[0]); err != nil {
			return err
		}
		from, err := readTable(j, *fromFile, j.crs.Places)
		if err != nil {
			return err
		}
		to, err := readTable(j, *toFile, j.crs.Places)
		if err != nil {
			return err
		}
		var matrices []*solver.Matrix
		for _, size := range roadmodel.Sizes() {
			if cmd.Flags().Changed("size") && size != only {
				continue
			}
			m, err := j.solver.Matrix(cmd.Context(), j.scenario, from, to, size, a.progress.tell)
			if err != nil {
				return j.blame(err)
			}
			matrices = append(matrices, m)
		}
		present.WriteMatrix(present.Terminal{Writer: a.stderr}, matrices...)
		return out.write(present.Matrix(j.solver.Graph(), notice.Wording{}, matrices...))
	}
	return cmd
}
