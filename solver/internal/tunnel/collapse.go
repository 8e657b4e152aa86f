package tunnel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// AtPortalM is how near to a portal, along the road, a site counts as a collapse of that portal.
const AtPortalM = 100

// Collapse is how a site lies in a tunnel, or just outside one.
type Collapse struct {
	// At is the site, or for a site outside the opening that its road leads to.
	At network.Position
	// Toward is the arc on which a site outside lies, pointing to the tunnel. It is nil for a site inside.
	Toward  *roadmodel.Arc
	Portals []Portal
	// Sections are those of the collapsed bore.
	Sections []roadmodel.Section
	// Construction says that the way through the bore is not finished.
	Construction bool
	// Unfinished has the middle of each other bore of the tunnel that is under construction.
	Unfinished []network.Position
}

// CollapseAt returns nil for a site that is neither in a road tunnel nor on its
// road near a portal. It then has not asked for the index.
func CollapseAt(g *roadmodel.Graph, site network.Position, index func() *Index) *Collapse {
	c, ok := locate(g, site)
	if !ok {
		return nil
	}
	b := index().bores[c.At.Section]
	c.Sections, c.Portals = b.sections, b.portalsFrom(g, c.At)
	if !slices.ContainsFunc(c.Portals, func(p Portal) bool { return p.Entrances != nil }) {
		return nil // a heading between two others has no portal of its own
	}
	nameSides(c.Portals, b.at(g, 0.5).Location(g))
	unbuilt := func(a roadmodel.Arc) bool { return g.Road(a.Section()).Construction }
	c.Construction = g.Road(c.At.Section).Construction || slices.ContainsFunc(b.axis, unbuilt)
	for _, other := range b.tunnel {
		if other != b && other.construction {
			c.Unfinished = append(c.Unfinished, other.at(g, 0.5))
		}
	}
	return c
}

// Nearest returns the index of the portal that is nearest to the collapse, through the tunnel.
func (c *Collapse) Nearest() (nearest int) {
	for i := range c.Portals {
		if c.Portals[i].DistanceM() < c.Portals[nearest].DistanceM() {
			nearest = i
		}
	}
	return nearest
}

// locate fills in At and Toward.
func locate(g *roadmodel.Graph, site network.Position) (*Collapse, bool) {
	positions := site.Positions(g)
	if inRoadTunnel(g, site.Section) {
		return &Collapse{At: site}, true
	}
	if i := slices.IndexFunc(positions, func(p network.Position) bool { return inRoadTunnel(g, p.Section) }); i >= 0 {
		return &Collapse{At: positions[i]}, true
	}
	var nearest *Collapse
	leastM := float64(AtPortalM)
	var follow func(first, on roadmodel.Arc, drivenM float64)
	follow = func(first, on roadmodel.Arc, drivenM float64) {
		for _, next := range g.Exits(g.Head(on)) {
			switch {
			case drivenM > leastM || !goesOn(g, on, next):
			case inRoadTunnel(g, next.Section()):
				nearest, leastM = &Collapse{At: network.PositionOn(g, next, 0), Toward: &first}, drivenM
			default:
				follow(first, next, drivenM+max(g.LengthM(next.Section()), 1))
			}
		}
	}
	for _, p := range positions {
		for _, a := range [...]roadmodel.Arc{p.Section.Arc(roadmodel.Forward), p.Section.Arc(roadmodel.Backward)} {
			if aheadM := g.LengthM(p.Section) - p.On(g, a); aheadM > 0 {
				follow(a, a, aheadM)
			}
		}
	}
	return nearest, nearest != nil
}

// goesOn reports whether one road goes on from an arc into the next, and does not turn off into another.
func goesOn(g *roadmodel.Graph, on, next roadmodel.Arc) bool {
	const mostTurn = math.Pi / 4
	switch from, to := g.Road(on.Section()), g.Road(next.Section()); {
	case next == on.Reverse():
		return false
	case len(g.Exits(g.Head(on))) == 2 || g.WayID(on.Section()) == g.WayID(next.Section()):
		return true
	case from.Class != to.Class || from.Roundabout != to.Roundabout:
		return false
	}
	return math.Cos(bearing(g, next)-bearing(g, on.Reverse())) < -math.Cos(mostTurn)
}

// bearing returns the direction in which an arc sets off, in radians.
func bearing(g *roadmodel.Graph, a roadmodel.Arc) float64 {
	from, to := g.At(a, 0).Location, g.At(a, min(10, g.LengthM(a.Section()))).Location
	east, north := ruler.At(from.Lat()).Offset(from, to)
	return math.Atan2(north, east)
}
