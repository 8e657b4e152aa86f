package dispatch

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// This file has what collapses and portals do to the roads, and how a route ends.

// besideM is how far from a junction or a site a cut is made, so that a route can still end there.
const besideM = 0.25

// cutAhead blocks an arc just after some metres of it.
func cutAhead(changes network.Changes, g *roadmodel.Graph, a roadmodel.Arc, afterM float64, cut network.Cut) {
	lengthM := g.LengthM(a.Section())
	atM := afterM + min(besideM, (lengthM-afterM)/2)
	cut.FromM = network.PositionOn(g, a, atM).AlongM
	cut.ToM = cut.FromM
	changes.Cut(a.Section(), cut)
}

// cutAt blocks the road at a position, and at a junction every road that meets there.
func cutAt(changes network.Changes, g *roadmodel.Graph, at network.Position, cut network.Cut) {
	for _, p := range at.Positions(g) {
		cutAway(changes, g, p, cut)
	}
}

// cutAway blocks a section beside a position, on the side away from the nearer junction.
func cutAway(changes network.Changes, g *roadmodel.Graph, p network.Position, cut network.Cut) {
	a := p.Section.Arc(roadmodel.Forward)
	if p.AlongM > g.LengthM(p.Section)/2 {
		a = a.Reverse()
	}
	cutAhead(changes, g, a, p.On(g, a), cut)
}

// block makes the collapse an obstacle.
func (s *Site) block(changes network.Changes, g *roadmodel.Graph) {
	if s.Collapse == nil {
		return
	}
	cut := network.Cut{Name: s.Name}
	cutAt(changes, g, s.Collapse.Position, cut)
	s.blockOpening(changes, g, cut)
}

// blockOpening blocks every tube at an opening that has collapsed, if the site is reached only from outside that.
func (s *Site) blockOpening(changes network.Changes, g *roadmodel.Graph, cut network.Cut) {
	if s.Tunnel == nil {
		return
	}
	for i, portal := range s.Tunnel.Portals {
		if s.Allowed[i] != (portal.DistanceM() < besideM) {
			return
		}
	}
	for _, p := range s.Tunnel.At.Positions(g) {
		if g.Road(p.Section).Tunnel {
			cutAway(changes, g, p, cut)
		}
	}
}

// shutPortals blocks the ways in that routes to the site may not use.
func (s *Site) shutPortals(changes network.Changes, g *roadmodel.Graph) {
	t, shut := s.Tunnel, network.Cut{Name: s.Name, Firm: true}
	needed := map[roadmodel.Section]bool{} // the way from an allowed portal may pass another
	for i, portal := range t.Portals {
		for _, e := range portal.Entrances {
			for _, stretch := range e[:len(e)-1] {
				needed[stretch.Arc.Section()] = needed[stretch.Arc.Section()] || s.Allowed[i]
			}
		}
	}
	for i, portal := range t.Portals {
		switch {
		case s.Allowed[i]:
		case t.Toward != nil && i == t.Nearest():
			away := t.Toward.Reverse()
			cutAhead(changes, g, away, positionOf(g, s.Collapse.Position, away), shut)
		default:
			for _, e := range portal.Entrances {
				if !needed[e.Inward().Section()] {
					cutAhead(changes, g, e.Inward(), 0, shut)
				}
			}
		}
	}
	s.blockOpening(changes, g, shut)
	if t.Construction {
		for _, middle := range t.Unfinished {
			cutAt(changes, g, middle, shut)
		}
	}
}

// positionOf returns how far along an arc a site lies. A site at a junction may be given on another of its roads.
func positionOf(g *roadmodel.Graph, site network.Position, a roadmodel.Arc) float64 {
	positions := site.Positions(g)
	return positions[slices.IndexFunc(positions, func(p network.Position) bool { return p.Section == a.Section() })].On(g, a)
}

// roadsTo returns the roads for the routes to a site: without the portals that it does not allow, and with every other collapse.
func (s *Site) roadsTo(roads *network.Roads, all []*Site) *network.Roads {
	const samePlaceM = 1
	g := roads.Graph
	blocking := slices.DeleteFunc(slices.Clone(all), func(other *Site) bool { return apartM(other.Location, s.Location) < samePlaceM })
	restricted := slices.Contains(s.Allowed, false)
	if s.SiteRoad != nil {
		blocking, restricted = append(blocking, s), false
	} else if s.Tunnel != nil && s.Tunnel.Toward != nil && restricted {
		roads = roads.Toward(s.Tunnel.At) // the site may be on the one-way road out of the tunnel
	}
	if len(blocking) == 0 && !restricted {
		return roads
	}
	return roads.With(func(changes network.Changes) {
		for _, other := range blocking {
			other.block(changes, g)
		}
		if restricted {
			s.shutPortals(changes, g)
		}
	})
}

