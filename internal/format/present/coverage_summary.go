package present

import (
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteCoverage prints a summary for a person.
func WriteCoverage(w Terminal, study *CoverageStudy) {
	s, weight := study.Summary, study.Weighed
	w.line(notice.CoverageTitle(s.Size, s.Depots))
	writeBands(w, s, weight)

	writeAssumed(w, s.Assumed)
	switch unknown := s.PlacesWithoutPopulation - s.Assumed.Places; {
	case s.Total.Places == 0:
		w.indented(notice.CoverageHasNoPlaces())
	case unknown == s.Total.Places:
		w.indented(notice.CoverageNoWeightKnown(weight))
	case unknown > 0:
		w.indented(notice.CoverageSomeWeightsUnknown(weight, unknown, s.Total.Places))
	}
	if s.PlacesOffRoad > 0 {
		w.indented(notice.CoveragePlacesOffRoad(s.PlacesOffRoad))
	}
	if study.Baseline != nil {
		writeChange(w, study)
	}
	writeByDistrict(w, coverageByDistrict(s, weight))
	writeWorstServed(w, s.Worst, weight)
	WriteWarnings(w, study.Warnings()...)
}

func writeBands(w Terminal, s *solver.CoverageSummary, weight notice.Message) {
	percent := right(notice.Verbatim("%"))
	table := newTable(unheaded, right(notice.HeadingRoadKm()), percent, right(notice.HeadingPlaces()), percent, right(weight), percent)
	if s.Assumed.Places > 0 {
		table.columns = append(table.columns, right(notice.HeadingAssumed()))
	}
	for _, row := range shareRows(s) {
		share := row.share
		cells := []any{
			row.label, notice.Grouped(share.RoadKm), orDash(share.RoadPct, tenths), notice.Grouped(share.Places), orDash(share.PlacesPct, tenths),
			orDash(share.Population, notice.WeightFigure), orDash(share.PopulationPct, tenths), notice.WeightFigure(share.PopulationAssumed),
		}
		table.add(cells[:len(table.columns)]...)
	}
	table.write(w)
}

// coverageByDistrict has each district's share of people in the first few bands.
func coverageByDistrict(s *solver.CoverageSummary, weight notice.Message) *textTable {
	const mostBands = 4
	bands := min(len(s.Bands), mostBands)
	table := newTable(left(notice.HeadingDistrict()), right(notice.HeadingRoadKm()), right(notice.HeadingPlaces()), right(weight))
	for _, band := range s.Bands[:bands] {
		table.columns = append(table.columns, right(notice.CoverageWithin(band.Minutes)))
	}
	table.columns = append(table.columns, right(notice.StatusUnreached()))
	for _, d := range s.Districts {
		cells := []any{DistrictLabel(d.Name), notice.Grouped(d.Total.RoadKm), notice.Grouped(d.Total.Places), orDash(d.Total.Population, notice.WeightFigure)}
		for _, band := range d.Bands[:bands] {
			cells = append(cells, orDash(band.PopulationPct, pctCell))
		}
		table.add(append(cells, orDash(d.Unreached.PopulationPct, pctCell))...)
	}
	return table
}

func pctCell(pct float64) string { return tenths(pct) + " %" }

func writeWorstServed(w Terminal, places []solver.CoveredPlace, weight notice.Message) {
	if len(places) == 0 {
		return
	}
	w.paragraph(notice.WorstServedTitle())
	table := newTable(left(notice.HeadingPlace()), right(weight), right(notice.HeadingMin()), left(notice.HeadingDepot()),
		right(notice.HeadingBackupMin()), left(notice.HeadingBackupDepot()))
	asIs := func(id string) string { return id }
	for _, p := range places {
		placeWeight := dash
		if p.Weight > 0 {
			placeWeight = notice.WeightFigure(p.Weight)
		}
		table.add(p.Label(), placeWeight, timeToPlace(p), orDash(p.Depot, asIs), orDash(p.BackupTimeMin, tenths), orDash(p.BackupDepot, asIs))
	}
	table.write(w)
}

func timeToPlace(p solver.CoveredPlace) notice.Message {
	switch {
	case p.TimeMin != nil:
		return notice.Verbatim(tenths(*p.TimeMin))
	case p.SnapM == nil:
		return notice.StatusNoRoad()
	}
	return notice.StatusUnreached()
}
