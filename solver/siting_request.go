package solver

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/siting"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// sitingRequest is a siting problem, with the ids and names behind its indexes.
type sitingRequest struct {
	view    *scenarioView
	options SitingOptions
	problem siting.Problem

	existing                    []string // ids
	candidates, demand          []Place
	weightless                  []Place // demand that plays no part in the choice
	candidateSpots, demandSpots []*network.Spot
	fleetAssumed                bool
}

// newSitingRequest fills in the defaults, and puts the places on the roads.
func newSitingRequest(ctx context.Context, view *scenarioView, opt SitingOptions) (*sitingRequest, error) {
	r := &sitingRequest{view: view, options: opt, problem: siting.Problem{
		Roads: view.roads[opt.Size](), Objective: sitingObjectives[opt.Objective], Add: opt.Add,
		Limit: precision.Time(precision.LastWithin(opt.Minutes)), Turnout: turnoutOf(opt.TurnoutMin), Progress: opt.Progress,
	}}
	if err := r.addDemand(ctx); err != nil {
		return nil, err
	}
	if err := r.addDepots(); err != nil {
		return nil, err
	}
	return r, r.addCandidates(ctx)
}

func (r *sitingRequest) addDemand(ctx context.Context) (err error) {
	if err := r.weighDemand(); err != nil {
		return err
	}
	r.demandSpots, err = r.view.snapAll(ctx, r.demand, notice.PlaceWithID, r.problem.Roads.GroundDestination)
	for i, at := range r.demandSpots {
		r.problem.Demand = append(r.problem.Demand, demandAt(r.demand[i], at))
	}
	return err
}

func demandAt(p Place, at *network.Spot) siting.Demand {
	if at == nil {
		return siting.Demand{Weight: p.Weight}
	}
	return siting.Demand{At: at.Position, OnRoad: true, Weight: p.Weight}
}

// weighDemand sets the places that have no weight apart.
func (r *sitingRequest) weighDemand() error {
	places := r.options.Demand
	if places == nil {
		places = r.view.solver.Population()
	}
	for _, p := range places {
		if p.Weight == 0 {
			r.weightless = append(r.weightless, p)
		} else {
			r.demand = append(r.demand, p)
		}
	}
	switch {
	case len(places) == 0 && r.options.Demand == nil:
		return fault.InField("demand", notice.SitingNeedsDemand())
	case len(places) == 0:
		return fault.InField("demand", notice.Empty())
	case r.demand == nil:
		r.demand, r.weightless = r.weightless, nil
		for i := range r.demand {
			r.demand[i].Weight = 1
		}
		r.view.warn(notice.SitingNoWeights())
	case r.weightless != nil:
		r.view.warn(notice.SitingSomeUnweighted(len(r.weightless), len(places)))
	}
	return nil
}

func (r *sitingRequest) addDepots() error {
	view := r.view
	if len(view.solver.Depots(view.scenario)) == 0 {
		return nil // siting may start from nothing
	}
	depots, err := view.depots()
	if err != nil {
		return err
	}
	r.fleetAssumed = anyFleetAssumed(depots)
	var moves network.Moves
	for _, d := range depots {
		if !d.canSend(r.options.Size) {
			continue
		}
		if spot, ok := r.problem.Roads.Origin(d.Location); ok {
			moves.Add(notice.DepotWithName(d.ID, d.Name), spot)
			r.existing = append(r.existing, d.ID)
			r.problem.Existing = append(r.problem.Existing, traveltime.Source{Position: spot.Position, Start: d.turnout()})
		} else {
			view.warn(notice.SitingDepotLeftOut(notice.OffRoad(notice.DepotWithID(d.ID), d.Location, network.MaxSnapM)))
		}
	}
	view.warn(moves.Warnings()...)
	if r.options.TurnoutMin == 0 && slices.ContainsFunc(r.problem.Existing, func(s traveltime.Source) bool { return s.Start > 0 }) {
		view.warn(notice.SitingNoTurnout())
	}
	return nil
}

func (r *sitingRequest) addCandidates(ctx context.Context) error {
	places := r.options.Candidates
	if places == nil {
		places = r.view.solver.Settlements()
		if len(places) == 0 {
			places = r.options.Demand
			r.view.warn(notice.SitingDemandAsCandidates())
		}
	}
	if len(places) == 0 {
		return fault.InField("candidates", notice.Empty())
	}
	if most := traveltime.MaxSources - len(r.existing); len(places) > most {
		return fault.InField("candidates", notice.SitingTooManyCandidates(len(places), len(r.existing), max(most, 0)))
	}
	spots, err := r.view.snapAll(ctx, places, notice.CandidateWithID, r.problem.Roads.Origin)
	var offRoad []Place
	for i, at := range spots {
		if at == nil {
			offRoad = append(offRoad, places[i])
			continue
		}
		r.candidates = append(r.candidates, places[i])
		r.problem.Candidates = append(r.problem.Candidates, at.Position)
		r.candidateSpots = append(r.candidateSpots, at)
	}
	if offRoad != nil {
		r.view.warn(notice.SitingCandidatesOffRoad(r.options.Size, network.MaxSnapM, someOf(offRoad)))
	}
	return err
}
