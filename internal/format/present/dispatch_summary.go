package present

import (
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
	WriteWarnings(w, messagesOf(r.Warnings)...)
}

// WriteDispatch prints the plans as tables for a person.
func WriteDispatch(w Terminal, d *solver.Dispatch) {
	site := d.Plan.Site
	w.line(notice.DispatchSite(notice.SummaryRoad(site.Name, site.Way), site.SnapM))
	if p := d.Plan.Rescue; p != nil {
		w.paragraph(notice.RescueTitle(rescueVerdict(p)))
		writeTrips(w, d.Trips, 1)
		writeShortfall(w, p.Shortfall, 0)
	}
	if p := d.Plan.Reconstruction; p != nil {
		chosen := p.Front[p.Chosen]
		w.paragraph(notice.ReconstructionTitle(chosen.MeanTimeMin, surplusM3(chosen), chosen.Cost))
		writeTrips(w, d.Trips, 2)
		writeShortfall(w, p.Shortfall, p.ShortfallM3)
		writeFront(w, p)
	}
	writeObstacles(w, d.Plan.Travel)
	writeRouteWarnings(w, d.Trips)
	WriteWarnings(w, d.Plan.Messages...)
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
	case p.DeadlineMin > 0:
		return notice.RescueIsOnTime(p.LastArrivalMin, p.DeadlineMin)
	}
	return notice.RescueArrives(p.LastArrivalMin)
}

func writeTrips(w Terminal, trips []solver.Trip, stage int) {
	table := newTable(left(notice.HeadingDepot()), left(notice.HeadingSize()), right(notice.HeadingVehicles()),
		right(notice.HeadingArrivalMin()), right(notice.HeadingKm()), right(notice.HeadingCost()), unheaded)
	for _, t := range trips {
		if t.Stage != stage {
			continue
		}
		var remark notice.Message
		if t.Late {
			remark = notice.StatusLate()
		}
		table.add(t.Depot.Label(), notice.Size(t.Size), t.Vehicles, tenths(t.ArrivalMin), tenths(t.LengthKm), notice.Grouped(t.Cost), remark)
	}
	table.write(w)
}

func writeShortfall(w Terminal, vehicles solver.Counts, suppliesM3 float64) {
	var missing []notice.Message
	for _, size := range roadmodel.Sizes() {
		if n := vehicles.Of(size); n > 0 {
			missing = append(missing, notice.ShortfallVehicles(n, size))
		}
	}
	if suppliesM3 > 0 {
		missing = append(missing, notice.ShortfallSupplies(suppliesM3))
	}
	if len(missing) > 0 {
		w.indented(notice.ShortfallLine(notice.Join(notice.Comma, missing...)))
	}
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
