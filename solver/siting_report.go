package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/siting"
)

func (r *sitingRequest) report(ctx context.Context, result siting.Result) (*Siting, error) {
	before, after, err := r.timedDemand(ctx, result)
	if err != nil {
		return nil, err
	}
	opt, choice := r.options, result.Choice
	s := &Siting{
		Objective: opt.Objective, Size: opt.Size, Add: opt.Add, Minutes: opt.Minutes, Existing: len(r.existing), Candidates: len(r.candidates),
		Before: r.figures(before), After: r.figures(after), Unreached: []Place{}, FleetAssumed: r.fleetAssumed,
		CurveBefore: curveOf(before), CurveAfter: curveOf(after), Assumed: r.view.solver.assumedIn(before),
		Districts: r.byDistrict(before, after), Areas: opt.Districts,
		Value: precision.Round(choice.Value, r.decimals()), Bound: precision.Round(choice.Bound, r.decimals()), Optimal: choice.Value == choice.Bound,
	}
	if !s.Optimal { // rounded up, so that an open gap never shows as 0
		s.GapPct = math.Ceil(1e4*math.Abs(choice.Value-choice.Bound)/cmp.Or(choice.Value, choice.Bound)) / 100
	}
	r.assign(s, choice.Chosen, result.Before, result.After)
	r.view.warn(s.Assumed.warnings(len(before))...)
	r.view.warn(opt.Districts.Messages()...)
	r.noteGaps(s)
	s.Warnings, s.Messages = english(r.view.warnings), r.view.warnings
	return s, nil
}

// timedDemand has the places with no weight too, so that the share covered is the one that coverage gives.
func (r *sitingRequest) timedDemand(ctx context.Context, result siting.Result) (before, after []timedPlace, err error) {
	spots, err := r.view.snapAll(ctx, r.weightless, notice.PlaceWithID, r.problem.Roads.GroundDestination)
	if err != nil {
		return nil, nil, err
	}
	others := make([]siting.Demand, len(spots))
	for i, at := range spots {
		others[i] = demandAt(r.weightless[i], at)
	}
	othersBefore, othersAfter, err := r.problem.Evaluate(ctx, others, result.Choice.Chosen)
	if err != nil {
		return nil, nil, err
	}
	timed := func(arrivals []siting.Arrival) (places []timedPlace) {
		for i, p := range slices.Concat(r.demand, r.weightless) {
			places = append(places, timedPlace{p, arrivalMin(arrivals[i])})
		}
		return places
	}
	return timed(slices.Concat(result.Before, othersBefore)), timed(slices.Concat(result.After, othersAfter)), nil
}

func (r *sitingRequest) byDistrict(before, after []timedPlace) (rows []DistrictSiting) {
	d := r.options.Districts
	if d == nil {
		return nil
	}
	location := func(p timedPlace) orb.Point { return p.Location }
	afterwards := byDistrict(d, after, location)
	for row, places := range byDistrict(d, before, location) {
		rows = append(rows, DistrictSiting{d.Name(row), r.figures(places), r.figures(afterwards[row])})
	}
	return rows
}

// assign gives each place to its nearest depot, and each new depot its share.
func (r *sitingRequest) assign(s *Siting, chosen []int, before, after []siting.Arrival) {
	ids := slices.Clone(r.existing)
	for _, c := range chosen {
		ids = append(ids, r.candidates[c].ID)
		s.Depots = append(s.Depots, NewDepot{Place: r.candidates[c], SnapM: *snapOf(r.candidateSpots[c])})
	}
	for i, d := range r.demand {
		p := SitedPlace{Place: d, BeforeMin: arrivalMin(before[i]), AfterMin: arrivalMin(after[i]), SnapM: snapOf(r.demandSpots[i])}
		from := before[i].From // the old depot keeps a place if a new one is no quicker
		p.NewDepot = after[i].Time < before[i].Time
		if p.NewDepot {
			from = after[i].From
			depot := &s.Depots[from-len(r.existing)]
			depot.Places++
			depot.ServedWeight = precision.Round(depot.ServedWeight+d.Weight, weightDecimals)
			if r.covers(after[i]) && !r.covers(before[i]) {
				depot.CoveredWeight = precision.Round(depot.CoveredWeight+d.Weight, weightDecimals)
			}
		}
		if p.AfterMin != nil {
			p.Depot = ids[from]
		}
		s.Demand = append(s.Demand, p)
	}
	slices.SortStableFunc(s.Depots, func(a, b NewDepot) int { return cmp.Compare(b.ServedWeight, a.ServedWeight) })
}

// weightDecimals hides the rounding of sums, and keeps weights that are shares.
const weightDecimals = 9

func (r *sitingRequest) decimals() int {
	if r.problem.Objective.ByCoverage() {
		return weightDecimals
	}
	return 3
}

func arrivalMin(a siting.Arrival) *float64 {
	if a.Time == roadmodel.Never {
		return nil
	}
	return new(a.Time.Minutes())
}

func (r *sitingRequest) covers(a siting.Arrival) bool {
	return r.options.Minutes > 0 && a.Time <= r.problem.Limit
}

func (r *sitingRequest) figures(places []timedPlace) (f SitingFigures) {
	var all, covered Headcount // with the places that have no weight
	var time weightedMean
	for _, p := range places {
		within := r.options.Minutes > 0 && p.within(r.options.Minutes)
		all.add(p.Place)
		if within {
			covered.add(p.Place)
		}
		if p.Weight == 0 {
			continue
		}
		f.Places++
		if p.WeightAssumed {
			f.AssumedWeight += p.Weight
		}
		if p.timeMin == nil {
			f.UnreachedPlaces++
			f.UnreachedWeight += p.Weight
			continue
		}
		time.add(p.Place, *p.timeMin)
		f.WorstMin = new(max(orZero(f.WorstMin), *p.timeMin))
		if within {
			f.CoveredPlaces++
		}
	}
	f.Weight, f.CoveredWeight, f.CoveredPct, f.MeanMin = all.Population, covered.Population, orZero(covered.pctOf(all)), time.value()
	for _, sum := range []*float64{&f.Weight, &f.CoveredWeight, &f.UnreachedWeight, &f.AssumedWeight} {
		*sum = precision.Round(*sum, weightDecimals)
	}
	return f
}

// noteGaps lists the demand that stays unreached, and says why depots are left over.
func (r *sitingRequest) noteGaps(s *Siting) {
	var worst, gaps []Place
	for _, p := range s.Demand {
		if p.AfterMin == nil || s.Minutes > 0 && *p.AfterMin > s.Minutes {
			gaps = append(gaps, p.Place)
		}
		if p.AfterMin == nil {
			s.Unreached = append(s.Unreached, p.Place)
		} else if *p.AfterMin == *s.After.WorstMin {
			worst = append(worst, p.Place)
		}
	}
	heaviestFirst := func(a, b Place) int { return cmp.Compare(b.Weight, a.Weight) }
	s.Gaps = firstFew(gaps, heaviestFirst)
	slices.SortStableFunc(s.Unreached, heaviestFirst)
	if len(s.Unreached) > 0 {
		r.view.warn(notice.SitingUnreached(s.Size, someOf(s.Unreached)))
	}
	switch {
	case len(s.Depots) >= s.Add:
	case s.Objective == LeastWorst && worst != nil:
		r.view.warn(notice.SitingWorstNotShortened(len(s.Depots), s.Add, someOf(worst)))
	default:
		r.view.warn(notice.SitingNothingToAdd(len(s.Depots), s.Add))
	}
}
