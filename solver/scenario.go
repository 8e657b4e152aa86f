package solver

import (
	"encoding/json"
	"os"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/strictjson"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Scenario is a situation to plan for; docs/reference/scenario.md describes each field.
// Every request obeys its vehicles, closures, open ways, speed model and date.
// The zero Scenario is ordinary vehicles on open roads, now.
type Scenario struct {
	// Name is what people call the emergency.
	Name string     `json:"name,omitempty"`
	Site *orb.Point `json:"site,omitempty"`
	// SiteWay pins the site to an OSM way, such as a tunnel below another road.
	SiteWay int64 `json:"site_way,omitempty"`
	// Portals, unless it is empty, picks the ends of the site's tunnel by which the site can be reached.
	Portals  []orb.Point `json:"portals,omitempty"`
	SiteRoad *SiteRoad   `json:"site_road,omitempty"`
	// Depots, if nil, are the region's fire stations and hospitals.
	Depots         []Depot         `json:"depots,omitzero"`
	Rescue         *Rescue         `json:"rescue,omitempty"`
	Reconstruction *Reconstruction `json:"reconstruction,omitempty"`
	// Incidents are several sites, the most urgent first, in place of the one site and its stages.
	Incidents []Incident `json:"incidents,omitempty"`
	Sent      []Sent     `json:"sent,omitempty"`

	// Vehicles has nil for a size that is [roadmodel.DefaultVehicle].
	Vehicles   PerSize[*roadmodel.Vehicle] `json:"vehicles,omitzero"`
	Closures   []Closure                   `json:"closures,omitempty"`
	OpenWays   []int64                     `json:"open_ways,omitempty"`
	SpeedModel roadmodel.SpeedModel        `json:"speed_model,omitempty"`
	// Date is the local time, such as "2027-01-15T08:00".
	Date string `json:"date,omitempty"`
	// Calibration, unless it is nil, corrects the times by what a fleet's own drives took.
	Calibration *Calibration `json:"calibration,omitempty"`
}

// Rescue is what stage 1 needs.
type Rescue struct {
	Demand         Counts  `json:"demand"`
	DeadlineMin    float64 `json:"deadline_min,omitempty"` // 0 for none
	LatePenaltyMin float64 `json:"late_penalty_min,omitempty"`
}

// Reconstruction is what stage 2 needs, and how to solve it.
type Reconstruction struct {
	Demand     Counts     `json:"demand"`
	SuppliesM3 float64    `json:"supplies_m3,omitempty"`
	MaxSurplus SurplusCap `json:"max_surplus_m3,omitzero"`
	// Weights, if nil, are equal.
	Weights *Weights `json:"weights,omitempty"`
	// MaxPlans is how many plans to list: 50 if nil, all if 0.
	MaxPlans *int `json:"max_plans,omitempty"`
	// Plan picks one of the listed plans, from 0, in place of the weights.
	Plan *int `json:"plan,omitempty"`

	// Solver is "exact" (the default), "nsga2", "mogwo" or "ga". The rest is
	// for the last three, with the paper's settings in place of zero.
	Solver      string `json:"solver,omitempty"`
	Seed        uint64 `json:"seed,omitempty"`
	Population  int    `json:"population,omitempty"`
	Generations int    `json:"generations,omitempty"`
}

// Weights say how much each objective of stage 2 matters.
type Weights struct {
	Time  float64 `json:"time"`
	Unmet float64 `json:"unmet"`
	Cost  float64 `json:"cost"`
}

// SurplusCap limits how much more than the supplies a plan may carry.
// The zero SurplusCap is a tenth of the supplies.
type SurplusCap struct {
	m3          float64
	set, lifted bool
}

// SurplusOf returns the cap of so many cubic metres.
func SurplusOf(m3 float64) SurplusCap { return SurplusCap{m3: m3, set: true} }

// AnySurplus returns no cap at all, which is null in JSON.
func AnySurplus() SurplusCap { return SurplusCap{set: true, lifted: true} }

// MarshalJSON writes a number, or null for no cap.
func (c SurplusCap) MarshalJSON() ([]byte, error) {
	if c.lifted {
		return []byte("null"), nil
	}
	return json.Marshal(c.m3)
}

// UnmarshalJSON reads a number, or null for no cap.
func (c *SurplusCap) UnmarshalJSON(data []byte) error {
	*c = SurplusCap{set: true, lifted: string(data) == "null"}
	if json.Unmarshal(data, &c.m3) != nil {
		return notice.NotASurplusCap()
	}
	return nil
}

// Vehicle returns the scenario's vehicle of a size.
func (sc *Scenario) Vehicle(s roadmodel.Size) roadmodel.Vehicle {
	if v := sc.Vehicles.Of(s); v != nil {
		return *v
	}
	return roadmodel.DefaultVehicle(s)
}

// ReadScenario reads a scenario file.
func ReadScenario(path string) (Scenario, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Scenario{}, fault.InFile(path, err)
	}
	sc, err := ParseScenario(data)
	return sc, fault.InFile(path, err)
}

// ParseScenario reads a scenario from JSON, in UTF-8 or UTF-16. A field that
// is unknown, misplaced or out of range is an error that names it.
func ParseScenario(data []byte) (Scenario, error) {
	text, _, err := textenc.Decode(data, "")
	if err != nil {
		return Scenario{}, err
	}
	var sc Scenario
	for _, size := range roadmodel.Sizes() {
		sc.Vehicles.Set(size, new(roadmodel.DefaultVehicle(size))) // for the file to change in part
	}
	if err := strictjson.Unmarshal(text, &sc); err != nil {
		return Scenario{}, err
	}
	return sc, sc.check()
}
