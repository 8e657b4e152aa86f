package dispatch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// depotSearch finds the vehicles of one size for one site, nearest depot first.
// It searches no further than it is asked to.
type depotSearch struct {
	size    roadmodel.Size
	routes  *route.ReverseSearch
	origins []origin
	left    []int        // by origin: the size's part of a Stock
	states  []depotState // by origin
	found   []int        // origins, in order of arrival
}

// depotState is what a search knows of one origin.
type depotState struct {
	status    depotStatus
	straightM float64          // to the site
	arrival   roadmodel.Millis // turnout and drive
	lengthM   float64
}

type depotStatus uint8

const (
	unseen  depotStatus = iota
	probed              // still unseen, but not enclosed
	reached             // arrival and length are known
	blocked
)

// pending reports whether the search may still reach the origin.
func (d *depotState) pending() bool { return d.status < reached }

// newSearch starts a search on the fleet's roads, or on a variant of them. Close its routes after use.
func (f *Fleet) newSearch(size roadmodel.Size, roads *network.Roads, site network.Spot, left []int) *depotSearch {
	origins, goal := f.origins[size], site.Location(roads.Graph)
	spots, states := make([]network.Spot, len(origins)), make([]depotState, len(origins))
	measure := ruler.At(goal.Lat())
	for i, o := range origins {
		spots[i] = o.spot
		states[i].straightM = measure.Distance(o.spot.Location(roads.Graph), goal)
	}
	return &depotSearch{size: size, routes: route.NewReverseSearch(roads, site, spots, f.shortSteps), origins: origins, left: left, states: states}
}

// next reaches one more depot, if it can within so many steps of search in all.
func (s *depotSearch) next(ctx context.Context, maxSteps int) bool {
	tree := s.routes.Tree
	origin, ok := tree.Next(ctx, maxSteps)
	if !ok {
		if tree.Horizon() == roadmodel.Never {
			s.blockPending()
		}
		return false
	}
	state := &s.states[origin]
	state.status, state.lengthM = reached, math.Round(tree.LengthM(origin))
	state.arrival = precision.Time(tree.Time(origin)).Plus(s.origins[origin].turnout)
	at, _ := slices.BinarySearchFunc(s.found, origin, s.byArrival)
	s.found = slices.Insert(s.found, at, origin)
	return true
}

func (s *depotSearch) blockPending() {
	for i := range s.states {
		if s.states[i].pending() {
			s.states[i].status = blocked
		}
	}
}

func (s *depotSearch) byArrival(a, b int) int {
	return cmp.Or(cmp.Compare(s.states[a].arrival, s.states[b].arrival), a-b)
}

// widen searches a quarter as many steps again as it has so far.
func (s *depotSearch) widen(ctx context.Context) {
	steps := s.routes.Tree.Steps()
	s.searchTo(ctx, steps+steps/4+1)
	s.ruleOutEnclosed(ctx)
}

// searchTo reaches every depot that it can within so many steps of search in all.
func (s *depotSearch) searchTo(ctx context.Context, maxSteps int) {
	for more := true; more; {
		more = s.next(ctx, maxSteps)
	}
}

// soonest returns a time that no depot still unseen can beat.
func (s *depotSearch) soonest() roadmodel.Millis { return precision.Time(s.routes.Tree.Horizon()) }

// findFirst searches until it knows which n of the vehicles left arrive first,
// or until it knows all that can arrive.
func (s *depotSearch) findFirst(ctx context.Context, n int) {
	for ctx.Err() == nil && s.certain() < n && s.anyPending() {
		// Stop now and then between depots, in case the horizon alone settles it.
		steps := s.routes.Tree.Steps()
		s.next(ctx, steps+steps/32+1)
	}
}

// certain counts the vehicles left that arrive before any from an unseen depot can.
func (s *depotSearch) certain() (vehicles int) {
	for _, origin := range s.found {
		if s.states[origin].arrival >= s.soonest() {
			break
		}
		vehicles += s.left[origin]
	}
	return vehicles
}

// anyPending reports whether the search may still find a vehicle.
func (s *depotSearch) anyPending() bool {
	for origin := range s.states {
		if s.states[origin].pending() && s.left[origin] > 0 {
			return true
		}
	}
	return false
}

// ruleOutEnclosed looks at the depots that should have been reached by now. It
// marks those that are enclosed as blocked, so that the search need not wait for them.
func (s *depotSearch) ruleOutEnclosed(ctx context.Context) {
	var farthestM float64
	for _, origin := range s.found {
		farthestM = max(farthestM, s.states[origin].straightM)
	}
	for origin := range s.states {
		state := &s.states[origin]
		if state.status == unseen && s.left[origin] > 0 && state.straightM < 0.7*farthestM {
			state.status = probed
			if s.routes.Enclosed(ctx, origin) {
				state.status = blocked
			}
		}
	}
}

// take solves stage 1 for this size (Eq. 12 to 16): it sends the n vehicles
// that arrive first, or all that can.
func (s *depotSearch) take(ctx context.Context, n int) (sent []Assignment) {
	s.findFirst(ctx, n)
	for _, origin := range s.found {
		if vehicles := min(s.left[origin], n); vehicles > 0 {
			sent = append(sent, s.assign(origin, vehicles))
			s.left[origin] -= vehicles
			n -= vehicles
		}
	}
	return sent
}

// assign describes sending some vehicles from an origin that the search has reached.
func (s *depotSearch) assign(origin, vehicles int) Assignment {
	state := s.states[origin]
	return Assignment{
		Size: s.size, Origin: origin, Depot: s.origins[origin].depot, Vehicles: vehicles, Arrival: state.arrival, LengthM: state.lengthM,
	}
}
