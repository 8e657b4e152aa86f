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

// Closure blocks or slows either an OSM way or the roads at a geometry.
type Closure struct {
	Name     string            `json:"name,omitempty"`
	Way      int64             `json:"osm_way,omitempty"`
	Geometry *geojson.Geometry `json:"geometry,omitempty"`
	// Slowdown, if not nil, multiplies the travel time and does not block.
	Slowdown *float64 `json:"slowdown,omitempty"`
}

func checkClosures(closures []Closure) (err error) {
	for i, c := range closures {
		field := fmt.Sprintf("closures[%d]", i)
		if (c.Way == 0) == (c.Geometry == nil) {
			err = cmp.Or(err, fault.InField(field, notice.ClosureNeedsOnePlace()))
		}
		if c.Slowdown != nil {
			err = cmp.Or(err, check.Range(field+".slowdown", *c.Slowdown, 1, 1000))
		}
	}
	return err
}

func (view *scenarioView) closeRoads(ctx context.Context, changes network.Changes) error {
	g := view.solver.g
	for i, c := range view.scenario.Closures {
		field := fmt.Sprintf("closures[%d]", i)
		parts, err := c.parts(ctx, g, field)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if len(parts) == 0 {
			view.warn(notice.ClosureTouchesNoRoad(field))
		}
		var slowdown float64
		if c.Slowdown != nil {
			slowdown = *c.Slowdown
		}
		closure.Apply(changes, g, parts, cmp.Or(c.Name, field), slowdown)
	}
	return nil
}

func (c *Closure) parts(ctx context.Context, g *roadmodel.Graph, field string) ([]closure.Part, error) {
	if c.Geometry == nil {
		return closure.OfWay(g, field+".osm_way", c.Way)
	}
	return closure.OfGeometry(ctx, g, field+".geometry", c.Geometry.Geometry())
}
