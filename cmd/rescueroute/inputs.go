package main

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/importer"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/notice"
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
		addFlag(flags, a.values, job.ColumnsOf("depots"))
	}
	for _, p := range j.AllParams() {
		spec := p.Describe()
		switch {
		case spec == job.Language.Spec || spec == job.OutputCRS.Spec: // the root command and the output have those
		case spec.Kind == param.PlaceList:
			in.placeFiles[spec.Name] = flags.String(spec.FlagName(), "", "a table `FILE` of "+spec.Help)
			addFlag(flags, a.values, job.ColumnsOf(spec.Name))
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
	defer func() { present.WriteWarnings(in.stderr(), r.Notes...) }() // they may explain an error too
	if err := cmp.Or(r.Check(), in.checkColumns(r), readScenario(r)); err != nil {
		return nil, err
	}
	g, err := openRegion(ctx, in.region, args[0])
	if err != nil {
		return nil, err
	}
	r.Solver = solver.New(g)
	if err := in.readTables(ctx, r); err != nil {
		return nil, err
	}
	return r, r.Prepare()
}

// newRequest returns a request whose tables are named, but not read yet.
func (in *inputs) newRequest(args []string) *job.Request {
	r := &job.Request{
		Job: in.job, Values: maps.Clone(in.values), Format: in.format, Flags: true, Progress: in.progress.tell,
		ScenarioFile: in.scenarioFile, Tables: map[string]input.Source{}, Encoding: in.region.Encoding,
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
		r.Scenario, err = r.ReadScenario(r.ScenarioFile)
	case r.Job.Scenario == job.Stages:
		r.Scenario, err = solver.ParseScenario(sample.Scenario())
	}
	return err
}

// checkColumns refuses the columns of a table that is not given.
func (in *inputs) checkColumns(r *job.Request) error {
	for _, list := range append(slices.Sorted(maps.Keys(in.placeFiles)), "depots") {
		columns := job.ColumnsOf(list)
		if _, given := r.Tables[list]; !given && r.Values.Has(columns) {
			return fault.InField("--"+columns.FlagName(), notice.AppliesOnlyTo("--"+list))
		}
	}
	return nil
}

func (in *inputs) readTables(ctx context.Context, r *job.Request) (err error) {
	if in.depotsFile != "" {
		if r.Scenario.Depots, err = job.ReadTable(r, "depots", in.depotsFile, input.CRS.Depots); err != nil {
			return err
		}
	}
	for _, p := range in.job.Params {
		name := p.Describe().Name
		if source, given := r.Tables[name]; given {
			if r.Values[name], err = r.ReadPlaces(ctx, name, source.File); err != nil {
				return err
			}
		}
	}
	return nil
}
