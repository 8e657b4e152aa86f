package present

import (
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteCoverage prints a summary for a person. The places are weighed by their
// "population", or else by a "weight" that the user gave.
func WriteCoverage(w Terminal, s *solver.CoverageSummary, weighedBy string) {
	weight := notice.HeadingWeight()
	if weighedBy == "population" {
		weight = notice.HeadingPopulation()
	}
	w.line(notice.CoverageTitle(s.Size, s.Depots))
	writeBands(w, s, weight)

	switch unknown := s.PlacesWithoutPopulation; {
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
	writeWorstServed(w, s.Worst, weight)
	WriteWarnings(w, s.Messages...)
}

func writeBands(w Terminal, s *solver.CoverageSummary, weight notice.Message) {
	percent := right(notice.Verbatim("%"))
	table := newTable(unheaded, right(notice.HeadingRoadKm()), percent, right(notice.HeadingPlaces()), percent, right(weight), percent)
	add := func(label notice.Message, share solver.CoverageShare) {
		table.add(label,
			notice.Grouped(share.RoadKm), orDash(share.RoadPct, tenths),
			notice.Grouped(share.Places), orDash(share.PlacesPct, tenths),
			orDash(share.Population, notice.WeightFigure), orDash(share.PopulationPct, tenths))
	}
	for _, band := range s.Bands {
		add(notice.CoverageWithin(band.Minutes), band.CoverageShare)
	}
	add(notice.CoverageLater(), s.Beyond)
	add(notice.StatusUnreached(), s.Unreached)
	add(notice.CoverageInAll(), s.Total)
	table.write(w)
}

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
