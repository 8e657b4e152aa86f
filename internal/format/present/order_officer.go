package present

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func (p *orderPlan) officerSheet() page.Sheet {
	sheet := page.Sheet{ID: "officer", Kind: notice.OrderForOfficer(), Corner: p.clock.stamp(notice.OrderAlarmAt), Title: p.title()}
	for _, incident := range p.incidents {
		sheet.Add(p.verdicts(incident)...)
	}
	if p.plan.FleetAssumed {
		sheet.Add(page.Callout{Tone: page.Caution, Title: notice.OrderFleetAssumed(), Lines: []notice.Message{notice.OrderCheckFleets()}})
	}
	overview := p.overview()
	if len(p.incidents) == 1 {
		overview.Half = true
		sheet.Add(page.Columns{{append(p.siteFacts(p.incidents[0]), p.closureFact())}, {overview}})
		sheet.Add(p.stages(p.incidents[0])...)
	} else {
		sheet.Add(overview, page.Facts{p.closureFact()})
		for _, incident := range p.incidents {
			sheet.Add(page.Heading{Text: p.incidentName(incident)}, p.siteFacts(incident))
			sheet.Add(p.stages(incident)...)
		}
	}
	if notes := p.notes(); len(notes) > 0 {
		sheet.Add(page.Heading{Text: notice.OrderNotes()}, notes)
	}
	return sheet
}

func (p *orderPlan) title() notice.Message {
	if len(p.incidents) > 1 {
		return cmp.Or(unlessEmpty(p.plan.Name), notice.OrderIncidents(len(p.incidents)))
	}
	return cmp.Or(unlessEmpty(p.plan.Name), p.incidentName(p.incidents[0]))
}

// verdicts says how the rescue goes, and whether the reconstruction falls short.
func (p *orderPlan) verdicts(incident solver.IncidentPlan) (blocks []page.Block) {
	add := func(c page.Callout) {
		if len(p.incidents) > 1 {
			c.Title = notice.OrderAlso(p.incidentName(incident), c.Title)
		}
		blocks = append(blocks, c)
	}
	if incident.Rescue != nil {
		add(p.verdict(incident.Rescue))
	}
	if r := incident.Reconstruction; r != nil && (r.Shortfall != solver.Counts{} || r.ShortfallM3 > 0) {
		add(page.Callout{Tone: page.Bad, Title: notice.OrderReconstructionShort(lacking(r.Shortfall, r.ShortfallM3, notice.OrderLacking))})
	}
	return blocks
}

func (p *orderPlan) verdict(r *solver.RescuePlan) page.Callout {
	last := p.clock.arrival(r.LastArrivalMin)
	var c page.Callout
	switch {
	case r.Shortfall != solver.Counts{}:
		c = page.Callout{Tone: page.Bad, Title: notice.OrderRescueShort(lacking(r.Shortfall, 0, notice.OrderLacking))}
		if len(r.Dispatch) > 0 {
			c.Lines = append(c.Lines, notice.OrderThoseSentArrive(last))
		}
	case len(r.Dispatch) == 0:
		return page.Callout{Tone: page.Bad, Title: notice.OrderNothingSent()}
	case !r.OnTime:
		c = page.Callout{Tone: page.Bad, Title: notice.OrderLate(last)}
	case doubtful(r):
		c = page.Callout{Tone: page.Caution, Title: notice.OrderMayBeLate(last)}
	case r.DeadlineMin > 0:
		c = page.Callout{Tone: page.Good, Title: notice.OrderOnTime(last)}
	default:
		c = page.Callout{Title: notice.OrderLastArrival(last)}
	}
	if r.OnTimePct != nil {
		c.Lines = append(c.Lines, notice.OrderDeadline(p.clock.deadline(r.DeadlineMin), *r.OnTimePct))
	}
	return c
}

func (p *orderPlan) siteFacts(incident solver.IncidentPlan) page.Facts {
	facts := page.Facts{{Name: notice.OrderSite(), Values: p.placeCells(p.siteName(incident.Site), incident.Site.Location)}}
	var portals []page.Cell
	for _, portal := range incident.Portals {
		cells := p.placeCells(notice.OrderAlso(notice.OrderPortalName(portal.Label), portalUse(portal)), portal.Location)
		cells[0].Strong = portal.Used
		portals = append(portals, cells...)
	}
	if portals != nil {
		facts = append(facts, page.Fact{Name: notice.OrderPortals(), Values: portals})
	}
	return facts
}

func portalUse(portal solver.Portal) notice.Message {
	switch {
	case portal.Used:
		return notice.OrderPortalUsed()
	case portal.Allowed:
		return notice.OrderPortalNotUsed()
	}
	return notice.OrderPortalRuledOut()
}

func (p *orderPlan) closureFact() page.Fact {
	fact := page.Fact{Name: notice.OrderClosures(), Values: p.ClosureCells()}
	if fact.Values == nil {
		fact.Values = []page.Cell{{Text: notice.OrderNoClosure()}}
	}
	return fact
}

