package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// MaxSnapM is how far from a usable road a point may be and still have a route.
const MaxSnapM = 1000

const (
	// walkM is how far from a pedestrian street a vehicle may stop and count as there.
	walkM = 200
	// medianM is how far apart the carriageways of one road may lie.
	medianM = 50
)

// Position is a point of a section.
type Position struct {
	Section roadmodel.Section
	AlongM  float64 // forwards
}

// On returns the distance of the position from the start of one of its section's arcs.
func (p Position) On(g *roadmodel.Graph, a roadmodel.Arc) float64 {
	if a.Direction() == roadmodel.Backward {
		return g.LengthM(p.Section) - p.AlongM
	}
	return p.AlongM
}

// Spot is where a point comes to lie on the roads.
type Spot struct {
	Position
	SnapM float64 // from the point
	// Bypassed is the nearest road of all, if that is cut off from the network.
	Bypassed *Position
}

// doubtM is the distance within which another road may as well be the one meant.
func (s Spot) doubtM() float64 { return 2*s.SnapM + 2 }

// Location returns the point on the road.
func (p Position) Location(g *roadmodel.Graph) orb.Point {
	return roadmodel.PointAt(g.At(p.Section.Arc(roadmodel.Forward), p.AlongM).Location).Degrees()
}

// Positions returns the position itself. At a junction it returns one position on
// each section that meets there, so that a route neither starts nor ends with a turn.
func (p Position) Positions(g *roadmodel.Graph) []Position {
	const atJunctionM = 0.2
	leaving := p.Section.Arc(roadmodel.Forward)
	if p.AlongM > g.LengthM(p.Section)/2 {
		leaving = leaving.Reverse()
	}
	if p.On(g, leaving) > atJunctionM {
		return []Position{p}
	}
	var all []Position
	for _, a := range g.Exits(g.Tail(leaving)) {
		all = append(all, Position{a.Section(), float64(a.Direction()) * g.LengthM(a.Section())})
	}
	return all
}

// Near returns the nearest point of every section within a distance, nearest first.
func Near(g *roadmodel.Graph, p orb.Point, withinM float64) []Spot {
	var spots []Spot
	for s := range g.SectionsIn(ruler.At(p.Lat()).Pad(p.Bound(), 1.01*withinM)) {
		if along, distance := g.Project(s, p); distance <= withinM {
			spots = append(spots, Spot{Position: Position{s, along}, SnapM: distance})
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(a.SnapM, b.SnapM) })
	return spots
}

// Vicinity is the roads around a point. It looks further only when it has to,
// since most points lie beside a road, and keeps what it found for the next question.
type Vicinity struct {
	g       *roadmodel.Graph
	point   orb.Point
	radiusM float64
	spots   []Spot
}

// Around returns the vicinity of a point. It is not safe for concurrent use.
func Around(g *roadmodel.Graph, p orb.Point) *Vicinity { return &Vicinity{g: g, point: p} }

func (v *Vicinity) nearest(withinM float64, suits func(roadmodel.Section) bool) (Spot, bool) {
	for withinM = min(withinM, MaxSnapM); ; {
		for _, spot := range v.spots {
			if spot.SnapM <= withinM && suits(spot.Section) {
				return spot, true
			}
		}
		if v.radiusM >= withinM {
			return Spot{}, false
		}
		v.radiusM = max(4*v.radiusM, MaxSnapM/64.0)
		v.spots = Near(v.g, v.point, v.radiusM)
	}
}

// usable reports whether a section is on the ground and admits the vehicle one
// way or the other. Closures and tight bends do not count: they are to stop a
// route, not to move its end past them.
func (r *Roads) usable(s roadmodel.Section, ties roadmodel.Reach) bool {
	road, forward := r.Graph.Road(s), s.Arc(roadmodel.Forward)
	leeway := r.Leeway(forward) & roadmodel.Opened
	if leeway == 0 && (road.Construction || r.Graph.Reach(s)&ties != ties) || road.Tunnel || road.Bridge || road.Class == roadmodel.Ferry {
		return false
	}
	return r.Driver.Time(roadmodel.Stretch{Arc: forward}, leeway) != roadmodel.Never ||
		r.Driver.Time(roadmodel.Stretch{Arc: forward.Reverse()}, leeway) != roadmodel.Never
}

