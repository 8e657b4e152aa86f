package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
)

// unreachedTime is what a place that is left unreached counts for in the mean
// while depots are chosen: enough to put an island town before any saving of
// minutes, but not a lone farm before a city.
const unreachedTime roadmodel.Millis = 24 * 3600_000

// choose solves the objective. Its value and bound are in the units of [Siting].
func (sv *survey) choose(ctx context.Context, p *facility.Problem) facility.Solution {
	switch sv.Objective {
	case LeastMean:
		return sv.leastMean(ctx, p)
	case LeastWorst:
		return sv.leastWorst(ctx, p)
	case FewestDepots:
		return p.Fewest(ctx, sv.limit())
	}
	s := p.MostCovered(ctx, sv.Add, sv.limit())
	for _, d := range p.Demand {
		if d.Now <= sv.limit() {
			s.Value, s.Bound = s.Value+d.Weight, s.Bound+d.Weight
		}
	}
	return s
}

// leastMean takes the mean over the places that are reached.
func (sv *survey) leastMean(ctx context.Context, p *facility.Problem) facility.Solution {
	p = only(p, func(_ int, d facility.Demand) bool { return reachable(d) })
	s := p.LeastTotal(ctx, sv.Add, unreachedTime)
	var weight, total float64
	missed := 0
	for i, t := range p.Times(s.Chosen) {
		if d := p.Demand[i]; t != roadmodel.Never {
			weight, total = weight+d.Weight, total+d.Weight*t.Minutes()
		} else {
			missed++
		}
	}
	if missed > 0 {
		sv.warnf("other candidates would reach %d of the unreached places: the bound is for choices that reach the same weight, or more", missed)
	}
	if weight == 0 {
		return facility.Solution{Chosen: s.Chosen}
	}
	slack := (s.Value - s.Bound) * roadmodel.Millis(1).Minutes()
	return facility.Solution{Chosen: s.Chosen, Value: total / weight, Bound: max(total-slack, 0) / weight}
}

// leastWorst reaches all that can be reached, if there are depots enough. If not,
// every choice would be as bad as the next, so it settles for the places that
// are reached today, or with no depots for the most that can be.
func (sv *survey) leastWorst(ctx context.Context, p *facility.Problem) facility.Solution {
	p = only(p, func(_ int, d facility.Demand) bool { return reachable(d) })
	s := p.LeastWorst(ctx, sv.Add)
	if s.Value == float64(roadmodel.Never) {
		times := p.Times(nil)
		if slices.Min(times) == roadmodel.Never {
			times = p.Times(p.MostCovered(ctx, sv.Add, roadmodel.Never-1).Chosen)
		}
		fewer := only(p, func(i int, _ facility.Demand) bool { return times[i] != roadmodel.Never })
		sv.warnf("more depots are needed to reach all that the candidates can, so %d places are left out of the objective", len(p.Demand)-len(fewer.Demand))
		s = fewer.LeastWorst(ctx, sv.Add)
	}
	s.Value, s.Bound = roadmodel.Millis(s.Value).Minutes(), roadmodel.Millis(s.Bound).Minutes()
	return s
}

func reachable(d facility.Demand) bool { return d.Now != roadmodel.Never || len(d.Links) > 0 }

// only returns the problem with some of its demand.
func only(p *facility.Problem, keep func(int, facility.Demand) bool) *facility.Problem {
	part := &facility.Problem{Candidates: p.Candidates}
	for i, d := range p.Demand {
		if keep(i, d) {
			part.Demand = append(part.Demand, d)
		}
	}
	return part
}

func (sv *survey) report(choice facility.Solution, before, after []firstArrival) *Siting {
	s := &Siting{
		Objective: sv.Objective, Size: sv.Size, Add: sv.Add, Minutes: sv.Minutes, Existing: len(sv.existing), Candidates: len(sv.candidates),
		Before: sv.figures(before), After: sv.figures(after), FleetAssumed: sv.fleetAssumed,
		Value: rounded(choice.Value, sv.decimals()), Bound: rounded(choice.Bound, sv.decimals()), Optimal: choice.Value == choice.Bound,
	}
	if !s.Optimal { // rounded up, so that an open gap never shows as 0
		s.GapPct = math.Ceil(1e4*math.Abs(choice.Value-choice.Bound)/cmp.Or(choice.Value, choice.Bound)) / 100
	}
	for _, c := range choice.Chosen {
		s.Depots = append(s.Depots, NewDepot{Place: sv.candidates[c].Place})
	}
	bases := sv.bases(choice.Chosen)
	for i, d := range sv.demand {
		p := SitedPlace{Place: d.Place, BeforeMin: before[i].minutes(), AfterMin: after[i].minutes()}
		from := before[i].from // which keeps a place if a new depot is no quicker
		if p.NewDepot = after[i].time < before[i].time; p.NewDepot {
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
	sv.warnOfGaps(s)
	s.Warnings = sv.warnings
	return s
}

// weightDecimals hides the rounding of sums, and keeps weights that are shares.
const weightDecimals = 9

func (sv *survey) decimals() int {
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

func (sv *survey) covers(a firstArrival) bool { return sv.Minutes > 0 && a.time <= sv.limit() }

func (sv *survey) figures(arrivals []firstArrival) SitingFigures {
	f := SitingFigures{Places: len(arrivals)}
	var reached, total, worst float64
	for i, a := range arrivals {
		weight := sv.demand[i].Weight
		if f.Weight += weight; a.time == roadmodel.Never {
			f.UnreachedPlaces, f.UnreachedWeight = f.UnreachedPlaces+1, f.UnreachedWeight+weight
			continue
		}
		reached, total, worst = reached+weight, total+weight*a.time.Minutes(), max(worst, a.time.Minutes())
		if sv.covers(a) {
			f.CoveredPlaces, f.CoveredWeight = f.CoveredPlaces+1, f.CoveredWeight+weight
		}
	}
	if f.CoveredPct = rounded(100*f.CoveredWeight/f.Weight, 2); reached > 0 {
		f.MeanMin, f.WorstMin = new(rounded(total/reached, 3)), &worst
	}
	for _, sum := range []*float64{&f.Weight, &f.CoveredWeight, &f.UnreachedWeight} {
		*sum = rounded(*sum, weightDecimals)
	}
	return f
}

// warnOfGaps names the demand that stays unreached, and says why depots are left over.
func (sv *survey) warnOfGaps(s *Siting) {
	var unreached, worst []Place
	for _, p := range s.Demand {
		if p.AfterMin == nil {
			unreached = append(unreached, p.Place)
		} else if *p.AfterMin == *s.After.WorstMin {
			worst = append(worst, p.Place)
		}
	}
	if unreached != nil {
		sv.warnf("no depot, old or new, gets a %s vehicle to these, so the mean and the worst time leave them out: %s", sv.Size, someOf(unreached))
	}
	switch {
	case len(s.Depots) >= s.Add:
	case sv.Objective == LeastWorst && worst != nil:
		sv.warnf("%d of the %d depots are proposed, as more were not found to shorten the worst time, which is to %s", len(s.Depots), s.Add, someOf(worst))
	default:
		sv.warnf("%d of the %d depots are proposed, as no other candidate adds anything", len(s.Depots), s.Add)
	}
}
