package present

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// WriteCalibration prints what a calibration was made from, its figures, and how well it predicts.
func WriteCalibration(w Terminal, r *solver.CalibrationReport) {
	w.line(notice.CalibrationRead(r.Read.Trips, r.Read.Tracks, r.Read.Fixes))
	w.line(notice.CalibrationUsed(r.Used.Trips, r.Used.Legs))
	if len(r.Dropped) > 0 {
		w.line(notice.CalibrationLeftOut())
	}
	dropped := newTable(right(notice.Message{}), unheaded)
	for _, d := range r.Dropped {
		dropped.add(notice.Grouped(d.Count), d.Message)
	}
	dropped.write(w)
	if r.Applied {
		writeFigures(w, r)
	}
	if r.HeldOut != nil {
		writeHeldOut(w, r.HeldOut)
	}
}

func writeFigures(w Terminal, r *solver.CalibrationReport) {
	c := r.Calibration.Of(r.Size)
	w.paragraph(notice.CalibrationFigures(notice.Size(r.Size)))
	table := newTable(unheaded, right(notice.Message{}))
	factor := func(label notice.Message, f float64) { table.add(label, fmt.Sprintf("%.2f", f)) }
	table.add(notice.FigureConstant(), tenths(c.ConstantS))
	table.add(notice.FigureJunction(), tenths(c.JunctionS))
	for group, f := range c.Roads.All {
		factor(notice.FigureRoads(group), f)
	}
	factor(notice.FigureBends(), c.Bends)
	factor(notice.FigureClimbs(), c.Climbs)
	factor(notice.FigureDescents(), c.Descents)
	if len(c.Hours) > 0 {
		least, most := slices.Min(c.Hours), slices.Max(c.Hours)
		factor(notice.FigureQuickestHour(slices.Index(c.Hours, least)), least)
		factor(notice.FigureSlowestHour(slices.Index(c.Hours, most)), most)
	}
	table.write(w)
	if len(c.Hours) == 0 {
		w.indented(notice.CalibrationSameAllDay())
	}
	if r.DetourPct > 0 {
		w.indented(notice.CalibrationDetour(r.DetourPct))
	}
}

func writeHeldOut(w Terminal, h *solver.HeldOut) {
	w.paragraph(notice.CalibrationHeldOut(h.By))
	table := newTable(unheaded, right(notice.HeadingMedianErrorPct()), right(notice.HeadingPredictedOverReal()), right(notice.HeadingInRangePct()))
	add := func(when notice.Message, fit solver.PredictionFit) {
		table.add(when, tenths(fit.MedianErrorPct), fmt.Sprintf("%.2f", fit.MedianRatio), tenths(fit.InRangePct))
	}
	add(notice.CalibrationBefore(), h.Before)
	add(notice.CalibrationAfter(), h.After)
	table.write(w)
}
