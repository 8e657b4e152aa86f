package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// Reconstruction completes a stage 2 problem with the vehicles that are left.
// It widens the searches until no depot further out can change the front.
func (r *Run) Reconstruction(ctx context.Context, p allocate.Problem) allocate.Problem {
	for _, size := range roadmodel.Sizes() {
		p.CapacityL[size] = r.Fleet.CapacityL(size)
	}
	var pending bysize.Of[[]allocate.Offer]
	r.eachSize(func(s *depotSearch) {
		s.findFirst(ctx, p.Demand[s.size])
		s.searchTo(ctx, r.Fleet.shortSteps)
		p.Offers[s.size], pending[s.size] = r.offers(s)
	})
	var rule allocate.StopRule
	for ctx.Err() == nil {
		wanted := rule.Wanted(p, pending)
		if !slices.Contains(wanted[:], true) {
			break
		}
		steps := r.nextSteps(wanted)
		r.eachSize(func(s *depotSearch) {
			if wanted[s.size] && s.routes.Tree.Steps() < steps {
				s.widen(ctx, steps)
				p.Offers[s.size], pending[s.size] = r.offers(s)
			}
		})
	}
	return p
}

// nextSteps returns how far the searches of the wanted sizes go next: a little further than the
// shortest has. One that is ahead waits, since what the others find often makes its depots needless.
func (r *Run) nextSteps(wanted bysize.Of[bool]) int {
	least := search.Unlimited
	for size, s := range r.searches {
		if wanted[size] {
			least = min(least, s.routes.Tree.Steps())
		}
	}
	return least + least/8 + 1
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
			offer.Cost = r.Fleet.Cost(s.size, frontier.LeastM(origin, s.origins[origin].location))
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
