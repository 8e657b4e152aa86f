package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/siting"
)

func (r *sitingRequest) report(result siting.Result) *Siting {
	opt, choice, before, after := r.options, result.Choice, result.Before, result.After
	s := &Siting{
		Objective: opt.Objective, Size: opt.Size, Add: opt.Add, Minutes: opt.Minutes, Existing: len(r.existing), Candidates: len(r.candidates),
		Before: r.figures(before), After: r.figures(after), Unreached: []Place{}, FleetAssumed: r.fleetAssumed,
		Value: precision.Round(choice.Value, r.decimals()), Bound: precision.Round(choice.Bound, r.decimals()), Optimal: choice.Value == choice.Bound,
	}
	if !s.Optimal { // rounded up, so that an open gap never shows as 0
		s.GapPct = math.Ceil(1e4*math.Abs(choice.Value-choice.Bound)/cmp.Or(choice.Value, choice.Bound)) / 100
	}
	r.assign(s, choice.Chosen, before, after)
	r.noteGaps(s)
	s.Warnings, s.Messages = english(r.view.warnings), r.view.warnings
	return s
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

func (r *sitingRequest) figures(arrivals []siting.Arrival) SitingFigures {
	f := SitingFigures{Places: len(arrivals)}
	var reached, total, worst float64
	for i, a := range arrivals {
		weight := r.demand[i].Weight
		f.Weight += weight
		if a.Time == roadmodel.Never {
			f.UnreachedPlaces++
			f.UnreachedWeight += weight
			continue
		}
		reached += weight
		total += weight * a.Time.Minutes()
		worst = max(worst, a.Time.Minutes())
		if r.covers(a) {
			f.CoveredPlaces++
			f.CoveredWeight += weight
		}
	}
	f.CoveredPct = precision.Round(100*f.CoveredWeight/f.Weight, 2)
	if reached > 0 {
		f.MeanMin, f.WorstMin = new(precision.Round(total/reached, 3)), &worst
	}
	for _, sum := range []*float64{&f.Weight, &f.CoveredWeight, &f.UnreachedWeight} {
		*sum = precision.Round(*sum, weightDecimals)
	}
	return f
}

// noteGaps lists the demand that stays unreached, and says why depots are left over.
func (r *sitingRequest) noteGaps(s *Siting) {
	var worst []Place
	for _, p := range s.Demand {
		if p.AfterMin == nil {
			s.Unreached = append(s.Unreached, p.Place)
		} else if *p.AfterMin == *s.After.WorstMin {
			worst = append(worst, p.Place)
		}
	}
	slices.SortStableFunc(s.Unreached, func(a, b Place) int { return cmp.Compare(b.Weight, a.Weight) })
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
