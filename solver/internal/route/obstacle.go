package route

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

// Obstacle is what keeps a vehicle from its goal. The solver's public type of this name describes the fields.
type Obstacle struct {
	Kind     string
	Message  notice.Message
	Cause    notice.Message
	Way      int64
	Location orb.Point
	ShortM   float64
}

// OffRoadKind is the kind of the obstacle that [OffRoad] returns.
const OffRoadKind = "off_road"

// OffRoad is the obstacle of a point that has no usable road nearby.
func OffRoad(subject notice.Message, p orb.Point) Obstacle {
	return Obstacle{Kind: OffRoadKind, Message: notice.OffRoad(subject, p, network.MaxSnapM), Location: p}
}

// Obstacles explains, in the same order, why some origins cannot reach the goal.
// The answer means nothing if ctx has ended.
func (r *ReverseSearch) Obstacles(ctx context.Context, origins []int) []Obstacle {
	goal := r.Goal.Location(r.Roads.Graph)
	nearest := nearestReachable{reverse: r}
	defer nearest.close()
	obstacles := make([]Obstacle, len(origins))
	for i, path := range r.relaxedPaths(ctx, origins) {
		if ctx.Err() != nil {
			break
		}
		o, ok := firstObstacle(r.Roads, path)
		if !ok {
			o = Obstacle{Kind: "disconnected", Message: notice.Disconnected(), Location: nearest.from(ctx, origins[i])}
		}
		o.ShortM = math.Round(ruler.At(goal.Lat()).Distance(o.Location, goal))
		obstacles[i] = o
	}
	return obstacles
}

// relaxedPaths finds each origin's path with the fewest obstacles, at least as
// far as its first obstacle. A search covers all that it can reach before it
// crosses an obstacle. In a large region, an enclosed origin therefore gets a
// forward search of its own, which stops once it is out.
func (r *ReverseSearch) relaxedPaths(ctx context.Context, origins []int) [][]roadmodel.Stretch {
	relaxed, paths := r.Roads.Relaxed(), make([][]roadmodel.Stretch, len(origins))
	var free, enclosed []int // indexes into origins
	var freeAt []network.Position
	for i, origin := range origins {
		if r.LargeRegion() && r.Enclosed(ctx, origin) {
			enclosed = append(enclosed, i)
		} else {
			free = append(free, i)
			freeAt = append(freeAt, r.origins[origin].Position)
		}
	}
	back := search.NewFromAny(relaxed.Walk(network.Backward), r.ends, freeAt)
	defer back.Close()
	for target, ok := back.Next(ctx, search.Unlimited); ok; target, ok = back.Next(ctx, search.Unlimited) {
		paths[free[target]] = back.Path(target)
	}
	for _, i := range enclosed {
		out := r.forwardFrom(relaxed, origins[i])
		out.Meet = func(arc roadmodel.Arc, t roadmodel.Millis) bool {
			return network.Crossed(t) && (r.Tree.Reached(arc) || back.Reached(arc))
		}
		if end, ok := out.Next(ctx, search.Unlimited); ok {
			paths[i] = out.Path(end)
		}
		out.Close()
	}
	return paths
}

func firstObstacle(roads *network.Roads, path []roadmodel.Stretch) (Obstacle, bool) {
	for _, n := range roads.PathNotices(path) {
		if n.Blocks {
			return Obstacle{Kind: n.Kind, Message: n.Message, Cause: n.Cause, Way: n.Way, Location: n.Location}, true
		}
	}
	return Obstacle{}, false
}

// nearestReachable finds how near to the goal a vehicle gets where no road leads
// there. Origins on the same network share one search.
type nearestReachable struct {
	reverse *ReverseSearch
	last    *search.Search
	point   orb.Point // the answer of the last search
}

func (n *nearestReachable) close() {
	if n.last != nil {
		n.last.Close()
	}
}

func (n *nearestReachable) reached(s roadmodel.Section) bool {
	return n.last.Reached(s.Arc(roadmodel.Forward)) || n.last.Reached(s.Arc(roadmodel.Backward))
}

func (n *nearestReachable) from(ctx context.Context, origin int) orb.Point {
	r := n.reverse
	g, start := r.Roads.Graph, r.origins[origin].Position
	if n.last != nil && n.reached(start.Section) && !r.Enclosed(ctx, origin) {
		return n.point
	}
	n.close()
	n.last = r.forwardFrom(r.Roads, origin)
	n.last.Next(ctx, search.Unlimited)

	goal, best, least := r.Goal.Location(g), start, math.Inf(1)
	for section := range roadmodel.Section(g.Sections()) {
		if !n.reached(section) {
			continue
		}
		if along, distance := g.Project(section, goal); distance < least {
			best, least = network.Position{Section: section, AlongM: along}, distance
		}
	}
	n.point = best.Location(g)
	return n.point
}
