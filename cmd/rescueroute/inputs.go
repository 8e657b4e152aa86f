package main

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/importer"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// inputs are the arguments and flags from which a command makes a job's request.
type inputs struct {
	*app
	job          *job.Job
	format       layer.Format // of the result
	region       importer.Options
	scenarioFile string
	depotsFile   string
	placeFiles   map[string]*string // by parameter
}

// newInputs gives a command the arguments and flags of a job. A command that
// is no job describes what it needs in a job that has no Run.
func (a *app) newInputs(cmd *cobra.Command, j *job.Job) *inputs {
	in := &inputs{app: a, job: j, placeFiles: map[string]*string{}}
	flags := cmd.Flags()
	a.addRegionFlags(flags, &in.region)
	if j.Scenario == job.Stages {
		cmd.Args = regionAndScenario
	} else {
		cmd.Args = named("REGION")
		flags.StringVar(&in.scenarioFile, "scenario", "", "a scenario `FILE`, for its vehicles, closures, speed model and date")
	}
	if j.Scenario >= job.Depots {
		flags.StringVar(&in.depotsFile, "depots", "", "a table `FILE` of depots (default: the scenario's, else the region's fire stations and hospitals)")
	}
	for _, p := range j.AllParams() {
		spec := p.Describe()
		switch {
		case spec == job.Language.Spec || spec == job.OutputCRS.Spec: // the root command and the output have those
		case spec.Kind == param.PlaceList:
			in.placeFiles[spec.Name] = flags.String(spec.FlagName(), "", "a table `FILE` of "+spec.Help)
		default:
			addFlag(flags, a.values, p)
		}
		if spec.Required {
			_ = cmd.MarkFlagRequired(spec.FlagName()) // it fails only for a flag that is not there
		}
	}
	return in
}

// regionAndScenario checks for the arguments REGION SCENARIO.json. The sample brings its own scenario.
func regionAndScenario(cmd *cobra.Command, args []string) error {
	if slices.Equal(args, []string{sampleName}) {
		return nil
	}
	return named("REGION", "SCENARIO.json")(cmd, args)
}

// prepare reads the scenario, the region and the tables, and returns a request that is ready to run.
func (in *inputs) prepare(ctx context.Context, args []string) (*job.Request, error) {
	r := in.newRequest(args)
	if err := cmp.Or(r.Check(), readScenario(r)); err != nil {
		return nil, err
	}
	g, err := openRegion(ctx, in.region, args[0])
	if err != nil {
		return nil, err
	}
	r.Solver = solver.New(g)
	if err := in.readTables(r); err != nil {
		return nil, err
	}
	return r, r.Prepare()
}

// newRequest returns a request whose tables are named, but not read yet.
func (in *inputs) newRequest(args []string) *job.Request {
	r := &job.Request{
		Job: in.job, Values: maps.Clone(in.values), Format: in.format, Flags: true, Progress: in.progress.tell,
		ScenarioFile: in.scenarioFile, Tables: map[string]input.Source{},
	}
	if len(args) > 1 {
		r.ScenarioFile = args[1]
	}
	if in.depotsFile != "" {
		r.Tables["depots"] = input.Source{File: in.depotsFile}
	}
	for name, path := range in.placeFiles {
		if *path != "" {
			r.Values[name], r.Tables[name] = []solver.Place{}, input.Source{File: *path}
		}
	}
	return r
}

func readScenario(r *job.Request) (err error) {
	switch {
	case r.ScenarioFile != "":
		r.Scenario, err = solver.ReadScenario(r.ScenarioFile)
		job.InputCRS.In(r.Values).Scenario(&r.Scenario)
	case r.Job.Scenario == job.Stages:
		r.Scenario, err = solver.ParseScenario(sample.Scenario())
	}
	return err
}

func (in *inputs) readTables(r *job.Request) (err error) {
	crs := job.InputCRS.In(r.Values)
	if in.depotsFile != "" {
		if r.Scenario.Depots, r.Tables["depots"], err = readTable(in, r, in.depotsFile, crs.Depots); err != nil {
			return err
		}
	}
	for _, p := range in.job.Params {
		name := p.Describe().Name
		if source, given := r.Tables[name]; given {
			if r.Values[name], r.Tables[name], err = readTable(in, r, source.File, crs.Places); err != nil {
				return err
			}
		}
	}
	return nil
}

// readTable reads a table of depots or places, and passes on its notes.
func readTable[T any](in *inputs, r *job.Request, path string, read func(*solver.Solver, *table.Table) (T, input.Source, error)) (rows T, source input.Source, err error) {
	t, err := table.Read(path, table.Options{Encoding: in.region.Encoding})
	if err != nil {
		return rows, source, err
	}
	rows, source, err = read(r.Solver, t)
	present.WriteWarnings(in.stderr(), t.Notes...)
	return rows, source, err
}
