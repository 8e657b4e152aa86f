package present

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func pointOf(p orb.Point) *geom.Point { return geom.NewPointFlat(geom.XY, p[:]) }

// Dispatch lays out a dispatch: its routes, and for formats that hold more
// than one layer its sites, its depots, the spots where a size is stopped, and the portals.
func Dispatch(g *roadmodel.Graph, words notice.Wording, d *solver.Dispatch) layer.Document {
	fields := slices.Concat([]layer.Field{
		integer("stage"), text("depot"), text("depot_name"), integer("vehicles"),
	}, routeFields, []layer.Field{
		number("arrival_min"), number("cost"), flag("late"), flag("fleet_assumed"),
		text("incident"), text("portal"), number("short_m"), flag("under_way"), text("depot_phone"),
	}, laterRouteFields)
	var routes []layer.Feature
	var depots []solver.Depot
	namer := names.New(g)
	for _, t := range d.Trips {
		routes = append(routes, layer.Feature{Geometry: lineOf(t.Line), Values: slices.Concat(
			[]any{t.Stage, t.Depot.ID, depotLabel(words, namer, t.Depot), t.Vehicles}, routeValues(words, t.Route), []any{t.ArrivalMin, t.Cost, t.Late, t.Depot.FleetAssumed},
			[]any{nonEmpty(t.Incident), nonEmpty(t.Portal), t.ShortM, t.UnderWay, nonEmpty(t.Depot.Phone)},
			laterRouteValues(words, t.Route),
		)})
		if !slices.Contains(depots, t.Depot) {
			depots = append(depots, t.Depot)
		}
	}
	plan := wordedPlan(words, namer, d.Plan)
	return Credited(g, layer.Document{
		Layers: []layer.Layer{
			{Name: "routes", Geometry: layer.LineString, Fields: fields, Features: slices.Values(routes)},
			siteLayer(plan.BySite()), LabelledDepotLayer(words, namer, depots), obstacleLayer(plan.Travel), portalLayer(plan.BySite()),
		},
		Members: []layer.Member{{Name: "plan", Value: planOf(plan)}},
		Words:   words,
	})
}

// plan is the member "plan". It moves the portals into each site: [solver.Site]
// cannot hold a list, because programs compare it.
type plan struct {
	Site site `json:"site"`
	solver.Plan
	Incidents []incidentPlan `json:"incidents,omitempty"`
}

type incidentPlan struct {
	solver.IncidentPlan
	Site site `json:"site"`
}

type site struct {
	solver.Site
	Portals []solver.Portal `json:"portals"`
}

func planOf(p solver.Plan) plan {
	withPortals := func(s solver.Site, portals []solver.Portal) site {
		return site{s, append([]solver.Portal{}, portals...)}
	}
	member := plan{Plan: p, Site: withPortals(p.Site, p.Portals)}
	for _, incident := range p.Incidents {
		member.Incidents = append(member.Incidents, incidentPlan{incident, withPortals(incident.Site, incident.Portals)})
	}
	return member
}

func siteLayer(incidents []solver.IncidentPlan) layer.Layer {
	features := make([]layer.Feature, len(incidents))
	for i, incident := range incidents {
		s := incident.Site
		features[i] = layer.Feature{Geometry: pointOf(s.Location), Values: []any{nonEmpty(s.Name), s.Way, s.Tunnel, s.SnapM, nonEmpty(incident.ID)}}
	}
	return layer.Layer{
		Name: "site", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{text("name"), integer("osm_way"), flag("tunnel"), number("snap_m"), text("incident")},
	}
}

func portalLayer(incidents []solver.IncidentPlan) layer.Layer {
	var features []layer.Feature
	for _, incident := range incidents {
		for _, p := range incident.Portals {
			features = append(features, layer.Feature{Geometry: pointOf(p.Location), Values: []any{p.Label, p.Allowed, p.Used, nonEmpty(incident.ID)}})
		}
	}
	return layer.Layer{
		Name: "portals", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{text("label"), flag("allowed"), flag("used"), text("incident")},
	}
}

func obstacleLayer(travel []solver.Travel) layer.Layer {
	var features []layer.Feature
	for _, t := range travel {
		if o := t.Obstacle; o != nil {
			features = append(features, layer.Feature{Geometry: pointOf(o.Location), Values: []any{t.Depot, t.Size.String(), o.Text, nonEmpty(t.Incident)}})
		}
	}
	return layer.Layer{
		Name: "obstacles", Geometry: layer.Point,
		Fields: []layer.Field{text("depot"), text("size"), text("blocked_by"), text("incident")}, Features: slices.Values(features),
	}
}

func depotLabel(words notice.Wording, namer *names.Namer, d solver.Depot) string {
	return words.Text(namer.Depot(d.ID, d.Name, d.Location))
}

// LabelledDepotLayer is [DepotLayer] with a label for people, which an unnamed station has too.
func LabelledDepotLayer(words notice.Wording, namer *names.Namer, depots []solver.Depot) layer.Layer {
	l := DepotLayer(depots)
	features := slices.Collect(l.Features)
	for i, d := range depots {
		features[i].Values = append(features[i].Values, depotLabel(words, namer, d))
	}
	l.Fields, l.Features = append(l.Fields, text("label")), slices.Values(features)
	return l
}

// DepotLayer lays out depots, with the columns that a depot table has.
func DepotLayer(depots []solver.Depot) layer.Layer {
	features := make([]layer.Feature, len(depots))
	for i, d := range depots {
		features[i] = layer.Feature{Geometry: pointOf(d.Location), Values: []any{
			d.ID, nonEmpty(d.Name), d.Vehicles.Small, d.Vehicles.Medium, d.Vehicles.Large, d.TurnoutMin, d.FleetAssumed,
			nonEmpty(d.Phone), d.Sends(),
		}}
	}
	return layer.Layer{
		Name: "depots", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{
			text("id"), text("name"), integer("small"), integer("medium"), integer("large"), number("turnout_min"), flag("fleet_assumed"),
			text("phone"), flag("available"),
		},
	}
}
