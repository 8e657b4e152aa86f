package page

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

func (KeyFigures) isBlock() {}
func (Chart) isBlock()      {}

// KeyFigures are a few figures in large type, side by side.
type KeyFigures []KeyFigure

// KeyFigure is one of [KeyFigures]. Its Caveat says what weakens it.
type KeyFigure struct {
	Value, Name, Caveat notice.Message
}

// Chart plots shares, from 0 to 100 %, against minutes.
type Chart struct {
	Title, Axis notice.Message
	Curves      []Curve
	// Limits are minutes to mark with an upright line, such as a deadline.
	Limits []float64
}

// Curve is a line of a chart. Its points are minutes and percentages, in rising order.
type Curve struct {
	Style  Style
	Legend notice.Message
	Points orb.LineString
	// Complete says that the share rises no further, so the line goes on level to the chart's edge.
	Complete bool
}

// The chart's size, and the room round its plot for the axes, in CSS pixels.
const (
	chartHeightPx                                    = 230
	plotLeftPx, plotRightPx, plotTopPx, plotBottomPx = 44, fullWidthPx - 16, 10, chartHeightPx - 36
)

// plot is a chart as the template needs it.
type plot struct {
	Width, Height   float64
	Grid, Limits    string // paths
	Minutes, Shares []tick
	Axis            tick // where the name of the axis of minutes stands
	Curves          []stroke
}

type tick struct{ X, Y, Value float64 }

// Plot lays the chart out.
func (c Chart) Plot() plot { //nolint:revive // only the template calls it
	step, steps := c.minuteAxis()
	project := func(p orb.Point) orb.Point {
		return orb.Point{
			tenth(plotLeftPx + (plotRightPx-plotLeftPx)*p[0]/(step*steps)),
			tenth(plotBottomPx - (plotBottomPx-plotTopPx)*p[1]/100),
		}
	}
	p := plot{Width: fullWidthPx, Height: chartHeightPx, Axis: tick{X: (plotLeftPx + plotRightPx) / 2, Y: chartHeightPx - 4}}
	var grid, limits orb.MultiLineString
	for pct := 0.0; pct <= 100; pct += 25 {
		left := project(orb.Point{0, pct})
		grid = append(grid, orb.LineString{left, {plotRightPx, left[1]}})
		p.Shares = append(p.Shares, tick{left[0] - 6, left[1] + 4, pct})
	}
	for i := 0.0; i <= steps; i++ {
		foot := project(orb.Point{i * step, 0})
		grid = append(grid, orb.LineString{foot, {foot[0], foot[1] + 4}})
		p.Minutes = append(p.Minutes, tick{foot[0], foot[1] + 16, i * step})
	}
	for _, minutes := range c.Limits {
		limits = append(limits, orb.LineString{project(orb.Point{minutes, 0}), project(orb.Point{minutes, 100})})
	}
	p.Grid, p.Limits = pathOf(grid), pathOf(limits)
	for _, curve := range slices.Backward(c.Curves) { // the first is drawn on top
		line := make(orb.LineString, len(curve.Points))
		for i, point := range curve.Points {
			line[i] = project(point)
		}
		if curve.Complete && len(line) > 0 {
			line = append(line, orb.Point{plotRightPx, line[len(line)-1][1]})
		}
		p.Curves = append(p.Curves, stroke{curve.Style, pathOf(orb.MultiLineString{line})})
	}
	return p
}

// minuteAxis divides the axis into at most twelve steps, each of 1, 2 or 5 times a power of ten.
func (c Chart) minuteAxis() (step, steps float64) {
	const mostSteps = 12
	last := slices.Max(append([]float64{1}, c.Limits...))
	for _, curve := range c.Curves {
		last = max(last, curve.Points.Bound().Right())
	}
	for power := 1.0; ; power *= 10 {
		for _, factor := range []float64{1, 2, 5} {
			if steps := math.Ceil(last / (factor * power)); steps <= mostSteps {
				return factor * power, steps
			}
		}
	}
}

// The styles of a chart's curves.
const (
	MainCurve   Style = "curve"
	DashedCurve Style = "curve earlier"
	ThinCurve   Style = "curve lesser"
)

// The styles of areas that grade something, from the best to the worst. Each is
// darker than the one before, by enough to tell in black and white.
const (
	Grade1 Style = "area shaded grade1"
	Grade2 Style = "area shaded grade2"
	Grade3 Style = "area shaded grade3"
	Grade4 Style = "area shaded grade4"
	Grade5 Style = "area shaded grade5"
)

// The styles of areas that show a change. Striped is for what is worse, or has no grade.
const (
	Unchanged Style = "area shaded unchanged"
	Better    Style = "area shaded better"
	Gained    Style = "area shaded gained"
	Lost      Style = "area shaded lost"
	// Striped has no outline, unlike the Hatched area of a closure.
	Striped Style = "area shaded striped"
)
