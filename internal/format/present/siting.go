package present

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Siting lays out the new depots, and for formats that hold more than one layer
// the demand with its times before and after.
func Siting(g *roadmodel.Graph, words notice.Wording, s *solver.Siting) layer.Document {
	var depots, demand []layer.Feature
	for i, d := range s.Depots {
		var covered any
		if s.Minutes > 0 {
			covered = d.CoveredWeight
		}
		depots = append(depots, layer.Feature{Geometry: pointOf(d.Location), Values: []any{
			i + 1, d.ID, nonEmpty(d.Name), s.Size.String(), d.Places, d.ServedWeight, covered,
		}})
	}
	for _, p := range s.Demand {
		demand = append(demand, layer.Feature{Geometry: pointOf(p.Location), Values: []any{
			p.ID, nonEmpty(p.Name), p.Weight, optional(p.BeforeMin), optional(p.AfterMin), nonEmpty(p.Depot), p.NewDepot,
		}})
	}
	return Credited(g, layer.Document{
		Layers: []layer.Layer{{
			Name: "new_depots", Geometry: layer.Point, Features: slices.Values(depots),
			Fields: []layer.Field{
				integer("rank"), text("id"), text("name"), text("size"), integer("places"), number("served_weight"), number("covered_weight"),
			},
		}, {
			Name: "demand", Geometry: layer.Point, Features: slices.Values(demand),
			Fields: []layer.Field{
				text("id"), text("name"), number("weight"), number("before_min"), number("after_min"), text("depot"), flag("new_depot"),
			},
		}},
		Members: []layer.Member{{Name: "siting", Value: s}},
	})
}

// WriteSiting prints the new depots, the figures and the bound for a person.
func WriteSiting(w Terminal, s *solver.Siting) {
	fmt.Fprintf(w, "New depots for %s vehicles: %s, from %s candidates, beside %s that exist\n",
		s.Size, grouped(len(s.Depots)), grouped(s.Candidates), grouped(s.Existing))
	writeNewDepots(w, s)

	figures := NewTable("", ">before", ">after")
	row := func(label string, cell func(solver.SitingFigures) string) {
		figures.Add(label, cell(s.Before), cell(s.After))
	}
	if s.Minutes > 0 {
		row(fmt.Sprintf("weight within %g min", s.Minutes), func(f solver.SitingFigures) string {
			return fmt.Sprintf("%s (%.1f %%)", weightText(f.CoveredWeight), f.CoveredPct)
		})
		row(fmt.Sprintf("places within %g min", s.Minutes), func(f solver.SitingFigures) string {
			return grouped(f.CoveredPlaces) + " of " + grouped(f.Places)
		})
	}
	row("mean time, min", func(f solver.SitingFigures) string { return tenthsOrDash(f.MeanMin) })
	row("worst time, min", func(f solver.SitingFigures) string { return tenthsOrDash(f.WorstMin) })
	row("places not reached", func(f solver.SitingFigures) string { return grouped(f.UnreachedPlaces) })
	fmt.Fprintln(w)
	figures.Write(w)
	fmt.Fprintf(w, "\n%s\n", sitingVerdict(s))
	writeWorded(w, s.Warnings...)
}

func writeNewDepots(w Terminal, s *solver.Siting) {
	const mostShown = 20
	table := NewTable("candidate", "name", ">places", ">weight served", map[bool]string{true: ">newly covered"}[s.Minutes > 0])
	for _, d := range s.Depots[:min(len(s.Depots), mostShown)] {
		table.Add(d.ID, d.Name, d.Places, weightText(d.ServedWeight), map[bool]string{true: weightText(d.CoveredWeight)}[s.Minutes > 0])
	}
	if len(s.Depots) > 0 {
		table.Write(w)
	}
	if len(s.Depots) > mostShown {
		fmt.Fprintf(w, "  and %s more\n", grouped(len(s.Depots)-mostShown))
	}
}

func sitingVerdict(s *solver.Siting) string {
	if s.Before.MeanMin == nil && s.After.MeanMin == nil {
		return "No candidate helps any of the demand."
	}
	bound := map[solver.Objective]string{
		solver.MostCoverage: fmt.Sprintf("covers a weight of more than %s", weightText(s.Bound)),
		solver.LeastMean:    fmt.Sprintf("has a mean time under %g min", s.Bound),
		solver.LeastWorst:   fmt.Sprintf("has a worst time under %g min", s.Bound),
		solver.FewestDepots: fmt.Sprintf("covers all that can be covered with fewer than %g", s.Bound),
	}[s.Objective]
	if s.After.UnreachedPlaces > 0 && s.Objective == solver.LeastMean {
		bound = "that reaches the same weight " + bound
	} else if s.After.UnreachedPlaces > 0 && s.Objective == solver.LeastWorst {
		bound = "that reaches the same places " + bound
	}
	if s.Optimal {
		return fmt.Sprintf("This is optimal: no choice %s.", bound)
	}
	return fmt.Sprintf("This is within %g %% of optimal: no choice %s.", s.GapPct, bound)
}

func tenthsOrDash(v *float64) string {
	if v == nil {
		return "-"
	}
	return tenths(*v)
}
