package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/share"
)

// Need is what stage 1 asks for at one site.
type Need struct {
	Demand     bysize.Of[int]
	DeadlineMs int64 // 0 for none
}

// Rescue solves stage 1 for runs that share a stock, the most urgent first, and
// takes the vehicles from it. The sizes do not compete, so each is solved alone.
func Rescue(ctx context.Context, runs []*Run, needs []Need) []Sent {
	sent := make([]Sent, len(runs))
	parallel.All(len(Sent{}), func(size int) {
		rescues := make([]siteRescue, len(runs))
		for i, run := range runs {
			rescues[i] = siteRescue{search: run.searches[size], demand: needs[i].Demand[size], deadlineMs: needs[i].DeadlineMs}
		}
		for i, assignments := range rescueBySize(ctx, rescues) {
			sent[i][size] = assignments
		}
	})
	return sent
}

// siteRescue is stage 1 for one size at one site.
type siteRescue struct {
	search     *depotSearch
	demand     int // less the vehicles under way, once they are known
	deadlineMs int64
	underWay   []Assignment
}

func rescueBySize(ctx context.Context, rescues []siteRescue) [][]Assignment {
	taken := make([][]int, len(rescues)) // vehicles by site, then by origin
	for i := range rescues {
		r := &rescues[i]
		for _, origin := range r.search.underWay {
			if r.search.searchFor(ctx, origin) {
				r.underWay = append(r.underWay, r.search.assign(origin, r.search.origins[origin].underWay))
			}
		}
		r.demand = OutcomeOf(r.underWay, r.demand).Shortfall
		taken[i] = r.search.first(ctx, r.demand)
	}
	stock := rescues[0].search.left
	if overdrawn(stock, taken) {
		taken = shareOut(ctx, rescues, stock)
	}
	sent := make([][]Assignment, len(rescues))
	for i, r := range rescues {
		sent[i] = r.underWay
		for origin, vehicles := range taken[i] {
			if vehicles > 0 {
				sent[i] = append(sent[i], r.search.assign(origin, vehicles))
				stock[origin] -= vehicles
			}
		}
		slices.SortFunc(sent[i], func(a, b Assignment) int { return r.search.byArrival(a.Origin, b.Origin) })
	}
	return sent
}

func overdrawn(stock []int, taken [][]int) bool {
	for origin, left := range stock {
		for _, vehicles := range taken {
			left -= vehicles[origin]
		}
		if left < 0 {
			return true
		}
	}
	return false
}

// shareOut solves stage 1 jointly, for sites that want the same vehicles.
//
// The depots that a site's search has yet to find are stood in for by one origin,
// which has any number of vehicles and is as near as they can be. No real plan beats
// the best one of that problem. So it is the answer if it uses no stand-in, and
// otherwise only the sites that use theirs need to search on.
func shareOut(ctx context.Context, rescues []siteRescue, stock []int) [][]int {
	for {
		supply, sites := slices.Clone(stock), make([]share.Site, len(rescues))
		for i, r := range rescues {
			sites[i] = r.problem(len(supply))
			supply = append(supply, r.demand)
		}
		taken, settled := share.Solve(ctx, supply, sites), true
		for i, r := range rescues {
			if unfound := taken[i][len(stock)+i]; unfound > 0 {
				known := r.search.certain()
				r.search.findFirst(ctx, known+max(unfound, known/4))
				settled = false
			}
			taken[i] = taken[i][:len(stock)]
		}
		if settled || ctx.Err() != nil {
			return taken
		}
	}
}

// problem returns the site's part of the joint problem, with the given index for its stand-in.
func (r *siteRescue) problem(standIn int) share.Site {
	s := r.search
	site := share.Site{Demand: r.demand, Deadline: r.deadlineMs}
	for _, a := range r.underWay {
		site.UnderWay = append(site.UnderWay, int64(a.Arrival))
	}
	for _, origin := range s.found {
		if s.left[origin] > 0 {
			site.Offers = append(site.Offers, share.Offer{Origin: origin, Arrival: int64(s.states[origin].arrival)})
		}
	}
	if s.anyPending() && s.soonest() != roadmodel.Never {
		site.Offers = append(site.Offers, share.Offer{Origin: standIn, Arrival: int64(s.soonest())})
	}
	return site
}
