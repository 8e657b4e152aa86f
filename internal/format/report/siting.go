package report

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// SitingStudy is a siting, with the coverage that its depots would give.
type SitingStudy struct {
	*solver.Siting
	TurnoutMin float64 // of a new depot
	// Network is the scenario's depots, and after them the new ones. Afterwards is the demand's coverage from those.
	Network    []solver.Depot
	Afterwards *present.CoverageStudy
}

// siting is the report on a siting.
type siting struct {
	*Report
	SitingStudy
	measure measure
}

// Siting returns the report on a siting.
func (r *Report) Siting(ctx context.Context, study SitingStudy) (*page.Page, error) {
	shapes, err := timeShapes(ctx, study.Afterwards.Coverage)
	if err != nil {
		return nil, err
	}
	built := *r
	built.scenario = r.scenarioOf(r.scenario.Scenario, study.Network)
	s := siting{&built, study, measureOf(study.Afterwards)}
	loads := study.Afterwards.Summary.Loads
	gaps, gapMarks := s.gaps()
	facts := page.Facts{
		countedFact(study.Afterwards.Weighed, s.After.Places, s.After.Weight, s.Assumed),
		fact(notice.StudyCandidates(), notice.StudyCandidatesAre(s.Candidates, s.TurnoutMin)),
	}
	return r.page(notice.StudyOnSiting(), notice.StudySitingTitle(s.Size),
		[]page.Block{
			s.finding(r.scenario.fleetCaveat()), s.keyFigures(),
			r.regionMap(r.scenario, notice.StudyMapWithNewDepots(), shapes, s.newDepotMarks(), gapMarks, loadMarks(loads)),
			remark(notice.StudyHexagonsOfTime()),
		},
		s.newDepots(),
		[]page.Block{page.Heading{Text: notice.StudyBeforeAndAfter()}, s.chart(), s.beforeAndAfter(), remark(populationCaveat(s.Assumed), terrainCaveat(s.Assumed), s.scenario.turnoutCaveat())},
		gaps, built.loads(loads, s.measure, s.Assumed), s.byDistrict(),
		r.basis(s.Assumed, append(facts, r.scenario.facts(notice.StudyDepotsOfSize(s.Existing, s.Size), s.Size)...), s.Messages),
	), nil
}

func covered(f solver.SitingFigures) notice.Message {
	if f.Weight == 0 {
		return dash
	}
	return notice.StudyPct(f.CoveredPct)
}

func (s siting) finding(fleetCaveat notice.Message) page.Callout {
	if len(s.Depots) == 0 {
		return page.Callout{Title: notice.StudyNoDepotHelps(), Lines: []notice.Message{fleetCaveat}}
	}
	depots := notice.StudyNewDepots(len(s.Depots))
	if len(s.Depots) == 1 {
		depots = notice.StudyOneDepotAt(s.placeName(s.Depots[0].Place))
	}
	finding := page.Callout{Lines: []notice.Message{sentences(present.SitingVerdict(s.SitingStudy.Siting), fleetCaveat)}}
	switch before, after := s.Before, s.After; {
	case s.Objective != solver.LeastMean && s.Objective != solver.LeastWorst:
		finding.Title = notice.StudyWouldCover(depots, s.measure.name, s.Minutes, covered(before), covered(after))
	case before.MeanMin == nil:
		finding.Title = notice.StudyWouldStart(depots, minutes(after.MeanMin), minutes(after.WorstMin))
	case s.Objective == solver.LeastMean:
		finding.Title = notice.StudyWouldTakeMean(depots, minutes(before.MeanMin), minutes(after.MeanMin))
	default:
		finding.Title = notice.StudyWouldTakeWorst(depots, minutes(before.WorstMin), minutes(after.WorstMin))
	}
	return finding
}

func (s siting) keyFigures() page.KeyFigures {
	before, after := s.Before, s.After
	mean := page.KeyFigure{Value: notice.StudyFromTo(orDash(before.MeanMin, tenths), minutes(after.MeanMin)), Name: notice.StudyMeanTime()}
	worst := page.KeyFigure{Value: notice.StudyFromTo(orDash(before.WorstMin, tenths), minutes(after.WorstMin)), Name: notice.StudyWorstTime()}
	if before.UnreachedPlaces > 0 {
		worst.Caveat = notice.StudyOnlyReached()
	}
	mean.Caveat = s.scenario.timeCaveat(s.Assumed, s.Size)
	if s.Minutes == 0 {
		mean.Caveat, worst.Caveat = populationCaveat(s.Assumed), sentences(worst.Caveat, mean.Caveat)
		return page.KeyFigures{mean, worst}
	}
	share := page.KeyFigure{Value: notice.StudyFromTo(covered(before), covered(after)), Name: notice.StudyShareWithin(s.measure.name, s.Minutes), Caveat: populationCaveat(s.Assumed)}
	return page.KeyFigures{share, mean, worst}
}

func (s siting) newDepotMarks() (marks []page.Mark) {
	for i, d := range s.Depots {
		marks = append(marks, page.Mark{Symbol: page.Star, At: d.Location, Label: s.placeName(d.Place), Legend: notice.StudyNewDepot(), Optional: i >= mostDepots})
	}
	return marks
}

