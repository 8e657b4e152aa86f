package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// coverage is the report on a coverage.
type coverage struct {
	*Report
	study   *present.CoverageStudy
	summary *solver.CoverageSummary
	measure measure
}

// measure is what a report leads with: the people if any are known, else the places, else the road.
type measure struct {
	name    notice.Message
	weighed bool // it is the places' weight
	pct     func(solver.CoverageShare) *float64
}

func measureOf(study *present.CoverageStudy) measure {
	switch total := study.Summary.Total; {
	case total.Population != nil:
		return measure{weightName(study.Weighed), true, func(s solver.CoverageShare) *float64 { return s.PopulationPct }}
	case total.Places > 0:
		return measure{notice.StudyPlaces(), false, func(s solver.CoverageShare) *float64 { return s.PlacesPct }}
	}
	return measure{notice.StudyRoad(), false, func(s solver.CoverageShare) *float64 { return s.RoadPct }}
}

// of prints the part of a count that is measured.
func (m measure) of(places int, population float64) notice.Message {
	if m.weighed {
		return weight(population)
	}
	return count(places)
}

// Coverage returns the report on a coverage that has no baseline.
func (r *Report) Coverage(ctx context.Context, study *present.CoverageStudy) (*page.Page, error) {
	c := coverage{r, study, study.Summary, measureOf(study)}
	shapes, err := timeShapes(ctx, study.Coverage)
	if err != nil {
		return nil, err
	}
	gaps, gapMarks := c.gaps()
	return r.page(notice.StudyOnCoverage(), notice.StudyCoverageTitle(c.summary.Size),
		[]page.Block{
			c.finding(), c.keyFigures(),
			r.regionMap(r.scenario, notice.StudyMapOfTimes(), shapes, gapMarks, loadMarks(c.summary.Loads)),
			remark(notice.StudyHexagonsOfTime()), c.bands(), c.caveats(),
			page.Heading{Text: notice.StudyShareByTime()}, c.chart(),
		},
		gaps, r.loads(c.summary.Loads, c.measure, c.summary.Assumed), c.byDistrict(),
		r.basis(c.summary.Assumed, append(c.counted(), r.scenario.coverageFacts(c.summary)...), c.summary.Messages),
	), nil
}

func (c coverage) share(band solver.CoverageBand) notice.Message {
	return percent(c.measure.pct(band.CoverageShare))
}

func (c coverage) finding() page.Callout {
	s := c.summary
	soonest, latest := s.Bands[0], s.Bands[len(s.Bands)-1]
	finding := page.Callout{Title: notice.StudyReach(s.Size, c.share(soonest), c.measure.name, soonest.Minutes)}
	if c.share(latest) != c.share(soonest) {
		finding.Title = notice.StudyReachTwice(s.Size, c.share(soonest), c.measure.name, soonest.Minutes, c.share(latest), latest.Minutes)
	}
	var unreached notice.Message
	if s.Unreached.Places > 0 {
		unreached = notice.StudyUnreached(s.Unreached.Places, s.Total.Places)
	}
	finding.Lines = []notice.Message{sentences(unreached, c.scenario.fleetCaveat())}
	return finding
}

// weightCaveat weakens a share of the people.
func (c coverage) weightCaveat() notice.Message {
	s := c.summary
	if s.Assumed.Places == 0 && c.measure.weighed && s.PlacesWithoutPopulation > 0 {
		return notice.StudyWeightless(s.PlacesWithoutPopulation)
	}
	return populationCaveat(s.Assumed)
}

func (c coverage) offRoadCaveat() notice.Message {
	if c.summary.PlacesOffRoad == 0 {
		return notice.Message{}
	}
	return notice.StudyOffRoad(c.summary.PlacesOffRoad)
}

func (c coverage) caveats() page.Block {
	return remark(c.weightCaveat(), terrainCaveat(c.summary.Assumed), c.scenario.turnoutCaveat())
}

