package solver

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Dispatch is the answer to a scenario.
type Dispatch struct {
	Plan Plan
	// Trips has the routes of the rescue, then those of the chosen reconstruction plan.
	Trips []Trip
}

// Trip is the vehicles of one size that one depot sends in one stage.
type Trip struct {
	*Route
	Stage      int // 1 or 2
	Depot      Depot
	Vehicles   int
	ArrivalMin float64 // the depot's turnout and the route's time
	Cost       float64 // of all its vehicles
	Late       bool    // past the rescue's deadline

	Incident string // its id, if the scenario has incidents
	Portal   string // the label of the portal that it uses, or ""
	// ShortM is the straight distance from the route's end to the site, where the tunnel does not admit the vehicles.
	ShortM   float64
	UnderWay bool // the vehicles are among the scenario's Sent
}

// Plan is a dispatch in figures. A stage that was not asked for is nil.
// With [Scenario.Incidents], the stages are in Incidents, and Site and Portals are those of the first.
type Plan struct {
	Name string `json:"name,omitempty"`
	Site Site   `json:"site"`
	// Portals are those of the site's tunnel. A result's JSON has them inside its site.
	Portals        []Portal            `json:"-"`
	Rescue         *RescuePlan         `json:"rescue,omitempty"`
	Reconstruction *ReconstructionPlan `json:"reconstruction,omitempty"`
	Incidents      []IncidentPlan      `json:"incidents,omitempty"`
	// Travel lists at least every depot and size that could have entered the plans.
	// It has no size that was not asked for, or that the depot cannot send.
	Travel []Travel `json:"travel"`
	// FleetAssumed says that some depot's vehicles are a guess.
	FleetAssumed bool     `json:"fleet_assumed"`
	Warnings     []string `json:"warnings"`
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// IncidentPlan is the part of a [Plan] that is for one site.
type IncidentPlan struct {
	ID             string              `json:"id"`
	Name           string              `json:"name,omitempty"`
	Site           Site                `json:"site"`
	Portals        []Portal            `json:"-"`
	Rescue         *RescuePlan         `json:"rescue,omitempty"`
	Reconstruction *ReconstructionPlan `json:"reconstruction,omitempty"`
}

// BySite returns the plan's incidents, or else its one site as an incident with no id.
func (p *Plan) BySite() []IncidentPlan {
	if len(p.Incidents) > 0 {
		return p.Incidents
	}
	return []IncidentPlan{{Name: p.Name, Site: p.Site, Portals: p.Portals, Rescue: p.Rescue, Reconstruction: p.Reconstruction}}
}

// Portal is an end of the site's tunnel.
type Portal struct {
	// Label is its side, such as "west" or "north-east". A second one on a side is "west 2".
	Label    string    `json:"label"`
	Location orb.Point `json:"location"`
	// Allowed says that routes may use it, and Used that one does.
	Allowed bool `json:"allowed"`
	Used    bool `json:"used"`
}

// Site is the point of the roads that the site was taken to be. With a site road
// it is the point given, and Way is 0 if no mapped road is there.
type Site struct {
	Location orb.Point `json:"location"`
	SnapM    float64   `json:"snap_m"`
	Way      int64     `json:"osm_way"`
	Name     string    `json:"name"`
	Tunnel   bool      `json:"tunnel"`
}

// Order sends vehicles of one size from one depot.
type Order struct {
	Depot    string         `json:"depot"`
	Size     roadmodel.Size `json:"size"`
	Vehicles int            `json:"vehicles"`
	UnderWay bool           `json:"under_way,omitempty"` // they have left already
	Phone    string         `json:"depot_phone,omitempty"`
}

// RescuePlan is the solution of stage 1.
type RescuePlan struct {
	LastArrivalMin float64 `json:"last_arrival_min"` // 0 if nothing arrives
	// ObjectiveMin adds the penalty if the last arrival is past the deadline.
	ObjectiveMin float64 `json:"objective_min"`
	DeadlineMin  float64 `json:"deadline_min,omitempty"`
	// OnTime says that the whole demand arrives, and by the deadline if there is one.
	// It is false if nothing is asked for and nothing is sent.
	OnTime bool `json:"on_time"`
	// OnTimePct is the chance that all arrive by the deadline, or nil if there is none.
	OnTimePct *float64 `json:"on_time_pct,omitempty"`
	Shortfall Counts   `json:"shortfall"`
	Dispatch  []Order  `json:"dispatch"`
}

// ReconstructionPlan is the solution of stage 2.
type ReconstructionPlan struct {
	Solver string `json:"solver"`
	// Exact says that the front has every Pareto-optimal outcome. If not, and
	// Epsilon is set, it is proven to miss none by more than that share.
	Exact     bool    `json:"exact"`
	Epsilon   float64 `json:"epsilon,omitempty"`
	FrontSize int     `json:"front_size"` // of which Front may list a part
	Chosen    int     `json:"chosen"`     // an index into Front

	Shortfall   Counts  `json:"shortfall"`
	ShortfallM3 float64 `json:"shortfall_m3"`
	// MaxSurplusM3 is the cap that was in force, or nil for none.
	MaxSurplusM3 *float64    `json:"max_surplus_m3"`
	Front        []FrontPlan `json:"front"`
}

// FrontPlan is one way to carry out stage 2.
type FrontPlan struct {
	MeanTimeMin float64 `json:"mean_time_min"`
	UnmetM3     float64 `json:"unmet_m3"` // negative for a surplus
	Cost        float64 `json:"cost"`
	Dispatch    []Order `json:"dispatch"`
}

// Travel is the drive of one size from one depot. Either it has a time and a
// length, or BlockedBy words its Obstacle.
type Travel struct {
	Incident  string         `json:"incident,omitempty"`
	Depot     string         `json:"depot"`
	Size      roadmodel.Size `json:"size"`
	TimeMin   *float64       `json:"time_min"`
	LengthKm  *float64       `json:"length_km"`
	BlockedBy *string        `json:"blocked_by"`
	Obstacle  *Obstacle      `json:"obstacle,omitempty"`
}

func siteOf(run *dispatch.Run) Site {
	g, at := run.Fleet.Graph(), run.Site.Collapse
	site := Site{Location: run.Site.Location}
	if at == nil {
		return site
	}
	site.Way, site.Name, site.Tunnel = g.WayID(at.Section), cmp.Or(g.TunnelName(at.Section), g.Name(at.Section)), g.Road(at.Section).Tunnel
	if site.Location != run.Site.Point {
		site.SnapM = precision.Round(at.SnapM, 1)
	}
	return site
}

func portalsOf(site *dispatch.Site) (portals []Portal) {
	for i, allowed := range site.Allowed {
		p := &site.Tunnel.Portals[i]
		portals = append(portals, Portal{Label: p.Label(), Location: p.Location, Allowed: allowed})
	}
	return portals
}

func ordersOf(run *dispatch.Run, sent dispatch.Sent) []Order {
	orders := []Order{}
	for _, a := range sent.All() {
		depot := &run.Fleet.Depots[a.Depot]
		orders = append(orders, Order{Depot: depot.ID, Size: a.Size, Vehicles: a.Vehicles, UnderWay: depot.UnderWay, Phone: depot.Phone})
	}
	return orders
}
