package present

import (
	"cmp"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func (p *orderPlan) depotSheets() (sheets []page.Sheet) {
	for _, id := range p.senders {
		if journeys := p.journeys[id]; len(journeys) > 0 {
			sheets = append(sheets, p.depotSheet(journeys))
		}
	}
	return sheets
}

// depotSheet has all that a depot needs, since it may be sent alone.
func (p *orderPlan) depotSheet(journeys []Journey) page.Sheet {
	depot, ways := journeys[0].Depot, p.itineraries(journeys)
	for i := range ways {
		ways[i].goal = p.goalOf(ways[i].lead().Trip)
	}
	sheet := page.Sheet{
		ID: p.sheetID(depot.ID), Kind: notice.OrderForDepot(p.number(depot.ID)), Corner: p.clock.stamp(notice.OrderAlarmAt),
		Title: p.DepotName(depot.ID), Subtitle: notice.OrderTo(p.destinations(journeys)),
	}
	if depot.Phone != "" {
		sheet.Add(page.Facts{{Name: notice.OrderPhone(), Values: []page.Cell{{Phone: depot.Phone}}}})
	}
	if depot.FleetAssumed {
		sheet.Add(page.Callout{Tone: page.Caution, Title: notice.OrderFleetAssumed(), Lines: []notice.Message{notice.OrderCheckFleet()}})
	}
	sheet.Add(p.taskTable(ways))
	marks := p.marksFor(journeys)
	sheet.Add(p.driving(ways, marks)...)
	var arrivals []arrival
	for _, arriving := range groupedBy(ways, func(w itinerary) [2]string { return [2]string{w.lead().Incident, w.lead().Portal} }) {
		arrivals = append(arrivals, p.arrivalAtSite(arriving, marks))
	}
	sheet.Add(arrivalBlocks(arrivals...)...)
	return sheet
}

func (p *orderPlan) incidentsOf(journeys []Journey) []solver.IncidentPlan {
	return slices.DeleteFunc(slices.Clone(p.incidents), func(in solver.IncidentPlan) bool {
		return !slices.ContainsFunc(journeys, func(j Journey) bool { return j.Incident == in.ID })
	})
}

func (p *orderPlan) destinations(journeys []Journey) notice.Message {
	var all []notice.Message
	for _, in := range p.incidentsOf(journeys) {
		all = append(all, notice.Join(notice.OrderAlso, unlessEmpty(cmp.Or(in.Name, p.plan.Name, in.ID)), p.siteName(in.Site)))
	}
	return notice.Join(notice.Semicolon, all...)
}

// taskTable lists a depot's vehicles, those for the rescue first.
func (p *orderPlan) taskTable(ways []itinerary) page.Table {
	const routeColumn = 3
	table := page.Table{Columns: tripColumns(notice.OrderTask())}
	for stage := 1; stage <= 2; stage++ {
		for _, way := range ways {
			for _, j := range way.journeys {
				if j.Stage != stage {
					continue
				}
				row := p.tripRow(p.taskCell(j.Trip), j.Trip)
				row[routeColumn].Text = notice.Join(notice.OrderAlso, way.name, row[routeColumn].Text)
				table.Rows = append(table.Rows, row)
			}
		}
	}
	return table
}

func (p *orderPlan) taskCell(t solver.Trip) page.Cell {
	task, incident := page.Cell{Text: notice.OrderStage(t.Stage), Strong: t.Stage == 1}, p.incidentOf(t)
	if len(p.incidents) > 1 {
		task.Note = p.incidentName(incident)
	}
	if t.Stage == 1 && incident.Rescue != nil && incident.Rescue.DeadlineMin > 0 {
		task.Note = notice.Join(notice.OrderAlso, task.Note, notice.OrderDueBy(p.clock.deadline(incident.Rescue.DeadlineMin)))
	}
	return task
}

// goalOf tells a trip's goal from the others of the plan.
func (p *orderPlan) goalOf(t solver.Trip) (goal notice.Message) {
	if len(p.incidents) > 1 {
		goal = p.incidentName(p.incidentOf(t))
	}
	if t.Portal != "" {
		goal = notice.Join(notice.OrderAlso, goal, notice.OrderPortalName(t.Portal))
	}
	return goal
}

// marksFor marks the sites, the starts and the portals of some journeys.
func (p *orderPlan) marksFor(journeys []Journey) (marks []page.Mark) {
	var trips []solver.Trip
	for _, j := range journeys {
		trips = append(trips, j.Trip)
	}
	var portals []page.Mark
	for _, in := range p.incidentsOf(journeys) {
		uses := func(portal solver.Portal) bool {
			return slices.ContainsFunc(trips, func(t solver.Trip) bool { return t.Incident == in.ID && t.Portal == portal.Label })
		}
		marks, portals = append(marks, p.siteMark(in)), append(portals, portalMarks(in, uses, true)...)
	}
	return slices.Concat(marks, p.startMarks(trips, true), portals)
}

// arrivalAtSite shows the portal that some routes share, or else their site. In a long tunnel, the portal is what a driver must find.
func (p *orderPlan) arrivalAtSite(ways []itinerary, marks []page.Mark) arrival {
	lead := ways[0].lead()
	incident, at := p.incidentOf(lead.Trip), endOf(lead.Route)
	var facts page.Facts
	if i := slices.IndexFunc(incident.Portals, func(portal solver.Portal) bool { return portal.Label == lead.Portal }); i >= 0 {
		at = incident.Portals[i].Location
		facts = append(facts, page.Fact{Name: notice.OrderPortal(), Values: p.placeCells(notice.OrderPortalName(lead.Portal), at)})
	}
	facts = append(facts, page.Fact{Name: notice.OrderSite(), Values: p.placeCells(p.siteName(incident.Site), incident.Site.Location)})
	return p.arrivalAt(ways, at, marks, facts)
}

// groupedBy sorts items into groups with equal keys, in the order in which those first come.
func groupedBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}
