package solver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
)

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

func (sc *Scenario) checkSent() error {
	for i, s := range sc.Sent {
		field := fmt.Sprintf("sent[%d].", i)
		switch {
		case s.Depot == "":
			return fault.InField(field+"depot", notice.Missing())
		case s.Size == nil:
			return fault.InField(field+"size", notice.Missing())
		case s.Incident == "" && len(sc.Incidents) > 1:
			return fault.InField(field+"incident", notice.Missing())
		case sc.siteFor(s) < 0:
			return fault.InField(field+"incident", notice.NoSuchIncident(s.Incident))
		}
		if err := cmp.Or(check.Range(field+"size", int(*s.Size), 0, int(roadmodel.Large)), check.Range(field+"vehicles", s.Vehicles, 1, mostVehicles)); err != nil {
			return err
		}
	}
	return nil
}

// siteFor returns the index of the site that some vehicles were sent to, or -1.
func (sc *Scenario) siteFor(s Sent) int {
	if s.Incident == "" {
		return 0
	}
	return slices.IndexFunc(sc.Incidents, func(in Incident) bool { return in.ID == s.Incident })
}

// withSent returns what the depots have left, and then one more base for each entry of
// the scenario's Sent. It also returns the depot that each base's vehicles belong to.
func (view *scenarioView) withSent(depots []Depot) (bases []dispatch.Depot, owners []Depot, err error) {
	bases, owners = basesOf(depots), slices.Clip(depots)
	index, gone := make(map[string]int, len(depots)), make([]Counts, len(depots))
	for i, d := range depots {
		index[d.ID] = i
	}
	for i, s := range view.scenario.Sent {
		field, size := fmt.Sprintf("sent[%d].", i), *s.Size
		home, ok := index[s.Depot]
		if !ok {
			return nil, nil, fault.InField(field+"depot", notice.NoSuchDepot(s.Depot))
		}
		depot := depots[home]
		gone[home].Set(size, gone[home].Of(size)+s.Vehicles)
		if n := gone[home].Of(size); n > depot.Vehicles.Of(size) {
			return nil, nil, fault.InField(field+"vehicles", notice.SentMoreThanStock(n, size, depot.ID, depot.Vehicles.Of(size)))
		}
		bases[home].Vehicles[size] = max(bases[home].Vehicles[size]-s.Vehicles, 0)

		base := dispatch.Depot{ID: depot.ID, Name: depot.Name, Phone: depot.Phone, Location: depot.Location, UnderWay: true, Site: view.scenario.siteFor(s)}
		base.Vehicles[size] = s.Vehicles
		if s.Location != nil {
			if err := view.solver.CheckPoint(field+"location", *s.Location); err != nil {
				return nil, nil, err
			}
			base.Location, base.OnRoad = *s.Location, true
		}
		bases, owners = append(bases, base), append(owners, depot)
	}
	return bases, owners, nil
}
