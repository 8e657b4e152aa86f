package solver

import (
	"cmp"
	"context"
	"fmt"

	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/closure"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Closure blocks or slows an OSM way, or the roads at a geometry. With both, it
// affects only that way, and only at the geometry.
type Closure struct {
	Name     string            `json:"name,omitempty"`
	Way      int64             `json:"osm_way,omitempty"`
	Geometry *geojson.Geometry `json:"geometry,omitempty"`
	// Slowdown, if not nil, multiplies the travel time and does not block.
	Slowdown *float64 `json:"slowdown,omitempty"`
}

func checkClosures(closures []Closure) (err error) {
	for i, c := range closures {
		field := closureField(i)
		if c.Way == 0 && c.Geometry == nil {
			err = cmp.Or(err, fault.InField(field, notice.ClosureNeedsAPlace()))
		}
		if c.Slowdown != nil {
			err = cmp.Or(err, check.Range(field+".slowdown", *c.Slowdown, 1, 1000))
		}
	}
	return err
}

// spareClosureParts is how many parts of sections the closures may cover, beyond
// every section twice. Each part takes memory, and large areas that overlap have no other bound.
const spareClosureParts = 500_000

func (view *scenarioView) closeRoads(ctx context.Context, changes network.Changes) (err error) {
	g, closures := view.solver.g, view.scenario.Closures
	found := make([]closure.Found, len(closures))
	partsLeft := 2*g.Sections() + spareClosureParts
	for i, c := range closures {
		found[i], err = c.find(ctx, g, closureField(i))
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		if partsLeft -= len(found[i].Parts); partsLeft < 0 {
			return fault.InField(closureField(i), notice.ClosuresOverlapTooMuch())
		}
		var slowdown float64
		if c.Slowdown != nil {
			slowdown = *c.Slowdown
		}
		closure.Apply(changes, g, found[i].Parts, cmp.Or(c.Name, closureField(i)), slowdown)
	}
	for i, c := range closures {
		if len(found[i].Parts) == 0 {
			view.warn(notice.ClosureTouchesNoRoad(closureField(i)))
		}
		remarks := found[i].Remarks
		if remark, ok := found[i].OpenSide(g, changes); ok && c.Slowdown == nil {
			remarks = append(remarks, remark)
		}
		for _, remark := range remarks {
			view.warn(notice.Colon(notice.Verbatim(closureField(i)), remark))
		}
	}
	return nil
}

func closureField(i int) string { return fmt.Sprintf("closures[%d]", i) }

func (c *Closure) find(ctx context.Context, g *roadmodel.Graph, field string) (closure.Found, error) {
	if c.Way != 0 {
		whole, err := closure.OfWay(g, field+".osm_way", c.Way)
		if err != nil || c.Geometry == nil {
			return whole, err
		}
	}
	return closure.OfGeometry(ctx, g, field+".geometry", c.Geometry.Geometry(), c.Way)
}
