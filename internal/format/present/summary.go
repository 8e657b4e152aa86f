package present

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Terminal is where text for a person goes, and how it is worded.
type Terminal struct {
	io.Writer
	Words notice.Wording
}

// WriteWarnings prints warnings, one a line.
func WriteWarnings(w Terminal, warnings ...notice.Message) {
	writeWorded(w, w.Words.Texts(warnings)...)
}

func writeWorded(w Terminal, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(w, "warning:", printable(warning))
	}
}

// WriteRoute sums a route up for a person.
func WriteRoute(w Terminal, r *solver.Route) {
	fmt.Fprintf(w, "%s: %.1f min, %.1f km", r.Size, r.TimeMin, r.LengthKm)
	if r.ClimbM != nil {
		fmt.Fprintf(w, ", climbs %s m, steepest %.1f %%", grouped(*r.ClimbM), *r.MaxGradePct)
	}
	if r.MinRadiusM != nil {
		fmt.Fprintf(w, ", tightest bend %.0f m", *r.MinRadiusM)
	}
	fmt.Fprintf(w, " (ends snapped by %.0f and %.0f m)\n", r.FromSnapM, r.ToSnapM)
	for _, n := range r.Warnings {
		writeWorded(w, n.Text)
	}
}

// WriteDispatch prints the plans as tables for a person.
func WriteDispatch(w Terminal, d *solver.Dispatch) {
	site := d.Plan.Site
	fmt.Fprintf(w, "Site: %s (way %d), %.0f m from the point given\n", printable(cmp.Or(site.Name, "unnamed road")), site.Way, site.SnapM)
	if p := d.Plan.Rescue; p != nil {
		fmt.Fprintf(w, "\nStage 1, rescue: %s\n", rescueVerdict(p))
		writeTrips(w, d.Trips, 1)
		writeShortfall(w, p.Shortfall, 0)
	}
	if p := d.Plan.Reconstruction; p != nil {
		chosen := p.Front[p.Chosen]
		fmt.Fprintf(w, "\nStage 2, reconstruction: mean time %.1f min, surplus %s m³, cost %s\n",
			chosen.MeanTimeMin, grouped(max(-chosen.UnmetM3, 0)), grouped(chosen.Cost))
		writeTrips(w, d.Trips, 2)
		writeShortfall(w, p.Shortfall, p.ShortfallM3)
		writeFront(w, p)
	}
	writeObstacles(w, d.Plan.Travel)
	writeRouteWarnings(w, d.Trips)
	writeWorded(w, d.Plan.Warnings...)
}

func rescueVerdict(p *solver.RescuePlan) string {
	if len(p.Dispatch) == 0 {
		return "no vehicle is sent"
	}
	verdict := fmt.Sprintf("last arrival after %.1f min", p.LastArrivalMin)
	switch {
	case p.Shortfall != solver.Counts{}:
		return verdict + ", but the demand is NOT met"
	case !p.OnTime:
		return verdict + fmt.Sprintf(", PAST the deadline of %g min", p.DeadlineMin)
	case p.DeadlineMin > 0:
		return verdict + fmt.Sprintf(", within the deadline of %g min", p.DeadlineMin)
	}
	return verdict
}

func writeTrips(w Terminal, trips []solver.Trip, stage int) {
	table := NewTable("depot", "size", ">vehicles", ">arrival min", ">km", ">cost", "")
	for _, t := range trips {
		if t.Stage == stage {
			late := map[bool]string{true: "late"}[t.Late]
			table.Add(t.Depot.Label(), t.Size, t.Vehicles, tenths(t.ArrivalMin), tenths(t.LengthKm), grouped(t.Cost), late)
		}
	}
	if len(table.rows) > 1 {
		table.Write(w)
	}
}

func writeShortfall(w Terminal, vehicles solver.Counts, suppliesM3 float64) {
	var parts []string
	for _, size := range roadmodel.Sizes() {
		if n := vehicles.Of(size); n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, size))
		}
	}
	if suppliesM3 > 0 {
		parts = append(parts, fmt.Sprintf("%g m³ of supplies", suppliesM3))
	}
	if parts != nil {
		fmt.Fprintf(w, "  SHORTFALL: %s\n", strings.Join(parts, ", "))
	}
}

func writeFront(w Terminal, p *solver.ReconstructionPlan) {
	kind := "exact"
	if !p.Exact {
		if kind = "found by " + p.Solver; p.Epsilon > 0 {
			kind = fmt.Sprintf("within %.2g %% of exact", 100*p.Epsilon)
		}
	}
	fmt.Fprintf(w, "\nThe front (%s) has %s plans, of which --plan picks from 0 to %d:\n", kind, grouped(p.FrontSize), len(p.Front)-1)
	table := NewTable("", ">plan", ">mean min", ">surplus m³", ">cost")
	add := func(label string, i int) {
		table.Add(label, i, tenths(p.Front[i].MeanTimeMin), grouped(max(-p.Front[i].UnmetM3, 0)), grouped(p.Front[i].Cost))
	}
	best := func(objective func(solver.FrontPlan) float64) int {
		least := slices.MinFunc(p.Front, func(a, b solver.FrontPlan) int { return cmp.Compare(objective(a), objective(b)) })
		return slices.IndexFunc(p.Front, func(f solver.FrontPlan) bool { return objective(f) == objective(least) })
	}
	add("chosen", p.Chosen)
	add("quickest", best(func(f solver.FrontPlan) float64 { return f.MeanTimeMin }))
	add("cheapest", best(func(f solver.FrontPlan) float64 { return f.Cost }))
	add("most supplies", best(func(f solver.FrontPlan) float64 { return f.UnmetM3 }))
	table.Write(w)
}

func writeObstacles(w Terminal, travel []solver.Travel) {
	table := NewTable("depot", "size", "stopped by")
	for _, t := range travel {
		if t.BlockedBy != nil {
			table.Add(t.Depot, t.Size, *t.BlockedBy)
		}
	}
	if len(table.rows) > 1 {
		fmt.Fprintln(w, "\nCannot arrive")
		table.Write(w)
	}
}

func writeRouteWarnings(w Terminal, trips []solver.Trip) {
	const mostShown = 12
	var all []string
	for _, t := range trips {
		for _, n := range t.Warnings {
			if line := t.Size.String() + ": " + n.Text; !slices.Contains(all, line) {
				all = append(all, line)
			}
		}
	}
	if len(all) > 0 {
		fmt.Fprintln(w, "\nOn the way")
	}
	for _, line := range all[:min(len(all), mostShown)] {
		fmt.Fprintln(w, " ", printable(line))
	}
	if len(all) > mostShown {
		fmt.Fprintf(w, "  and %d more, in each route's warnings\n", len(all)-mostShown)
	}
}
