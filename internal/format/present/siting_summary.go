package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteSiting prints the new depots, the figures and the bound for a person.
func WriteSiting(w Terminal, s *solver.Siting) {
	w.line(notice.SitingTitle(s.Size, len(s.Depots), s.Candidates, s.Existing))
	writeNewDepots(w, s)
	fmt.Fprintln(w)
	writeBeforeAndAfter(w, s)
	writeAssumed(w, s.Assumed)
	writeByDistrict(w, sitingByDistrict(s))
	w.paragraph(SitingVerdict(s))
	WriteWarnings(w, s.Messages...)
}

func writeNewDepots(w Terminal, s *solver.Siting) {
	const mostShown = 20
	table := newTable(left(notice.HeadingCandidate()), left(notice.HeadingName()), right(notice.HeadingPlaces()), right(notice.HeadingWeightServed()))
	if s.Minutes > 0 {
		table.columns = append(table.columns, right(notice.HeadingNewlyCovered()))
	}
	for _, d := range s.Depots[:min(len(s.Depots), mostShown)] {
		cells := []any{d.ID, d.Name, d.Places, notice.WeightFigure(d.ServedWeight)}
		if s.Minutes > 0 {
			cells = append(cells, notice.WeightFigure(d.CoveredWeight))
		}
		table.add(cells...)
	}
	table.write(w)
	if len(s.Depots) > mostShown {
		w.indented(notice.SitingMoreDepots(len(s.Depots) - mostShown))
	}
}

func writeBeforeAndAfter(w Terminal, s *solver.Siting) {
	before, after := s.Before, s.After
	table := newTable(unheaded, right(notice.HeadingBefore()), right(notice.HeadingAfter()))
	if s.Minutes > 0 {
		table.add(notice.SitingWeightWithin(s.Minutes),
			notice.SitingWeightShare(before.CoveredWeight, before.CoveredPct), notice.SitingWeightShare(after.CoveredWeight, after.CoveredPct))
		table.add(notice.SitingPlacesWithin(s.Minutes),
			notice.SitingPlacesShare(before.CoveredPlaces, before.Places), notice.SitingPlacesShare(after.CoveredPlaces, after.Places))
	}
	table.add(notice.SitingMeanTime(), orDash(before.MeanMin, tenths), orDash(after.MeanMin, tenths))
	table.add(notice.SitingWorstTime(), orDash(before.WorstMin, tenths), orDash(after.WorstMin, tenths))
	table.add(notice.SitingPlacesNotReached(), notice.Grouped(before.UnreachedPlaces), notice.Grouped(after.UnreachedPlaces))
	table.write(w)
}

// sitingByDistrict gives the share covered, or the mean time if no minutes were set.
func sitingByDistrict(s *solver.Siting) *textTable {
	measure, cell := notice.SitingMeanTime(), func(f solver.SitingFigures) string { return orDash(f.MeanMin, tenths) }
	if s.Minutes > 0 {
		measure, cell = notice.CoverageWithin(s.Minutes), func(f solver.SitingFigures) string {
			if f.Weight == 0 {
				return dash
			}
			return pctCell(f.CoveredPct)
		}
	}
	table := newTable(left(notice.HeadingDistrict()), right(notice.HeadingPlaces()), right(notice.HeadingWeight()),
		right(notice.Colon(measure, notice.HeadingBefore())), right(notice.HeadingAfter()))
	for _, d := range s.Districts {
		table.add(DistrictLabel(d.Name), notice.Grouped(d.After.Places), notice.WeightFigure(d.After.Weight), cell(d.Before), cell(d.After))
	}
	return table
}

// SitingVerdict says how good the choice is proven to be.
func SitingVerdict(s *solver.Siting) notice.Message {
	switch {
	case s.Before.MeanMin == nil && s.After.MeanMin == nil:
		return notice.SitingHelpsNobody()
	case s.Optimal:
		return notice.SitingIsOptimal(sitingBound(s))
	}
	return notice.SitingIsNearOptimal(s.GapPct, sitingBound(s))
}

// sitingBound says what no choice of depots can do. Times count only the places
// that are reached, so a choice that reaches fewer could have shorter ones.
func sitingBound(s *solver.Siting) notice.Message {
	someUnreached := s.After.UnreachedPlaces > 0
	switch s.Objective {
	case solver.LeastMean:
		if someUnreached {
			return notice.BoundAtSameWeight(notice.BoundOnMean(s.Bound))
		}
		return notice.BoundOnMean(s.Bound)
	case solver.LeastWorst:
		if someUnreached {
			return notice.BoundAtSamePlaces(notice.BoundOnWorst(s.Bound))
		}
		return notice.BoundOnWorst(s.Bound)
	case solver.FewestDepots:
		return notice.BoundOnDepots(s.Bound)
	default:
		return notice.BoundOnWeight(s.Bound)
	}
}
