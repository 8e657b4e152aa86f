// Package chart draws a comparison of solvers, and how well a calibration predicts.
package chart

import (
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// styles go with a comparison's solvers, the exact one first. The colours are
// Okabe and Ito's, which colour-blind readers can tell apart.
var styles = []draw.GlyphStyle{
	{Color: color.Gray{Y: 0xA0}, Radius: 1.6, Shape: draw.CircleGlyph{}},
	{Color: color.RGBA{0x00, 0x72, 0xB2, 0xFF}, Radius: 2.8, Shape: draw.RingGlyph{}},
	{Color: color.RGBA{0xD5, 0x5E, 0x00, 0xFF}, Radius: 2.8, Shape: draw.TriangleGlyph{}},
	{Color: color.RGBA{0x00, 0x9E, 0x73, 0xFF}, Radius: 2.8, Shape: draw.CrossGlyph{}},
}

// objective is an index into the points of a front.
type objective int

const (
	meanTime objective = iota
	unmetSupplies
	cost
)

var axisLabels = [...]notice.Message{
	meanTime: notice.ChartMeanTime(), unmetSupplies: notice.ChartUnmetSupplies(), cost: notice.HeadingCost(),
}

// view shows the fronts from one side.
type view struct {
	title notice.Message
	x, y  objective
}

var views = []view{
	{notice.ChartTimeAndCost(), meanTime, cost},
	{notice.ChartSuppliesAndCost(), unmetSupplies, cost},
	{notice.ChartTimeAndSupplies(), meanTime, unmetSupplies},
}

// Write writes an SVG of the solvers' fronts, seen from three sides, and of the
// heuristics' convergence.
func Write(w io.Writer, words notice.Wording, c *solver.Comparison) error {
	var panels []*plot.Plot
	for _, v := range views {
		p, err := fronts(words, c, v)
		if err != nil {
			return err
		}
		panels = append(panels, p)
	}
	curves, err := convergence(words, c)
	if err != nil {
		return err
	}
	return writePage(w, [][]*plot.Plot{panels[:2], {panels[2], curves}}, 800, 600)
}

// writePage writes an SVG with rows of panels.
func writePage(w io.Writer, grid [][]*plot.Plot, width, height vg.Length) error {
	svg := vgsvg.New(width, height)
	page := draw.New(svg)
	page.SetColor(color.White) // or the text is lost on a dark page
	page.Fill(page.Path())
	const pad = 16
	tiles := draw.Tiles{Rows: len(grid), Cols: len(grid[0]), PadX: 2 * pad, PadY: pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
	for row, cells := range plot.Align(grid, tiles, page) {
		for column, cell := range cells {
			grid[row][column].Draw(cell)
		}
	}
	var text strings.Builder
	if _, err := svg.WriteTo(&text); err != nil {
		return err
	}
	// The text is laid out for Liberation Sans, whose widths Arial shares.
	_, err := io.WriteString(w, strings.ReplaceAll(text.String(), "family:Liberation Sans", "family:Liberation Sans,Arial,sans-serif"))
	return err
}

func fronts(words notice.Wording, c *solver.Comparison, v view) (*plot.Plot, error) {
	p := newPanel(words, v.title, axisLabels[v.x], axisLabels[v.y])
	for i, s := range c.Solvers {
		points := make(plotter.XYs, len(s.Front))
		for j, z := range s.Front {
			points[j] = plotter.XY{X: z[v.x], Y: z[v.y]}
		}
		scatter, err := plotter.NewScatter(points)
		if err != nil {
			return nil, err
		}
		scatter.GlyphStyle = styles[i%len(styles)]
		p.Add(scatter)
	}
	return p, nil
}

// convergence also carries the legend, since its top right is empty.
func convergence(words notice.Wording, c *solver.Comparison) (*plot.Plot, error) {
	p := newPanel(words, notice.ChartConvergence(c.Seeds), notice.ChartGeneration(), notice.ChartObjective())
	p.Legend.Top, p.Legend.Padding = true, 3
	generations := 0
	for _, s := range c.Solvers {
		generations = max(generations, len(s.Curve)-1)
	}
	for i, s := range c.Solvers {
		points := plotter.XYs{{Y: s.Objective}, {X: float64(generations), Y: s.Objective}}
		if len(s.Curve) > 0 {
			points = make(plotter.XYs, len(s.Curve))
		}
		for generation, value := range s.Curve {
			points[generation] = plotter.XY{X: float64(generation), Y: value}
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return nil, err
		}
		style := styles[i%len(styles)]
		line.Color, line.Width = style.Color, 1.5
		p.Add(line)
		p.Legend.Add(s.Solver, line, &plotter.Scatter{GlyphStyle: style})
	}
	p.Y.Max += (p.Y.Max - p.Y.Min) / 3 // room for the legend
	return p, nil
}

func newPanel(words notice.Wording, title, x, y notice.Message) *plot.Plot {
	p := plot.New()
	p.Title.Text = words.Text(title)
	p.X.Label.Text, p.Y.Label.Text = words.Text(x), words.Text(y)
	for style, size := range map[*draw.TextStyle]vg.Length{
		&p.Title.TextStyle: 13, &p.Legend.TextStyle: 11,
		&p.X.Label.TextStyle: 11, &p.Y.Label.TextStyle: 11, &p.X.Tick.Label: 10, &p.Y.Tick.Label: 10,
	} {
		style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	}
	return p
}
