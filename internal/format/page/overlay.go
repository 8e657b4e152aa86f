package page

import (
	"math"
	"slices"
	"unicode"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// overlay is what keeps its size when a map shrinks: marks, labels, the scale and north.
// It is laid out on a map that is Zoom times smaller, and then enlarged.
type overlay struct {
	Zoom, Width, Height float64
	Marks               []placedMark
	Labels              []placedLabel
	ScalePx             float64
	Scale, North        string
}

type placedMark struct {
	glyph
	X, Y, Degrees float64
	Text          string
	Leader        string // the path to its true place, if it was moved aside
}

type placedLabel struct {
	Class, Text          string
	X, Y, Width, Degrees float64
}

// Left is where the frame round a road's number starts, from the label's centre.
func (l placedLabel) Left() float64 { return -l.Width / 2 }

// overlayContent is what an overlay may show, if there is room.
type overlayContent struct {
	words  notice.Wording
	frame  frame
	marks  []Mark
	routes orb.MultiLineString
	places []roadmodel.Place
	roads  []roadLabel
}

// layout is an overlay in the making.
type layout struct {
	overlay
	content       *overlayContent
	taken, routed *space // by marks and labels, and by routes
}

// font is a class of label in page.css, with its size there.
type font struct {
	class  string
	sizePx float64
}

var (
	markFont   = font{"mark-label", 12}
	townFont   = font{"town", 12}
	placeFont  = font{"place", 10.5}
	numberFont = font{"number", 9.5}
	streetFont = font{"street", 9.5}
)

func (c *overlayContent) layOut(zoom float64) overlay {
	w, h := tenth(c.frame.width/zoom), tenth(c.frame.height/zoom)
	l := &layout{overlay: overlay{Zoom: zoom, Width: w, Height: h}, content: c, taken: newSpace(w, h), routed: newSpace(w, h)}
	l.routed.takeLines(project.MultiLineString(c.routes.Clone(), l.shrink))
	l.addScaleAndNorth()
	l.addMarks(false)
	l.addRoads(func(r roadLabel) bool { return r.onRoute && r.isNumber }, 8)
	l.addMarks(true)
	l.addRoads(func(r roadLabel) bool { return r.onRoute && !r.isNumber }, 8)
	l.addArrowheads()
	l.addPlaces()
	l.addRoads(func(r roadLabel) bool { return !r.onRoute }, int(w*h/14_000))
	slices.Reverse(l.Marks) // the most important is drawn last
	return l.overlay
}

func (l *layout) shrink(p orb.Point) orb.Point { return orb.Point{p[0] / l.Zoom, p[1] / l.Zoom} }

func (l *layout) project(p orb.Point) orb.Point { return l.shrink(l.content.frame.project(p)) }

// addScaleAndNorth keeps two corners free. The scale is 1, 2 or 5 times a power of ten.
func (l *layout) addScaleAndNorth() {
	metresPerPx := l.content.frame.metresPerPx * l.Zoom
	mostM := metresPerPx * min(l.Width/4, 120)
	power := math.Pow(10, math.Floor(math.Log10(mostM)))
	metres := power
	for _, factor := range []float64{2, 5} {
		if factor*power <= mostM {
			metres = factor * power
		}
	}
	l.ScalePx = tenth(metres / metresPerPx)
	l.Scale, l.North = l.content.words.Text(notice.ScaleLength(metres)), l.content.words.Text(notice.NorthLetter())
	l.taken.take(box{centre: orb.Point{0, l.Height}, width: 2 * (max(l.ScalePx, 50) + 16), height: 60})
	l.taken.take(box{centre: orb.Point{l.Width, 0}, width: 56, height: 88})
}

// addMarks places the optional marks, or the others, and then their labels.
func (l *layout) addMarks(optional bool) {
	var placed []Mark
	first := len(l.Marks)
	for _, m := range l.content.marks {
		if m.Optional == optional && l.addMark(m) {
			placed = append(placed, m)
		}
	}
	for i, m := range placed {
		at, text := l.Marks[first+i], textOf(l.content.words, m.Label)
		if text != "" && !l.addBeside(orb.Point{at.X, at.Y}, at.radius, text, markFont, true) {
			l.addBeside(orb.Point{at.X, at.Y}, at.radius, text, markFont, false)
		}
	}
}

func (l *layout) addMark(m Mark) bool {
	g, at := glyphs[m.Symbol], l.project(m.At)
	room := box{centre: at, width: 2 * g.radius, height: 2 * g.radius}
	mark := placedMark{glyph: g, Text: m.Text}
	switch {
	case l.taken.isFree(room):
	case m.Optional:
		return false
	case m.Symbol != Dot && m.Symbol != Ring:
		room = l.aside(room)
		mark.Leader = pathOf(orb.MultiLineString{{at, room.centre}})
	}
	l.taken.take(room)
	mark.X, mark.Y = tenth(room.centre[0]), tenth(room.centre[1])
	l.Marks = append(l.Marks, mark)
	return true
}

// directions are tried in this order for a label, or for a mark that must move.
var directions = []orb.Point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {0.8, -0.8}, {0.8, 0.8}, {-0.8, -0.8}, {-0.8, 0.8}}