func (c coverage) keyFigures() page.KeyFigures {
	s := c.summary
	return page.KeyFigures{
		{Value: c.share(s.Bands[0]), Name: notice.StudyShareWithin(c.measure.name, s.Bands[0].Minutes), Caveat: c.weightCaveat()},
		{Value: minutes(s.MeanMin), Name: notice.StudyMeanTime(), Caveat: c.scenario.timeCaveat(s.Assumed, s.Size)},
		{Value: count(s.Unreached.Places), Name: notice.StudyPlacesUnreached(s.Total.Places), Caveat: c.offRoadCaveat()},
	}
}

// curve is the share of some places that is reached by each time.
func curve(style page.Style, legend notice.Message, points []solver.CurvePoint, weighed bool) page.Curve {
	c := page.Curve{Style: style, Legend: legend, Complete: true}
	for _, p := range points {
		pct := &p.PlacesPct
		if weighed {
			pct = p.PopulationPct
		}
		if pct != nil {
			c.Points = append(c.Points, orb.Point{p.Minutes, *pct})
		}
	}
	return c
}

// chart leaves out the curves that have no points.
func chart(title notice.Message, limits []float64, curves ...page.Curve) page.Chart {
	curves = slices.DeleteFunc(curves, func(c page.Curve) bool { return c.Points == nil })
	return page.Chart{Title: title, Axis: notice.StudyMinutesAxis(), Curves: curves, Limits: limits}
}

// roadCurve has a point at the end of each band, for a region that has no places.
func roadCurve(style page.Style, legend notice.Message, s *solver.CoverageSummary) page.Curve {
	c := page.Curve{Style: style, Legend: legend, Points: orb.LineString{{0, 0}}}
	for _, band := range s.Bands {
		if band.RoadPct != nil {
			c.Points = append(c.Points, orb.Point{band.Minutes, *band.RoadPct})
		}
	}
	return c
}

func (c coverage) curve(style page.Style, legend notice.Message, s *solver.CoverageSummary) page.Curve {
	if s.Total.Places == 0 {
		return roadCurve(style, legend, s)
	}
	return curve(style, legend, s.Curve, c.measure.weighed)
}

func (c coverage) chart() page.Chart {
	curves := []page.Curve{c.curve(page.MainCurve, c.measure.name, c.summary)}
	if c.measure.weighed {
		curves = append(curves, curve(page.ThinCurve, notice.StudyPlaces(), c.summary.Curve, false))
	}
	return chart(notice.StudyChartOfShare(c.measure.name), c.study.Coverage.Minutes(), curves...)
}

func (c coverage) bands() page.Table {
	share := figureColumn(notice.StudyShare())
	table := page.Table{Columns: []page.Column{
		textColumn(notice.StudyTimeBand()), figureColumn(weightName(c.study.Weighed)), share,
		figureColumn(notice.HeadingPlaces()), share, figureColumn(notice.HeadingRoadKm()), share,
	}}
	row := func(label notice.Message, s solver.CoverageShare) []page.Cell {
		return cells(label, orDash(s.Population, weight), percent(s.PopulationPct), count(s.Places), percent(s.PlacesPct), kilometres(s.RoadKm), percent(s.RoadPct))
	}
	s := c.summary
	for _, band := range s.Bands {
		table.Rows = append(table.Rows, row(notice.CoverageWithin(band.Minutes), band.CoverageShare))
	}
	table.Rows = append(table.Rows, row(notice.CoverageLater(), s.Beyond), row(notice.StatusUnreached(), s.Unreached), strong(row(notice.CoverageInAll(), s.Total)))
	return table
}

