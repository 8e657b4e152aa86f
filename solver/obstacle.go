package solver

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// Obstacle is what keeps a vehicle from its destination.
type Obstacle struct {
	// Kind is a [roadmodel.Notice]'s, or "off_road" or "disconnected".
	Kind string `json:"kind"`
	Text string `json:"text"` // such as "maxheight 3.5 m on way 123"
	Way  int64  `json:"osm_way,omitempty"`
	// Location is the nearest point that the vehicle can reach, on its way to the
	// destination; for "off_road" it is the point that has no road.
	Location orb.Point `json:"location"`
	// ShortM is the straight distance from there to the destination.
	ShortM float64 `json:"short_m"`
	// Message is Text, for any language.
	Message notice.Message `json:"-"`
}

func (o Obstacle) String() string { return o.Explanation().String() }

// Explanation returns what String says, for any language: the obstacle, and how near the vehicle gets.
func (o Obstacle) Explanation() notice.Message {
	cause := o.Message
	if cause.String() != o.Text { // the caller made or changed the obstacle
		cause = notice.Verbatim(o.Text)
	}
	if o.Kind == "off_road" {
		return cause
	}
	return notice.StoppedShort(cause, o.Location, o.ShortM)
}

// NoRouteError says why a size cannot arrive.
type NoRouteError struct {
	Size     roadmodel.Size
	Obstacle Obstacle
}

func (e *NoRouteError) Error() string { return e.Message().String() }

// Message returns the error, for any language.
func (e *NoRouteError) Message() notice.Message {
	if e.Obstacle.Kind == "off_road" {
		return notice.NoRouteAtAll(e.Obstacle.Explanation())
	}
	return notice.NoRouteForSize(e.Size, e.Obstacle.Explanation())
}

func offRoad(subject notice.Message, p orb.Point) Obstacle {
	m := notice.OffRoad(subject, p, network.MaxSnapM)
	return Obstacle{Kind: "off_road", Text: m.String(), Message: m, Location: p}
}

// obstacles explains, in the same order, why some origins cannot reach the goal.
func (a *reverseSearch) obstacles(ctx context.Context, origins []int) []Obstacle {
	paths := a.relaxedPaths(ctx, origins)
	obstacles := make([]Obstacle, len(origins))
	ends := nearestReachable{reverseSearch: a}
	defer ends.close()
	for i, path := range paths {
		obstacles[i] = a.firstObstacle(path)
		if obstacles[i].Kind == "" {
			obstacles[i] = Obstacle{Kind: "disconnected", Text: notice.Disconnected().String(), Message: notice.Disconnected(), Location: ends.nearest(ctx, origins[i])}
		}
		goal := a.goal.Location(a.roads.Graph)
		obstacles[i].ShortM = math.Round(ruler.At(goal.Lat()).Distance(obstacles[i].Location, goal))
	}
	return obstacles
}

// relaxedPaths finds each origin's path with the fewest obstacles, as far as
// the first at least. A search covers all that it can reach before it crosses
// an obstacle, so in a large region an origin that is shut in breaks out by itself.
func (a *reverseSearch) relaxedPaths(ctx context.Context, origins []int) [][]roadmodel.Stretch {
	relaxed, paths := a.roads.Relaxed(), make([][]roadmodel.Stretch, len(origins))
	var free, enclosed []int // indexes into origins
	var freeAt []network.Position
	for i, origin := range origins {
		if a.roads.Graph.Sections() > a.shortSearch && a.enclosed(ctx, origin) {
			enclosed = append(enclosed, i)
		} else {
			free, freeAt = append(free, i), append(freeAt, a.origins[origin].Position)
		}
	}
	back := search.New(relaxed.Walk(network.Backward), a.goal.Position, freeAt)
	defer back.Close()
	for target, ok := back.Next(ctx, search.Unlimited); ok; target, ok = back.Next(ctx, search.Unlimited) {
		paths[free[target]] = back.Path(target)
	}
	for _, i := range enclosed {
		out := search.New(relaxed.Walk(network.Forward), a.origins[origins[i]].Position, []network.Position{a.goal.Position})
		out.Meet = func(arc roadmodel.Arc, t roadmodel.Millis) bool {
			return network.Crossed(t) && (a.Reached(arc) || back.Reached(arc))
		}
		if _, ok := out.Next(ctx, search.Unlimited); ok {
			paths[i] = out.Path(0)
		}
		out.Close()
	}
	return paths
}

func (a *reverseSearch) firstObstacle(path []roadmodel.Stretch) Obstacle {
	for _, n := range a.roads.PathNotices(path) {
		if n.Blocks {
			return Obstacle{Kind: n.Kind, Text: n.Text, Message: n.Message, Way: n.Way, Location: n.Location}
		}
	}
	return Obstacle{}
}

// nearestReachable finds how near to the goal a vehicle gets where no road leads there.
// Origins on the same network share one search.
type nearestReachable struct {
	*reverseSearch
	last  *search.Search
	point orb.Point
}

func (s *nearestReachable) close() {
	if s.last != nil {
		s.last.Close()
	}
}

func (s *nearestReachable) nearest(ctx context.Context, origin int) orb.Point {
	g, from := s.roads.Graph, s.origins[origin]
	reached := func(section roadmodel.Section) bool {
		return s.last.Reached(section.Arc(roadmodel.Forward)) || s.last.Reached(section.Arc(roadmodel.Backward))
	}
	if s.last != nil && reached(from.Section) && !s.enclosed(ctx, origin) {
		return s.point
	}
	s.close()
	s.last = search.New(s.roads.Walk(network.Forward), from.Position, []network.Position{s.goal.Position})
	s.last.Next(ctx, search.Unlimited)

	goal, best, least := s.goal.Location(g), from.Position, math.Inf(1)
	for section := range roadmodel.Section(g.Sections()) {
		if !reached(section) {
			continue
		}
		if along, distance := g.Project(section, goal); distance < least {
			best, least = network.Position{Section: section, AlongM: along}, distance
		}
	}
	s.point = best.Location(g)
	return s.point
}
