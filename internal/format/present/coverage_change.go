package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// changeFields follow the others of a road or a place, if there is a baseline.
var changeFields = []layer.Field{number("baseline_time_min"), number("change_min"), text("change"), number("baseline_minutes"), text("baseline_depot")}

func appendChange(values []any, now, baseline solver.Service) []any {
	change, minutes := now.ChangeFrom(baseline)
	return append(values, optional(baseline.TimeMin), optional(minutes), string(change), optional(baseline.Minutes), optional(baseline.Depot))
}

func writeChange(w Terminal, s *CoverageStudy) {
	w.paragraph(notice.ChangeTitle())
	table := newTable(unheaded, right(notice.HeadingBaselinePct()), right(notice.HeadingNowPct()), right(notice.HeadingGained(s.Weighed)),
		right(notice.HeadingLost()), right(notice.HeadingPlacesGained()), right(notice.HeadingLost()), right(notice.HeadingRoadKm()))
	for i, band := range s.Change.Bands {
		table.add(notice.CoverageWithin(band.Minutes),
			orDash(s.Baseline.Summary.Bands[i].PopulationPct, tenths), orDash(s.Summary.Bands[i].PopulationPct, tenths),
			notice.WeightFigure(band.Gained.Population), notice.WeightFigure(band.Lost.Population),
			notice.Grouped(band.Gained.Places), notice.Grouped(band.Lost.Places), fmt.Sprintf("%+.1f", band.RoadKm))
	}
	table.write(w)
	for _, line := range s.ChangeLines() {
		w.indented(line)
	}
}

// ChangeLines say what has changed apart from the bands, with the places that are cut off first.
func (s *CoverageStudy) ChangeLines() (lines []notice.Message) {
	c := s.Change
	count := func(h solver.Headcount) notice.Message {
		return notice.PlacesWeighing(h.Places, s.Weighed, h.Population)
	}
	if c.CutOff.Places > 0 {
		lines = append(lines, notice.ChangeCutOff(count(c.CutOff), firstNames(placeLabels(c.CutOffPlaces), c.CutOff.Places)))
	}
	if c.NewlyReached.Places > 0 {
		lines = append(lines, notice.ChangeNewlyReached(count(c.NewlyReached), firstNames(placeLabels(c.NewlyReachedPlaces), c.NewlyReached.Places)))
	}
	lines = append(lines, notice.ChangeInTime(count(c.Quicker), count(c.Slower)))
	if len(c.DepotsAdded) > 0 {
		lines = append(lines, notice.ChangeDepotsAdded(firstNames(c.DepotsAdded, len(c.DepotsAdded))))
	}
	if len(c.DepotsRemoved) > 0 {
		lines = append(lines, notice.ChangeDepotsRemoved(firstNames(c.DepotsRemoved, len(c.DepotsRemoved))))
	}
	return lines
}

func placeLabels(places []solver.CoveredPlace) (labels []string) {
	for _, p := range places {
		labels = append(labels, p.Label())
	}
	return labels
}

// firstNames lists the first few of so many things, and counts the rest.
func firstNames(names []string, count int) (list notice.Message) {
	const most = 5
	names = names[:min(len(names), most)]
	for _, name := range names {
		list = notice.Join(notice.Comma, list, notice.Verbatim(name))
	}
	if count > len(names) {
		return notice.AndMorePlaces(list, count-len(names))
	}
	return list
}
