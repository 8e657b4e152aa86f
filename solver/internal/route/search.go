// Package route finds the routes to one goal, describes them, and explains why
// an origin has none.
package route

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// ReverseSearch finds the routes of one vehicle from many origins to one goal.
// It is a single search that runs backward from the goal.
type ReverseSearch struct {
	Tree  *search.Search // its targets are the origins
	Roads *network.Roads // with the one-ways that are lifted for this goal
	Goal  network.Spot

	ends       []network.Position // where routes may end
	origins    []network.Spot
	shortSteps int
}

// Origins is where the routes of one vehicle start. Many searches can share them.
type Origins struct {
	spots      []network.Spot
	targets    *search.Targets
	shortSteps int
}

// NewOrigins prepares some spots for searches with the vehicle of some roads. A search of
// fewer than shortSteps steps is not worth stopping early or sharing between cores.
func NewOrigins(roads *network.Roads, spots []network.Spot, shortSteps int) Origins {
	positions := make([]network.Position, len(spots))
	for i, spot := range spots {
		positions[i] = spot.Position
	}
	return Origins{spots, search.NewTargets(roads.Walk(network.Backward), positions), shortSteps}
}

// NewReverseSearch is [Origins.SearchTo] for origins that no other search needs.
func NewReverseSearch(roads *network.Roads, goal network.Spot, origins []network.Spot, shortSteps int) *ReverseSearch {
	return NewOrigins(roads, origins, shortSteps).SearchTo(roads, goal)
}

// SearchTo starts a search for the routes to a goal. Close it after use.
func (o Origins) SearchTo(roads *network.Roads, goal network.Spot) *ReverseSearch {
	return o.SearchToAny(roads.Toward(goal.Position), goal, []network.Position{goal.Position})
}

// SearchToAny is SearchTo for routes that end at the quickest of some
// positions, which stand for the goal. It lifts no one-ways.
func (o Origins) SearchToAny(roads *network.Roads, goal network.Spot, ends []network.Position) *ReverseSearch {
	w := roads.Walk(network.Backward)
	if roads.Graph.Sections() > o.shortSteps { // in a small region the plain search is quicker
		w = w.WithShortcuts()
	}
	return o.start(w, goal, ends)
}

func (o Origins) start(w *network.Walker, goal network.Spot, ends []network.Position) *ReverseSearch {
	return &ReverseSearch{
		Tree:  search.NewToward(w, ends, o.targets),
		Roads: w.Roads, Goal: goal, ends: ends, origins: o.spots, shortSteps: o.shortSteps,
	}
}

// Close gives the search's memory back.
func (r *ReverseSearch) Close() { r.Tree.Close() }

// Path returns the route from an origin that the search has reached.
func (r *ReverseSearch) Path(origin int) Path {
	return Path{Roads: r.Roads, Stretches: r.Tree.Path(origin), Time: r.Tree.Time(origin), From: r.origins[origin], To: r.Goal}
}

// LargeRegion reports whether a search of all the roads would not be short.
func (r *ReverseSearch) LargeRegion() bool { return r.Roads.Graph.Sections() > r.shortSteps }

// enclosureSteps is the size of the largest enclosure that Enclosed looks for.
const enclosureSteps = 3000

// Enclosed reports whether all the roads out of an origin end close by. A search
// from the goal would have to cover the whole region to find that out.
func (r *ReverseSearch) Enclosed(ctx context.Context, origin int) bool {
	probe := r.forwardFrom(r.Roads, origin)
	defer probe.Close()
	_, arrived := probe.Next(ctx, enclosureSteps)
	return !arrived && probe.Horizon() == roadmodel.Never
}

// forwardFrom starts a search from an origin to the goal.
func (r *ReverseSearch) forwardFrom(roads *network.Roads, origin int) *search.Search {
	return search.New(roads.Walk(network.Forward), r.origins[origin].Position, r.ends)
}

// Quickest returns the quickest route between two spots, or else what stops the
// vehicle. The obstacle means nothing if ctx has ended.
func Quickest(ctx context.Context, roads *network.Roads, from, to network.Spot, shortSteps int) (Path, *Obstacle) {
	w := roads.Toward(to.Position).Walk(network.Backward)
	if roads.Customized() { // one route alone does not pay for working out the shortcuts
		w = w.WithShortcuts()
	}
	r := NewOrigins(roads, []network.Spot{from}, shortSteps).start(w, to, []network.Position{to.Position})
	defer r.Close()
	stretches, t, ok := search.Between(ctx, r.Tree, shortSteps)
	if !ok {
		return Path{}, &r.Obstacles(ctx, []int{0})[0]
	}
	return Path{Roads: r.Roads, Stretches: stretches, Time: t, From: from, To: to}, nil
}
