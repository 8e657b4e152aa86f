package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Run is the dispatch of a fleet to one site. Its three sizes can be used at
// once, but each by only one goroutine.
type Run struct {
	Fleet *Fleet
	Site  Site

	searches bysize.Of[*depotSearch]
}

// Start begins a run that takes its vehicles from a stock. Close it after use.
func (f *Fleet) Start(site Site, stock Stock) *Run {
	r := &Run{Fleet: f, Site: site}
	for _, size := range roadmodel.Sizes() {
		r.searches[size] = f.newSearch(size, f.roads[size], site.Spots[size], stock[size])
	}
	return r
}

// Close gives the memory of the searches back.
func (r *Run) Close() {
	for _, s := range r.searches {
		s.routes.Close()
	}
}

// Routes returns the search that has the routes of one size, by an assignment's origin.
func (r *Run) Routes(size roadmodel.Size) *route.ReverseSearch { return r.searches[size].routes }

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
		o.Shortfall -= a.Vehicles
		o.LastArrival = max(o.LastArrival, a.Arrival)
	}
	return o
}

// Rescue solves stage 1, and takes the vehicles from the stock. The sizes do
// not compete, so each is solved alone.
func (r *Run) Rescue(ctx context.Context, demand bysize.Of[int]) (sent Sent) {
	r.eachSize(func(s *depotSearch) { sent[s.size] = s.take(ctx, demand[s.size]) })
	return sent
}

// RescueAfter tells how stage 1 would end for one size, from a full stock, after
// some more changes to the roads. It leaves the run as it is.
func (r *Run) RescueAfter(ctx context.Context, change func(network.Changes), size roadmodel.Size, demand int) Outcome {
	f := r.Fleet
	s := f.newSearch(size, f.roads[size].With(change), r.Site.Spots[size], stockOf(f.origins[size]))
	defer s.routes.Close()
	return OutcomeOf(s.take(ctx, demand), demand)
}
