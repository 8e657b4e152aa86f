package present

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteRoute sums a route up for a person.
func WriteRoute(w Terminal, r *solver.Route) {
	figures := notice.RouteFigures(r.TimeMin, r.LengthKm)
	if r.ClimbM != nil {
		figures = notice.RouteWithClimb(figures, *r.ClimbM, *r.MaxGradePct)
	}
	if r.MinRadiusM != nil {
		figures = notice.RouteWithBend(figures, *r.MinRadiusM)
	}
	w.line(notice.RouteSummary(r.Size, figures, r.FromSnapM, r.ToSnapM))
	w.line(notice.LikelyTime(r.Range.P10Min, r.Range.P90Min))
	if !r.Range.Calibrated {
		w.line(notice.DefaultSpread())
	}
	WriteWarnings(w, messagesOf(r.Warnings)...)
}

// WriteDispatch prints the plans as tables for a person.
func WriteDispatch(w Terminal, d *solver.Dispatch) {
	if d.Plan.Name != "" {
		w.line(notice.Verbatim(d.Plan.Name))
	}
	for i, incident := range d.Plan.BySite() {
		if i > 0 {
			fmt.Fprintln(w)
		}
		writeSite(w, incident)
		writeStages(w, incident, slices.DeleteFunc(slices.Clone(d.Trips), func(t solver.Trip) bool { return t.Incident != incident.ID }))
		writeObstacles(w, slices.DeleteFunc(slices.Clone(d.Plan.Travel), func(t solver.Travel) bool { return t.Incident != incident.ID }))
	}
	writeRouteWarnings(w, d.Trips)
	if slices.ContainsFunc(d.Trips, func(t solver.Trip) bool { return !t.Range.Calibrated }) {
		w.paragraph(notice.DefaultSpread())
	}
	WriteWarnings(w, d.Plan.Messages...)
}

func writeSite(w Terminal, incident solver.IncidentPlan) {
	if incident.ID != "" {
		w.line(notice.IncidentTitle(notice.Join(notice.Colon, notice.Verbatim(incident.ID), unlessEmpty(incident.Name))))
	}
	if site := incident.Site; site.Way != 0 {
		w.line(notice.DispatchSite(notice.SummaryRoad(site.Name, site.Way), site.SnapM))
	} else {
		w.line(notice.DispatchSiteOffTheMap(site.Location))
	}
	var portals []notice.Message
	for _, p := range incident.Portals {
		use := notice.PortalNotAllowed()
		if p.Used {
			use = notice.PortalUsed()
		} else if p.Allowed {
			use = notice.PortalNotUsed()
		}
		portals = append(portals, notice.PortalAt(notice.PortalLabelled(p.Label), p.Location, use))
	}
	if portals != nil {
		w.line(notice.DispatchPortals(notice.Join(notice.Semicolon, portals...)))
	}
}

func unlessEmpty(text string) notice.Message {
	if text == "" {
		return notice.Message{}
	}
	return notice.Verbatim(text)
}

func writeStages(w Terminal, incident solver.IncidentPlan, trips []solver.Trip) {
	if p := incident.Rescue; p != nil {
		w.paragraph(notice.RescueTitle(rescueVerdict(p)))
		writeTrips(w, trips, 1)
		writeShortfall(w, p.Shortfall, 0)
	}
	if p := incident.Reconstruction; p != nil {
		chosen := p.Front[p.Chosen]
		w.paragraph(notice.ReconstructionTitle(chosen.MeanTimeMin, surplusM3(chosen), chosen.Cost))
		writeTrips(w, trips, 2)
		writeShortfall(w, p.Shortfall, p.ShortfallM3)
		writeFront(w, p)
	}
}

func surplusM3(p solver.FrontPlan) float64 { return max(-p.UnmetM3, 0) }

func rescueVerdict(p *solver.RescuePlan) notice.Message {
	switch {
	case len(p.Dispatch) == 0:
		return notice.RescueSendsNothing()
	case p.Shortfall != solver.Counts{}:
		return notice.RescueFallsShort(p.LastArrivalMin)
	case !p.OnTime:
		return notice.RescueIsLate(p.LastArrivalMin, p.DeadlineMin)
	case doubtful(p):
		return notice.RescueMayBeLate(p.LastArrivalMin, p.DeadlineMin, *p.OnTimePct)
	case p.OnTimePct != nil:
		return notice.WithChance(notice.RescueIsOnTime(p.LastArrivalMin, p.DeadlineMin), *p.OnTimePct)
	case p.DeadlineMin > 0:
		return notice.RescueIsOnTime(p.LastArrivalMin, p.DeadlineMin)
	}
	return notice.RescueArrives(p.LastArrivalMin)
}

// likelyPct is the least chance at which a rescue is plainly called on time.
const likelyPct = 80

// doubtful reports whether a rescue is on time as planned, but may well be late.
func doubtful(p *solver.RescuePlan) bool {
	return p.OnTime && p.OnTimePct != nil && *p.OnTimePct < likelyPct
}