// aside returns a free box near a taken one, or that one if there is none.
func (l *layout) aside(b box) box {
	for _, px := range []float64{24, 36, 48} {
		for _, d := range directions {
			moved := b
			moved.centre = orb.Point{b.centre[0] + d[0]*px, b.centre[1] + d[1]*px}
			if l.taken.isFree(moved) && l.routed.isFree(moved) {
				return moved
			}
		}
	}
	return b
}

// addBeside puts a label next to a symbol, and reports whether there was room.
func (l *layout) addBeside(at orb.Point, radius float64, text string, f font, offRoutes bool) bool {
	text = shortened(text)
	b := box{width: f.widthOf(text), height: f.sizePx + 1}
	gap := radius + cellPx + 1
	for _, d := range directions {
		b.centre = orb.Point{at[0] + d[0]*gap + math.Round(d[0])*b.width/2, at[1] + d[1]*gap + math.Round(d[1])*b.height/2}
		if l.taken.isFree(b) && (!offRoutes || l.routed.isFree(b)) {
			l.addLabel(b, text, f)
			return true
		}
	}
	return false
}

func (l *layout) addLabel(b box, text string, f font) {
	l.taken.take(b)
	l.Labels = append(l.Labels, placedLabel{f.class, text, tenth(b.centre[0]), tenth(b.centre[1]), tenth(b.width), tenth(b.radians * 180 / math.Pi)})
}

var arrowhead = glyph{Class: "solid arrowhead", Path: "M7 0L-5 6l2-6-2-6z"}

// addArrowheads shows which way the routes run, where they are straight enough to tell.
func (l *layout) addArrowheads() {
	const stepPx, apartPx, sizePx = 35, 90, 12
	var placed []orb.Point
	for _, line := range project.MultiLineString(l.content.routes.Clone(), l.shrink) {
		for px := planar.Length(line) - stepPx; px > sizePx; px -= stepPx {
			from, to := pointAlong(line, px-sizePx/2), pointAlong(line, px+sizePx/2)
			b := boxAlong(from, to, sizePx)
			if b.width < 0.95*sizePx || isNear(b.centre, placed, apartPx) || !l.taken.isFree(b) {
				continue
			}
			l.taken.take(b)
			degrees := math.Round(math.Atan2(to[1]-from[1], to[0]-from[0]) * 180 / math.Pi)
			l.Marks = append(l.Marks, placedMark{glyph: arrowhead, X: tenth(b.centre[0]), Y: tenth(b.centre[1]), Degrees: degrees})
			placed = append(placed, b.centre)
		}
	}
}

