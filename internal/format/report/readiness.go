package report

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// readiness is the report on a readiness.
type readiness struct {
	*Report
	*solver.Readiness
	summary present.ReadinessSummary
	what    notice.Message   // tunnels or sites
	sizes   []roadmodel.Size // those that the rescue asks for
}

// Readiness returns the report on the readiness for some tunnels, or else for the user's own sites.
func (r *Report) Readiness(result *solver.Readiness, ownSites bool) *page.Page {
	s := readiness{Report: r, Readiness: result, summary: present.SummaryOfReadiness(r.words, result), what: notice.StudyTunnels()}
	if ownSites {
		s.what = notice.StudySites()
	}
	for _, site := range result.Sites {
		r.knownNames[site.ID] = s.siteName(site)
	}
	demand := r.scenario.Rescue.Demand
	for _, size := range roadmodel.Sizes() {
		if demand.Of(size) > 0 {
			s.sizes = append(s.sizes, size)
		}
	}
	facts := append(page.Facts{fact(notice.StudyAsked(), notice.StudyAskedFor(vehicles(demand)))}, r.scenario.facts(notice.Message{}, s.sizes...)...)
	title, basis := notice.StudyReadinessTitle(s.what), r.basis(s.Assumed, facts, s.Messages)
	if len(s.Sites) == 0 {
		return r.page(notice.StudyOnReadiness(), title, []page.Block{page.Callout{Title: notice.StudyNoSites(s.what), Lines: []notice.Message{s.minor()}}}, basis)
	}
	return r.page(notice.StudyOnReadiness(), title, []page.Block{s.finding(), s.keyFigures()}, s.siteMap(), s.chart(), s.worst(), s.siteLoads(), s.byDistrict(), basis)
}

func (s readiness) siteName(site solver.SiteReadiness) notice.Message {
	if site.Tunnel == nil {
		return s.placeName(solver.Place{ID: site.ID, Name: site.Name, Location: site.Location})
	}
	return present.SiteLabel(s.namer, site)
}

func vehicles(counts solver.Counts) notice.Message {
	var parts []notice.Message
	for _, size := range roadmodel.Sizes() {
		if n := counts.Of(size); n > 0 {
			parts = append(parts, notice.OrderCount(n, size))
		}
	}
	return notice.Join(notice.Comma, parts...)
}

func (s readiness) minor() notice.Message {
	switch {
	case s.summary.Minor > 0:
		return notice.StudyMinorIncluded(s.summary.Minor)
	case s.MinorLeftOut > 0:
		return notice.StudyMinorLeftOut(s.MinorLeftOut)
	}
	return notice.Message{}
}

func (s readiness) finding() page.Callout {
	title := notice.StudyMet(s.summary.OnTime, s.summary.Sites, s.what)
	if s.DeadlineMin > 0 {
		title = notice.StudyInTime(s.summary.OnTime, s.summary.Sites, s.what, s.DeadlineMin)
	}
	return page.Callout{Title: title, Lines: []notice.Message{sentences(notice.StudyAskedFor(vehicles(s.scenario.Rescue.Demand)), s.minor())}}
}

func (s readiness) keyFigures() page.KeyFigures {
	sum, timeCaveat := s.summary, s.scenario.timeCaveat(s.Assumed, s.sizes...)
	figures := page.KeyFigures{{Value: count(sum.OnTime), Name: notice.StudyAllArrive(s.what)}}
	if s.DeadlineMin > 0 {
		figures = page.KeyFigures{
			{Value: count(sum.OnTime), Name: notice.StudyAllInTime(s.what)},
			{Value: count(sum.Late), Name: notice.StudyAllLate(), Caveat: timeCaveat},
		}
	}
	if sum.Doubtful > 0 {
		figures[0].Caveat = notice.StudyDoubtful(sum.Doubtful)
	}
	figures = append(figures, page.KeyFigure{Value: count(sum.Shortfall), Name: notice.StudySomeMissing(), Caveat: s.scenario.fleetCaveat()})
	if sum.NoRoad > 0 {
		figures = append(figures, page.KeyFigure{Value: count(sum.NoRoad), Name: notice.StudyHaveNoRoad()})
	}
	return figures
}

// siteMap marks each site, or shades hexagons if there are too many for that.
func (s readiness) siteMap() []page.Block {
	const mostMarks = 300
	statuses := []present.SiteStatus{present.StatusOnTime, present.StatusLate, present.StatusShortfall, present.StatusNoRoad}
	symbols := []page.Symbol{page.Ring, page.Triangle, page.Diamond, page.OpenSquare}
	classes := []class{{style: page.Grade1}, {style: page.Grade3}, {style: page.Grade5}, {style: page.Striped}}
	for i, status := range statuses {
		classes[i].legend = status.Label()
	}
	var worst, others []page.Mark
	sites := newHexagons(s.g.Bound(), classes)
	for i, site := range s.Sites {
		class := slices.Index(statuses, present.StatusOf(site))
		sites.add(site.Location, class, 1)
		if i < mostGaps {
			worst = append(worst, page.Mark{Symbol: page.Circle, At: site.Location, Text: letter(i), Legend: notice.StudyAmongWorst()})
		} else {
			others = append(others, page.Mark{Symbol: symbols[class], At: site.Location, Legend: classes[class].legend, Optional: class > 0})
		}
	}
	var depots []orb.Point
	for _, load := range s.Loads {
		depots = append(depots, load.Location)
	}
	title := notice.StudyMapOfSites(s.what)
	if len(s.Sites) > mostMarks {
		return []page.Block{s.regionMap(s.scenario, title, sites.shapes(worstOf), worst, depotMarks(depots, mostDepots)), remark(notice.StudyHexagonsOfSites(s.what))}
	}
	return []page.Block{s.regionMap(s.scenario, title, nil, worst, depotMarks(depots, mostDepots), others), remark(notice.StudyMarksHidden())}
}

