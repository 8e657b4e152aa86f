package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// approach is the routes of one size from many origins to one goal: a single
// search that spreads backwards from the goal.
type approach struct {
	*search.Search
	roads   *network.Roads
	goal    network.Spot
	origins []network.Spot

	shortSearch int // see Solver
}

func (s *Solver) newApproach(roads *network.Roads, goal network.Spot, origins []network.Spot) *approach {
	return &approach{search.New(roads.Walk(network.Homeward), goal.Position, positionsOf(origins)), roads, goal, origins, s.shortSearch}
}

func positionsOf(spots []network.Spot) []network.Position {
	positions := make([]network.Position, len(spots))
	for i, spot := range spots {
		positions[i] = spot.Position
	}
	return positions
}

// route returns the route from an origin that the search has reached.
func (a *approach) route(size roadmodel.Size, origin int) *Route {
	return newRoute(a.roads, size, a.Path(origin), a.Time(origin), a.origins[origin], a.goal)
}

// penSteps is the size of the largest enclosure that penned looks for.
const penSteps = 3000

// penned reports whether an origin is shut in close by. A search from the goal
// would have to cover the whole region to find that out.
func (a *approach) penned(ctx context.Context, origin int) bool {
	probe := search.New(a.roads.Walk(network.Onward), a.origins[origin].Position, []network.Position{a.goal.Position})
	defer probe.Close()
	_, arrived := probe.Next(ctx, penSteps)
	return !arrived && probe.Horizon() == roadmodel.Never
}
