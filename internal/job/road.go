package job

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/names"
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
	Params:   []param.Param{roadAt, roadWay, roadRoute, wholeWay},
	Queue:    Lookup,
	Run:      runRoad,
	Shape: func(g *roadmodel.Graph) layer.Document {
		return roadDocument(g, nil, nil, roadFactors{}, roadSpot{}, nil)
	},
}

var (
	roadAt    = param.New(param.Point, param.Spec{Name: "at", Help: "the section nearest to this point; it is needed unless osm_way is given"})
	roadWay   = param.New(param.Way, param.Spec{Name: "osm_way", Help: "a section of this OSM way"})
	roadRoute = param.New(param.Places, param.Spec{
		Name: "route", Help: "consecutive vertices of a route; the section is the one that they drive nearest to the point, however far that is",
	})
	wholeWay = param.New(param.Bool, param.Spec{Name: "whole", Help: "give every section of the way"})
)

// NotFoundError is a sound request for something that is not there.
type NotFoundError struct{ Cause notice.Message }

// Message returns the error, for any language.
func (e *NotFoundError) Message() notice.Message { return e.Cause }

func (e *NotFoundError) Error() string { return e.Cause.String() }

// roadSpot is the point of the road that a request means.
type roadSpot struct {
	Way      int64     `json:"osm_way"`
	Location orb.Point `json:"location"`
	// Label is what people call the road: its number and name, or else its kind and the nearest place.
	Label string `json:"label"`
}

func runRoad(ctx context.Context, r *Request) (*Result, error) {
	section, alongM, err := findRoad(r)
	if err != nil {
		return nil, err
	}
	speeds, err := r.Solver.Speeds(ctx, r.Scenario)
	if err != nil {
		return nil, err
	}
	g, sections, words := r.graph(), []roadmodel.Section{section}, r.words()
	if wholeWay.In(r.Values) {
		sections = g.WaySections(g.WayID(section))
	}
	at := roadmodel.PointAt(g.At(section.Arc(roadmodel.Forward), alongM).Location).Degrees()
	spot := roadSpot{g.WayID(section), at, words.Text(names.New(g).Road(section, at))}
	return &Result{Document: roadDocument(g, speeds, sections, factorsOf(words, speeds, section), spot, r.Solver.Opposite(section, alongM))}, nil
}

func roadDocument(g *roadmodel.Graph, speeds *solver.Speeds, sections []roadmodel.Section, factors roadFactors, spot roadSpot, opposite *solver.Carriageway) layer.Document {
	return present.Credited(g, layer.Document{
		Layers:  []layer.Layer{present.RoadLayer(g, speeds, slices.Values(sections))},
		Members: []layer.Member{{Name: "factors", Value: factors}, {Name: "spot", Value: spot}, {Name: "opposite", Value: opposite}},
	})
}

// findRoad finds the point of the roads that is nearest to a point: of any road, of a way, or of a route.
func findRoad(r *Request) (section roadmodel.Section, alongM float64, err error) {
	const reachM = 1000 // as far as the solver looks for a road
	g, way := r.graph(), roadWay.In(r.Values)
	sections := g.WaySections(way)
	switch {
	case way != 0 && r.Values.Has(roadRoute):
		return 0, 0, fault.InField(roadRoute.Name, notice.CannotGoWith(r.nameOf(roadWay)))
	case way == 0 && !r.Values.Has(roadAt):
		return 0, 0, fault.InField(roadAt.Name, notice.MissingLike(r.nameOf(roadWay)))
	case way != 0 && len(sections) == 0:
		return 0, 0, fault.InField(roadWay.Name, notice.NotARoad(way))
	case !r.Values.Has(roadAt):
		return sections[0], g.LengthM(sections[0]) / 2, nil
	}
	at := r.point(roadAt)
	if err := r.Solver.CheckPoint(roadAt.Name, at); err != nil {
		return 0, 0, err
	}
	if r.Values.Has(roadRoute) {
		return findOnRoute(g, r.places(roadRoute), at)
	}
	if way == 0 {
		sections = sectionsAround(g, at, reachM)
	}
	section, distanceM := nearestSection(g, sections, at)
	if way == 0 && distanceM > reachM {
		return 0, 0, &NotFoundError{notice.NoRoadAtClick(reachM)}
	}
	alongM, _ = g.Project(section, at)
	return section, alongM, nil
}

// findOnRoute finds the road that a route drives where it comes nearest to a point.
// Both ends of a segment lie on that road, which tells it from one that crosses there.
func findOnRoute(g *roadmodel.Graph, vertices []solver.Place, at orb.Point) (section roadmodel.Section, alongM float64, err error) {
	const slackM = 2 // for rounded coordinates
	const insetM = 1 // a vehicle may drive right up to a closure, so one at a route's very end would not stop it
	if len(vertices) < 2 {
		return 0, 0, fault.InField(roadRoute.Name, notice.ClosureTooFewPositions(2, len(vertices)))
	}
	measure, leastM := ruler.At(at.Lat()), math.Inf(1)
	var from, to, nearest orb.Point
	for i := 1; i < len(vertices); i++ {
		a, b := vertices[i-1].Location, vertices[i].Location
		if share, distanceM := measure.Project(at, a, b); distanceM < leastM && a != b {
			inset := min(insetM/measure.Distance(a, b), 0.5)
			from, to, nearest, leastM = a, b, ruler.Between(a, b, min(max(share, inset), 1-inset)), distanceM
		}
	}
	section, offM := nearestSection(g, sectionsAround(g, nearest, slackM), from, nearest, to)
	if offM > slackM {
		return 0, 0, &NotFoundError{notice.NoRoadOnRoute()}
	}
	alongM, _ = g.Project(section, nearest)
	return section, alongM, nil
}

func sectionsAround(g *roadmodel.Graph, p orb.Point, withinM float64) []roadmodel.Section {
	return slices.Collect(g.SectionsIn(ruler.At(p.Lat()).Pad(p.Bound(), withinM)))
}

// nearestSection returns the section from which the furthest of some points is least far, and that distance.
func nearestSection(g *roadmodel.Graph, sections []roadmodel.Section, points ...orb.Point) (nearest roadmodel.Section, leastM float64) {
	leastM = math.Inf(1)
	for _, s := range sections {
		var furthestM float64
		for _, p := range points {
			_, distanceM := g.Project(s, p)
			furthestM = max(furthestM, distanceM)
		}
		if furthestM < leastM {
			nearest, leastM = s, furthestM
		}
	}
	return nearest, leastM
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