func (s readiness) chart() []page.Block {
	var limits []float64
	var deadline notice.Message
	if s.DeadlineMin > 0 {
		limits, deadline = []float64{s.DeadlineMin}, notice.StudyDeadline(s.DeadlineMin)
	}
	return []page.Block{
		page.Heading{Text: notice.StudyShareByTime()},
		chart(notice.StudyChartOfSites(s.what), limits, curve(page.MainCurve, s.what, s.Curve, false)),
		remark(deadline, s.scenario.timeCaveat(s.Assumed, s.sizes...), s.scenario.turnoutCaveat()),
	}
}

func (s readiness) worst() []page.Block {
	table := page.Table{Columns: []page.Column{textColumn(notice.HeadingName()), figureColumn(notice.StudyLastArrival()), textColumn(notice.HeadingStatus())}}
	critical := notice.StudyCriticalSkipped()
	if !s.CriticalSkipped {
		table.Columns, critical = append(table.Columns, textColumn(notice.HeadingCriticalRoad())), notice.StudyCriticalRoadIs()
	}
	for i, site := range first(s.Sites, mostGaps) {
		name := lettered(i, s.siteName(site))
		if site.Tunnel != nil {
			name.Note = notice.StepDistance(site.Tunnel.LengthM)
		}
		if site.Name == "" && s.namer.NearestPlace(site.Location) == "" { // nothing else says where it is
			name.Note = notice.Join(notice.Comma, name.Note, notice.OrderDegrees(site.Location, "WGS 84"))
		}
		row := []page.Cell{name, lastArrival(site), s.status(site), s.criticalRoad(site.Critical)}
		table.Rows = append(table.Rows, row[:len(table.Columns)])
	}
	return section(notice.StudyWorstSites(s.what), listed(table, len(s.Sites)), notice.StudyWorstSitesAre(), critical)
}

func lastArrival(site solver.SiteReadiness) page.Cell {
	if len(site.Rescue.Dispatch) == 0 {
		return page.Cell{Text: dash}
	}
	cell := page.Cell{Text: tenths(site.Rescue.LastArrivalMin)}
	if spread := site.LastArrival; spread != nil {
		cell.Note = notice.OrderSpan(tenths(spread.P10Min), tenths(spread.P90Min))
	}
	return cell
}

func (s readiness) status(site solver.SiteReadiness) page.Cell {
	status := present.StatusOf(site)
	cell := page.Cell{Text: status.Label(), Strong: status != present.StatusOnTime}
	if status == present.StatusShortfall {
		cell.Text, cell.Note = notice.StudyLacks(vehicles(site.Rescue.Shortfall)), s.named(present.CausesOf(site))
	}
	return cell
}

func (s readiness) criticalRoad(c *solver.CriticalRoad) page.Cell {
	if c == nil {
		return page.Cell{Text: dash}
	}
	cell := page.Cell{Text: s.namer.Way(c.Way, c.Location), Note: notice.StudyDelays(c.DelayMin)}
	if c.Lost != (solver.Counts{}) {
		cell.Note = notice.StudyCutsOff(vehicles(c.Lost))
	}
	return cell
}

func (s readiness) siteLoads() []page.Block {
	if len(s.Loads) == 0 {
		return nil
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.HeadingDepot()), figureColumn(s.what), figureColumn(notice.StudyIfLost(notice.StudyDelay())),
		figureColumn(notice.StudyIfLost(notice.StatusLate())), figureColumn(notice.StudyIfLost(notice.StatusShortfall())),
	}}
	for i, load := range first(s.Loads, mostDepots) {
		texts := []notice.Message{count(load.Sites), dash, dash, dash}
		if loss := load.Loss; loss != nil {
			texts = []notice.Message{count(load.Sites), orDash(loss.DelayMin, tenths), count(loss.Late), count(loss.Shortfall)}
		}
		table.Rows = append(table.Rows, append([]page.Cell{s.scenario.depotCell(i, load.ID)}, cells(texts...)...))
	}
	return section(notice.StudyLoads(), listed(table, len(s.Loads)), notice.StudySiteLoadsAre(s.what), s.scenario.starNote())
}

func (s readiness) byDistrict() []page.Block {
	if len(s.summary.Districts) == 0 {
		return nil
	}
	table := page.Table{Columns: []page.Column{
		textColumn(notice.StudyDistrict()), figureColumn(s.what), figureColumn(notice.StatusOnTime()), figureColumn(notice.StatusLate()),
		figureColumn(notice.StatusShortfall()), figureColumn(notice.StatusNoRoad()), figureColumn(notice.SitingWorstTime()),
	}}
	for _, d := range s.summary.Districts {
		if d.Name != nil || d.Sites > 0 {
			figures := cells(count(d.Sites), count(d.OnTime), count(d.Late), count(d.Shortfall), count(d.NoRoad), orDash(d.WorstMin, tenths))
			table.Rows = append(table.Rows, append([]page.Cell{districtName(d.Name)}, figures...))
		}
	}
	sum := s.summary
	total := cells(notice.CoverageInAll(), count(sum.Sites), count(sum.OnTime), count(sum.Late), count(sum.Shortfall), count(sum.NoRoad), notice.Message{})
	return districtSection(table, total, terrainCaveat(s.Assumed), s.scenario.fleetCaveat())
}
