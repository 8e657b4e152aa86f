package input

import (
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// CRS is the system that a user's coordinates are in. The zero CRS is WGS 84.
type CRS uint8

// The systems.
const (
	WGS84 CRS = iota
	GCJ02     // that of most Chinese web maps
	BD09      // that of Baidu's
)

// systems describes each CRS. WGS 84 has no conversions.
var systems = [...]struct {
	option             string
	name               table.System
	toWGS84, fromWGS84 func(orb.Point) orb.Point
}{
	WGS84: {option: "wgs84", name: table.WGS84},
	GCJ02: {"gcj02", table.GCJ02, gcj02.ToWGS84, gcj02.FromWGS84},
	BD09:  {"bd09", table.BD09, bd09ToWGS84, bd09FromWGS84},
}

// ParseCRS reads "wgs84", "gcj02" or "bd09". The empty name is WGS84.
func ParseCRS(name string) (CRS, error) {
	for c, system := range systems {
		if name == "" || strings.EqualFold(strings.ReplaceAll(name, "-", ""), system.option) {
			return CRS(c), nil
		}
	}
	return WGS84, notice.NotACRS(name)
}

// Point converts a user's point to WGS 84.
func (c CRS) Point(p orb.Point) orb.Point {
	if c == WGS84 {
		return p
	}
	return systems[c].toWGS84(p)
}

// Scenario converts the coordinates of a user's scenario to WGS 84, in place.
func (c CRS) Scenario(sc *solver.Scenario) {
	if c == WGS84 {
		return
	}
	c.site(sc.Site, sc.Portals, sc.SiteRoad)
	for _, incident := range sc.Incidents {
		c.site(incident.Site, incident.Portals, incident.SiteRoad)
	}
	for _, sent := range sc.Sent {
		if sent.Location != nil {
			*sent.Location = c.Point(*sent.Location)
		}
	}
	for i := range sc.Depots {
		sc.Depots[i].Location = c.Point(sc.Depots[i].Location)
	}
	for i, closure := range sc.Closures {
		sc.Closures[i].Geometry = c.geometry(closure.Geometry)
	}
}

func (c CRS) site(site *orb.Point, portals []orb.Point, road *solver.SiteRoad) {
	if site != nil {
		*site = c.Point(*site)
	}
	for i, portal := range portals {
		portals[i] = c.Point(portal)
	}
	if road != nil {
		road.Geometry = c.geometry(road.Geometry)
	}
}

func (c CRS) geometry(g *geojson.Geometry) *geojson.Geometry {
	if g == nil {
		return nil
	}
	return geojson.NewGeometry(project.Geometry(g.Geometry(), c.Point))
}

// Document converts a result from WGS 84, and says so in it.
func (c CRS) Document(d layer.Document) layer.Document {
	if c != WGS84 {
		d = d.Transform(systems[c].fromWGS84)
		d.Members = append(d.Members, layer.Member{Name: "coordinate_system", Value: string(systems[c].name)})
	}
	return d
}

// Wording returns the wording in which texts name positions in this system.
func (c CRS) Wording(language notice.Language) notice.Wording {
	return notice.Wording{Language: language, Shift: systems[c].fromWGS84}
}