func isNear(p orb.Point, others []orb.Point, withinPx float64) bool {
	return slices.ContainsFunc(others, func(other orb.Point) bool { return planar.Distance(p, other) < withinPx })
}

// addPlaces spreads the greatest places over the map.
func (l *layout) addPlaces() {
	const apartPx, areaPerPlacePx = 44, 9000
	var placed []orb.Point
	for _, p := range l.content.places {
		if float64(len(placed)) >= l.Width*l.Height/areaPerPlacePx {
			return
		}
		at, text, f := l.project(p.Location), textOf(l.content.words, notice.Verbatim(p.Name)), placeFont
		if p.Kind == "city" || p.Kind == "town" {
			f = townFont
		}
		dot := box{centre: at, width: 4, height: 4}
		if isNear(at, placed, apartPx) || !l.taken.isFree(dot) || !l.addBeside(at, 2, text, f, true) {
			continue
		}
		l.taken.take(dot)
		l.Marks = append(l.Marks, placedMark{glyph: placeGlyph, X: tenth(at[0]), Y: tenth(at[1])})
		placed = append(placed, at)
	}
}

var placeGlyph = glyph{Class: "settlement", Path: "M-2-2h4v4h-4z"}

// addRoads labels some of the roads, once each.
func (l *layout) addRoads(wanted func(roadLabel) bool, most int) {
	for _, r := range l.content.roads {
		if most > 0 && wanted(r) && l.addRoad(r) {
			most--
		}
	}
}

func (l *layout) addRoad(r roadLabel) bool {
	text := shortened(textOf(l.content.words, notice.Verbatim(r.text)))
	f, candidates := streetFont, nameBoxes
	if r.isNumber {
		f, candidates = numberFont, numberBoxes
	}
	for _, line := range r.lines {
		line = project.LineString(line.Clone(), l.shrink)
		for _, share := range []float64{0.5, 0.35, 0.65, 0.2, 0.8} {
			for _, b := range candidates(line, share*planar.Length(line), f.widthOf(text)) {
				if l.taken.isFree(b) && (r.isNumber && r.onRoute || l.routed.isFree(b)) {
					l.addLabel(b, text, f)
					return true
				}
			}
		}
	}
	return false
}

// numberBoxes returns the box of a road's number, which stands upright on the road.
func numberBoxes(line orb.LineString, alongPx, widthPx float64) []box {
	return []box{{centre: pointAlong(line, alongPx), width: widthPx + 6, height: 14}}
}

// nameBoxes returns a box on either side of a road, or none where the road is too short or bends too much.
func nameBoxes(line orb.LineString, alongPx, widthPx float64) (boxes []box) {
	const heightPx, offsetPx = 10, 11
	b := boxAlong(pointAlong(line, max(alongPx-widthPx/2, 0)), pointAlong(line, alongPx+widthPx/2), heightPx)
	if b.width < 0.85*widthPx {
		return nil
	}
	sin, cos := math.Sincos(b.radians)
	for _, side := range []float64{offsetPx, -offsetPx} {
		boxes = append(boxes, box{orb.Point{b.centre[0] + side*sin, b.centre[1] - side*cos}, widthPx, heightPx, b.radians})
	}
	return boxes
}

// widthOf estimates a text's width generously, since the reader's fonts are not known.
func (f font) widthOf(text string) float64 {
	ems := 0.0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			ems += 1.02
		case unicode.IsUpper(r) || r == 'm' || r == 'w':
			ems += 0.78
		case unicode.IsSpace(r) || r == 'i' || r == 'l' || r == '\'':
			ems += 0.3
		default:
			ems += 0.58
		}
	}
	return ems * f.sizePx
}

func shortened(text string) string {
	const mostRunes = 32
	if runes := []rune(text); len(runes) > mostRunes {
		return string(runes[:mostRunes-1]) + "…"
	}
	return text
}

func tenth(x float64) float64 { return math.Round(10*x)/10 + 0 }
