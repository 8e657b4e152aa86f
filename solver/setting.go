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
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// setting is a scenario laid over the region, for the length of one request.
type setting struct {
	*Solver
	vehicles [3]roadmodel.Vehicle
	roads    [3]func() *network.Roads // by size; made on first use
	date     time.Time
	warnings []notice.Message
}

func (s *Solver) newSetting(ctx context.Context, sc Scenario) (*setting, error) {
	if err := sc.check(); err != nil {
		return nil, err
	}
	st := &setting{Solver: s}
	changes, err := st.changesOf(ctx, sc)
	if err != nil {
		return nil, err
	}
	st.date, _ = sc.date()
	model, _ := roadmodel.ParseSpeedModel(string(sc.SpeedModel))
	for _, size := range roadmodel.Sizes() {
		st.vehicles[size] = sc.Vehicle(size)
		st.roads[size] = sync.OnceValue(func() *network.Roads {
			return network.New(s.g.Driver(size, st.vehicles[size], model, st.date), s.bans, changes)
		})
	}
	return st, nil
}

func (st *setting) warn(m notice.Message) { st.warnings = append(st.warnings, m) }

func english(messages []notice.Message) []string { return notice.Wording{}.Texts(messages) }

func (st *setting) changesOf(ctx context.Context, sc Scenario) (network.Changes, error) {
	changes := network.Changes{}
	for i, way := range sc.OpenWays {
		parts, err := st.wayParts(fmt.Sprintf("open_ways[%d]", i), way)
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
		parts, err := st.closureParts(ctx, field, c)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if len(parts) == 0 {
			st.warn(notice.ClosureTouchesNoRoad(field))
		}
		for _, part := range parts {
			cut := network.Cut{FromM: part.FromM, ToM: part.ToM, Name: cmp.Or(c.Name, field)}
			if c.Slowdown != nil {
				if cut.Slowdown = *c.Slowdown; cut.FromM == cut.ToM {
					cut.FromM, cut.ToM = 0, st.g.LengthM(part.Section) // a point takes no time to pass
				}
			}
			changes.Cut(part.Section, cut)
		}
	}
	return changes, nil
}

func (st *setting) wayParts(field string, way int64) (parts []network.Part, err error) {
	for _, s := range st.g.WaySections(way) {
		parts = append(parts, network.Part{Section: s, ToM: st.g.LengthM(s)})
	}
	if parts == nil {
		err = fault.InField(field, notice.NotARoad(way))
	}
	return parts, err
}

func (st *setting) closureParts(ctx context.Context, field string, c Closure) ([]network.Part, error) {
	if c.Geometry == nil {
		return st.wayParts(field+".osm_way", c.Way)
	}
	return st.geometryParts(ctx, field+".geometry", c.Geometry.Geometry())
}

func (st *setting) geometryParts(ctx context.Context, field string, geometry orb.Geometry) (parts []network.Part, err error) {
	switch g := geometry.(type) {
	case orb.Point:
		if err := st.CheckPoint(field, g); err != nil {
			return nil, err
		}
		if parts = network.AtPoint(st.g, g); parts == nil {
			err = fault.InField(field, notice.NoRoadToClose(network.PointReachM, g))
		}
		return parts, err
	case orb.LineString:
		if err := st.checkLine(field, g, 2); err != nil {
			return nil, err
		}
		return network.OnLine(ctx, st.g, g), nil
	case orb.Polygon:
		for _, ring := range g {
			if err := st.checkLine(field, ring, 4); err != nil {
				return nil, err
			}
			if ring[0] != ring[len(ring)-1] {
				return nil, fault.InField(field, notice.ClosureRingOpen())
			}
		}
		if len(g) > 0 {
			return network.InPolygon(ctx, st.g, g), nil
		}
	case orb.MultiPoint:
		return partsOfAll(ctx, st, field, g)
	case orb.MultiLineString:
		return partsOfAll(ctx, st, field, g)
	case orb.MultiPolygon:
		return partsOfAll(ctx, st, field, g)
	case orb.Collection:
		return partsOfAll(ctx, st, field, g)
	}
	return nil, fault.InField(field, notice.NotAClosureShape())
}

func partsOfAll[G orb.Geometry](ctx context.Context, st *setting, field string, members []G) (all []network.Part, err error) {
	for _, member := range members {
		parts, err := st.geometryParts(ctx, field, member)
		if err != nil {
			return nil, err
		}
		all = append(all, parts...)
	}
	return all, nil
}

func (st *setting) checkLine(field string, line []orb.Point, least int) error {
	if len(line) < least {
		return fault.InField(field, notice.ClosureTooFewPositions(least, len(line)))
	}
	for _, p := range line {
		if err := st.CheckPoint(field, p); err != nil {
			return err
		}
	}
	return nil
}
