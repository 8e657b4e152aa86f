package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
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
		return nil, &NoRouteError{size, offRoad(notice.TheStart(), from)}
	}
	goal, ok := roads.Destination(to)
	if !ok {
		return nil, &NoRouteError{size, offRoad(notice.TheDestination(), to)}
	}
	a := s.newReverseSearch(roads.Toward(goal.Position), goal, []network.Spot{origin})
	defer a.Close()
	if path, t, ok := search.Between(ctx, a.Search, s.shortSearch); ok {
		route := newRoute(a.roads, size, path, t, origin, goal)
		for _, m := range view.warnings {
			route.Warnings = append(route.Warnings, routeWarning("scenario", m, route.Line[0].Location))
		}
		return route, nil
	}
	obstacle := a.obstacles(ctx, []int{0})[0]
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, &NoRouteError{size, obstacle}
}

func checkSize(size roadmodel.Size) error { return within("size", int(size), 0, int(roadmodel.Large)) }

// onGrid rounds a time to a thousandth of a minute. Plans are made from the
// very figures that results show, so that anyone can check them.
func onGrid(t roadmodel.Millis) roadmodel.Millis {
	if t > roadmodel.Never-60 {
		return roadmodel.Never
	}
	return (t + 30) / 60 * 60
}

// farSnapM is the distance from a road past which a route's end gets a warning.
const farSnapM = 100

func newRoute(roads *network.Roads, size roadmodel.Size, path []roadmodel.Stretch, t roadmodel.Millis, from, to network.Spot) *Route {
	g := roads.Graph
	r := &Route{
		Size: size, TimeMin: onGrid(t).Minutes(), FromSnapM: rounded(from.SnapM, 1), ToSnapM: rounded(to.SnapM, 1),
		Warnings: roads.PathNotices(path),
	}
	var alongM, gradedM float64
	for _, s := range path {
		r.append(roads, s, alongM-s.FromM)
		alongM += s.ToM - s.FromM
		if _, known := g.GradePct(s.Arc.Section()); known {
			gradedM += s.ToM - s.FromM
		}
	}
	r.LengthKm = math.Round(alongM) / 1000
	r.measure(gradedM > 0)

	warn := func(at orb.Point, kind string, m notice.Message) {
		r.Warnings = append(r.Warnings, routeWarning(kind, m, at))
	}
	if from.SnapM > farSnapM {
		warn(from.Location(g), "snapped", notice.RouteStartsAway(from.SnapM))
	}
	if to.Bypassed != nil {
		warn(to.Location(g), "snapped", notice.RouteEndsOffIsolatedWay(to.SnapM, g.WayID(to.Bypassed.Section)))
	} else if to.SnapM > farSnapM {
		warn(to.Location(g), "snapped", notice.RouteEndsAway(to.SnapM))
	}
	if unknownM := alongM - gradedM; unknownM >= 50 {
		warn(from.Location(g), "grade_unknown", notice.RouteGradeUnknown(unknownM/1000))
	}
	return r
}

// routeWarning is a notice about a route as a whole, which lies on no one way.
func routeWarning(kind string, m notice.Message, at orb.Point) roadmodel.Notice {
	return roadmodel.Notice{Kind: kind, Text: m.String(), Message: m, Cause: m, Location: at}
}

// append adds a stretch, whose arc begins some metres from the route's start.
func (r *Route) append(roads *network.Roads, s roadmodel.Stretch, shiftM float64) {
	vertices, spans := len(r.Line), len(r.Spans)
	if s.FromM == s.ToM && vertices > 0 {
		return
	}
	r.Line, r.Spans = roads.Graph.AppendLine(r.Line, s), roads.AppendSpans(r.Spans, s)
	for i := vertices; i < len(r.Line); i++ {
		r.Line[i].AlongM += shiftM
	}
	for i := spans; i < len(r.Spans); i++ {
		r.Spans[i].FromM += shiftM
		r.Spans[i].ToM += shiftM
	}
	if vertices > 0 {
		// The junction is in both stretches, and a first one of no length is only that.
		keep := vertices
		if r.Line[vertices-1].AlongM == 0 {
			keep = 1
		}
		r.Line = slices.Delete(r.Line, keep, vertices+1)
	}
}

func (r *Route) measure(graded bool) {
	const windowM = 100
	var climb, steepest, rise float64
	tail := 0
	riseOf := func(s roadmodel.Span) float64 { return s.GradePct / 100 * (s.ToM - s.FromM) }
	for i, s := range r.Spans {
		if s.RadiusM > 0 && (r.MinRadiusM == nil || s.RadiusM < *r.MinRadiusM) {
			r.MinRadiusM = new(s.RadiusM)
		}
		climb, rise = climb+max(riseOf(s), 0), rise+riseOf(s)
		for ; tail < i && s.ToM-r.Spans[tail+1].FromM >= windowM; tail++ {
			rise -= riseOf(r.Spans[tail])
		}
		if length := s.ToM - r.Spans[tail].FromM; length >= windowM || i == len(r.Spans)-1 {
			steepest = max(steepest, 100*math.Abs(rise)/length)
		}
	}
	if graded {
		r.ClimbM, r.MaxGradePct = new(math.Round(climb)), new(rounded(steepest, 1))
	}
}
