package present

import (
	"cmp"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/solver"
)

// orderClosure is a closure as people read of it.
type orderClosure struct {
	field      string // by which the solver's messages know it
	name, what notice.Message
	geometry   orb.Geometry
	at         orb.Point
	slows      bool
}

func (o *Order) describeClosures() (all []orderClosure) {
	for i, c := range o.scenario.Closures {
		closure := orderClosure{field: fmt.Sprintf("closures[%d]", i), name: cmp.Or(unlessEmpty(c.Name), notice.OrderClosure(i+1)), slows: c.Slowdown != nil}
		if c.Geometry != nil {
			closure.geometry = c.Geometry.Geometry()
		} else {
			closure.geometry = wayLine(o.g, c.Way)
		}
		closure.at = pointOn(closure.geometry)
		where := o.placeOfClosure(c, closure)
		closure.what = notice.OrderClosed(where)
		if closure.slows {
			closure.what = notice.OrderSlowed(where, *c.Slowdown)
		}
		all = append(all, closure)
	}
	return all
}

// pointOn returns a point of some points or lines, or the middle of an area.
func pointOn(g orb.Geometry) orb.Point {
	switch g := g.(type) {
	case orb.MultiPoint:
		if len(g) > 0 {
			return g[0]
		}
	case orb.LineString:
		return pointOn(orb.MultiLineString{g})
	case orb.MultiLineString:
		if len(g) > 0 && len(g[len(g)/2]) > 0 {
			return middleOf(g)
		}
	}
	return g.Bound().Center()
}

func (o *Order) placeOfClosure(c solver.Closure, closure orderClosure) notice.Message {
	const withinM = 60
	switch {
	case c.Way != 0:
		return o.namer.Way(c.Way, closure.at)
	case closure.geometry.Dimensions() == 2:
		return o.namer.Near(notice.OrderAnArea(), closure.at)
	}
	where, leastM := o.namer.Near(notice.OrderASpot(), closure.at), float64(withinM)
	for s := range o.g.SectionsIn(ruler.At(closure.at.Lat()).Pad(closure.at.Bound(), withinM)) {
		if _, distanceM := o.g.Project(s, closure.at); distanceM < leastM {
			where, leastM = notice.OrderAtOrNear(o.namer.Way(o.g.WayID(s), closure.at)), distanceM
		}
	}
	return where
}

func (c orderClosure) cell() page.Cell { return page.Cell{Text: c.name, Note: c.what, Strong: true} }

// ClosureCells describes each of the scenario's closures.
func (o *Order) ClosureCells() (cells []page.Cell) {
	for _, c := range o.closures {
		cells = append(cells, c.cell())
	}
	return cells
}

// WithClosures adds the closures to a map, whose view they do not change.
func (o *Order) WithClosures(m page.Map) page.Map {
	for _, c := range o.closures {
		mark := page.Mark{Symbol: page.Cross, At: c.at, Label: c.name, Legend: notice.LegendOrderClosed(), Optional: len(o.closures) > 12}
		shape := page.Shape{Style: page.Barred, Geometry: c.geometry}
		if c.slows {
			mark.Symbol, mark.Legend, shape.Style = page.Ring, notice.LegendOrderSlow(), page.Thin
		}
		if c.geometry.Dimensions() == 2 {
			shape.Style = page.Hatched
			if c.slows {
				shape.Style = page.Outline
			}
		}
		m.Shapes, m.Marks = append(m.Shapes, shape), append(m.Marks, mark)
	}
	return m
}