// gaps lists the largest places outside the last band, and fills the list with the slowest of the rest.
func (c coverage) gaps() (blocks []page.Block, marks []page.Mark) {
	s := c.summary
	places, which := slices.Clone(s.Gaps), notice.StudyGapsAre(s.Bands[len(s.Bands)-1].Minutes)
	for _, p := range s.Worst {
		if !slices.ContainsFunc(s.Gaps, func(gap solver.CoveredPlace) bool { return gap.Place == p.Place }) {
			places = append(places, p)
		}
	}
	switch {
	case len(places) == 0:
		return nil, nil
	case len(s.Gaps) == 0:
		which = notice.StudySlowestAre()
	case len(s.Gaps) < min(len(places), mostGaps):
		which = sentences(which, notice.StudyThenSlowest())
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.HeadingPlace()), figureColumn(weightName(c.study.Weighed)), figureColumn(notice.StudyTime()),
		textColumn(notice.HeadingDepot()), figureColumn(notice.StudyBackupTime()),
	}}
	for i, p := range first(places, mostGaps) {
		row := []page.Cell{lettered(i, c.placeName(p.Place)), weightCell(p.Place)}
		table.Rows = append(table.Rows, append(row, cells(timeTo(p.TimeMin, p.SnapM), c.scenario.depotName(p.Depot), orDash(p.BackupTimeMin, tenths))...))
		marks = append(marks, gapMark(i, p.Location))
	}
	return section(notice.StudyGaps(), listed(table, s.Beyond.Places+s.Unreached.Places), which), marks
}

func weightCell(p solver.Place) page.Cell {
	switch {
	case p.Weight == 0:
		return page.Cell{Text: dash}
	case p.WeightAssumed:
		return page.Cell{Text: notice.StudyAssumedWeight(notice.WeightFigure(p.Weight))}
	}
	return page.Cell{Text: weight(p.Weight)}
}

func timeTo(timeMin, snapM *float64) notice.Message {
	switch {
	case timeMin != nil:
		return tenths(*timeMin)
	case snapM == nil:
		return notice.StatusNoRoad()
	}
	return notice.StatusUnreached()
}

func (c coverage) byDistrict() []page.Block {
	s := c.summary
	if len(s.Districts) == 0 {
		return nil
	}
	const mostBands = 3
	table := page.Table{Columns: []page.Column{textColumn(notice.StudyDistrict()), figureColumn(weightName(c.study.Weighed))}}
	for _, band := range spread(s.Bands, mostBands) {
		table.Columns = append(table.Columns, figureColumn(notice.CoverageWithin(band.Minutes)))
	}
	table.Columns = append(table.Columns, figureColumn(notice.SitingMeanTime()), figureColumn(notice.StudyPlacesNotReached()))
	row := func(name page.Cell, before, after solver.DistrictCoverage) []page.Cell {
		row := []page.Cell{name, {Text: dash}}
		if total := after.Total; total.Population != nil {
			row[1] = populationCell(*total.Population, total.PopulationAssumed)
		}
		for i, band := range spread(after.Bands, mostBands) {
			row = append(row, changed(c.share(spread(before.Bands, mostBands)[i]), c.share(band)))
		}
		return append(row,
			changed(orDash(before.MeanMin, tenths), orDash(after.MeanMin, tenths)), changed(count(before.Unreached.Places), count(after.Unreached.Places)))
	}
	before := cmp.Or(c.study.Baseline, c.study).Summary // with no baseline, nothing has changed
	for i, d := range s.Districts {
		if d.Name != nil || c.measure.pct(d.Total) != nil {
			table.Rows = append(table.Rows, row(districtName(d.Name), before.Districts[i], d))
		}
	}
	total := row(page.Cell{Text: notice.CoverageInAll()}, asDistrict(before), asDistrict(s))
	return districtSection(table, total, notice.StudyDistrictShares(c.measure.name), terrainCaveat(s.Assumed))
}

func asDistrict(s *solver.CoverageSummary) solver.DistrictCoverage {
	return solver.DistrictCoverage{Bands: s.Bands, Unreached: s.Unreached, Total: s.Total, MeanMin: s.MeanMin}
}

func (c coverage) counted() page.Facts {
	total := c.summary.Total
	if total.Population == nil {
		return nil
	}
	return page.Facts{countedFact(c.study.Weighed, total.Places, *total.Population, c.summary.Assumed)}
}

func (sc scenario) coverageFacts(s *solver.CoverageSummary) page.Facts {
	return sc.facts(notice.StudyDepotsOfSize(s.Depots, s.Size), s.Size)
}
