package network

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// This file has the three rules by which a point meets the roads: Origin for a
// depot, GroundDestination for a place, and Destination for a collapse site.

const (
	// walkM is how far from a pedestrian street or a yard a vehicle may stand and count as there.
	walkM = 200
	// medianM is how far an origin may move to the other carriageway of its road.
	medianM = 50
	// roadsideM is how far from a road's centre line a point that was meant to be on it may lie.
	roadsideM = 20
	// carriagewayM is how far from its centre line a road leaves no room for a building.
	carriagewayM = 4
	// clearlyNearer is how many times nearer than any street a point must be to
	// a motorway or a tunnel, to be taken as on it.
	clearlyNearer = 15
)

// built reports whether a section is open to traffic, or the scenario has opened it.
func (r *Roads) built(s roadmodel.Section) bool { return !r.Graph.Road(s).Construction || r.opened(s) }

func (r *Roads) opened(s roadmodel.Section) bool {
	return r.Leeway(s.Arc(roadmodel.Forward))&roadmodel.Opened != 0
}

func (r *Roads) onGround(s roadmodel.Section) bool {
	road := r.Graph.Road(s)
	return r.built(s) && !road.Tunnel && !road.Bridge && road.Class != roadmodel.Ferry
}

// street reports whether the land beside a section has access to it.
func (r *Roads) street(s roadmodel.Section) bool {
	road := r.Graph.Road(s)
	fenced := road.Class == roadmodel.Motorway || road.Class == roadmodel.Trunk && road.Link
	return r.onGround(s) && !fenced
}

// usable reports whether a section is on the ground and admits the vehicle one
// way or the other. Closures and tight bends do not count: they are to stop a
// route, not to move its end past them.
func (r *Roads) usable(s roadmodel.Section, ties roadmodel.Reach) bool {
	if !r.onGround(s) || !r.opened(s) && r.Graph.Reach(s)&ties != ties {
		return false
	}
	forward := s.Arc(roadmodel.Forward)
	leeway := r.Leeway(forward) & roadmodel.Opened
	return r.Driver.Time(roadmodel.Stretch{Arc: forward}, leeway) != roadmodel.Never ||
		r.Driver.Time(roadmodel.Stretch{Arc: forward.Reverse()}, leeway) != roadmodel.Never
}

// clearlyOn reports whether a point is on a spot's road, and not on land that a street serves.
func (r *Roads) clearlyOn(v *Vicinity, spot Spot, withinM float64) bool {
	if spot.SnapM > withinM {
		return false
	}
	_, served := v.nearest(clearlyNearer*spot.SnapM, func(s Spot) bool { return r.street(s.Section) })
	return !served
}

// Origin is the rule for a depot. A vehicle at p gets onto the nearest street
// that it can drive. If that has no way out, one nearby that has takes its place.
// It starts on a motorway only if p is on that, or if no street is near.
func (r *Roads) Origin(p orb.Point) (Spot, bool) { return r.OriginIn(Around(r.Graph, p)) }

// OriginIn is Origin for a vicinity that several sizes share.
func (r *Roads) OriginIn(v *Vicinity) (Spot, bool) {
	allowed := r.street
	spot, ok := v.nearest(MaxSnapM, func(s Spot) bool { return r.usable(s.Section, roadmodel.Joined) })
	if !ok {
		return Spot{}, false
	}
	if !r.street(spot.Section) {
		street, found := v.nearest(MaxSnapM, func(s Spot) bool { return r.street(s.Section) && r.usable(s.Section, roadmodel.CanLeave) })
		switch {
		case r.clearlyOn(v, spot, roadsideM):
			allowed = r.onGround
		case found:
			spot = street
		default:
			allowed, spot.NoStreet = r.onGround, true
		}
	}
	leadsOut := func(s Spot) bool {
		return allowed(s.Section) && r.usable(s.Section, roadmodel.CanLeave) && !r.enclosed(s.Position, Forward)
	}
	if !leadsOut(spot) {
		other, found := v.nearest(r.escapeM(spot), leadsOut)
		if !found {
			spot.ShutIn = true
			return spot, true
		}
		other.NoStreet = spot.NoStreet && !r.street(other.Section)
		spot = other
	}
	return r.withMedian(v, spot), true
}

// escapeM is how far an origin may move from a road with no way out. A yard
// often has an exit that the map lacks. What shuts a main road is real, and so is
// a limit on a street or a track: a route must not begin on the far side of it.
func (r *Roads) escapeM(spot Spot) float64 {
	class, forward := r.Graph.Road(spot.Section).Class, spot.Section.Arc(roadmodel.Forward)
	yard := class > roadmodel.Residential
	if othersCanLeave := r.Graph.Reach(spot.Section)&roadmodel.CanLeave != 0; othersCanLeave {
		if yard && class != roadmodel.Track {
			return spot.doubtM() + walkM
		}
		return spot.doubtM()
	}
	switch {
	case yard:
		return MaxSnapM
	case class > roadmodel.Tertiary:
		return spot.doubtM() + walkM
	case r.wrongWay(forward) || r.wrongWay(forward.Reverse()):
		return spot.doubtM() + medianM
	}
	return spot.doubtM()
}

