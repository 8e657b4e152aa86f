// Package chart draws a comparison of solvers.
package chart

import (
	"image/color"
	"io"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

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

var axes = [3]string{"mean time (min)", "unmet supplies (m³; below 0 is a surplus)", "cost"}

// Comparison writes an SVG of the solvers' fronts, seen from three sides, and
// of the heuristics' convergence.
func Comparison(w io.Writer, c *solver.Comparison) error {
	var panels []*plot.Plot
	for _, view := range []struct {
		title string
		x, y  int
	}{{"Time against cost", 0, 2}, {"Supplies against cost", 1, 2}, {"Time against supplies", 0, 1}} {
		p, err := fronts(c, view.x, view.y)
		if err != nil {
			return err
		}
		p.Title.Text, panels = view.title, append(panels, p)
	}
	curves, err := convergence(c)
	if err != nil {
		return err
	}
	grid := [][]*plot.Plot{panels[:2], {panels[2], curves}}

	svg := vgsvg.New(800, 600)
	page := draw.New(svg)
	page.SetColor(color.White) // or the text is lost on a dark page
	page.Fill(page.Path())
	const pad = 16
	tiles := draw.Tiles{Rows: 2, Cols: 2, PadX: 2 * pad, PadY: pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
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
	_, err = io.WriteString(w, strings.ReplaceAll(text.String(), "family:Liberation Sans", "family:Liberation Sans,Arial,sans-serif"))
	return err
}

func fronts(c *solver.Comparison, x, y int) (*plot.Plot, error) {
	p := newPanel(axes[x], axes[y])
	for i, s := range c.Solvers {
		points := make(plotter.XYs, len(s.Front))
		for j, z := range s.Front {
			points[j] = plotter.XY{X: z[x], Y: z[y]}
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
func convergence(c *solver.Comparison) (*plot.Plot, error) {
	p := newPanel("generation", "weighted objective")
	p.Title.Text, p.Legend.Top, p.Legend.Padding = "Convergence (seeds: "+strconv.Itoa(c.Seeds)+")", true, 3
	generations := 0
	for _, s := range c.Solvers {
		generations = max(generations, len(s.Curve)-1)
	}
	for i, s := range c.Solvers {
		points := plotter.XYs{{Y: s.Objective}, {X: float64(generations), Y: s.Objective}}
		if len(s.Curve) > 0 {
			points = make(plotter.XYs, len(s.Curve))
		}
		for generation, objective := range s.Curve {
			points[generation] = plotter.XY{X: float64(generation), Y: objective}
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

func newPanel(x, y string) *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = x, y
	for style, size := range map[*draw.TextStyle]vg.Length{
		&p.Title.TextStyle: 13, &p.Legend.TextStyle: 11,
		&p.X.Label.TextStyle: 11, &p.Y.Label.TextStyle: 11, &p.X.Tick.Label: 10, &p.Y.Tick.Label: 10,
	} {
		style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	}
	return p
}
