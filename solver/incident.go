package solver

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Incident is one of several collapses that share a fleet. Its fields mean what a [Scenario]'s do.
type Incident struct {
	ID             string          `json:"id"`
	Name           string          `json:"name,omitempty"`
	Site           *orb.Point      `json:"site,omitempty"`
	SiteWay        int64           `json:"site_way,omitempty"`
	Portals        []orb.Point     `json:"portals,omitempty"`
	SiteRoad       *SiteRoad       `json:"site_road,omitempty"`
	Rescue         *Rescue         `json:"rescue,omitempty"`
	Reconstruction *Reconstruction `json:"reconstruction,omitempty"`
}

// SiteRoad is a way in that the map lacks. Every route to its site ends on it.
type SiteRoad struct {
	// Geometry is a LineString from a mapped road to the site.
	Geometry *geojson.Geometry `json:"geometry"`
	// SpeedKmh is 15 if it is nil.
	SpeedKmh *float64 `json:"speed_kmh,omitempty"`
}

// Sent is vehicles that have left their depot for an incident.
type Sent struct {
	Depot    string          `json:"depot"` // its id
	Size     *roadmodel.Size `json:"size"`
	Vehicles int             `json:"vehicles"`
	// Location is where they are now. If it is nil, they are just leaving the depot.
	Location *orb.Point `json:"location,omitempty"`
	// Incident is an id. It may be empty unless the scenario has several incidents.
	Incident string `json:"incident,omitempty"`
}
