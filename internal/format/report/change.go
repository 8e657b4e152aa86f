package report

import (
	"context"
	"math"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// comparison is the report on a coverage against its baseline.
type comparison struct {
	coverage
	before   *solver.CoverageSummary
	baseline scenario
}

// Comparison returns the report on a coverage against a baseline, which has some depots.
func (r *Report) Comparison(ctx context.Context, study *present.CoverageStudy, baseline solver.Scenario, depots []solver.Depot) (*page.Page, error) {
	c := comparison{coverage{r, study, study.Summary, measureOf(study)}, study.Baseline.Summary, r.scenarioOf(baseline, depots)}
	r.learnDepots(depots)
	changes, err := changeShapes(ctx, study.Coverage, study.Baseline.Coverage)
	if err != nil {
		return nil, err
	}
	before, err := timeShapes(ctx, study.Baseline.Coverage)
	if err != nil {
		return nil, err
	}
	after, err := timeShapes(ctx, study.Coverage)
	if err != nil {
		return nil, err
	}
	gaps, gapMarks := c.gaps()
	return r.page(notice.StudyOnCoverage(), notice.StudyChangeTitle(c.summary.Size),
		[]page.Block{
			c.finding(), c.keyFigures(),
			r.regionMap(r.scenario, notice.StudyMapOfChange(), changes, c.changedDepots(), gapMarks, loadMarks(c.summary.Loads)),
			remark(notice.StudyHexagonsOfChange()), c.bands(), c.caveats(),
			page.Heading{Text: notice.StudyBeforeAndAfter()},
			page.Columns{{c.halfMap(c.baseline, notice.StudyBaseline(), before, c.before)}, {c.halfMap(r.scenario, notice.StudyProposal(), after, c.summary)}},
			remark(notice.StudyHexagonsOfTime()),
			chart(notice.StudyChartOfShare(c.measure.name), study.Coverage.Minutes(),
				c.curve(page.MainCurve, notice.StudyAfter(), c.summary), c.curve(page.DashedCurve, notice.StudyBefore(), c.before)),
		},
		c.cutOff(), gaps, r.loads(c.summary.Loads, c.measure, c.summary.Assumed), c.byDistrict(),
		r.basis(c.summary.Assumed, append(c.counted(), r.scenario.coverageFacts(c.summary)...), study.Warnings()),
		[]page.Block{page.Heading{Text: notice.StudyBaseline(), Minor: true}, c.baseline.coverageFacts(c.before)},
	), nil
}

// mostChanged returns the band whose share changes most, and by how many points it does.
func (c comparison) mostChanged() (band int, points float64) {
	for i, after := range c.summary.Bands {
		from, to := c.measure.pct(c.before.Bands[i].CoverageShare), c.measure.pct(after.CoverageShare)
		if from != nil && to != nil && math.Abs(*to-*from) > math.Abs(points) {
			band, points = i, *to-*from
		}
	}
	return band, points
}

func (c comparison) finding() page.Callout {
	band, points := c.mostChanged()
	within, before, after := c.summary.Bands[band].Minutes, c.share(c.before.Bands[band]), c.share(c.summary.Bands[band])
	finding := page.Callout{Title: notice.StudyStays(c.measure.name, within, after)}
	switch {
	case points > 0:
		finding.Title = notice.StudyRises(c.measure.name, within, before, after)
	case points < 0:
		finding.Title = notice.StudyFalls(c.measure.name, within, before, after)
	}
	var lines []notice.Message
	change := c.study.Change
	if len(change.DepotsAdded) > 0 {
		lines = append(lines, notice.StudyDepotsAdded(c.scenario.depotNames(change.DepotsAdded)))
	}
	if len(change.DepotsRemoved) > 0 {
		lines = append(lines, notice.StudyDepotsRemoved(c.baseline.depotNames(change.DepotsRemoved)))
	}
	if before, after := len(c.baseline.Closures), len(c.scenario.Closures); before != after {
		lines = append(lines, notice.StudyClosuresChange(before, after))
	}
	if change.Quicker.Places > 0 || change.Slower.Places > 0 {
		weighing := func(h solver.Headcount) notice.Message {
			return notice.PlacesWeighing(h.Places, c.study.Weighed, h.Population)
		}
		lines = append(lines, notice.ChangeInTime(weighing(change.Quicker), weighing(change.Slower)))
	}
	if change.CutOff.Places > 0 {
		lines = append(lines, notice.StudyCutOff(change.CutOff.Places))
	}
	finding.Lines = []notice.Message{sentences(append(lines, c.scenario.fleetCaveat())...)}
	return finding
}

func (sc scenario) depotNames(ids []string) notice.Message {
	const most = 3
	var names []notice.Message
	for _, id := range first(ids, most) {
		names = append(names, sc.names.DepotName(id))
	}
	if len(ids) > most {
		names = append(names, notice.StudyAndMore(len(ids)-most))
	}
	return notice.Join(notice.Comma, names...)
}

func (c comparison) keyFigures() page.KeyFigures {
	band, _ := c.mostChanged()
	before, after := c.before, c.summary
	figures := c.coverage.keyFigures()
	figures[0].Value = notice.StudyFromTo(c.share(before.Bands[band]), c.share(after.Bands[band]))
	figures[0].Name = notice.StudyShareWithin(c.measure.name, after.Bands[band].Minutes)
	figures[1].Value = notice.StudyFromTo(orDash(before.MeanMin, tenths), minutes(after.MeanMin))
	figures[2].Value = notice.StudyFromTo(count(before.Unreached.Places), count(after.Unreached.Places))
	if before.Unreached.Places != after.Unreached.Places {
		figures[1].Caveat = sentences(notice.StudyOnlyReached(), figures[1].Caveat)
	}
	return figures
}

func (c comparison) changedDepots() (marks []page.Mark) {
	add := func(sc scenario, ids []string, symbol page.Symbol, legend notice.Message) {
		for _, id := range ids {
			marks = append(marks, page.Mark{Symbol: symbol, At: sc.depot(id).Location, Label: sc.names.DepotName(id), Legend: legend, Optional: len(ids) > mostDepots})
		}
	}
	add(c.scenario, c.study.Change.DepotsAdded, page.Star, notice.StudyNewDepot())
	add(c.baseline, c.study.Change.DepotsRemoved, page.OpenSquare, notice.StudyLostDepot())
	return marks
}

func (c comparison) halfMap(sc scenario, title notice.Message, shapes []page.Shape, s *solver.CoverageSummary) page.Map {
	m := c.regionMap(sc, title, shapes, depotMarks(depotsOf(s.Loads), 0))
	m.Half = true
	return m
}

func (c comparison) bands() page.Table {
	m := c.measure
	counted := notice.StudyPlaces()
	if m.weighed {
		counted = m.name
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.StudyShareOf(m.name)), figureColumn(notice.StudyBefore()), figureColumn(notice.StudyAfter()),
		figureColumn(notice.StudyGains(counted)), figureColumn(notice.StudyLosses(counted)), figureColumn(notice.StudyRoadChange()),
	}}
	change := c.study.Change
	for i, band := range change.Bands {
		table.Rows = append(table.Rows, cells(notice.CoverageWithin(band.Minutes), c.share(c.before.Bands[i]), c.share(c.summary.Bands[i]),
			m.of(band.Gained.Places, band.Gained.Population), m.of(band.Lost.Places, band.Lost.Population), kilometres(band.RoadKm)))
	}
	return table
}

func (c comparison) cutOff() []page.Block {
	change := c.study.Change
	if change.CutOff.Places == 0 {
		return nil
	}
	table := page.Table{Columns: []page.Column{textColumn(notice.HeadingPlace()), figureColumn(weightName(c.study.Weighed))}}
	for _, p := range change.CutOffPlaces {
		table.Rows = append(table.Rows, []page.Cell{{Text: c.placeName(p.Place), Strong: true}, weightCell(p.Place)})
	}
	return section(notice.StudyPlacesCutOff(), listed(table, change.CutOff.Places))
}
