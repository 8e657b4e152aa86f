package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
)

func (sv *sitingProblem) report(choice facility.Solution, before, after []firstArrival) *Siting {
	s := &Siting{
		Objective: sv.Objective, Size: sv.Size, Add: sv.Add, Minutes: sv.Minutes, Existing: len(sv.existing), Candidates: len(sv.candidates),
		Before: sv.figures(before), After: sv.figures(after), Unreached: []Place{}, FleetAssumed: sv.fleetAssumed,
		Value: rounded(choice.Value, sv.decimals()), Bound: rounded(choice.Bound, sv.decimals()), Optimal: choice.Value == choice.Bound,
	}
	if !s.Optimal { // rounded up, so that an open gap never shows as 0
		s.GapPct = math.Ceil(1e4*math.Abs(choice.Value-choice.Bound)/cmp.Or(choice.Value, choice.Bound)) / 100
	}
	sv.assign(s, choice.Chosen, before, after)
	sv.noteGaps(s)
	s.Warnings, s.Messages = english(sv.warnings), sv.warnings
	return s
}

// assign gives each place to its nearest depot, and each new depot its share.
func (sv *sitingProblem) assign(s *Siting, chosen []int, before, after []firstArrival) {
	for _, c := range chosen {
		s.Depots = append(s.Depots, NewDepot{Place: sv.candidates[c].Place})
	}
	bases := sv.bases(chosen)
	for i, d := range sv.demand {
		p := SitedPlace{Place: d.Place, BeforeMin: before[i].minutes(), AfterMin: after[i].minutes()}
		from := before[i].from // which keeps a place if a new depot is no quicker
		p.NewDepot = after[i].time < before[i].time
		if p.NewDepot {
			from = after[i].from
			depot := &s.Depots[from-len(sv.existing)]
			depot.Places, depot.ServedWeight = depot.Places+1, rounded(depot.ServedWeight+d.Weight, weightDecimals)
			if sv.covers(after[i]) && !sv.covers(before[i]) {
				depot.CoveredWeight = rounded(depot.CoveredWeight+d.Weight, weightDecimals)
			}
		}
		if p.AfterMin != nil {
			p.Depot = bases[from].ID
		}
		s.Demand = append(s.Demand, p)
	}
	slices.SortStableFunc(s.Depots, func(a, b NewDepot) int { return cmp.Compare(b.ServedWeight, a.ServedWeight) })
}

// weightDecimals hides the rounding of sums, and keeps weights that are shares.
const weightDecimals = 9

func (sv *sitingProblem) decimals() int {
	if sv.byCoverage() {
		return weightDecimals
	}
	return 3
}

func (a firstArrival) minutes() *float64 {
	if a.time == roadmodel.Never {
		return nil
	}
	return new(a.time.Minutes())
}

func (sv *sitingProblem) covers(a firstArrival) bool { return sv.Minutes > 0 && a.time <= sv.limit() }

func (sv *sitingProblem) figures(arrivals []firstArrival) SitingFigures {
	f := SitingFigures{Places: len(arrivals)}
	var reached, total, worst float64
	for i, a := range arrivals {
		weight := sv.demand[i].Weight
		f.Weight += weight
		if a.time == roadmodel.Never {
			f.UnreachedPlaces, f.UnreachedWeight = f.UnreachedPlaces+1, f.UnreachedWeight+weight
			continue
		}
		reached, total, worst = reached+weight, total+weight*a.time.Minutes(), max(worst, a.time.Minutes())
		if sv.covers(a) {
			f.CoveredPlaces, f.CoveredWeight = f.CoveredPlaces+1, f.CoveredWeight+weight
		}
	}
	f.CoveredPct = rounded(100*f.CoveredWeight/f.Weight, 2)
	if reached > 0 {
		f.MeanMin, f.WorstMin = new(rounded(total/reached, 3)), &worst
	}
	for _, sum := range []*float64{&f.Weight, &f.CoveredWeight, &f.UnreachedWeight} {
		*sum = rounded(*sum, weightDecimals)
	}
	return f
}

// noteGaps lists the demand that stays unreached, and says why depots are left over.
func (sv *sitingProblem) noteGaps(s *Siting) {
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
		sv.warn(notice.SitingUnreached(sv.Size, someOf(s.Unreached)))
	}
	switch {
	case len(s.Depots) >= s.Add:
	case sv.Objective == LeastWorst && worst != nil:
		sv.warn(notice.SitingWorstNotShortened(len(s.Depots), s.Add, someOf(worst)))
	default:
		sv.warn(notice.SitingNothingToAdd(len(s.Depots), s.Add))
	}
}
