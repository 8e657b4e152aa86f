package solver

import (
	"cmp"
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/directions"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Route is the quickest way for one size between two points.
type Route struct {
	Size     roadmodel.Size
	TimeMin  float64
	LengthKm float64
	// ClimbM and MaxGradePct, the steepest 100 m up or down, are nil if no grade
	// on the route is known. MinRadiusM is nil if it has no bend.
	ClimbM, MaxGradePct, MinRadiusM *float64
	// FromSnapM and ToSnapM are the distances from the points asked for to the route's ends.
	FromSnapM, ToSnapM float64
	Warnings           []roadmodel.Notice

	// Line has at least two vertices, measured from the route's start.
	Line []roadmodel.Vertex
	// Spans say how each part is driven, measured likewise. They leave out the time at junctions.
	Spans []roadmodel.Span

	// Via lists the main roads in order, and ViaMessage does so for any language.
	// [Solver.Directions] gives the steps.
	Via        string
	ViaMessage notice.Message

	// Range is how long the drive may really take.
	Range TimeRange

	path route.Path
}

// Route finds the quickest route. The ends snap to the roads as a depot and a site do.
func (s *Solver) Route(ctx context.Context, sc Scenario, from, to orb.Point, size roadmodel.Size) (*Route, error) {
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.CheckPoint("from", from), s.CheckPoint("to", to), checkSize(size)); err != nil {
		return nil, err
	}
	roads := view.roads[size]()
	origin, ok := roads.Origin(from)
	if !ok {
		return nil, offRoadError(size, notice.TheStart(), from)
	}
	goal, ok := roads.Destination(to)
	if !ok {
		return nil, offRoadError(size, notice.TheDestination(), to)
	}
	path, obstacle := route.Quickest(ctx, roads, origin, goal, s.shortSearch)
	if obstacle != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, &NoRouteError{size, obstacleOf(*obstacle)}
	}
	r := routeOf(size, path)
	r.Range = sc.TimeRange(size, r.TimeMin)
	for _, m := range view.warnings {
		r.Warnings = append(r.Warnings, route.Warning("scenario", m, r.Line[0].Location))
	}
	return r, nil
}

func routeOf(size roadmodel.Size, path route.Path) *Route {
	d, via := path.Details(), directions.Via(path.Roads.Graph, path.Stretches)
	return &Route{
		Size: size, TimeMin: precision.Time(path.Time).Minutes(), LengthKm: math.Round(d.LengthM) / 1000,
		ClimbM: d.ClimbM, MaxGradePct: d.MaxGradePct, MinRadiusM: d.MinRadiusM,
		FromSnapM: precision.Round(path.From.SnapM, 1), ToSnapM: precision.Round(path.To.SnapM, 1),
		Warnings: d.Warnings, Line: d.Line, Spans: d.Spans,
		Via: via.String(), ViaMessage: via, path: path,
	}
}

func checkSize(size roadmodel.Size) error {
	return check.Range("size", int(size), 0, int(roadmodel.Large))
}
