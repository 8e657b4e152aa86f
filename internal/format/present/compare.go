package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteComparison prints a comparison as the paper's Tables 12 and 11.
func WriteComparison(w Terminal, c *solver.Comparison) {
	writeSolverScores(w, c)
	writeSizeOutcomes(w, c)
}

func writeSolverScores(w Terminal, c *solver.Comparison) {
	w.line(notice.SolversTitle(c.Seeds))
	table := newTable(left(notice.HeadingSolver()), right(notice.HeadingObjective()), right(notice.HeadingWorstSeed()),
		right(notice.HeadingGenerations()), right(notice.HeadingTimeMs()), right(notice.HeadingPlans()),
		right(notice.HeadingHypervolumePct()), right(notice.HeadingOptimalPct()))
	for _, s := range c.Solvers {
		var worst, generations string // the exact solver has neither
		if len(s.Curve) > 0 {
			worst, generations = fmt.Sprintf("%.4f", s.WorstObjective), notice.Grouped(s.Generations)
		}
		table.add(s.Solver, fmt.Sprintf("%.4f", s.Objective), worst, generations, notice.Grouped(s.TimeMs), notice.Grouped(s.Plans),
			tenths(100*s.Hypervolume), tenths(100*s.OptimalShare))
	}
	table.write(w)
	if !c.Exact {
		w.indented(notice.SolversFrontInexact(100 * c.Epsilon))
	}
}

func writeSizeOutcomes(w Terminal, c *solver.Comparison) {
	w.paragraph(notice.SizesTitle())
	table := newTable(right(notice.HeadingStage()), left(notice.HeadingPlan()), right(notice.HeadingVehicles()),
		right(notice.HeadingRerouted()), right(notice.HeadingNeverArrive()), right(notice.StatusLate()),
		right(notice.HeadingMeanMin()), right(notice.HeadingLastMin()), right(notice.HeadingLoadM3()), right(notice.HeadingCost()))
	for _, e := range c.Sizes {
		add := func(plan notice.Message, o solver.Outcome) {
			late := "" // only the rescue has a deadline
			if e.Stage == 1 {
				late = notice.Grouped(o.Late)
			}
			table.add(e.Stage, plan, o.Vehicles, o.Rerouted, o.NeverArrive, late,
				tenths(o.MeanTimeMin), tenths(o.LastArrivalMin), notice.Grouped(o.LoadM3), notice.Grouped(o.Cost))
		}
		add(notice.SizesReal(), e.Sized)
		add(notice.SizesSmallOnPaper(), e.Planned)
		add(notice.SizesSmallAsDriven(), e.Driven)
	}
	table.write(w)
}
