package job

import (
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Road is the job of that name, which a map runs when the user clicks on a road.
var Road = &Job{
	Name:      "road",
	Summary:   "Explain the speeds on a road",
	NoCommand: true,

	Scenario: RoadConditions,
	Params:   []param.Param{roadAt, roadWay, wholeWay},
	Queue:    Lookup,
	Run:      runRoad,
	Shape:    func(g *roadmodel.Graph) layer.Document { return roadDocument(g, nil, nil, roadFactors{}) },
}

var (
	roadAt   = param.New(param.Point, param.Spec{Name: "at", Help: "the section nearest to this point; it is needed unless osm_way is given"})
	roadWay  = param.New(param.Way, param.Spec{Name: "osm_way", Help: "a section of this OSM way"})
	wholeWay = param.New(param.Bool, param.Spec{Name: "whole", Help: "give every section of the way"})
)

// NotFoundError is a sound request for something that is not there.
type NotFoundError struct{ Cause notice.Message }

// Message returns the error, for any language.
func (e *NotFoundError) Message() notice.Message { return e.Cause }

func (e *NotFoundError) Error() string { return e.Cause.String() }

func runRoad(ctx context.Context, r *Request) (*Result, error) {
	section, err := findSection(r)
	if err != nil {
		return nil, err
	}
	speeds, err := r.Solver.Speeds(ctx, r.Scenario)
	if err != nil {
		return nil, err
	}
	g, sections := r.graph(), []roadmodel.Section{section}
	if wholeWay.In(r.Values) {
		sections = g.WaySections(g.WayID(section))
	}
	return &Result{Document: roadDocument(g, speeds, sections, factorsOf(r.words(), speeds, section))}, nil
}

func roadDocument(g *roadmodel.Graph, speeds *solver.Speeds, sections []roadmodel.Section, factors roadFactors) layer.Document {
	return present.Credited(g, layer.Document{
		Layers:  []layer.Layer{present.RoadLayer(g, speeds, slices.Values(sections))},
		Members: []layer.Member{{Name: "factors", Value: factors}},
	})
}

// findSection finds the section that is nearest to a point, or on a way, or both.
func findSection(r *Request) (roadmodel.Section, error) {
	const reachM = 1000 // as far as the solver looks for a road
	g, way := r.graph(), roadWay.In(r.Values)
	sections := g.WaySections(way)
	switch {
	case way == 0 && !r.Values.Has(roadAt):
		return 0, fault.InField(roadAt.Name, notice.MissingLike(r.nameOf(roadWay)))
	case way != 0 && len(sections) == 0:
		return 0, fault.InField(roadWay.Name, notice.NotARoad(way))
	case !r.Values.Has(roadAt):
		return sections[0], nil
	}
	at := r.point(roadAt)
	if err := r.Solver.CheckPoint(roadAt.Name, at); err != nil {
		return 0, err
	}
	if way == 0 {
		sections = slices.Collect(g.SectionsIn(ruler.At(at.Lat()).Pad(at.Bound(), reachM)))
	}
	nearest, leastM := roadmodel.Section(0), math.Inf(1)
	for _, s := range sections {
		if _, distanceM := g.Project(s, at); distanceM < leastM {
			nearest, leastM = s, distanceM
		}
	}
	if way == 0 && leastM > reachM {
		return 0, &NotFoundError{notice.NoRoadAtClick(reachM)}
	}
	return nearest, nil
}

type roadFactors = solver.PerSize[bothWays]

type bothWays struct {
	Forward  arcFactors `json:"forward"`
	Backward arcFactors `json:"backward"`
}

type arcFactors struct {
	roadmodel.Factors
	Notices []roadmodel.Notice `json:"notices"`
}

func factorsOf(words notice.Wording, speeds *solver.Speeds, s roadmodel.Section) (all roadFactors) {
	for _, size := range roadmodel.Sizes() {
		along := func(d roadmodel.Direction) arcFactors {
			return arcFactors{speeds.Factors(s.Arc(d), size), present.Notices(words, speeds.Notices(s.Arc(d), size))}
		}
		all.Set(size, bothWays{along(roadmodel.Forward), along(roadmodel.Backward)})
	}
	return all
}