func writeTrips(w Terminal, trips []solver.Trip, stage int) {
	table := newTable(left(notice.HeadingDepot()), left(notice.HeadingSize()), right(notice.HeadingVehicles()),
		right(notice.HeadingArrivalMin()), right(notice.HeadingLikelyRange()), right(notice.HeadingKm()), right(notice.HeadingCost()), unheaded)
	for _, t := range trips {
		if t.Stage != stage {
			continue
		}
		turnoutMin := t.ArrivalMin - t.TimeMin
		likely := tenths(turnoutMin+t.Range.P10Min) + "-" + tenths(turnoutMin+t.Range.P90Min)
		table.add(t.Depot.Label(), notice.Size(t.Size), t.Vehicles, tenths(t.ArrivalMin), likely, tenths(t.LengthKm), notice.Grouped(t.Cost), remarksOn(t))
	}
	table.write(w)
}

func remarksOn(t solver.Trip) notice.Message {
	var remarks []notice.Message
	if t.Late {
		remarks = append(remarks, notice.StatusLate())
	}
	if t.UnderWay {
		remarks = append(remarks, notice.TripUnderWay())
	}
	if t.Portal != "" {
		remarks = append(remarks, notice.PortalLabelled(t.Portal))
	}
	if t.ShortM > 0 {
		remarks = append(remarks, notice.TripStopsShort(t.ShortM))
	}
	if t.Depot.Phone != "" {
		remarks = append(remarks, notice.TripPhone(t.Depot.Phone))
	}
	return notice.Join(notice.Comma, remarks...)
}

func writeShortfall(w Terminal, vehicles solver.Counts, suppliesM3 float64) {
	if missing := lacking(vehicles, suppliesM3, notice.ShortfallVehicles); missing != (notice.Message{}) {
		w.indented(notice.ShortfallLine(missing))
	}
}

// lacking lists a shortfall, with count to word the vehicles of a size.
func lacking(vehicles solver.Counts, suppliesM3 float64, count func(int, fmt.Stringer) notice.Message) notice.Message {
	var missing []notice.Message
	for _, size := range roadmodel.Sizes() {
		if n := vehicles.Of(size); n > 0 {
			missing = append(missing, count(n, size))
		}
	}
	if suppliesM3 > 0 {
		missing = append(missing, notice.ShortfallSupplies(suppliesM3))
	}
	return notice.Join(notice.Comma, missing...)
}

func writeFront(w Terminal, p *solver.ReconstructionPlan) {
	w.paragraph(notice.FrontTitle(frontAccuracy(p), p.FrontSize, len(p.Front)-1))
	table := newTable(unheaded, right(notice.HeadingPlan()), right(notice.HeadingMeanMin()),
		right(notice.HeadingSurplusM3()), right(notice.HeadingCost()))
	add := func(label notice.Message, i int) {
		plan := p.Front[i]
		table.add(label, i, tenths(plan.MeanTimeMin), notice.Grouped(surplusM3(plan)), notice.Grouped(plan.Cost))
	}
	add(notice.FrontChosen(), p.Chosen)
	add(notice.FrontQuickest(), indexOfLeast(p.Front, func(f solver.FrontPlan) float64 { return f.MeanTimeMin }))
	add(notice.FrontCheapest(), indexOfLeast(p.Front, func(f solver.FrontPlan) float64 { return f.Cost }))
	add(notice.FrontFullest(), indexOfLeast(p.Front, func(f solver.FrontPlan) float64 { return f.UnmetM3 }))
	table.write(w)
}

func frontAccuracy(p *solver.ReconstructionPlan) notice.Message {
	switch {
	case p.Exact:
		return notice.FrontIsExact()
	case p.Epsilon > 0:
		return notice.FrontIsWithin(100 * p.Epsilon)
	}
	return notice.FrontFoundBy(p.Solver)
}

// indexOfLeast returns the first of the plans with the least value of an objective.
func indexOfLeast(front []solver.FrontPlan, objective func(solver.FrontPlan) float64) int {
	least := 0
	for i, plan := range front {
		if objective(plan) < objective(front[least]) {
			least = i
		}
	}
	return least
}

func writeObstacles(w Terminal, travel []solver.Travel) {
	table := newTable(left(notice.HeadingDepot()), left(notice.HeadingSize()), left(notice.HeadingStoppedBy()))
	for _, t := range travel {
		if t.Obstacle != nil {
			table.add(t.Depot, notice.Size(t.Size), t.Obstacle.Explanation())
		}
	}
	if !table.empty() {
		w.paragraph(notice.ObstaclesTitle())
		table.write(w)
	}
}

func writeRouteWarnings(w Terminal, trips []solver.Trip) {
	const mostShown = 12
	var all []notice.Message
	for _, t := range trips {
		for _, n := range t.Warnings {
			all = append(all, notice.Colon(notice.Size(t.Size), n.Message))
		}
	}
	all = distinct(all)
	if len(all) > 0 {
		w.paragraph(notice.RouteWarningsTitle())
	}
	for _, warning := range all[:min(len(all), mostShown)] {
		w.indented(warning)
	}
	if len(all) > mostShown {
		w.indented(notice.MoreRouteWarnings(len(all) - mostShown))
	}
}
