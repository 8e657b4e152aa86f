package job

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Request is one run of a job. A front end fills it in, and calls Prepare and then Run.
// Coordinates in Values are as the user gave them, and those in Scenario are in WGS 84.
type Request struct {
	Job      *Job
	Solver   *solver.Solver
	Scenario solver.Scenario
	Values   param.Values
	Format   layer.Format
	// Baseline and Districts are nil unless a study has them. A server takes them from the body.
	Baseline  *solver.Scenario
	Districts []solver.District

	// Flags says that the user gave flags, and not query parameters.
	Flags bool
	// Inherited says that the scenario is the server's conditions, as the request brought none.
	Inherited bool
	// ScenarioFile and Tables say where things were read from, for errors. Tables
	// is by the name of the list, such as "depots".
	ScenarioFile string
	Tables       map[string]input.Source
	// Encoding is that of the files which are not Unicode, or "" to detect it.
	Encoding string
	// Notes tells what was assumed in reading those, for the front end to pass on.
	Notes []notice.Message
	// rasterNotes say who was counted, if the places came from a population raster. They go into the result.
	rasterNotes []notice.Message

	Limits   Limits
	Progress roadmodel.Progress
	// Coverage, unless it is nil, stands in for the search, so that a server can keep its results.
	Coverage func(context.Context, solver.Scenario, roadmodel.Size) (*solver.Coverage, error)
}

// Prepare lays the parameters over the scenario, and refuses a request that is
// incomplete or over a limit. It is quick, so a server calls it before the request waits.
func (r *Request) Prepare() error {
	if r.Job.Defaults != nil {
		r.Job.Defaults(r)
	}
	for _, p := range r.Job.AllParams() {
		if err := r.apply(p); err != nil {
			return r.Blame(err)
		}
	}
	return cmp.Or(r.Blame(r.Limits.checkStages(r.Scenario)), r.Check())
}

// Check is the part of Prepare that needs no region, so that a command can call it before a long import.
func (r *Request) Check() error {
	if r.Format == layer.HTML && !r.Job.HasPage {
		return fault.InField("format", notice.NoPageForResult())
	}
	if r.Job.Check == nil {
		return nil
	}
	return r.Blame(r.Job.Check(r))
}

func (r *Request) apply(p param.Param) error {
	spec := p.Describe()
	if !r.Values.Has(p) {
		if spec.Required {
			return fault.InField(spec.Name, notice.Missing())
		}
		return nil
	}
	if places, ok := r.Values[spec.Name].([]solver.Place); ok {
		if len(places) == 0 {
			return fault.InField(spec.Name, notice.Empty())
		}
		return atMost(spec.Name, "points", len(places), r.Limits.Points, notice.UnitPoints())
	}
	if edit, ok := p.(scenarioParam); ok {
		return edit.apply(r)
	}
	return nil
}

// Run does the job.
func (r *Request) Run(ctx context.Context) (*Result, error) {
	result, err := r.Job.Run(ctx, r)
	if err == nil && !r.Flags && len(r.Notes) > 0 { // a command has printed them
		result.Document.Members = append(result.Document.Members, layer.Member{Name: "notes", Value: r.words().Texts(r.Notes)})
	}
	return result, r.Blame(err)
}

func (r *Request) graph() *roadmodel.Graph { return r.Solver.Graph() }

func (r *Request) words() notice.Wording { return WordingOf(r.Values) }

// point returns a parameter's point in WGS 84.
func (r *Request) point(p param.Of[orb.Point]) orb.Point {
	return InputCRS.In(r.Values).Point(p.In(r.Values))
}

// box returns a parameter's box in WGS 84.
func (r *Request) box(p param.Of[orb.Bound]) orb.Bound {
	crs, box := InputCRS.In(r.Values), p.In(r.Values)
	return orb.Bound{Min: crs.Point(box.Min), Max: crs.Point(box.Max)}
}

// places returns a parameter's places in WGS 84, or nil if it was not given.
func (r *Request) places(p param.Of[[]solver.Place]) []solver.Place {
	places := slices.Clone(p.In(r.Values))
	if _, converted := r.Tables[p.Name]; !converted {
		for i := range places {
			places[i].Location = InputCRS.In(r.Values).Point(places[i].Location)
		}
	}
	return places
}

// nameOf returns what the user calls a parameter.
func (r *Request) nameOf(p param.Param) string {
	if r.Flags {
		return "--" + p.Describe().FlagName()
	}
	return p.Describe().Name
}

// spell writes a parameter with a value, as the user would give it.
func (r *Request) spell(p param.Param, value string) string {
	if r.Flags {
		return r.nameOf(p) + " " + value
	}
	return r.nameOf(p) + "=" + value
}

// Blame makes an error about a field name what the user has to mend: a row of a
// table, a parameter, or else the scenario's file. It returns other errors as they are.
func (r *Request) Blame(err error) error {
	for list, source := range r.Tables {
		err = source.Blame(list, err)
	}
	in, ok := errors.AsType[*fault.Input](err)
	if !ok || in.File != "" || in.Place != "" {
		return err
	}
	for _, p := range r.Job.AllParams() {
		if r.sets(p, in.Field) {
			return fault.InField(r.nameOf(p), in.Err)
		}
	}
	if r.ScenarioFile != "" {
		return fault.InFile(r.ScenarioFile, err)
	}
	return err
}

// sets reports whether a field has its value from a parameter, or lacks one because that is missing.
func (r *Request) sets(p param.Param, field string) bool {
	spec := p.Describe()
	if _, edits := p.(scenarioParam); edits && !r.Values.Has(p) {
		return false // the scenario's own value is at fault
	}
	path := cmp.Or(spec.Field, spec.Name)
	return field == path || strings.HasPrefix(field, path+".")
}
