package page

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Map shows shapes and marks over a region's roads and places, with a legend, a
// scale and north. All its positions are in WGS 84.
type Map struct {
	Title notice.Message
	Graph *roadmodel.Graph
	// Around is what must be in view. If it is zero, that is all the shapes and marks.
	Around orb.Bound
	// Half makes a square map of half the sheet's width. Short keeps a map of either width low.
	Half, Short bool
	Shapes      []Shape // from the bottom up
	Marks       []Mark  // the most important first
}

// Shape is lines or areas in one style. Areas lie below the roads, and lines above them.
type Shape struct {
	Style    Style
	Geometry orb.Geometry
	Legend   notice.Message
}

// Style is how a shape is drawn. It is a class in page.css.
type Style string

// The styles of lines. Labels keep off Solid, Dashed and Dotted ones, which are for routes and get arrowheads.
const (
	Solid  Style = "route"
	Dashed Style = "route dashed"
	Dotted Style = "route dotted"
	Barred Style = "barred"
	Thin   Style = "thin"
)

// The styles of areas. The shades go from light to dark, and stay apart in grey.
const (
	Shade1  Style = "area shade1"
	Shade2  Style = "area shade2"
	Shade3  Style = "area shade3"
	Shade4  Style = "area shade4"
	Hatched Style = "area hatched"
	Outline Style = "area outline"
)

// IsArea reports whether the style is one of areas.
func (s Style) IsArea() bool {
	return strings.HasPrefix(string(s), "area ")
}

// IsRoute reports whether the style is one of routes.
func (s Style) IsRoute() bool { return s == Solid || s == Dashed || s == Dotted }

// Mark is a symbol at a point.
type Mark struct {
	Symbol Symbol
	At     orb.Point
	Text   string         // one or two characters inside the symbol
	Label  notice.Message // beside it, if there is room
	Legend notice.Message
	// Optional leaves the mark out where it would cover an earlier one. Any other
	// mark larger than a dot then moves aside, with a line to its place.
	Optional bool
}

// drawing is a map as the template needs it. Its units are CSS pixels on A4.
type drawing struct {
	Width, Height       float64
	Areas, Roads, Lines []stroke
	// Overlays has the marks and labels for paper, and then any for a phone, where the map is half as wide.
	Overlays []overlay
	Legend   []legendEntry
}

// stroke is an SVG path.
type stroke struct {
	Style Style
	Path  string
}

// legendEntry explains either a Style or a Glyph.
type legendEntry struct {
	Style Style
	Glyph *glyph
	Text  string
}

func (m Map) draw(words notice.Wording) drawing {
	f := m.frame()
	roads := roadsIn(m.Graph, f)
	d := drawing{Width: f.width, Height: f.height, Roads: roadStrokes(roads)}
	var routes orb.MultiLineString
	for _, s := range m.Shapes {
		lines := f.outlines(s.Geometry)
		switch {
		case len(lines) == 0:
			continue
		case s.Style.IsArea():
			d.Areas = append(d.Areas, stroke{s.Style, pathOf(lines)})
		default:
			d.Lines = append(d.Lines, stroke{s.Style, pathOf(lines)})
		}
		if s.Style.IsRoute() {
			routes = append(routes, lines...)
		}
		d.explain(legendEntry{Style: s.Style, Text: textOf(words, s.Legend)})
	}
	marks := slices.DeleteFunc(slices.Clone(m.Marks), func(mark Mark) bool { return !f.box().Contains(f.project(mark.At)) })
	content := overlayContent{words: words, frame: f, marks: marks, routes: routes, places: placesIn(m.Graph, f), roads: roadLabels(f, roads, routes)}
	d.Overlays = []overlay{content.layOut(1)}
	if !m.Half {
		d.Overlays = append(d.Overlays, content.layOut(phoneZoom))
	}
	for _, mark := range marks {
		if g := &glyphs[mark.Symbol]; d.shows(*g) {
			d.explain(legendEntry{Glyph: g, Text: textOf(words, mark.Legend)})
		}
	}
	if slices.ContainsFunc(roads, func(r road) bool { return r.style == tunnelStyle }) {
		d.explain(legendEntry{Style: tunnelStyle, Text: words.Text(notice.KindTunnel())})
	}
	return d
}

// phoneZoom enlarges the labels of a wide map by about as much as a phone shrinks the map.
const phoneZoom = 1.8

func (d *drawing) shows(g glyph) bool {
	return slices.ContainsFunc(d.Overlays, func(o overlay) bool {
		return slices.ContainsFunc(o.Marks, func(m placedMark) bool { return m.glyph == g })
	})
}

func (d *drawing) explain(e legendEntry) {
	if e.Text != "" && !slices.Contains(d.Legend, e) {
		d.Legend = append(d.Legend, e)
	}
}

// extent returns what must be in view.
func (m Map) extent() orb.Bound {
	if m.Around != (orb.Bound{}) {
		return m.Around
	}
	var all orb.Collection
	for _, s := range m.Shapes {
		if s.Geometry != nil {
			all = append(all, s.Geometry)
		}
	}
	for _, mark := range m.Marks {
		all = append(all, mark.At)
	}
	if bound := all.Bound(); !bound.IsEmpty() {
		return bound
	}
	return m.Graph.Bound()
}