func (s siting) newDepots() []page.Block {
	if len(s.Depots) == 0 {
		return nil
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.HeadingPlace()), {Name: notice.StudyPosition(), Unbroken: true},
		figureColumn(notice.StudyServed(notice.StudyPlaces())), figureColumn(notice.StudyServed(s.measure.name)),
	}}
	if s.Minutes > 0 {
		table.Columns = append(table.Columns, figureColumn(notice.StudyNewlyWithin(s.measure.name, s.Minutes)))
	}
	for _, d := range first(s.Depots, 2*mostDepots) {
		row := cells(s.placeName(d.Place), notice.OrderDegrees(d.Location, "WGS 84"), count(d.Places), weight(d.ServedWeight), weight(d.CoveredWeight))
		row[0].Strong = true
		table.Rows = append(table.Rows, row[:len(table.Columns)])
	}
	return section(notice.StudyTheNewDepots(), listed(table, len(s.Depots)), populationCaveat(s.Assumed))
}

func (s siting) chart() page.Chart {
	var limits []float64
	if s.Minutes > 0 {
		limits = []float64{s.Minutes}
	}
	return chart(notice.StudyChartOfShare(s.measure.name), limits,
		curve(page.MainCurve, notice.StudyAfter(), s.CurveAfter, true), curve(page.DashedCurve, notice.StudyBefore(), s.CurveBefore, true))
}

func (s siting) beforeAndAfter() page.Table {
	table := page.Table{Columns: []page.Column{{}, figureColumn(notice.StudyBefore()), figureColumn(notice.StudyAfter())}}
	add := func(name notice.Message, figure func(solver.SitingFigures) notice.Message) {
		table.Rows = append(table.Rows, cells(name, figure(s.Before), figure(s.After)))
	}
	if s.Minutes > 0 {
		add(notice.StudyWithin(s.measure.name, s.Minutes), func(f solver.SitingFigures) notice.Message {
			return notice.SitingWeightShare(f.CoveredWeight, f.CoveredPct)
		})
		add(notice.SitingPlacesWithin(s.Minutes), func(f solver.SitingFigures) notice.Message {
			return notice.SitingPlacesShare(f.CoveredPlaces, f.Places)
		})
	}
	add(notice.SitingMeanTime(), func(f solver.SitingFigures) notice.Message { return orDash(f.MeanMin, tenths) })
	add(notice.SitingWorstTime(), func(f solver.SitingFigures) notice.Message { return orDash(f.WorstMin, tenths) })
	add(notice.SitingPlacesNotReached(), func(f solver.SitingFigures) notice.Message { return count(f.UnreachedPlaces) })
	return table
}

// gaps lists the largest places that are not covered afterwards.
func (s siting) gaps() (blocks []page.Block, marks []page.Mark) {
	places, all, which := s.Gaps, s.After.Places-s.After.CoveredPlaces, notice.StudyGapsAre(s.Minutes)
	if s.Minutes == 0 || len(places) == 0 {
		places, which = nil, notice.StudySlowestAre()
		for _, p := range s.Afterwards.Summary.Worst {
			places = append(places, p.Place)
		}
		all = len(places)
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.HeadingPlace()), figureColumn(s.measure.name),
		figureColumn(notice.StudyInMinutes(notice.StudyBefore())), figureColumn(notice.StudyInMinutes(notice.StudyAfter())),
	}}
	for i, gap := range first(places, mostGaps) {
		p := s.Demand[slices.IndexFunc(s.Demand, func(p solver.SitedPlace) bool { return p.Place == gap })]
		table.Rows = append(table.Rows, []page.Cell{
			lettered(i, s.placeName(gap)), weightCell(gap), {Text: timeTo(p.BeforeMin, p.SnapM)}, {Text: timeTo(p.AfterMin, p.SnapM)},
		})
		marks = append(marks, gapMark(i, gap.Location))
	}
	return section(notice.StudyGapsLeft(), listed(table, all), which), marks
}

func (s siting) byDistrict() []page.Block {
	if len(s.Districts) == 0 {
		return nil
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.StudyDistrict()), figureColumn(s.measure.name),
		figureColumn(notice.SitingMeanTime()), figureColumn(notice.SitingWorstTime()), figureColumn(notice.StudyPlacesNotReached()),
	}}
	if s.Minutes > 0 {
		table.Columns = append(table.Columns, figureColumn(notice.CoverageWithin(s.Minutes)))
	}
	row := func(name page.Cell, before, after solver.SitingFigures) []page.Cell {
		return []page.Cell{
			name, populationCell(after.Weight, after.AssumedWeight),
			changed(orDash(before.MeanMin, tenths), orDash(after.MeanMin, tenths)), changed(orDash(before.WorstMin, tenths), orDash(after.WorstMin, tenths)),
			changed(count(before.UnreachedPlaces), count(after.UnreachedPlaces)), changed(covered(before), covered(after)),
		}[:len(table.Columns)]
	}
	for _, d := range s.Districts {
		if d.Name != nil || d.After.Places > 0 {
			table.Rows = append(table.Rows, row(districtName(d.Name), d.Before, d.After))
		}
	}
	return districtSection(table, row(page.Cell{Text: notice.CoverageInAll()}, s.Before, s.After), notice.StudyDistrictShares(s.measure.name), terrainCaveat(s.Assumed))
}
