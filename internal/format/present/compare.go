package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/solver"
)

// WriteComparison prints a comparison as the paper's Tables 12 and 11.
func WriteComparison(w Terminal, c *solver.Comparison) {
	fmt.Fprintf(w, "Stage 2 by each solver (seeds: %d; a lower objective is better)\n", c.Seeds)
	table := NewTable("solver", ">objective", ">worst seed", ">generations", ">time ms", ">plans", ">hypervolume %", ">optimal %")
	for _, s := range c.Solvers {
		worst, generations := "", ""
		if len(s.Curve) > 0 {
			worst, generations = fmt.Sprintf("%.4f", s.WorstObjective), grouped(s.Generations)
		}
		table.Add(s.Solver, fmt.Sprintf("%.4f", s.Objective), worst, generations, grouped(s.TimeMs), grouped(s.Plans),
			tenths(100*s.Hypervolume), tenths(100*s.OptimalShare))
	}
	table.Write(w)
	if !c.Exact {
		fmt.Fprintf(w, "  The exact front is known only to within %g %%, so the last two columns are upper bounds.\n", 100*c.Epsilon)
	}

	fmt.Fprintln(w, "\nPlanning with the real sizes, and as if every vehicle were a small one")
	table = NewTable(">stage", "plan", ">vehicles", ">rerouted", ">never arrive", ">late", ">mean min", ">last min", ">load m³", ">cost")
	for _, e := range c.Sizes {
		add := func(plan string, o solver.Outcome) {
			late := "" // only the rescue has a deadline
			if e.Stage == 1 {
				late = grouped(o.Late)
			}
			table.Add(e.Stage, plan, o.Vehicles, o.Rerouted, o.NeverArrive, late,
				tenths(o.MeanTimeMin), tenths(o.LastArrivalMin), grouped(o.LoadM3), grouped(o.Cost))
		}
		add("real sizes", e.Sized)
		add("all small, on paper", e.Planned)
		add("all small, as driven", e.Driven)
	}
	table.Write(w)
}
