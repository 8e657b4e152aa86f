package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// Reconstruction completes a stage 2 problem with the vehicles that are left.
// It widens the searches until no depot further out can change the front.
func (r *Run) Reconstruction(ctx context.Context, p allocate.Problem) allocate.Problem {
	for _, size := range roadmodel.Sizes() {
		p.CapacityL[size] = r.Fleet.CapacityL(size)
	}
	r.eachSize(func(s *depotSearch) {
		s.findFirst(ctx, p.Demand[s.size])
		s.searchTo(ctx, r.Fleet.shortSteps)
	})
	for ctx.Err() == nil {
		var pending bysize.Of[[]allocate.Offer]
		for size, s := range r.searches {
			p.Offers[size], pending[size] = r.offers(s)
		}
		wanted := allocate.Wanted(p, pending)
		if !slices.Contains(wanted[:], true) {
			break
		}
		r.eachSize(func(s *depotSearch) {
			if wanted[s.size] {
				s.widen(ctx)
			}
		})
	}
	return p
}

// offers returns what the depots found can send, and the best that the others might.
func (r *Run) offers(s *depotSearch) (found, pending []allocate.Offer) {
	frontier := s.routes.Tree.Frontier()
	for origin, state := range s.states {
		offer := allocate.Offer{Origin: origin, Vehicles: s.left[origin]}
		switch {
		case offer.Vehicles == 0 || state.status == blocked:
		case state.status == reached:
			offer.TimeMs, offer.Cost = int64(state.arrival), r.Fleet.Cost(s.size, state.lengthM)
			found = append(found, offer)
		default:
			offer.TimeMs = int64(s.soonest().Plus(s.origins[origin].turnout))
			offer.Cost = r.Fleet.Cost(s.size, frontier.LeastM(origin))
			pending = append(pending, offer)
		}
	}
	return found, pending
}

// SentBy lists the vehicles of a plan for the problem that [Run.Reconstruction]
// returned. It does not take them from the stock.
func (r *Run) SentBy(p allocate.Plan) (sent Sent) {
	for _, a := range p.Assignments() {
		sent[a.Size] = append(sent[a.Size], r.searches[a.Size].assign(a.Origin, a.Vehicles))
	}
	for size, s := range r.searches {
		slices.SortFunc(sent[size], func(a, b Assignment) int { return s.byArrival(a.Origin, b.Origin) })
	}
	return sent
}

// Take removes some vehicles from the stock, so that no later site gets them.
func (r *Run) Take(sent Sent) {
	for _, a := range sent.All() {
		r.searches[a.Size].left[a.Origin] -= a.Vehicles
	}
}
