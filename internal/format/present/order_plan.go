package present

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// orderPlan is a dispatch that is being laid out. This file has what the officer's sheet and the depots' share.
type orderPlan struct {
	*Order
	plan      *solver.Plan
	incidents []solver.IncidentPlan
	trips     []solver.Trip
	senders   []string             // the ids of the depots that send vehicles, in the order of their numbers
	journeys  map[string][]Journey // of the depots that get a sheet, by id
}

func (o *Order) newPlan(d *solver.Dispatch, journeys []Journey) *orderPlan {
	p := &orderPlan{Order: o, plan: &d.Plan, incidents: d.Plan.BySite(), trips: d.Trips, journeys: map[string][]Journey{}}
	for _, t := range d.Trips {
		if !slices.Contains(p.senders, t.Depot.ID) {
			p.senders = append(p.senders, t.Depot.ID)
		}
	}
	for _, j := range journeys {
		p.journeys[j.Depot.ID] = append(p.journeys[j.Depot.ID], j)
	}
	return p
}

// number is the same on every sheet, even on one that is made alone.
func (p *orderPlan) number(depot string) int { return slices.Index(p.senders, depot) + 1 }

func (p *orderPlan) sheetID(depot string) string { return "depot-" + strconv.Itoa(p.number(depot)) }

func (p *orderPlan) incidentOf(t solver.Trip) solver.IncidentPlan {
	return p.incidents[slices.IndexFunc(p.incidents, func(in solver.IncidentPlan) bool { return in.ID == t.Incident })]
}

func (p *orderPlan) incidentName(in solver.IncidentPlan) notice.Message {
	switch {
	case in.Name != "":
		return notice.Verbatim(in.Name)
	case in.ID != "":
		return notice.Colon(notice.IncidentTitle(notice.Verbatim(in.ID)), p.siteName(in.Site))
	}
	return notice.OrderIncidentAt(p.siteName(in.Site))
}

func (p *orderPlan) siteName(site solver.Site) notice.Message {
	if site.Way == 0 {
		return p.namer.Near(notice.OrderOffTheMap(), site.Location)
	}
	name := p.namer.Way(site.Way, site.Location)
	if name.Kind() == notice.NearPlace(name, "").Kind() {
		return name
	}
	return p.namer.Near(name, site.Location)
}

func (p *orderPlan) siteMark(in solver.IncidentPlan) page.Mark {
	mark := page.Mark{Symbol: page.Star, At: in.Site.Location, Legend: notice.LegendOrderSite()}
	if len(p.incidents) > 1 {
		mark.Label = cmp.Or(unlessEmpty(in.Name), notice.Verbatim(in.ID))
	}
	return mark
}

func portalMarks(in solver.IncidentPlan, uses func(solver.Portal) bool, labelled bool) (marks []page.Mark) {
	for _, portal := range in.Portals {
		mark := page.Mark{Symbol: page.OpenArch, At: portal.Location, Legend: notice.LegendOrderNoPortal(), Optional: true}
		if uses(portal) {
			mark.Symbol, mark.Legend, mark.Optional = page.Arch, notice.LegendOrderPortal(), !labelled
		}
		if labelled {
			mark.Label = notice.OrderPortalName(portal.Label)
		}
		marks = append(marks, mark)
	}
	return marks
}

// startMarks marks the depots of some trips, and where the vehicles under way are.
func (p *orderPlan) startMarks(trips []solver.Trip, labelled bool) (marks []page.Mark) {
	for _, t := range trips {
		mark := page.Mark{Symbol: page.Square, At: t.Depot.Location, Text: strconv.Itoa(p.number(t.Depot.ID)), Legend: notice.LegendOrderDepot()}
		if t.UnderWay {
			mark.Symbol, mark.At, mark.Legend = page.OpenSquare, startOf(t.Route), notice.TripUnderWay()
		} else if labelled {
			mark.Label = p.DepotName(t.Depot.ID)
		}
		if !slices.Contains(marks, mark) {
			marks = append(marks, mark)
		}
	}
	return marks
}

func startOf(r *solver.Route) orb.Point { return r.Line[0].Location }
func endOf(r *solver.Route) orb.Point   { return r.Line[len(r.Line)-1].Location }

func tripColumns(first notice.Message) []page.Column {
	return []page.Column{
		{Name: first}, {Name: notice.OrderVehicles(), Unbroken: true}, {Name: notice.OrderGoesTo(), Unbroken: true},
		{Name: notice.OrderRoute()}, {Name: notice.OrderArrives(), Figures: true},
	}
}

func (p *orderPlan) tripRow(first page.Cell, t solver.Trip) []page.Cell {
	vehicles := page.Cell{Text: notice.OrderCount(t.Vehicles, t.Size), Strong: true}
	if t.UnderWay {
		vehicles.Note = notice.TripUnderWay()
	} else if t.Depot.FleetAssumed {
		vehicles.Note = notice.OrderAssumed()
	}
	goal := page.Cell{Text: notice.OrderSite()}
	if t.Portal != "" {
		goal.Text = notice.OrderPortalName(t.Portal)
	}
	if t.ShortM > 0 {
		goal.Note, goal.Strong = notice.OrderStopsShort(t.ShortM), true
	}
	return []page.Cell{first, vehicles, goal, routeCell(t), p.clock.arrivalCell(t)}
}
