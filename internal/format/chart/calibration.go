package chart

import (
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// mostDots keeps the picture light. More would only cover each other.
const mostDots = 2000

// WriteHeldOut writes an SVG of predicted against real times, before and after calibration.
func WriteHeldOut(w io.Writer, words notice.Wording, h *solver.HeldOut) error {
	var before, after plotter.XYs
	var longestMin float64
	for i := 0; i < len(h.Trips); i += len(h.Trips)/mostDots + 1 {
		t := h.Trips[i]
		before = append(before, plotter.XY{X: t.RealMin, Y: t.BeforeMin})
		after = append(after, plotter.XY{X: t.RealMin, Y: t.AfterMin})
		longestMin = max(longestMin, t.RealMin, t.BeforeMin, t.AfterMin)
	}
	left, err := againstReal(words, notice.ChartMedianError(notice.CalibrationBefore(), h.Before.MedianErrorPct), before, longestMin)
	if err != nil {
		return err
	}
	right, err := againstReal(words, notice.ChartMedianError(notice.CalibrationAfter(), h.After.MedianErrorPct), after, longestMin)
	if err != nil {
		return err
	}
	return writePage(w, [][]*plot.Plot{{left, right}}, 880, 440)
}

// againstReal draws some trips over the line on which a prediction is right.
func againstReal(words notice.Wording, title notice.Message, trips plotter.XYs, longestMin float64) (*plot.Plot, error) {
	p := newPanel(words, title, notice.ChartRealTime(), notice.ChartPredictedTime())
	dots, err := plotter.NewScatter(trips)
	if err != nil {
		return nil, err
	}
	dots.GlyphStyle = draw.GlyphStyle{Color: color.NRGBA{0x00, 0x72, 0xB2, 0x70}, Radius: 1.6, Shape: draw.CircleGlyph{}}
	diagonal, err := plotter.NewLine(plotter.XYs{{}, {X: longestMin, Y: longestMin}})
	if err != nil {
		return nil, err
	}
	p.Add(dots, diagonal)
	return p, nil
}
