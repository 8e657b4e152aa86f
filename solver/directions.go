package solver

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/directions"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Step is a manoeuvre, and the drive from there to the next one.
type Step struct {
	// Type and Modifier are OSRM's words, such as "turn" and "slight left".
	// The departure and the arrival have no modifier.
	Type     string `json:"type"`
	Modifier string `json:"modifier,omitempty"`
	// Exit is the exit to take at a roundabout, counted from 1.
	Exit int `json:"exit,omitempty"`
	// Name and Ref, its number, are those of the road that the step leads onto. Either may be "".
	Name     string    `json:"name"`
	Ref      string    `json:"ref"`
	Location orb.Point `json:"location"`
	// AlongM is the distance from the route's start to the manoeuvre.
	AlongM float64 `json:"along_m"`
	// DistanceM and TimeMin add up to the route's.
	DistanceM float64       `json:"distance_m"`
	TimeMin   float64       `json:"time_min"`
	Text      string        `json:"text"`
	Warnings  []StepWarning `json:"warnings"`
	// Message is Text, for any language.
	Message notice.Message `json:"-"`
}

// StepWarning is one of a route's warnings, worded with the road's name. One of
// the kind "detour" tells instead where the route leaves the way that a car would take, and why.
type StepWarning struct {
	roadmodel.Notice
	// AlongM is the distance from the route's start.
	AlongM float64 `json:"along_m"`
}

// Directions returns the steps of each of some routes, which this solver must have
// found under the scenario. Ask for all the routes of a dispatch at once, since
// those to one site share the search for the way that a car would take.
func (s *Solver) Directions(ctx context.Context, sc Scenario, routes ...*Route) ([][]Step, error) {
	view, err := s.view(ctx, sc)
	if err != nil {
		return nil, err
	}
	trips := make([]directions.Trip, len(routes))
	for i, r := range routes {
		if r == nil || r.path.Roads == nil || r.path.Roads.Graph != s.g {
			return nil, fault.InField("routes", notice.RouteOfAnotherSolver())
		}
		trips[i] = directions.Trip{Path: r.path, Warnings: r.Warnings}
	}
	// The car's driver knows nothing of the scenario's closures.
	car := s.g.Driver(roadmodel.Small, directions.Car, roadmodel.Terrain, view.date)
	directions.AddCarRoutes(ctx, network.New(car, s.region, nil), trips)

	namer, all := names.New(s.g), make([][]Step, len(trips))
	for i, trip := range trips {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, step := range directions.Steps(namer, trip) {
			all[i] = append(all[i], stepOf(step))
		}
	}
	return all, nil
}

func stepOf(s directions.Step) Step {
	warnings := make([]StepWarning, len(s.Warnings))
	for i, w := range s.Warnings {
		warnings[i] = StepWarning(w)
	}
	return Step{
		Type: s.Type, Modifier: s.Modifier, Exit: s.Exit, Name: s.Label.Name, Ref: s.Label.Ref, Location: s.Location,
		AlongM: s.AlongM, DistanceM: s.DistanceM, TimeMin: s.TimeMin, Text: s.Message.String(), Message: s.Message, Warnings: warnings,
	}
}