// stop is an opening of the site's tunnel from which a size cannot drive on to the site.
type stop struct {
	portal  int
	opening network.Position
	cause   notice.Message

	entrance tunnel.Entrance
}

// stopsOf lists the openings of the allowed portals at which the tunnel does not admit a vehicle.
func (s *Site) stopsOf(roads *network.Roads) (stops []stop) {
	if s.Tunnel == nil || s.Tunnel.Toward != nil || s.SiteRoad != nil {
		return nil
	}
	for i, portal := range s.Tunnel.Portals {
		var refused []stop
		for _, e := range portal.Entrances {
			if cause, ok := refusal(roads, e); ok {
				refused = append(refused, stop{i, e.Opening(roads.Graph), cause, e})
			}
		}
		if s.Allowed[i] && len(refused) == len(portal.Entrances) {
			stops = append(stops, refused...)
		}
	}
	return stops
}

// refusal tells what keeps a vehicle from driving an entrance: something in the tunnel, or at its opening.
func refusal(roads *network.Roads, e tunnel.Entrance) (cause notice.Message, refused bool) {
	for _, n := range roads.PathNotices(e) {
		if n.Blocks {
			return n.Message, true
		}
	}
	for _, out := range roads.Graph.Exits(roads.Graph.Tail(e.Inward())) {
		if out == e.Inward() {
			continue
		}
		in := out.Reverse()
		notices := roads.Driver.TurnNotices(in, e.Inward(), roads.Leeway(in), roads.Leeway(e.Inward()))
		i := slices.IndexFunc(notices, func(n roadmodel.Notice) bool { return n.Blocks })
		if i < 0 {
			return notice.Message{}, false
		}
		cause, refused = notices[i].Message, true
	}
	return cause, refused
}

// Path returns the route of an assignment, and the label of the portal that it uses, if any.
// Several goroutines may call it at once.
func (r *Run) Path(a Assignment) (route.Path, string) {
	s, site, g := r.searches[a.Size], r.Site, r.Fleet.Graph()
	routes := s.states[a.Origin].routes
	path := routes.Path(a.Origin)
	var portal int
	switch drive := s.siteRoad; {
	case site.SiteRoad != nil:
		portal = site.portalOn(drive.line)
		path.SiteRoad, path.SiteRoadTime, path.Time = drive.line, drive.time, path.Time.Plus(drive.time)
		path.ShortM = math.Round(apartM(drive.line[len(drive.line)-1], site.Location))
		path.Warnings = append(path.Warnings, route.Warning("site_road", notice.OnSiteRoad(drive.lengthM, drive.kmh), drive.line[0]))
	case routes != s.direct:
		last := path.Stretches[len(path.Stretches)-1]
		end := g.At(last.Arc, last.ToM).Location
		at := slices.MinFunc(s.stops, func(a, b stop) int {
			return cmp.Compare(apartM(a.opening.Location(g), end), apartM(b.opening.Location(g), end))
		})
		portal = at.portal
		path.To.Position, path.ShortM = at.opening, math.Round(apartM(end, site.Location))
		warning := notice.StopsAtPortal(nameOf(&site.Tunnel.Portals[at.portal]), path.ShortM, at.cause)
		path.Warnings = append(path.Warnings, route.Warning("stops_short", warning, at.opening.Location(g)))
	default:
		portal = site.portalUsedBy(path.Stretches)
	}
	if portal < 0 {
		return path, ""
	}
	path.Portal = nameOf(&site.Tunnel.Portals[portal])
	return path, site.Tunnel.Portals[portal].Label()
}

// portalUsedBy returns the index of the portal by which a path to the site comes, or -1.
func (s *Site) portalUsedBy(path []roadmodel.Stretch) int {
	if s.Tunnel == nil {
		return -1
	}
	for _, stretch := range slices.Backward(path) {
		for i, portal := range s.Tunnel.Portals {
			enters := func(e tunnel.Entrance) bool { return e.Inward() == stretch.Arc && stretch.FromM == 0 }
			if s.Allowed[i] && slices.ContainsFunc(portal.Entrances, enters) {
				return i
			}
		}
	}
	// The path has passed no opening, so it ends outside or it began inside.
	if nearest := s.Tunnel.Nearest(); s.Tunnel.Portals[nearest].DistanceM() < besideM {
		return nearest
	}
	return -1
}
