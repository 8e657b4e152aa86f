// Package closure finds the parts of road that a scenario's closure means, and
// closes or slows them. An error names the field that its caller gives.
package closure

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Part is an interval of a section, in metres forwards.
type Part struct {
	Section    roadmodel.Section
	FromM, ToM float64
}

// Apply closes some parts of road under a name. With a slowdown above 0, it
// multiplies the time to drive them instead.
func Apply(changes network.Changes, g *roadmodel.Graph, parts []Part, name string, slowdown float64) {
	for _, part := range parts {
		cut := network.Cut{FromM: part.FromM, ToM: part.ToM, Slowdown: slowdown, Name: name}
		if slowdown > 0 && cut.FromM == cut.ToM {
			// A point takes no time to pass, so its whole section is slowed.
			cut.FromM, cut.ToM = 0, g.LengthM(part.Section)
		}
		changes.Cut(part.Section, cut)
	}
}

// OfWay returns the whole of an OSM way.
func OfWay(g *roadmodel.Graph, field string, way int64) (parts []Part, err error) {
	for _, s := range g.WaySections(way) {
		parts = append(parts, Part{Section: s, ToM: g.LengthM(s)})
	}
	if parts == nil {
		return nil, fault.InField(field, notice.NotARoad(way))
	}
	return parts, nil
}

// OfGeometry returns the parts of road that a point, a line or a polygon closes.
func OfGeometry(ctx context.Context, g *roadmodel.Graph, field string, geometry orb.Geometry) (parts []Part, err error) {
	switch shape := geometry.(type) {
	case orb.Point:
		if err := check.Point(g, field, shape); err != nil {
			return nil, err
		}
		parts = atPoint(g, shape)
		if parts == nil {
			err = fault.InField(field, notice.NoRoadToClose(pointReachM, shape))
		}
		return parts, err
	case orb.LineString:
		if err := checkLine(g, field, shape, 2); err != nil {
			return nil, err
		}
		return onLine(ctx, g, shape), nil
	case orb.Polygon:
		for _, ring := range shape {
			if err := checkLine(g, field, ring, 4); err != nil {
				return nil, err
			}
			if ring[0] != ring[len(ring)-1] {
				return nil, fault.InField(field, notice.ClosureRingOpen())
			}
		}
		if len(shape) > 0 {
			return inPolygon(ctx, g, shape), nil
		}
	case orb.MultiPoint:
		return ofMembers(ctx, g, field, shape)
	case orb.MultiLineString:
		return ofMembers(ctx, g, field, shape)
	case orb.MultiPolygon:
		return ofMembers(ctx, g, field, shape)
	case orb.Collection:
		return ofMembers(ctx, g, field, shape)
	}
	return nil, fault.InField(field, notice.NotAClosureShape())
}

func ofMembers[G orb.Geometry](ctx context.Context, g *roadmodel.Graph, field string, members []G) (all []Part, err error) {
	for _, member := range members {
		parts, err := OfGeometry(ctx, g, field, member)
		if err != nil {
			return nil, err
		}
		all = append(all, parts...)
	}
	return all, nil
}

func checkLine(g *roadmodel.Graph, field string, line []orb.Point, least int) error {
	if len(line) < least {
		return fault.InField(field, notice.ClosureTooFewPositions(least, len(line)))
	}
	for _, p := range line {
		if err := check.Point(g, field, p); err != nil {
			return err
		}
	}
	return nil
}
