package page

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// road is a run of sections that are drawn and labelled alike.
type road struct {
	style Style
	class roadmodel.Class
	label names.Label
	lines orb.MultiLineString // in pixels
}

const (
	minorStyle  Style = "road minor"
	middleStyle Style = "road middle"
	majorStyle  Style = "road major"
	tunnelStyle Style = "road tunnel"
)

// areaPerRoadPx is the least area of a map, in square pixels, for each pixel of
// road. It keeps a map legible and its size bounded, whatever its scale.
const areaPerRoadPx = 12

// leastClass returns the least class of road that the frame has room for.
func leastClass(g *roadmodel.Graph, f frame) roadmodel.Class {
	var lengthPx [roadmodel.Ferry + 1]float64
	for s := range g.SectionsIn(f.bound()) {
		lengthPx[g.Road(s).Class] += min(g.LengthM(s)/f.metresPerPx, f.width)
	}
	roomPx, drawnPx := f.width*f.height/areaPerRoadPx, 0.0
	for class, px := range lengthPx {
		if drawnPx > 0 && drawnPx+px > roomPx {
			return roadmodel.Class(class - 1)
		}
		drawnPx += px
	}
	return roadmodel.Ferry
}

// roadsIn returns the roads that a frame shows, the greatest first.
func roadsIn(g *roadmodel.Graph, f frame) (roads []road) {
	least := leastClass(g, f)
	var shown []roadmodel.Section
	chains := chainer{g: g, frame: f, left: make([]bool, g.Sections())}
	for s := range g.SectionsIn(f.bound()) {
		if g.Road(s).Class <= least {
			shown, chains.left[s] = append(shown, s), true
		}
	}
	for _, s := range shown {
		if !chains.left[s] {
			continue
		}
		r := chains.kindOf(s)
		r.lines = f.outlines(chains.through(s))
		if len(r.lines) > 0 && planar.Length(r.lines) >= 1 {
			roads = append(roads, r)
		}
	}
	slices.SortStableFunc(roads, func(a, b road) int { return cmp.Compare(a.class, b.class) })
	return roads
}

// chainer joins sections into long lines, which simplify far better than short ones.
type chainer struct {
	g     *roadmodel.Graph
	frame frame
	left  []bool // by section: it is to be drawn, and is in no chain yet
}

// kindOf returns a section's road without its lines.
func (c *chainer) kindOf(s roadmodel.Section) road {
	const leastTunnelPx = 6
	r := c.g.Road(s)
	kind := road{style: minorStyle, class: r.Class, label: names.LabelOf(c.g, s)}
	switch {
	case r.Tunnel && c.g.LengthM(s) > leastTunnelPx*c.frame.metresPerPx:
		kind.style = tunnelStyle
	case r.Class <= roadmodel.Primary && !r.Link:
		kind.style = majorStyle
	case r.Class <= roadmodel.Tertiary:
		kind.style = middleStyle
	}
	return kind
}

// through returns the chain that a section is part of, in degrees.
func (c *chainer) through(s roadmodel.Section) orb.LineString {
	c.left[s] = false
	forward := s.Arc(roadmodel.Forward)
	line := c.extend(nil, forward.Reverse())
	line.Reverse()
	return c.extend(c.appendArc(line, forward), forward)
}

// extend appends the sections that carry an arc's road on from its head.
func (c *chainer) extend(line orb.LineString, a roadmodel.Arc) orb.LineString {
	kind := c.kindOf(a.Section())
	carriesOn := func(exit roadmodel.Arc) bool {
		if !c.left[exit.Section()] {
			return false
		}
		next := c.kindOf(exit.Section())
		return next.style == kind.style && next.label == kind.label
	}
	for {
		exits := c.g.Exits(c.g.Head(a))
		i := slices.IndexFunc(exits, carriesOn)
		if i < 0 {
			return line
		}
		a = exits[i]
		c.left[a.Section()] = false
		line = c.appendArc(line, a)
	}
}

func (c *chainer) appendArc(line orb.LineString, a roadmodel.Arc) orb.LineString {
	start := len(line)
	for _, p := range c.g.Points(a.Section()) {
		line = append(line, p.Degrees())
	}
	if a.Direction() == roadmodel.Backward {
		slices.Reverse(line[start:])
	}
	return line
}

func roadStrokes(roads []road) (strokes []stroke) {
	for _, style := range []Style{minorStyle, middleStyle, majorStyle, tunnelStyle} {
		var lines orb.MultiLineString
		for _, r := range roads {
			if r.style == style {
				lines = append(lines, r.lines...)
			}
		}
		if len(lines) > 0 {
			strokes = append(strokes, stroke{style, pathOf(lines)})
		}
	}
	return strokes
}

// roadLabel is a road's number or name, with the lines on which it may stand.
type roadLabel struct {
	text     string
	isNumber bool
	onRoute  bool
	lines    orb.MultiLineString
}

// roadLabels returns the labels of some roads. Only a close-up names those that no route follows.
func roadLabels(f frame, roads []road, routes orb.MultiLineString) (labels []roadLabel) {
	const leastPx, mostMetresPerPxForNames = 20, 12
	onRoutes := newSpace(f.width, f.height)
	onRoutes.takeLines(routes)
	index := map[string]int{}
	add := func(text string, isNumber bool, line orb.LineString) {
		if _, ok := index[text]; !ok {
			index[text], labels = len(labels), append(labels, roadLabel{text: text, isNumber: isNumber})
		}
		label := &labels[index[text]]
		middle := pointAlong(line, planar.Length(line)/2)
		if f.box().Contains(middle) && !onRoutes.isFree(box{centre: middle}) {
			label.onRoute, label.lines = true, slices.Insert(label.lines, 0, line)
		} else {
			label.lines = append(label.lines, line)
		}
	}
	for _, r := range roads {
		for _, line := range r.lines {
			if planar.Length(line) < leastPx {
				continue
			}
			if refs := r.label.Refs(); len(refs) > 0 {
				add(refs[0], true, line)
			}
			if r.label.Name != "" {
				add(r.label.Name, false, line)
			}
		}
	}
	return slices.DeleteFunc(labels, func(l roadLabel) bool {
		return !l.isNumber && !l.onRoute && f.metresPerPx > mostMetresPerPxForNames
	})
}

// pointAlong returns the point that lies some pixels along a line.
func pointAlong(line orb.LineString, px float64) orb.Point {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		length := planar.Distance(a, b)
		if px < length {
			return orb.Point{a[0] + (b[0]-a[0])*px/length, a[1] + (b[1]-a[1])*px/length}
		}
		px -= length
	}
	return line[len(line)-1]
}

var placeKinds = []string{"hamlet", "suburb", "village", "town", "city"}

// placeRank is higher for a greater kind of place.
func placeRank(p roadmodel.Place) int { return slices.Index(placeKinds, p.Kind) }

// placesIn returns the named places in a frame, the greatest first.
func placesIn(g *roadmodel.Graph, f frame) (places []roadmodel.Place) {
	bound := f.bound()
	for _, p := range g.Places() {
		if p.Name != "" && bound.Contains(p.Location) {
			places = append(places, p)
		}
	}
	slices.SortStableFunc(places, func(a, b roadmodel.Place) int {
		return cmp.Or(cmp.Compare(placeRank(b), placeRank(a)), cmp.Compare(b.Population, a.Population))
	})
	return places
}