// overview shows every route.
func (p *orderPlan) overview() page.Map {
	m := page.Map{Graph: p.g, Short: true}
	var inView orb.MultiPoint
	for _, incident := range p.incidents {
		m.Marks, inView = append(m.Marks, p.siteMark(incident)), append(inView, incident.Site.Location)
	}
	var lines [2]orb.MultiLineString
	for _, t := range p.trips {
		lines[t.Stage-1] = append(lines[t.Stage-1], pathOf(t.Line))
		inView = append(inView, pathOf(t.Line)...)
	}
	m.Shapes = []page.Shape{
		{Style: page.Solid, Geometry: lines[0], Legend: notice.OrderStage(1)},
		{Style: page.Dotted, Geometry: lines[1], Legend: notice.OrderStage(2)},
	}
	m.Around, m.Marks = inView.Bound(), append(m.Marks, p.startMarks(p.trips, false)...)
	for _, incident := range p.incidents {
		m.Marks = append(m.Marks, portalMarks(incident, func(portal solver.Portal) bool { return portal.Used }, false)...)
	}
	return p.WithClosures(m)
}

// stages says who goes to an incident, and who cannot.
func (p *orderPlan) stages(incident solver.IncidentPlan) (blocks []page.Block) {
	minor := len(p.incidents) > 1
	for stage := 1; stage <= 2; stage++ {
		trips := slices.DeleteFunc(slices.Clone(p.trips), func(t solver.Trip) bool { return t.Incident != incident.ID || t.Stage != stage })
		if len(trips) > 0 {
			blocks = append(blocks, page.Heading{Text: notice.OrderStage(stage), Minor: minor}, p.tripTable(trips))
		}
		if len(trips) > 0 && stage == 2 {
			blocks = append(blocks, page.Paragraph{Text: p.load(trips), Small: true})
		}
	}
	if table := p.obstacleTable(incident); len(table.Rows) > 0 {
		blocks = append(blocks, page.Heading{Text: notice.ObstaclesTitle(), Minor: minor}, table)
	}
	return blocks
}

func (p *orderPlan) load(trips []solver.Trip) notice.Message {
	var m3, cost float64
	for _, t := range trips {
		m3 += float64(t.Vehicles) * p.scenario.Vehicle(t.Size).CapacityM3
		cost += t.Cost
	}
	return notice.OrderLoad(m3, cost)
}

// tripTable keeps a depot's trips together, so that the officer calls it once.
func (p *orderPlan) tripTable(trips []solver.Trip) page.Table {
	slices.SortStableFunc(trips, func(a, b solver.Trip) int { return p.number(a.Depot.ID) - p.number(b.Depot.ID) })
	table := page.Table{Columns: tripColumns(notice.OrderDepot())}
	for i, t := range trips {
		depot := page.Cell{Text: notice.OrderNumbered(p.number(t.Depot.ID), p.DepotName(t.Depot.ID))}
		if i == 0 || trips[i-1].Depot.ID != t.Depot.ID {
			depot.Phone, depot.Strong = t.Depot.Phone, true
			if len(p.journeys[t.Depot.ID]) > 0 {
				depot.Sheet = p.sheetID(t.Depot.ID)
			}
		}
		table.Rows = append(table.Rows, p.tripRow(depot, t))
	}
	return table
}

// obstacleTable has a row for each size and obstacle, with the depots that it stops.
func (p *orderPlan) obstacleTable(incident solver.IncidentPlan) page.Table {
	type stop struct {
		size  roadmodel.Size
		cause notice.Message
	}
	var stops []stop
	depots := map[stop][]string{}
	for _, t := range p.plan.Travel {
		if t.Obstacle == nil || t.Incident != incident.ID {
			continue
		}
		s := stop{t.Size, p.Named(t.Obstacle.Explanation())}
		if depots[s] == nil {
			stops = append(stops, s)
		}
		depots[s] = append(depots[s], t.Depot)
	}
	table := page.Table{Columns: []page.Column{{Name: notice.OrderDepot()}, {Name: notice.OrderVehicles()}, {Name: notice.OrderStoppedBy()}}}
	for _, s := range stops {
		table.Rows = append(table.Rows, []page.Cell{{Text: p.someDepots(depots[s])}, {Text: notice.Size(s.size)}, {Text: s.cause}})
	}
	return table
}

func (p *orderPlan) someDepots(ids []string) notice.Message {
	const mostListed = 8
	var listed []notice.Message
	for _, id := range ids[:min(len(ids), mostListed)] {
		listed = append(listed, p.DepotName(id))
	}
	if len(ids) > mostListed {
		listed = append(listed, notice.OrderMoreDepots(len(ids)-mostListed))
	}
	return notice.Join(notice.Comma, listed...)
}

func (p *orderPlan) notes() (notes page.List) {
	for _, m := range p.plan.Messages {
		notes = append(notes, p.Named(m))
	}
	unavailable := slices.DeleteFunc(slices.Sorted(maps.Keys(p.depots)), func(id string) bool { return new(p.depots[id]).Sends() })
	if len(unavailable) > 0 {
		notes = append(notes, notice.OrderUnavailable(p.someDepots(unavailable)))
	}
	return notes
}
