package dispatch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/ruler"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// depotSearch finds the vehicles of one size for one site, nearest depot first.
// It searches no further than it is asked to.
type depotSearch struct {
	size roadmodel.Size
	// direct leads to the site, and routes is the search that is going on. They differ where
	// the tunnel has stops: direct has then ended, and routes leads the other origins to those.
	direct, routes *route.ReverseSearch
	stops          []stop
	siteRoad       siteRoadDrive
	site           orb.Point

	underWay []int // the origins that are bound for this site
	origins  []origin
	left     []int        // by origin: the size's part of a Stock
	states   []depotState // by origin
	found    []int        // origins, in order of arrival
}

// depotState is what a search knows of one origin.
type depotState struct {
	status    depotStatus
	straightM float64          // to the site
	arrival   roadmodel.Millis // turnout and drive
	lengthM   float64
	routes    *route.ReverseSearch // that reached it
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

// newSearch starts a search on the fleet's roads, or on a variant of them. Close it after use.
func (r *Run) newSearch(ctx context.Context, size roadmodel.Size, roads *network.Roads, left []int) *depotSearch {
	f, site, goal := r.Fleet, r.Site, r.Site.Spots[size]
	s := &depotSearch{size: size, origins: f.origins[size], left: left, site: site.Location, siteRoad: f.siteRoadDrive(site, size)}
	s.states = make([]depotState, len(s.origins))
	end := goal.Location(roads.Graph)
	measure := ruler.At(end.Lat())
	for i, o := range s.origins {
		s.states[i].straightM = measure.Distance(end, o.location)
		if d := &f.Depots[o.depot]; d.UnderWay && d.Site == site.Index {
			s.underWay = append(s.underWay, i)
		}
	}
	s.direct = f.starts[size].SearchTo(site.roadsTo(roads, r.sites), goal)
	s.routes, s.stops = s.direct, site.stopsOf(s.direct.Roads)
	if s.stops != nil {
		s.searchTo(ctx, search.Unlimited) // this is short, unless another portal admits the size
		s.turnToStops(site, f.starts[size])
	}
	return s
}

// turnToStops goes on with the origins from which the site itself cannot be reached.
func (s *depotSearch) turnToStops(site *Site, origins route.Origins) {
	roads := s.direct.Roads.With(func(changes network.Changes) { site.block(changes, s.direct.Roads.Graph) })
	openings := make([]network.Position, len(s.stops))
	for i, stop := range s.stops {
		openings[i] = stop.opening
	}
	s.routes = origins.SearchToAny(roads, s.direct.Goal, openings)
	for i := range s.states {
		if s.states[i].status == blocked {
			s.states[i].status = unseen
		}
	}
}

func (s *depotSearch) close() {
	s.direct.Close()
	if s.routes != s.direct {
		s.routes.Close()
	}
}

// obstacles explains, in the same order, why some origins cannot reach the site.
func (s *depotSearch) obstacles(ctx context.Context, origins []int) []route.Obstacle {
	if len(origins) == 0 {
		return nil
	}
	obstacles := s.routes.Obstacles(ctx, origins)
	if s.siteRoad.line != nil {
		for i, o := range obstacles {
			obstacles[i].ShortM = math.Round(apartM(s.site, o.Location))
		}
	}
	return obstacles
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
	if state.status == reached {
		return true // it gets to the site itself
	}
	state.status, state.routes, state.lengthM = reached, s.routes, math.Round(tree.LengthM(origin)+s.siteRoad.lengthM)
	state.arrival = precision.Time(tree.Time(origin).Plus(s.siteRoad.time)).Plus(s.origins[origin].turnout)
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

// widen is searchTo for a search that may be waiting for a depot that it cannot reach.
func (s *depotSearch) widen(ctx context.Context, maxSteps int) {
	s.searchTo(ctx, maxSteps)
	s.ruleOutEnclosed(ctx)
}

// searchTo reaches every depot that it can within so many steps of search in all.
func (s *depotSearch) searchTo(ctx context.Context, maxSteps int) {
	for more := true; more; {
		more = s.next(ctx, maxSteps)
	}
}

// soonest returns a time that no depot still unseen can beat.
func (s *depotSearch) soonest() roadmodel.Millis {
	return precision.Time(s.routes.Tree.Horizon().Plus(s.siteRoad.time))
}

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

// first solves stage 1 for one site (Eq. 12 to 16). It counts, by origin, the
// n vehicles left that arrive first, or all that can.
func (s *depotSearch) first(ctx context.Context, n int) []int {
	s.findFirst(ctx, n)
	vehicles := make([]int, len(s.origins))
	for _, origin := range s.found {
		vehicles[origin] = min(s.left[origin], n)
		n -= vehicles[origin]
	}
	return vehicles
}

// searchFor searches until it has reached an origin, and reports whether it can.
func (s *depotSearch) searchFor(ctx context.Context, origin int) bool {
	for s.states[origin].pending() && s.next(ctx, search.Unlimited) {
		continue
	}
	return s.states[origin].status == reached
}

// assign describes sending some vehicles from an origin that the search has reached.
func (s *depotSearch) assign(origin, vehicles int) Assignment {
	state := s.states[origin]
	return Assignment{
		Size: s.size, Origin: origin, Depot: s.origins[origin].depot, Vehicles: vehicles, Arrival: state.arrival, LengthM: state.lengthM,
	}
}