// Destination is the rule for a collapse site. A route to p ends on the nearest
// road of the network, even if the vehicle cannot drive it: a crane that stops on
// some other road has not arrived. Only where p is not clearly on that road does a
// usable one that is nearly as close take its place.
func (r *Roads) Destination(p orb.Point) (Spot, bool) {
	return r.destination(Around(r.Graph, p), r.siteWithinM, func(s roadmodel.Section) bool { return r.Graph.Road(s).Class != roadmodel.Ferry })
}

// GroundDestination is the rule for a place, such as a village or a school. It is
// that of Destination, among the streets alone. A place is on a motorway only if p is
// on the carriageway. Where no street is near, any road outside a tunnel has to do.
func (r *Roads) GroundDestination(p orb.Point) (Spot, bool) {
	v := Around(r.Graph, p)
	nearest, ok := v.nearest(carriagewayM, func(s Spot) bool { return r.onGround(s.Section) })
	if ok && r.clearlyOn(v, nearest, carriagewayM) && !r.street(nearest.Section) {
		return r.destination(v, r.placeWithinM, r.onGround)
	}
	if spot, ok := r.destination(v, r.placeWithinM, r.street); ok {
		return spot, true
	}
	spot, ok := r.destination(v, r.placeWithinM, func(s roadmodel.Section) bool {
		road := r.Graph.Road(s)
		return road.Class != roadmodel.Ferry && !road.Tunnel
	})
	spot.NoStreet = ok && spot.SnapM > carriagewayM
	return spot, ok
}

// SiteOrPlace is for a destination that may be either. It is a site if it is
// clearly on a road that is no street, or if the only road near it is a tunnel.
func (r *Roads) SiteOrPlace(p orb.Point) (Spot, bool) {
	site, ok := r.Destination(p)
	if !ok {
		return Spot{}, false
	}
	nearest := site
	if site.Bypassed != nil {
		nearest.Position = *site.Bypassed
		_, nearest.SnapM = r.Graph.Project(nearest.Section, p)
	}
	if !r.street(nearest.Section) && r.clearlyOn(Around(r.Graph, p), nearest, roadsideM) {
		return site, true
	}
	if place, ok := r.GroundDestination(p); ok {
		return place, true
	}
	return site, true
}

// siteWithinM is how far away a site may be served from, if the vehicle cannot reach its nearest road.
func (r *Roads) siteWithinM(spot Spot) float64 {
	switch r.Graph.Road(spot.Section).Class {
	case roadmodel.LivingStreet, roadmodel.Pedestrian, roadmodel.Path:
		return max(spot.doubtM(), spot.SnapM+walkM)
	default:
		return spot.doubtM()
	}
}

// placeWithinM is siteWithinM for a place. A town is not out of reach because its
// point lies beside a yard or a side street that the map gives no way into.
func (r *Roads) placeWithinM(spot Spot) float64 {
	if r.Graph.Road(spot.Section).Class > roadmodel.Tertiary && r.Graph.Reach(spot.Section)&roadmodel.CanArrive == 0 {
		return spot.doubtM() + walkM
	}
	return r.siteWithinM(spot)
}

func (r *Roads) destination(v *Vicinity, servedWithinM func(Spot) float64, allowed func(roadmodel.Section) bool) (Spot, bool) {
	g := r.Graph
	spot, ok := v.nearest(MaxSnapM, func(s Spot) bool { return allowed(s.Section) })
	if !ok {
		return Spot{}, false
	}
	if g.Reach(spot.Section)&roadmodel.Joined == 0 {
		withinM := float64(MaxSnapM)
		if road := g.Road(spot.Section); road.Class <= roadmodel.Tertiary && !road.Construction && !road.Tunnel {
			withinM = spot.doubtM()
		}
		joined, found := v.nearest(withinM, func(s Spot) bool { return allowed(s.Section) && g.Reach(s.Section)&roadmodel.Joined != 0 })
		if found {
			bypassed := spot.Position
			spot, spot.Bypassed = joined, &bypassed
		}
	}
	road := g.Road(spot.Section)
	if road.Tunnel || road.Bridge || road.Construction {
		return spot, true
	}
	leadsIn := func(s Spot) bool {
		return allowed(s.Section) && r.usable(s.Section, roadmodel.CanArrive) && !r.enclosed(s.Position, Backward)
	}
	if !leadsIn(spot) {
		if other, found := v.nearest(servedWithinM(spot), leadsIn); found {
			other.Bypassed = spot.Bypassed
			spot = other
		}
	}
	return r.withMedian(v, spot), true
}

// withMedian adds the opposite carriageway, if the point lies between the two and is nearly as close to it.
func (r *Roads) withMedian(v *Vicinity, spot Spot) Spot {
	other, ok := Opposite(r.Graph, spot.Position)
	if !ok || !r.usable(other.Section, roadmodel.Joined) {
		return spot
	}
	gapM := other.SnapM
	if _, otherM := r.Graph.Project(other.Section, v.point); otherM <= spot.doubtM() && max(otherM, spot.SnapM) < gapM {
		spot.across = &other.Position
	}
	return spot
}
