// Package job defines each job once: its parameters, defaults and limits, and
// how it runs. The command and the server make their flags, routes and help from [All].
//
// To add a job, write a file like route.go and add it to [All].
package job

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// All lists the jobs.
var All = []*Job{Dispatch, Route, Coverage, Matrix, Readiness, Siting, Roads, Road, Tunnels, Search}

// Job is one question that can be asked about a region.
type Job struct {
	// Name is the command's name, and the route's below /v1.
	Name    string
	Summary string
	// Usage, Help and Example are for the command's help. Usage is what follows its name.
	Usage, Help, Example string
	// NoCommand and NoRoute keep a job from one of the front ends.
	NoCommand, NoRoute bool

	Scenario ScenarioUse
	// Params are the job's own. [Job.AllParams] adds those that jobs share.
	Params []param.Param
	Queue  Queue
	// Format is the result's format if the user names none.
	Format layer.Format
	// HasPage says that Run sets its document's Page when the request's format is HTML.
	HasPage bool

	// Defaults, unless it is nil, completes the scenario before the parameters change it.
	Defaults func(*Request)
	// Check, unless it is nil, refuses parameters that do not go together or are over a
	// limit. It is called before the work starts, and must not use the region.
	Check func(*Request) error
	Run   func(context.Context, *Request) (*Result, error)

	// Shape lays out a result with no features, to show its layers and the types of its members.
	Shape func(*roadmodel.Graph) layer.Document
	// AnyLayerFirst says that a parameter picks which of the layers a GeoJSON holds.
	AnyLayerFirst bool
	// PlainJSON, unless it is nil, is a value of the type of [Result.PlainJSON].
	PlainJSON any
}

// ScenarioUse is how much of a scenario a job uses. Each use includes those before it.
type ScenarioUse uint8

// The uses.
const (
	NoScenario     ScenarioUse = iota
	RoadConditions             // the vehicles, closures, speed model and date
	Depots
	Stages // so the command needs a scenario file
)

// Queue is the kind of work that a job is. A server keeps each kind from holding up the others.
type Queue uint8

// The queues.
const (
	Solve  Queue = iota // someone is waiting for a route or a plan
	Study               // it may take minutes
	Lookup              // it takes next to no time
)

// AllParams returns the job's own parameters, and then those that it shares with others.
func (j *Job) AllParams() []param.Param {
	if j.Scenario == NoScenario {
		return slices.Concat(j.Params, OutputParams)
	}
	return slices.Concat(j.Params, conditionParams, []param.Param{InputCRS}, OutputParams)
}

// HasPage reports whether there is a job of some name whose result can be a printable page.
func HasPage(name string) bool {
	return slices.ContainsFunc(All, func(j *Job) bool { return j.Name == name && j.HasPage })
}

// Result is a job's answer.
type Result struct {
	Document layer.Document
	// Summary, unless it is nil, prints the answer for a person.
	Summary func(present.Terminal)
	// PlainJSON, unless it is nil, gives what format=json means for a table that has no geometry.
	PlainJSON func() any
}
