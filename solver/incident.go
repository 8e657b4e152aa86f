package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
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

const usualSiteRoadKmh = 15

// line returns nil for no site road, or for a geometry that is not one line.
func (r *SiteRoad) line() orb.LineString {
	if r == nil || r.Geometry == nil {
		return nil
	}
	if lines, ok := r.Geometry.Coordinates.(orb.MultiLineString); ok && len(lines) == 1 {
		return lines[0] // as a GIS saves it
	}
	line, _ := r.Geometry.Coordinates.(orb.LineString)
	return line
}

func (r *SiteRoad) speedKmh() float64 {
	if r == nil || r.SpeedKmh == nil {
		return usualSiteRoadKmh
	}
	return *r.SpeedKmh
}

func (r *SiteRoad) check() error {
	if r == nil {
		return nil
	}
	line := r.line()
	if !slices.ContainsFunc(line, func(p orb.Point) bool { return p != line[0] }) {
		return fault.InField("site_road.geometry", notice.NotASiteRoad())
	}
	return check.Range("site_road.speed_kmh", r.speedKmh(), 1, 120)
}

// incident is a site and its stages, from either place in a scenario.
type incident struct {
	Incident
	field string // such as "incidents[2]", or "" for the top of the scenario
}

func (sc *Scenario) topIncident() incident {
	return incident{Incident: Incident{
		Site: sc.Site, SiteWay: sc.SiteWay, Portals: sc.Portals, SiteRoad: sc.SiteRoad, Rescue: sc.Rescue, Reconstruction: sc.Reconstruction,
	}}
}

func (sc *Scenario) listedIncidents() []incident {
	incidents := make([]incident, len(sc.Incidents))
	for i, in := range sc.Incidents {
		incidents[i] = incident{in, fmt.Sprintf("incidents[%d]", i)}
	}
	return incidents
}

// checkIncidents finds the mistakes in the sites and their stages that show without a region.
func (sc *Scenario) checkIncidents() error {
	seen := map[string]int{}
	for i, in := range sc.listedIncidents() {
		first, repeated := seen[in.ID]
		switch {
		case in.ID == "":
			return fault.InField(in.field+".id", notice.Missing())
		case repeated:
			return fault.InField(in.field+".id", notice.IncidentIDTaken(in.ID, first))
		}
		seen[in.ID] = i
		if err := in.check(); err != nil {
			return err
		}
	}
	return sc.topIncident().check()
}

func (in incident) check() error {
	return in.blame(cmp.Or(in.Rescue.check(), in.Reconstruction.check(), in.SiteRoad.check()))
}

// incidents returns the sites of a dispatch, of which each has a stage.
func (sc *Scenario) incidents() ([]incident, error) {
	incidents := sc.listedIncidents()
	if len(incidents) == 0 {
		incidents = append(incidents, sc.topIncident())
	} else if field := sc.topIncident().firstField(); field != "" {
		return nil, fault.InField(field, notice.BelongsInEachIncident())
	}
	for _, s := range sc.Sent {
		if i := sc.siteFor(s); i >= 0 && incidents[i].Rescue == nil {
			incidents[i].Rescue = &Rescue{} // for them to count towards
		}
	}
	for _, in := range incidents {
		switch {
		case in.Site == nil:
			return nil, in.blame(fault.InField("site", notice.Missing()))
		case in.Rescue == nil && in.Reconstruction == nil:
			return nil, in.blame(fault.InField("rescue", notice.NoStage()))
		}
	}
	return incidents, nil
}

// firstField returns the JSON name of the first field that is given, or "".
func (in incident) firstField() string {
	switch {
	case in.Site != nil:
		return "site"
	case in.SiteWay != 0:
		return "site_way"
	case len(in.Portals) > 0:
		return "portals"
	case in.SiteRoad != nil:
		return "site_road"
	case in.Rescue != nil:
		return "rescue"
	case in.Reconstruction != nil:
		return "reconstruction"
	}
	return ""
}

// blame makes an error about a field of the incident name that field's whole path.
func (in incident) blame(err error) error {
	path := func(field string) string {
		if in.field == "" || field == "vehicles" || field == "depots" { // stage 2 can blame these too
			return field
		}
		return in.field + "." + field
	}
	if input, ok := errors.AsType[*InputError](err); ok {
		return fault.InField(path(input.Field), input.Err)
	}
	if large, ok := errors.AsType[*TooLargeError](err); ok {
		return &TooLargeError{path(large.Field), large.Limit, large.Cause}
	}
	return err
}

// warn adds warnings that say which incident they are about.
func (in incident) warn(view *scenarioView, messages ...notice.Message) {
	for _, m := range messages {
		if in.field != "" {
			m = notice.AtIncident(in.ID, m)
		}
		view.warn(m)
	}
}

func (in incident) subject() notice.Message {
	if in.field == "" {
		return notice.TheSite()
	}
	return notice.SiteOfIncident(in.ID)
}

func (in incident) request(index int) dispatch.SiteRequest {
	return dispatch.SiteRequest{
		Index: index, Name: cmp.Or(in.Name, in.field, "site"), Point: *in.Site, Way: in.SiteWay, Portals: in.Portals,
		SiteRoad: in.SiteRoad.line(), SiteRoadKmh: in.SiteRoad.speedKmh(),
	}
}
