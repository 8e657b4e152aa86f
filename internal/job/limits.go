package job

import (
	"cmp"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// Limits keep one request from taking a server from the others. The zero
// Limits, which the command line uses, refuse nothing.
type Limits struct {
	BodyBytes        int `json:"body_bytes"`
	Depots           int `json:"depots"`
	Vehicles         int `json:"vehicles"` // of a stage, at all sites together
	Incidents        int `json:"incidents"`
	Orders           int `json:"orders"`   // in the listed plans of a dispatch
	RouteKm          int `json:"route_km"` // of a dispatch's routes together
	Closures         int `json:"closures"` // and open ways
	ClosureVertices  int `json:"closure_vertices"`
	SiteRoadVertices int `json:"site_road_vertices"` // which every route repeats
	Points           int `json:"points"`             // in one list
	MatrixCells      int `json:"matrix_cells"`
	Bands            int `json:"bands"`
	// Evaluations is a heuristic solver's population times its generations.
	Evaluations  int     `json:"evaluations"`
	SolveSeconds float64 `json:"solve_seconds"`
	StudySeconds float64 `json:"study_seconds"`
}

// ServerLimits returns a server's limits. Each is well above what a province
// needs. A time of 0 stands for the usual one.
func ServerLimits(solveTime, studyTime time.Duration) Limits {
	return Limits{
		BodyBytes: 8 << 20, Depots: 5000, Vehicles: 2000, Closures: 5000, ClosureVertices: 50_000,
		Incidents: 20, Orders: 500_000, RouteKm: 50_000, SiteRoadVertices: 2000,
		Points: 50_000, MatrixCells: 1_000_000, Bands: 12, Evaluations: 2_000_000,
		SolveSeconds: cmp.Or(solveTime, time.Minute).Seconds(),
		StudySeconds: cmp.Or(studyTime, 15*time.Minute).Seconds(),
	}
}

// LimitError is a request that is sound, but too large for the server.
type LimitError struct {
	Field string // may be empty
	Limit string // a JSON name in Limits
	Cause notice.Message
}

// Message returns the whole error, for any language.
func (e *LimitError) Message() notice.Message {
	if e.Field == "" {
		return notice.OnlyServersLimit(e.Cause)
	}
	return notice.Colon(notice.Verbatim(e.Field), notice.OnlyServersLimit(e.Cause))
}

func (e *LimitError) Error() string { return e.Message().String() }

func atMost(field, limit string, n, most int, unit notice.Message) error {
	if n <= most || most == 0 {
		return nil
	}
	return &LimitError{field, limit, notice.OverLimit(n, unit, most)}
}

// CheckConditions refuses conditions that a client sent, if they are over a
// limit. No limit binds those of the server's own files.
func (l Limits) CheckConditions(sc solver.Scenario) error {
	return cmp.Or(
		atMost("depots", "depots", len(sc.Depots), l.Depots, notice.UnitDepots()),
		atMost("closures", "closures", len(sc.Closures), l.Closures, notice.UnitClosures()),
		atMost("open_ways", "closures", len(sc.OpenWays), l.Closures, notice.UnitWays()),
		atMost("closures", "closure_vertices", vertices(sc.Closures), l.ClosureVertices, notice.UnitVertices()),
	)
}

// checkStages bounds what a scenario asks for, at all its sites together.
func (l Limits) checkStages(sc solver.Scenario) error {
	var rescue, reconstruction, evaluations, portals, roadVertices, sent int
	top := solver.Incident{Portals: sc.Portals, SiteRoad: sc.SiteRoad, Rescue: sc.Rescue, Reconstruction: sc.Reconstruction}
	for _, in := range append(slices.Clip(sc.Incidents), top) {
		portals += len(in.Portals)
		if in.SiteRoad != nil {
			roadVertices += verticesOf(in.SiteRoad.Geometry)
		}
		if in.Rescue != nil {
			rescue += total(in.Rescue.Demand)
		}
		if r := in.Reconstruction; r != nil {
			reconstruction += total(r.Demand)
			evaluations += evaluationsOf(r)
		}
	}
	for _, s := range sc.Sent {
		sent += bounded(s.Vehicles)
	}
	field := func(name string) string {
		if len(sc.Incidents) > 0 {
			return "incidents"
		}
		return name
	}
	return cmp.Or(
		atMost("incidents", "incidents", len(sc.Incidents), l.Incidents, notice.UnitIncidents()),
		atMost(field("rescue.demand"), "vehicles", rescue, l.Vehicles, notice.UnitVehicles()),
		atMost(field("reconstruction.demand"), "vehicles", reconstruction, l.Vehicles, notice.UnitVehicles()),
		atMost(field("reconstruction.generations"), "evaluations", evaluations, l.Evaluations, notice.UnitEvaluations()),
		atMost(field("portals"), "points", portals, l.Points, notice.UnitPoints()),
		atMost(field("site_road"), "site_road_vertices", roadVertices, l.SiteRoadVertices, notice.UnitVertices()),
		atMost("sent", "vehicles", sent, l.Vehicles, notice.UnitVehicles()),
	)
}

// bounded keeps a number so small that a sum of millions of such cannot wrap.
func bounded[N int | float64](n N) int { return int(min(max(n, 0), 1<<40)) }

func total(demand solver.Counts) int {
	return bounded(demand.Small) + bounded(demand.Medium) + bounded(demand.Large)
}

func evaluationsOf(r *solver.Reconstruction) int {
	const paperPopulation, paperGenerations = 50, 300 // what the solver takes 0 for
	return bounded(float64(cmp.Or(r.Population, paperPopulation)) * float64(cmp.Or(r.Generations, paperGenerations)))
}

func vertices(closures []solver.Closure) (n int) {
	for _, c := range closures {
		n += verticesOf(c.Geometry)
	}
	return n
}

func verticesOf(g *geojson.Geometry) (n int) {
	if g != nil {
		project.Geometry(orb.Clone(g.Geometry()), func(p orb.Point) orb.Point { n++; return p })
	}
	return n
}
