package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// reverseSearch is the routes of one size from many origins to one goal: a single
// search that spreads backwards from the goal.
type reverseSearch struct {
	*search.Search
	roads   *network.Roads
	goal    network.Spot
	origins []network.Spot

	shortSearch int // see Solver
}

func (s *Solver) newReverseSearch(roads *network.Roads, goal network.Spot, origins []network.Spot) *reverseSearch {
	return &reverseSearch{search.New(roads.Walk(network.Backward), goal.Position, positionsOf(origins)), roads, goal, origins, s.shortSearch}
}

func positionsOf(spots []network.Spot) []network.Position {
	positions := make([]network.Position, len(spots))
	for i, spot := range spots {
		positions[i] = spot.Position
	}
	return positions
}

// route returns the route from an origin that the search has reached.
func (a *reverseSearch) route(size roadmodel.Size, origin int) *Route {
	return newRoute(a.roads, size, a.Path(origin), a.Time(origin), a.origins[origin], a.goal)
}

// enclosureSteps is the size of the largest enclosure that enclosed looks for.
const enclosureSteps = 3000

// enclosed reports whether an origin is shut in close by. A search from the goal
// would have to cover the whole region to find that out.
func (a *reverseSearch) enclosed(ctx context.Context, origin int) bool {
	probe := search.New(a.roads.Walk(network.Forward), a.origins[origin].Position, []network.Position{a.goal.Position})
	defer probe.Close()
	_, arrived := probe.Next(ctx, enclosureSteps)
	return !arrived && probe.Horizon() == roadmodel.Never
}
