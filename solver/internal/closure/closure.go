// Package closure finds the parts of road that a scenario's closure means, and
// closes or slows them. An error names the field that its caller gives.
package closure

import (
	"cmp"
	"context"
	"iter"
	"slices"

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

func (p Part) middle() network.Position {
	return network.Position{Section: p.Section, AlongM: (p.FromM + p.ToM) / 2}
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

// Found is what a closure affects.
type Found struct {
	Parts []Part
	// Remarks say what was mended or was in doubt. They do not name the closure.
	Remarks []notice.Message

	narrow []Part // those of points and lines, which easily miss a carriageway
}

// OfWay returns the whole of an OSM way.
func OfWay(g *roadmodel.Graph, field string, way int64) (found Found, err error) {
	for _, s := range g.WaySections(way) {
		found.Parts = append(found.Parts, Part{Section: s, ToM: g.LengthM(s)})
	}
	if found.Parts == nil {
		return Found{}, fault.InField(field, notice.NotARoad(way))
	}
	return found, nil
}

// OfGeometry returns what points, lines and polygons close. Unless way is 0, they close only that OSM way.
func OfGeometry(ctx context.Context, g *roadmodel.Graph, field string, geometry orb.Geometry, way int64) (Found, error) {
	f := finder{g: g, field: field, way: way}
	if err := f.add(ctx, geometry); err != nil {
		return Found{}, err
	}
	if way != 0 && f.Parts == nil {
		return Found{}, fault.InField(field, notice.ClosureMissesItsWay(way))
	}
	if f.strayRings > 0 {
		f.Remarks = append(f.Remarks, notice.ClosureRingsMended(f.strayRings))
	}
	if f.missed > 0 && f.Parts != nil {
		f.Remarks = append(f.Remarks, notice.ClosureShapesMiss(f.missed))
	}
	if f.alsoClosed != nil {
		f.Remarks = append(f.Remarks, notice.ClosureAlsoCloses(someWays(f.alsoClosed)))
	}
	if f.spared != nil {
		f.Remarks = append(f.Remarks, notice.ClosureSpares(someWays(f.spared)))
	}
	return f.Found, nil
}

func someWays(ways []int64) notice.Message {
	const most = 10
	slices.Sort(ways)
	ways = slices.Compact(ways)
	var list notice.Message
	for _, way := range ways[:min(len(ways), most)] {
		list = notice.Join(notice.Comma, list, notice.ClosureWay(way))
	}
	if len(ways) > most {
		return notice.AndMorePlaces(list, len(ways)-most)
	}
	return list
}

// finder gathers what the shapes of one geometry close.
type finder struct {
	Found
	g     *roadmodel.Graph
	field string
	way   int64 // 0 for any

	strayRings, missed int
	// The ways that a line crosses while it runs along another.
	alsoClosed, spared []int64
}

func (f *finder) mayClose(s roadmodel.Section) bool { return f.way == 0 || f.g.WayID(s) == f.way }

func (f *finder) sectionsIn(bound orb.Bound) iter.Seq[roadmodel.Section] {
	return func(yield func(roadmodel.Section) bool) {
		for s := range f.g.SectionsIn(bound) {
			if f.mayClose(s) && !yield(s) {
				return
			}
		}
	}
}

func (f *finder) addNarrow(parts []Part) {
	f.Parts, f.narrow = append(f.Parts, parts...), append(f.narrow, parts...)
}

func (f *finder) add(ctx context.Context, geometry orb.Geometry) error {
	before := len(f.Parts)
	switch shape := geometry.(type) {
	case orb.Point:
		return f.addPoint(shape)
	case orb.LineString:
		if err := f.checkLine(shape, 2); err != nil {
			return err
		}
		line := slices.Compact(shape.Clone())
		if len(line) == 1 {
			return f.addPoint(line[0])
		}
		f.addLine(ctx, line)
	case orb.Polygon:
		if err := f.checkPolygon(shape); err != nil {
			return err
		}
		f.addPolygon(ctx, shape)
	case orb.MultiPoint:
		return addMembers(ctx, f, shape)
	case orb.MultiLineString:
		return addMembers(ctx, f, shape)
	case orb.MultiPolygon:
		return addMembers(ctx, f, shape)
	case orb.Collection:
		return addMembers(ctx, f, shape)
	default:
		return fault.InField(f.field, notice.NotAClosureShape())
	}
	if len(f.Parts) == before {
		f.missed++
	}
	return ctx.Err()
}

func addMembers[G orb.Geometry](ctx context.Context, f *finder, members []G) error {
	for _, member := range members {
		if err := cmp.Or(f.add(ctx, member), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// pointReachM is how far from a road a point may be and still close it.
const pointReachM = 50

// addPoint adds the nearest point of the nearest road. At a junction, it adds a
// point on every road that meets there.
func (f *finder) addPoint(p orb.Point) error {
	if err := check.Point(f.g, f.field, p); err != nil {
		return err
	}
	spots := slices.DeleteFunc(network.Near(f.g, p, pointReachM), func(s network.Spot) bool { return !f.mayClose(s.Section) })
	switch {
	case len(spots) > 0:
	case f.way != 0:
		return fault.InField(f.field, notice.ClosurePointOffItsWay(f.way, pointReachM, p))
	default:
		return fault.InField(f.field, notice.NoRoadToClose(pointReachM, p))
	}
	for _, spot := range spots {
		if spot.SnapM <= spots[0].SnapM+0.1 {
			f.addNarrow([]Part{pointPart(f.g, spot.Position)})
		}
	}
	return nil
}

func (f *finder) checkPolygon(polygon orb.Polygon) error {
	if len(polygon) == 0 {
		return fault.InField(f.field, notice.NotAClosureShape())
	}
	for _, ring := range polygon {
		if err := f.checkLine(ring, 4); err != nil {
			return err
		}
		if ring[0] != ring[len(ring)-1] {
			return fault.InField(f.field, notice.ClosureRingOpen())
		}
	}
	return nil
}

func (f *finder) checkLine(line []orb.Point, least int) error {
	if len(line) < least {
		return fault.InField(f.field, notice.ClosureTooFewPositions(least, len(line)))
	}
	for _, p := range line {
		if err := check.Point(f.g, f.field, p); err != nil {
			return err
		}
	}
	return nil
}
