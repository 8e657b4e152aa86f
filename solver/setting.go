package solver

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// scenarioView is a scenario laid over the region, for the length of one request.
type scenarioView struct {
	*Solver
	vehicles bysize.Of[roadmodel.Vehicle]
	roads    bysize.Of[func() *network.Roads] // by size; made on first use
	date     time.Time
	warnings []notice.Message
}

func (s *Solver) view(ctx context.Context, sc Scenario) (*scenarioView, error) {
	if err := sc.check(); err != nil {
		return nil, err
	}
	view := &scenarioView{Solver: s}
	changes, err := view.changesOf(ctx, sc)
	if err != nil {
		return nil, err
	}
	view.date, _ = sc.date()
	model, _ := roadmodel.ParseSpeedModel(string(sc.SpeedModel))
	for _, size := range roadmodel.Sizes() {
		view.vehicles[size] = sc.Vehicle(size)
		view.roads[size] = sync.OnceValue(func() *network.Roads {
			return network.New(s.g.Driver(size, view.vehicles[size], model, view.date), s.bans, changes)
		})
	}
	return view, nil
}

func (view *scenarioView) warn(m notice.Message) { view.warnings = append(view.warnings, m) }

func english(messages []notice.Message) []string { return notice.Wording{}.Texts(messages) }

func (view *scenarioView) changesOf(ctx context.Context, sc Scenario) (network.Changes, error) {
	changes := network.Changes{}
	for i, way := range sc.OpenWays {
		parts, err := view.wayParts(fmt.Sprintf("open_ways[%d]", i), way)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			changes.Allow(part.Section.Arc(roadmodel.Forward), roadmodel.Opened)
			changes.Allow(part.Section.Arc(roadmodel.Backward), roadmodel.Opened)
		}
	}
	for i, c := range sc.Closures {
		field := fmt.Sprintf("closures[%d]", i)
		parts, err := view.closureParts(ctx, field, c)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if len(parts) == 0 {
			view.warn(notice.ClosureTouchesNoRoad(field))
		}
		for _, part := range parts {
			cut := network.Cut{FromM: part.FromM, ToM: part.ToM, Name: cmp.Or(c.Name, field)}
			if c.Slowdown != nil {
				cut.Slowdown = *c.Slowdown
				if cut.FromM == cut.ToM {
					cut.FromM, cut.ToM = 0, view.g.LengthM(part.Section) // a point takes no time to pass
				}
			}
			changes.Cut(part.Section, cut)
		}
	}
	return changes, nil
}

func (view *scenarioView) wayParts(field string, way int64) (parts []network.Part, err error) {
	for _, s := range view.g.WaySections(way) {
		parts = append(parts, network.Part{Section: s, ToM: view.g.LengthM(s)})
	}
	if parts == nil {
		err = fault.InField(field, notice.NotARoad(way))
	}
	return parts, err
}

func (view *scenarioView) closureParts(ctx context.Context, field string, c Closure) ([]network.Part, error) {
	if c.Geometry == nil {
		return view.wayParts(field+".osm_way", c.Way)
	}
	return view.geometryParts(ctx, field+".geometry", c.Geometry.Geometry())
}

func (view *scenarioView) geometryParts(ctx context.Context, field string, geometry orb.Geometry) (parts []network.Part, err error) {
	switch g := geometry.(type) {
	case orb.Point:
		if err := view.CheckPoint(field, g); err != nil {
			return nil, err
		}
		parts = network.AtPoint(view.g, g)
		if parts == nil {
			err = fault.InField(field, notice.NoRoadToClose(network.PointReachM, g))
		}
		return parts, err
	case orb.LineString:
		if err := view.checkLine(field, g, 2); err != nil {
			return nil, err
		}
		return network.OnLine(ctx, view.g, g), nil
	case orb.Polygon:
		for _, ring := range g {
			if err := view.checkLine(field, ring, 4); err != nil {
				return nil, err
			}
			if ring[0] != ring[len(ring)-1] {
				return nil, fault.InField(field, notice.ClosureRingOpen())
			}
		}
		if len(g) > 0 {
			return network.InPolygon(ctx, view.g, g), nil
		}
	case orb.MultiPoint:
		return partsOfAll(ctx, view, field, g)
	case orb.MultiLineString:
		return partsOfAll(ctx, view, field, g)
	case orb.MultiPolygon:
		return partsOfAll(ctx, view, field, g)
	case orb.Collection:
		return partsOfAll(ctx, view, field, g)
	}
	return nil, fault.InField(field, notice.NotAClosureShape())
}

func partsOfAll[G orb.Geometry](ctx context.Context, view *scenarioView, field string, members []G) (all []network.Part, err error) {
	for _, member := range members {
		parts, err := view.geometryParts(ctx, field, member)
		if err != nil {
			return nil, err
		}
		all = append(all, parts...)
	}
	return all, nil
}

func (view *scenarioView) checkLine(field string, line []orb.Point, least int) error {
	if len(line) < least {
		return fault.InField(field, notice.ClosureTooFewPositions(least, len(line)))
	}
	for _, p := range line {
		if err := view.CheckPoint(field, p); err != nil {
			return err
		}
	}
	return nil
}
