package input

import (
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// CRS is the system that a user's coordinates are in. The zero CRS is WGS 84.
type CRS bool

// The systems.
const (
	WGS84 CRS = false
	GCJ02 CRS = true // that of Chinese web maps
)

// ParseCRS reads "wgs84" or "gcj02". The empty name is WGS84.
func ParseCRS(name string) (CRS, error) {
	switch strings.ToLower(strings.ReplaceAll(name, "-", "")) {
	case "", "wgs84":
		return WGS84, nil
	case "gcj02":
		return GCJ02, nil
	}
	return WGS84, notice.NotACRS(name)
}

// Point converts a user's point to WGS 84.
func (c CRS) Point(p orb.Point) orb.Point {
	if c == GCJ02 {
		return gcj02.ToWGS84(p)
	}
	return p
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
	if c == GCJ02 {
		d = d.Transform(gcj02.FromWGS84)
		d.Members = append(d.Members, layer.Member{Name: "coordinate_system", Value: "GCJ-02"})
	}
	return d
}

// Wording returns the wording in which texts name positions in this system.
func (c CRS) Wording(language notice.Language) notice.Wording {
	words := notice.Wording{Language: language}
	if c == GCJ02 {
		words.Shift = gcj02.FromWGS84
	}
	return words
}
