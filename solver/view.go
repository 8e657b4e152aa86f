package solver

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/closure"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// scenarioView is a scenario laid over the region, for the length of one request.
// It is where a scenario's conditions become changes to the roads.
type scenarioView struct {
	solver   *Solver
	scenario Scenario
	roads    bysize.Of[func() *network.Roads] // made on first use
	date     time.Time
	warnings []notice.Message
}

func (s *Solver) view(ctx context.Context, sc Scenario) (*scenarioView, error) {
	if err := sc.check(); err != nil {
		return nil, err
	}
	view := &scenarioView{solver: s, scenario: sc}
	changes := network.Changes{}
	if err := view.openWays(changes); err != nil {
		return nil, err
	}
	if err := view.closeRoads(ctx, changes); err != nil {
		return nil, err
	}
	// The check has parsed these two already.
	view.date, _ = sc.date()
	model, _ := roadmodel.ParseSpeedModel(string(sc.SpeedModel))
	for _, size := range roadmodel.Sizes() {
		vehicle := sc.Vehicle(size)
		view.roads[size] = sync.OnceValue(func() *network.Roads {
			return network.New(s.g.Driver(size, vehicle, model, view.date), s.bans, changes)
		})
	}
	return view, nil
}

func (view *scenarioView) allRoads() (roads bysize.Of[*network.Roads]) {
	for size, get := range view.roads {
		roads[size] = get()
	}
	return roads
}

func (view *scenarioView) warn(messages ...notice.Message) {
	view.warnings = append(view.warnings, messages...)
}

func english(messages []notice.Message) []string { return notice.Wording{}.Texts(messages) }

func (view *scenarioView) openWays(changes network.Changes) error {
	for i, way := range view.scenario.OpenWays {
		sections := view.solver.g.WaySections(way)
		if len(sections) == 0 {
			return fault.InField(fmt.Sprintf("open_ways[%d]", i), notice.NotARoad(way))
		}
		for _, s := range sections {
			changes.Allow(s.Arc(roadmodel.Forward), roadmodel.Opened)
			changes.Allow(s.Arc(roadmodel.Backward), roadmodel.Opened)
		}
	}
	return nil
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