// Origin finds where a vehicle at p gets onto the roads: the nearest one on
// the ground that it can drive. If that has no way out, one nearby that leads
// into the network takes its place.
func (r *Roads) Origin(p orb.Point) (Spot, bool) { return r.OriginIn(Around(r.Graph, p)) }

// OriginIn is Origin for a vicinity that several sizes share.
func (r *Roads) OriginIn(v *Vicinity) (Spot, bool) {
	spot, ok := v.nearest(MaxSnapM, func(s roadmodel.Section) bool { return r.usable(s, roadmodel.Joined) })
	if !ok || r.Graph.Reach(spot.Section)&roadmodel.CanLeave != 0 {
		return spot, ok
	}
	if other, ok := v.nearest(r.escapeM(spot), func(s roadmodel.Section) bool { return r.usable(s, roadmodel.CanLeave) }); ok {
		return other, true
	}
	return spot, true
}

// escapeM is how far an origin may move from a road with no way out. A yard
// often has an exit that the map lacks. What shuts a main road is real, and a
// route must not begin on the far side of it.
func (r *Roads) escapeM(spot Spot) float64 {
	class, forward := r.Graph.Road(spot.Section).Class, spot.Section.Arc(roadmodel.Forward)
	switch {
	case class > roadmodel.Residential:
		return MaxSnapM
	case class > roadmodel.Tertiary:
		return spot.doubtM() + walkM
	case r.wrongWay(forward) || r.wrongWay(forward.Reverse()):
		return spot.doubtM() + medianM
	}
	return spot.doubtM()
}

// Destination finds where a route to p ends. That is the nearest road of the
// network, even if the vehicle cannot drive it: a crane that stops on some
// other road has not arrived. Only where p is not clearly on that road does a
// usable one that is nearly as close take its place.
func (r *Roads) Destination(p orb.Point) (Spot, bool) {
	return r.destination(p, func(road *roadmodel.Road) bool { return road.Class != roadmodel.Ferry })
}

// GroundDestination is Destination for a place that cannot be in a tunnel.
func (r *Roads) GroundDestination(p orb.Point) (Spot, bool) {
	return r.destination(p, func(road *roadmodel.Road) bool { return road.Class != roadmodel.Ferry && !road.Tunnel })
}

func (r *Roads) destination(p orb.Point, allowed func(*roadmodel.Road) bool) (Spot, bool) {
	g, v := r.Graph, Around(r.Graph, p)
	spot, ok := v.nearest(MaxSnapM, func(s roadmodel.Section) bool { return allowed(g.Road(s)) })
	if ok && g.Reach(spot.Section)&roadmodel.Joined == 0 {
		withinM := float64(MaxSnapM)
		if road := g.Road(spot.Section); road.Class <= roadmodel.Tertiary && !road.Construction && !road.Tunnel {
			withinM = spot.doubtM()
		}
		joined, found := v.nearest(withinM, func(s roadmodel.Section) bool {
			return allowed(g.Road(s)) && g.Reach(s)&roadmodel.Joined != 0
		})
		if found {
			bypassed := spot.Position
			spot, spot.Bypassed = joined, &bypassed
		}
	}
	if !ok {
		return Spot{}, false
	}
	if road := g.Road(spot.Section); road.Tunnel || road.Bridge || road.Construction || r.usable(spot.Section, roadmodel.CanArrive) {
		return spot, true
	}
	withinM := spot.doubtM()
	if class := g.Road(spot.Section).Class; class == roadmodel.LivingStreet || class == roadmodel.Pedestrian || class == roadmodel.Path {
		withinM = max(withinM, spot.SnapM+walkM)
	}
	other, ok := v.nearest(withinM, func(s roadmodel.Section) bool { return r.usable(s, roadmodel.CanArrive) })
	if !ok {
		return spot, true
	}
	other.Bypassed = spot.Bypassed
	return other, true
}

// OnWay finds the point of an OSM way that is nearest to p.
func OnWay(g *roadmodel.Graph, p orb.Point, way int64) (Spot, bool) {
	return Around(g, p).nearest(MaxSnapM, func(s roadmodel.Section) bool { return g.WayID(s) == way })
}
