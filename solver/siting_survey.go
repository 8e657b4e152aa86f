package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// sitingProblem is the depots, the candidates and the demand of one siting, on the roads.
type sitingProblem struct {
	*scenarioView
	SitingOptions
	network      *network.Roads
	existing     []base
	candidates   []base
	demand       []sitePoint
	fleetAssumed bool
}

// sitePoint is a place, and where it lies on the roads if it does.
type sitePoint struct {
	Place
	at     network.Position
	onRoad bool
}

// base is a depot or a candidate from which the size can set out.
type base struct {
	sitePoint
	turnout roadmodel.Millis
}

func (view *scenarioView) newSitingProblem(ctx context.Context, sc Scenario, opt SitingOptions) (*sitingProblem, error) {
	sv := &sitingProblem{scenarioView: view, SitingOptions: opt, network: view.roads[opt.Size]()}
	demand, err := sv.weighedDemand()
	if err := cmp.Or(err, sv.enlistDepots(sc)); err != nil {
		return nil, err
	}
	if sv.demand, err = snapAll(ctx, demand, sv.network.GroundDestination); err != nil {
		return nil, err
	}
	return sv, sv.enlistCandidates(ctx)
}

func snapAll(ctx context.Context, places []Place, snap func(orb.Point) (network.Spot, bool)) ([]sitePoint, error) {
	points := make([]sitePoint, len(places))
	return points, parallel.Batches(ctx, len(places), 64, func(from, to int) {
		for i := from; i < to; i++ {
			spot, ok := snap(places[i].Location)
			points[i] = sitePoint{places[i], spot.Position, ok}
		}
	})
}

// usualPopulation stands in for one that the extract lacks. These are round
// figures for the sizes that mappers mean by each value of the place tag.
func usualPopulation(kind string) float64 {
	return cmp.Or(map[string]float64{"city": 100_000, "town": 10_000, "village": 500, "hamlet": 50}[kind], 5)
}

func (sv *sitingProblem) weighedDemand() ([]Place, error) {
	if sv.Demand == nil {
		return sv.weighedSettlements()
	}
	weighed := slices.DeleteFunc(slices.Clone(sv.Demand), func(p Place) bool { return p.Weight == 0 })
	switch {
	case len(sv.Demand) == 0:
		return nil, fault.InField("demand", notice.Empty())
	case len(weighed) == 0:
		for _, p := range sv.Demand {
			p.Weight = 1
			weighed = append(weighed, p)
		}
		sv.warn(notice.SitingNoWeights())
	case len(weighed) < len(sv.Demand):
		sv.warn(notice.SitingSomeUnweighted(len(sv.Demand)-len(weighed), len(sv.Demand)))
	}
	return weighed, nil
}

func (sv *sitingProblem) weighedSettlements() ([]Place, error) {
	places, assumed := sv.Settlements(), 0
	if len(places) == 0 {
		return nil, fault.InField("demand", notice.SitingNeedsDemand())
	}
	for i, p := range sv.g.Places() {
		if p.Population == 0 {
			places[i].Weight = usualPopulation(p.Kind)
			assumed++
		}
	}
	if assumed > 0 {
		sv.warn(notice.SitingPopulationAssumed(assumed, len(places), usualPopulation("city"), usualPopulation("town"), usualPopulation("village"), usualPopulation("hamlet"), usualPopulation("")))
	}
	return places, nil
}

func (sv *sitingProblem) enlistDepots(sc Scenario) (err error) {
	depots := sv.Depots(sc)
	if len(depots) > 0 {
		if depots, err = sv.depotsFor(sc); err != nil {
			return err
		}
	}
	for _, d := range depots {
		sv.fleetAssumed = sv.fleetAssumed || d.FleetAssumed
		if d.Vehicles.Of(sv.Size) == 0 {
			continue
		}
		if spot, ok := sv.network.Origin(d.Location); ok {
			sv.existing = append(sv.existing, base{sitePoint{Place{ID: d.ID}, spot.Position, true}, d.turnout()})
		} else {
			sv.warn(notice.SitingDepotLeftOut(offRoad(notice.DepotWithID(d.ID), d.Location).Message))
		}
	}
	if sv.TurnoutMin == 0 && slices.ContainsFunc(sv.existing, func(b base) bool { return b.turnout > 0 }) {
		sv.warn(notice.SitingNoTurnout())
	}
	return nil
}

func (sv *sitingProblem) enlistCandidates(ctx context.Context) error {
	places := sv.Candidates
	if places == nil {
		places = sv.Settlements()
		if len(places) == 0 {
			places = sv.Demand
			sv.warn(notice.SitingDemandAsCandidates())
		}
	}
	if len(places) == 0 {
		return fault.InField("candidates", notice.Empty())
	}
	if most := traveltime.MaxSources - len(sv.existing); len(places) > most {
		return fault.InField("candidates", notice.SitingTooManyCandidates(len(places), len(sv.existing), max(most, 0)))
	}
	points, err := snapAll(ctx, places, sv.network.Origin)
	var off []Place
	for _, p := range points {
		if p.onRoad {
			sv.candidates = append(sv.candidates, base{p, (&Depot{TurnoutMin: sv.TurnoutMin}).turnout()})
		} else {
			off = append(off, p.Place)
		}
	}
	if off != nil {
		sv.warn(notice.SitingCandidatesOffRoad(sv.Size, network.MaxSnapM, someOf(off)))
	}
	return err
}

// firstArrival is how soon a place is reached, and from which of the existing
// depots or, counting on from those, of the chosen candidates.
type firstArrival struct {
	time roadmodel.Millis
	from int
}

// nearest finds the first arrival at each place of demand, once some candidates
// are depots. It is the search behind [Coverage], so the figures agree.
func (sv *sitingProblem) nearest(ctx context.Context, chosen []int) ([]firstArrival, error) {
	var sources []traveltime.Source
	for _, b := range sv.bases(chosen) {
		sources = append(sources, traveltime.Source{Position: b.at, Start: b.turnout})
	}
	arrivals := slices.Repeat([]firstArrival{{time: roadmodel.Never}}, len(sv.demand))
	if sources == nil {
		return arrivals, nil
	}
	reached, err := traveltime.New(ctx, sv.network, sources, sv.Progress)
	if err != nil {
		return nil, err
	}
	for i, p := range sv.demand {
		if p.onRoad {
			a := reached.At(p.at)
			arrivals[i] = firstArrival{onGrid(a.Time[0]), int(a.Source[0])}
		}
	}
	return arrivals, nil
}

func (sv *sitingProblem) bases(chosen []int) []base {
	bases := slices.Clone(sv.existing)
	for _, c := range chosen {
		bases = append(bases, sv.candidates[c])
	}
	return bases
}
