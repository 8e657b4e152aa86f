package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Run is the dispatch of a fleet to one site. Its three sizes can be used at
// once, but each by only one goroutine.
type Run struct {
	Fleet *Fleet
	Site  *Site

	sites    []*Site // all whose collapses block the roads
	searches bysize.Of[*depotSearch]
}

// Start begins a run to one of some sites, which takes its vehicles from a stock. Close it after use.
func (f *Fleet) Start(ctx context.Context, site *Site, sites []*Site, stock Stock) *Run {
	r := &Run{Fleet: f, Site: site, sites: sites}
	parallel.All(len(r.searches), func(size int) {
		r.searches[size] = r.newSearch(ctx, roadmodel.Size(size), f.roads[size], stock[size])
	})
	return r
}

// Close gives the memory of the searches back.
func (r *Run) Close() {
	for _, s := range r.searches {
		s.close()
	}
}

// Roads returns the roads as one size finds them on its way to the site.
func (r *Run) Roads(size roadmodel.Size) *network.Roads { return r.searches[size].direct.Roads }

// eachSize works on the three sizes at once.
func (r *Run) eachSize(do func(*depotSearch)) {
	parallel.All(len(r.searches), func(size int) { do(r.searches[size]) })
}

// Assignment sends some vehicles of one size from one origin.
type Assignment struct {
	Size     roadmodel.Size
	Origin   int
	Depot    int // an index into the fleet's depots
	Vehicles int
	Arrival  roadmodel.Millis // turnout and drive
	LengthM  float64
}

// Sent is the vehicles of one stage. Those of each size are in order of arrival.
type Sent bysize.Of[[]Assignment]

// All lists the assignments by size, and then in order of arrival.
func (s Sent) All() []Assignment { return slices.Concat(s[:]...) }

// Outcome is how stage 1 ends for one size.
type Outcome struct {
	Shortfall   int
	LastArrival roadmodel.Millis // 0 if nothing arrives
}

// OutcomeOf measures the vehicles of one size against its demand.
func OutcomeOf(sent []Assignment, demand int) Outcome {
	o := Outcome{Shortfall: demand}
	for _, a := range sent {
		o.Shortfall = max(o.Shortfall-a.Vehicles, 0)
		o.LastArrival = max(o.LastArrival, a.Arrival)
	}
	return o
}

// Rescue is [Rescue] for this run alone.
func (r *Run) Rescue(ctx context.Context, demand bysize.Of[int]) Sent {
	return Rescue(ctx, []*Run{r}, []Need{{Demand: demand}})[0]
}

// RescueAfter tells how stage 1 would end for one size, from a full stock, after
// some more closures. It leaves the run as it is. Sooner says that the closures keep some
// vehicle from the site itself, so that it stops at a portal and may arrive sooner for that.
func (r *Run) RescueAfter(ctx context.Context, change func(network.Changes), size roadmodel.Size, demand int) (o Outcome, sooner bool) {
	f := r.Fleet
	s := r.newSearch(ctx, size, f.roads[size].With(change), stockOf(f.origins[size]))
	defer s.close()
	sent := rescueBySize(ctx, []siteRescue{{search: s, demand: demand}})[0]
	before := r.searches[size]
	sooner = slices.ContainsFunc(sent, func(a Assignment) bool {
		return s.states[a.Origin].routes != s.direct && before.states[a.Origin].routes == before.direct
	})
	return OutcomeOf(sent, demand), sooner
}
