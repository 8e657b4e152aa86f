package dispatch

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

const (
	// drawnWithinM is how far the end of a drawn line may be from what it is meant to meet.
	drawnWithinM = 100
	// onRoadM is how near to a mapped road a point counts as on it.
	onRoadM           = 30
	longestSiteRoadKm = 100
)

// roadAt returns the mapped road at a point, and a tunnel before any other, or nil.
func roadAt(g *roadmodel.Graph, p orb.Point) *network.Spot {
	spots := network.Near(g, p, onRoadM)
	if len(spots) == 0 {
		return nil
	}
	inTunnel := slices.IndexFunc(spots, func(s network.Spot) bool { return g.Road(s.Section).Tunnel })
	return &spots[max(inTunnel, 0)]
}

// joinSiteRoad turns the site road towards the site, and finds where it leaves the mapped roads.
func (f *Fleet) joinSiteRoad(site *Site) error {
	line := site.SiteRoad.Clone()
	if km := lengthOf(line) / 1000; km > longestSiteRoadKm {
		return fault.InField("site_road", notice.SiteRoadTooLong(km, longestSiteRoadKm))
	}
	if apartM(line[0], site.Location) < apartM(line[len(line)-1], site.Location) {
		line.Reverse()
	}
	site.SiteRoad = line
	for size, roads := range f.roads {
		spot, ok := roads.GroundDestination(line[0])
		if on, found := roads.Destination(line[0]); found && on.SnapM < onRoadM && (!ok || spot.SnapM > onRoadM) && !f.Graph().Road(on.Section).Tunnel {
			spot, ok = on, true // no street, but a motorway or a road under construction
		}
		if !ok || spot.SnapM > drawnWithinM || f.Graph().Reach(spot.Section)&roadmodel.Joined == 0 {
			return fault.InField("site_road", notice.Join(notice.Semicolon, notice.SiteRoadMeetsNoRoad(line[0], drawnWithinM), f.NearestRoad(line[0]).Message()))
		}
		spot.Bypassed = nil
		site.Spots[size] = spot
	}
	end := line[len(line)-1]
	if gapM := apartM(end, site.Location); gapM > drawnWithinM && site.portalOn(orb.LineString{end, end}) < 0 {
		return fault.InField("site_road", notice.SiteRoadMissesSite(gapM, drawnWithinM))
	}
	if portal := site.portalOn(line); portal >= 0 {
		if len(site.Portals) > 0 && !site.Allowed[portal] {
			return fault.InField("site_road", notice.SiteRoadToOtherPortal(nameOf(&site.Tunnel.Portals[portal])))
		}
		clear(site.Allowed)
		site.Allowed[portal] = true
	}
	return nil
}

// portalOn returns the index of the portal that is nearest to a drawn line, or -1 if the line passes none.
func (s *Site) portalOn(line orb.LineString) int {
	nearest, leastM := -1, float64(drawnWithinM)
	for i := range s.Allowed {
		at := s.Tunnel.Portals[i].Location
		for j := range line[1:] {
			if _, distanceM := ruler.At(at.Lat()).Project(at, line[j], line[j+1]); distanceM < leastM {
				nearest, leastM = i, distanceM
			}
		}
	}
	return nearest
}

// siteRoadDrive is the drive of one size along a site road. It is zero if there is none.
type siteRoadDrive struct {
	line         orb.LineString // from the mapped road
	lengthM, kmh float64
	time         roadmodel.Millis
}

func (f *Fleet) siteRoadDrive(site *Site, size roadmodel.Size) (d siteRoadDrive) {
	if site.SiteRoad == nil {
		return d
	}
	d.line = slices.Compact(append(orb.LineString{site.Spots[size].Location(f.Graph())}, site.SiteRoad...))
	d.lengthM = lengthOf(d.line)
	d.kmh = min(site.SiteRoadKmh, f.vehicles[size].TopSpeedKmh)
	d.time = roadmodel.MillisOf(3.6 * d.lengthM / d.kmh)
	return d
}

func lengthOf(line orb.LineString) (lengthM float64) {
	measure := ruler.At(line[0].Lat())
	for i := range line[1:] {
		lengthM += measure.Distance(line[i], line[i+1])
	}
	return lengthM
}

// NearestRoad is a place from which a site road could start.
type NearestRoad struct {
	Way       int64
	Name      string
	Location  orb.Point
	DistanceM float64
}

// Message says where the road is. It is zero for no road.
func (r *NearestRoad) Message() notice.Message {
	if r == nil {
		return notice.Message{}
	}
	return notice.NearestRoadIs(notice.SummaryRoad(r.Name, r.Way), r.DistanceM, r.Location)
}

// NearestRoad finds the nearest open road of the network that lies on the ground, or returns nil if that is very far.
func (f *Fleet) NearestRoad(p orb.Point) *NearestRoad {
	const farthestM = 64_000
	g := f.Graph()
	for withinM := 250.0; withinM <= farthestM; withinM *= 2 {
		for _, spot := range network.Near(g, p, withinM) {
			road := g.Road(spot.Section)
			if g.Reach(spot.Section)&roadmodel.CanArrive != 0 && road.Class < roadmodel.Pedestrian && !road.Tunnel && !road.Bridge && !road.Construction {
				return &NearestRoad{Way: g.WayID(spot.Section), Name: g.Name(spot.Section), Location: spot.Location(g), DistanceM: math.Round(spot.SnapM)}
			}
		}
	}
	return nil
}
