package dispatch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Travel is the drive from one depot to the site, or else what prevents it.
type Travel struct {
	Time     roadmodel.Millis // without the turnout
	LengthM  float64
	Obstacle *route.Obstacle
}

// mostExplained is how many blocked depots of a large region are listed, nearest first.
const mostExplained = 20

// Travel lists the depots that the search of one size knows of, by their index.
// While that search is still short, it first goes on to the other depots.
func (r *Run) Travel(ctx context.Context, size roadmodel.Size) map[int]Travel {
	s := r.searches[size]
	s.searchTo(ctx, r.Fleet.shortSteps)
	table := map[int]Travel{}
	var stopped []int
	for origin, state := range s.states {
		switch state.status {
		case reached:
			table[s.origins[origin].depot] = Travel{Time: precision.Time(s.routes.Tree.Time(origin)), LengthM: state.lengthM}
		case blocked:
			stopped = append(stopped, origin)
		}
	}
	slices.SortStableFunc(stopped, func(a, b int) int { return cmp.Compare(s.states[a].straightM, s.states[b].straightM) })
	if s.routes.LargeRegion() {
		stopped = stopped[:min(len(stopped), mostExplained)]
	}
	if len(stopped) > 0 {
		for i, o := range s.routes.Obstacles(ctx, stopped) {
			table[s.origins[stopped[i]].depot] = Travel{Obstacle: &o}
		}
	}
	for _, depot := range r.Fleet.offRoad[size] {
		table[depot] = Travel{Obstacle: new(route.OffRoad(notice.TheDepot(), r.Fleet.Depots[depot].Location))}
	}
	return table
}

// ShortfallCause tells what stops the nearest vehicle of a size that [Run.Rescue] could not send.
func (r *Run) ShortfallCause(ctx context.Context, size roadmodel.Size) notice.Message {
	s, depots := r.searches[size], r.Fleet.Depots
	nearest, leastM := -1, math.Inf(1)
	for origin, state := range s.states {
		if s.left[origin] > 0 && state.straightM < leastM {
			nearest, leastM = origin, state.straightM
		}
	}
	if nearest >= 0 {
		obstacle := s.routes.Obstacles(ctx, []int{nearest})[0]
		return notice.BlockedFromDepot(depots[s.origins[nearest].depot].ID, obstacle.Message)
	}
	for _, i := range r.Fleet.offRoad[size] {
		if depots[i].Vehicles[size] > 0 {
			return depots[i].offRoad()
		}
	}
	return notice.DepotsHaveNoMore()
}
