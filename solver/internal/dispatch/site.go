package dispatch

import (
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// SiteRequest is what a scenario says of a site. An error names the scenario's field.
type SiteRequest struct {
	Index       int    // among the scenario's sites
	Name        string // of its collapse, where that is an obstacle
	Point       orb.Point
	Way         int64 // that the site must be on, unless it is 0
	Portals     []orb.Point
	SiteRoad    orb.LineString
	SiteRoadKmh float64
}

// Site is a collapse on the roads, and the ways in to it.
type Site struct {
	SiteRequest
	Location orb.Point
	// Collapse is nil if no mapped road is at a site that has a site road.
	Collapse *network.Spot
	// Spots are where the routes leave the mapped roads: at the collapse, or at the start of
	// the site road. They differ by size where one size cannot use the nearest road.
	Spots bysize.Of[network.Spot]

	Tunnel  *tunnel.Collapse // or nil
	Allowed []bool           // by portal
	// Warnings say which portals were left out without the scenario asking for it.
	Warnings []notice.Message
}

// ErrOffRoad is the error of a site that is far from every road. The caller words it.
var ErrOffRoad = errors.New("no road near the site")

// Locate puts a collapse on the roads. It asks for the tunnels only if the site is at one.
func (f *Fleet) Locate(request SiteRequest, tunnels func() *tunnel.Index) (*Site, error) {
	site := &Site{SiteRequest: request}
	if err := f.snap(site); err != nil {
		return nil, err
	}
	if site.Collapse != nil {
		site.Tunnel = tunnel.CollapseAt(f.Graph(), site.Collapse.Position, tunnels)
	}
	if err := site.allowPortals(f.roads[roadmodel.Small]); err != nil {
		return nil, err
	}
	if site.SiteRoad != nil {
		return site, f.joinSiteRoad(site)
	}
	return site, nil
}

func (f *Fleet) snap(site *Site) error {
	g := f.Graph()
	switch {
	case site.Way != 0:
		spot, ok := network.OnWay(g, site.Point, site.Way)
		if !ok {
			return fault.InField("site_way", notice.SiteWayTooFar(site.Way, network.MaxSnapM))
		}
		site.Spots = bysize.Of[network.Spot]{spot, spot, spot}
	case site.SiteRoad != nil:
		site.Location, site.Collapse = site.Point, roadAt(g, site.Point)
		return nil
	default:
		for size, roads := range f.roads {
			spot, ok := roads.Destination(site.Point)
			if !ok {
				return ErrOffRoad
			}
			site.Spots[size] = spot
		}
	}
	site.Collapse = new(site.Spots[roadmodel.Small])
	site.Location = site.Collapse.Location(g)
	return nil
}

// portalReachM is how far from a portal a point may be and still pick it.
const portalReachM = 500

func (s *Site) allowPortals(roads *network.Roads) error {
	if s.Tunnel == nil {
		if len(s.Portals) > 0 {
			return fault.InField("portals", notice.SiteHasNoTunnel())
		}
		return nil
	}
	portals := s.Tunnel.Portals
	s.Allowed = make([]bool, len(portals))
	for i, p := range s.Portals {
		nearest, distanceM := s.nearestPortal(p)
		if distanceM > portalReachM {
			return fault.InField(fmt.Sprintf("portals[%d]", i), notice.NoPortalNear(portalReachM, nameOf(&portals[nearest]), portals[nearest].Location, distanceM))
		}
		s.Allowed[nearest] = true
	}
	if len(s.Portals) == 0 {
		s.allowUsualPortals(roads)
	}
	return nil
}

func (s *Site) allowUsualPortals(roads *network.Roads) {
	portals, nearest := s.Tunnel.Portals, s.Tunnel.Nearest()
	atPortal := func(p tunnel.Portal) bool { return p.Joined && p.DistanceM() <= tunnel.AtPortalM }
	if s.Tunnel.Toward != nil {
		atPortal = func(p tunnel.Portal) bool { return p.DistanceM() < besideM }
	}
	fallen := slices.IndexFunc(portals, atPortal)
	opened := slices.ContainsFunc(append(slices.Clip(s.Tunnel.Sections), s.Collapse.Section), func(section roadmodel.Section) bool {
		return roads.Leeway(section.Arc(roadmodel.Forward))&roadmodel.Opened != 0
	})
	var warning notice.Message
	for i := range portals {
		switch {
		case s.Tunnel.Construction && (s.Tunnel.Toward == nil || !opened):
			s.Allowed[i], warning = i == nearest, notice.OnlyNearerHeading(nameOf(&portals[nearest]))
		case fallen >= 0 && !opened:
			s.Allowed[i], warning = atPortal(portals[i]), notice.CollapseAtPortal(nameOf(&portals[fallen]), tunnel.AtPortalM, roads.Graph.WayID(s.Tunnel.At.Section))
		default:
			s.Allowed[i] = true
		}
	}
	if slices.Contains(s.Allowed, false) && s.SiteRoad == nil {
		s.Warnings = append(s.Warnings, warning)
	}
}

func (s *Site) nearestPortal(p orb.Point) (nearest int, distanceM float64) {
	for i, portal := range s.Tunnel.Portals {
		if d := apartM(portal.Location, p); i == 0 || d < distanceM {
			nearest, distanceM = i, d
		}
	}
	return nearest, distanceM
}

func nameOf(p *tunnel.Portal) notice.Message { return notice.PortalOnSide(p.Side, p.Number) }

func apartM(a, b orb.Point) float64 { return ruler.At(a.Lat()).Distance(a, b) }
