// Package share divides vehicles of one size among several sites, exactly. It
// first meets the demands in the order of the sites, then makes the worst
// lateness least, and then the total of the arrival times.
// docs/internals/solvers.md has the method.
package share

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
)

// Site is one site's part of the problem. Times are in any one unit.
type Site struct {
	Demand   int
	Deadline int64 // 0 for none
	Offers   []Offer
	// UnderWay has the arrivals of vehicles that come whatever is decided. They count towards the worst lateness.
	UnderWay []int64
}

// Offer is an origin whose vehicles can reach a site.
type Offer struct {
	Origin  int
	Arrival int64
}

// Solve returns how many vehicles each site takes from each origin. The answer means nothing if ctx has ended.
func Solve(ctx context.Context, supply []int, sites []Site) [][]int {
	sites = slices.Clone(sites)
	var latenesses []int64
	unavoidable := int64(math.MinInt64)
	for i := range sites {
		site := &sites[i]
		site.Offers = slices.SortedStableFunc(slices.Values(site.Offers), func(a, b Offer) int { return cmp.Compare(a.Arrival, b.Arrival) })
		for _, o := range site.Offers {
			latenesses = append(latenesses, o.Arrival-site.Deadline)
		}
		for _, arrival := range site.UnderWay {
			unavoidable = max(unavoidable, arrival-site.Deadline)
		}
	}
	slices.Sort(latenesses)
	latenesses = slices.Compact(latenesses)

	best := fill(ctx, supply, sites, math.MaxInt64)
	for i := range sites {
		sites[i].Demand -= best.unmet[i]
	}
	least := sort.Search(len(latenesses), func(i int) bool {
		return slices.Max(fill(ctx, supply, sites, latenesses[i]).unmet) == 0
	})
	if least < len(latenesses) {
		best = fill(ctx, supply, sites, max(latenesses[least], unavoidable))
	}
	return best.taken
}

// flow is the vehicles given out so far. No other way to give each site as many takes less time in total.
type flow struct {
	offers  [][]Offer // by site, the earliest first
	left    []int     // by origin
	taken   [][]int   // by site, then by origin
	arrival [][]int64 // likewise
	unmet   []int     // by site
}

// fill serves the sites in turn, by successive shortest paths, with the offers that are no later than a limit.
// A site may take an origin from an earlier one, but only if that one gets as many vehicles elsewhere.
func fill(ctx context.Context, supply []int, sites []Site, lateness int64) *flow {
	f := &flow{left: slices.Clone(supply)}
	for _, site := range sites {
		inTime := sort.Search(len(site.Offers), func(i int) bool { return site.Offers[i].Arrival-site.Deadline > lateness })
		arrival := make([]int64, len(supply))
		for _, o := range site.Offers {
			arrival[o.Origin] = o.Arrival
		}
		f.offers, f.arrival = append(f.offers, site.Offers[:inTime]), append(f.arrival, arrival)
		f.taken, f.unmet = append(f.taken, make([]int, len(supply))), append(f.unmet, site.Demand)
	}
	for site := range sites {
		for f.unmet[site] > 0 && ctx.Err() == nil {
			path := f.cheapestPath(site)
			if path == nil {
				break
			}
			f.augment(path)
		}
	}
	return f
}

// move is a site taking vehicles from an origin. In a path, the next move's site gives them up.
type move struct{ site, origin int }

// cheapestPath finds the chain of moves that gets a site one more vehicle for the least
// time in total, or nil. It is Bellman and Ford's algorithm over the sites.
func (f *flow) cheapestPath(start int) (path []move) {
	extra := slices.Repeat([]int64{math.MaxInt64}, len(f.offers)) // the time added until a site lacks a vehicle
	cause := make([]move, len(f.offers))
	last, least := move{site: -1}, int64(math.MaxInt64)
	extra[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		site := queue[0]
		for _, o := range f.offers[site] {
			added := extra[site] + o.Arrival
			if f.left[o.Origin] > 0 {
				if added < least {
					last, least = move{site, o.Origin}, added
				}
				break // a later origin is worse, and taking it from another site saves nothing
			}
			for other := range f.offers {
				if after := added - f.arrival[other][o.Origin]; f.taken[other][o.Origin] > 0 && after < extra[other] {
					extra[other], cause[other] = after, move{site, o.Origin}
					if !slices.Contains(queue[1:], other) {
						queue = append(queue, other)
					}
				}
			}
		}
	}
	if last.site < 0 {
		return nil
	}
	for path = []move{last}; last.site != start; path = append(path, last) {
		last = cause[last.site]
	}
	slices.Reverse(path)
	return path
}

// augment moves as many vehicles along a path as it can.
func (f *flow) augment(path []move) {
	first, last := path[0], path[len(path)-1]
	vehicles := min(f.unmet[first.site], f.left[last.origin])
	for i, next := range path[1:] {
		vehicles = min(vehicles, f.taken[next.site][path[i].origin])
	}
	f.unmet[first.site] -= vehicles
	f.left[last.origin] -= vehicles
	for i, m := range path {
		f.taken[m.site][m.origin] += vehicles
		if i > 0 {
			f.taken[m.site][path[i-1].origin] -= vehicles
		}
	}
}
