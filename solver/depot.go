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
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Depot is a base of vehicles.
type Depot struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitempty"`
	Location orb.Point `json:"location"`
	Vehicles Counts    `json:"vehicles"`
	// TurnoutMin is the time from the alarm until the vehicles leave.
	TurnoutMin float64 `json:"turnout_min,omitempty"`
	// FleetAssumed says that Vehicles is a guess and not the user's figure.
	FleetAssumed bool `json:"fleet_assumed,omitempty"`
	// Phone is the number on which the depot is called.
	Phone string `json:"phone,omitempty"`
	// Available, if it points to false, says that the depot sends nothing more.
	Available *bool `json:"available,omitempty"`
}

// Label returns the depot's name, or else its id.
func (d *Depot) Label() string { return cmp.Or(d.Name, d.ID) }

// Sends reports whether the depot is available.
func (d *Depot) Sends() bool { return d.Available == nil || *d.Available }

func (d *Depot) turnout() roadmodel.Millis { return turnoutOf(d.TurnoutMin) }

// base returns the depot as a dispatch sees it.
func (d *Depot) base() dispatch.Depot {
	base := dispatch.Depot{ID: d.ID, Name: d.Name, Phone: d.Phone, Location: d.Location, Turnout: d.turnout()}
	if d.Sends() {
		base.Vehicles = bySize(d.Vehicles)
	}
	return base
}

func basesOf(depots []Depot) []dispatch.Depot {
	bases := make([]dispatch.Depot, len(depots))
	for i := range depots {
		bases[i] = depots[i].base()
	}
	return bases
}

func turnoutOf(minutes float64) roadmodel.Millis {
	return precision.Time(roadmodel.MillisOf(60 * minutes))
}

func anyFleetAssumed(depots []Depot) bool {
	return slices.ContainsFunc(depots, func(d Depot) bool { return d.FleetAssumed })
}

// Depots returns the scenario's depots. If it has none, they are the region's
// fire stations, ambulance stations and hospitals, with an assumed fleet
// unless the extract states one.
func (s *Solver) Depots(sc Scenario) []Depot {
	if sc.Depots != nil {
		return sc.Depots
	}
	depots := make([]Depot, 0, len(s.g.Stations()))
	for _, station := range s.g.Stations() {
		d := Depot{ID: station.ID, Name: station.Name, Location: station.Location, FleetAssumed: station.Fleet == nil}
		switch {
		case station.Fleet != nil:
			d.Vehicles = countsOf(*station.Fleet)
		case station.Kind == "fire_station":
			d.Vehicles = Counts{Small: 2, Medium: 2, Large: 1}
		default:
			d.Vehicles = Counts{Small: 2}
		}
		depots = append(depots, d)
	}
	return depots
}

func checkDepots(depots []Depot) error {
	seen := make(map[string]int, len(depots))
	for i, d := range depots {
		field := fmt.Sprintf("depots[%d]", i)
		first, repeated := seen[d.ID]
		switch {
		case d.ID == "":
			return fault.InField(field+".id", notice.Missing())
		case repeated:
			return fault.InField(field+".id", notice.DepotIDTaken(d.ID, first))
		case d.Location == orb.Point{}:
			return fault.InField(field+".location", notice.Missing())
		}
		seen[d.ID] = i
		if err := cmp.Or(checkCounts(field+".vehicles", d.Vehicles), check.Range(field+".turnout_min", d.TurnoutMin, 0, longestMin)); err != nil {
			return err
		}
	}
	return nil
}

// depots returns the depots for a request that needs some, and warns of an assumed fleet.
func (view *scenarioView) depots() ([]Depot, error) {
	depots := view.solver.Depots(view.scenario)
	switch {
	case len(depots) > 0:
	case view.scenario.Depots != nil:
		return nil, fault.InField("depots", notice.Empty())
	default:
		return nil, fault.InField("depots", notice.NoDepotsAtAll())
	}
	assumed := 0
	for i, d := range depots {
		if err := view.solver.CheckPoint(fmt.Sprintf("depots[%d].location", i), d.Location); err != nil {
			return nil, err
		}
		if d.FleetAssumed {
			assumed++
		}
	}
	if assumed > 0 {
		view.warn(notice.DepotFleetsAssumed(assumed, len(depots)))
	}
	return depots, nil
}
