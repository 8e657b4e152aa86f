package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// job is what the commands that route have in common: a region, a scenario,
// perhaps a table of depots, and the flags for them.
type job struct {
	*app
	cmd          *cobra.Command
	region       regionFlags
	scenarioFile string
	depotsFile   string
	crs          input.CRS

	// Set by open.
	solver   *solver.Solver
	scenario solver.Scenario
}

func (a *app) newJob(cmd *cobra.Command) *job {
	j := &job{app: a, cmd: cmd}
	j.region.add(cmd.Flags())
	parsedVar(cmd.Flags(), &j.crs, "input-crs", "CRS", "the system of the coordinates that you give: wgs84 (default) or gcj02", input.ParseCRS)
	return j
}

func (j *job) withScenarioFlag() *job {
	j.cmd.Flags().StringVar(&j.scenarioFile, "scenario", "", "a scenario `FILE`, for its vehicles, closures, speed model and date")
	return j
}

func (j *job) withDepotsFlag() *job {
	j.cmd.Flags().StringVar(&j.depotsFile, "depots", "", "a table `FILE` of depots (default: the scenario's, else the region's fire stations and hospitals)")
	return j
}

// regionAndScenario checks for the arguments REGION SCENARIO.json. The sample brings its own scenario.
func regionAndScenario(cmd *cobra.Command, args []string) error {
	if slices.Equal(args, []string{sampleName}) {
		return nil
	}
	return named("REGION", "SCENARIO.json")(cmd, args)
}

// openWithScenario is open for the arguments of regionAndScenario.
func (j *job) openWithScenario(ctx context.Context, args []string) (err error) {
	if len(args) > 1 {
		j.scenarioFile = args[1]
	} else if j.scenario, err = solver.ParseScenario(sample.Scenario()); err != nil {
		return err
	}
	return j.open(ctx, args[0])
}

// open reads the scenario, the region and the depots.
func (j *job) open(ctx context.Context, region string) (err error) {
	if j.scenarioFile != "" {
		if j.scenario, err = solver.ReadScenario(j.scenarioFile); err != nil {
			return err
		}
		j.crs.Scenario(&j.scenario)
	}
	g, err := j.openRegion(ctx, &j.region, region)
	if err != nil {
		return err
	}
	j.solver = solver.New(g)
	if j.depotsFile != "" {
		j.scenario.Depots, err = readTable(j, j.depotsFile, j.crs.Depots)
	}
	return err
}

// readTable reads a table of places, such as by j.crs.Points, and passes on its notes.
func readTable[T any](j *job, path string, read func(*solver.Solver, *table.Table) ([]T, error)) ([]T, error) {
	t, err := table.Read(path, table.Options{Encoding: j.region.encoding})
	if err != nil {
		return nil, err
	}
	rows, err := read(j.solver, t)
	present.WriteWarnings(present.Terminal{Writer: j.stderr}, t.Notes...)
	return rows, err
}

// blame says where a field that the solver refused came from: the flag of the
// same name if that was given, or else the scenario file.
func (j *job) blame(err error) error {
	in, ok := errors.AsType[*fault.Input](err)
	if !ok || in.File != "" {
		return err
	}
	if name := in.Field[strings.LastIndex(in.Field, ".")+1:]; j.cmd.Flags().Changed(name) {
		return &fault.Input{Field: "--" + name, Err: in.Err}
	}
	return fault.InFile(j.scenarioFile, err)
}

func verbatim(texts []string) (messages []notice.Message) {
	for _, text := range texts {
		messages = append(messages, notice.Verbatim(text))
	}
	return messages
}
