package web

import (
	"cmp"
	"fmt"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// limits keep one request from taking the server from the others. Each is well
// above what a province needs. They bind neither the command line nor the server's own files.
type limits struct {
	BodyBytes       int `json:"body_bytes"`
	Depots          int `json:"depots"`
	Vehicles        int `json:"vehicles"` // that a stage asks for
	Closures        int `json:"closures"` // and open ways
	ClosureVertices int `json:"closure_vertices"`
	Points          int `json:"points"` // in one list
	MatrixCells     int `json:"matrix_cells"`
	Bands           int `json:"bands"`
	// Evaluations is a heuristic solver's population times its generations.
	Evaluations  int     `json:"evaluations"`
	SolveSeconds float64 `json:"solve_seconds"`
	StudySeconds float64 `json:"study_seconds"`
}

func limitsOf(o Options) limits {
	return limits{
		BodyBytes: 8 << 20, Depots: 5000, Vehicles: 2000, Closures: 5000, ClosureVertices: 50_000,
		Points: 50_000, MatrixCells: 1_000_000, Bands: 12, Evaluations: 2_000_000,
		SolveSeconds: cmp.Or(o.SolveTime, time.Minute).Seconds(),
		StudySeconds: cmp.Or(o.StudyTime, 15*time.Minute).Seconds(),
	}
}

// limitError is a request that is sound, but too large for the server.
type limitError struct {
	field, limit string // limit is a JSON name in limits
	detail       string
}

func (e *limitError) Error() string {
	text := e.detail + "; the command line has no such limit"
	if e.field != "" {
		return e.field + ": " + text
	}
	return text
}

func atMost(field, limit string, n, most int, what string) error {
	if n <= most {
		return nil
	}
	return &limitError{field, limit, fmt.Sprintf("%d %s are over this server's limit of %d", n, what, most)}
}

func (l limits) checkScenario(sc solver.Scenario) error {
	return cmp.Or(
		atMost("depots", "depots", len(sc.Depots), l.Depots, "depots"),
		atMost("closures", "closures", len(sc.Closures), l.Closures, "closures"),
		atMost("open_ways", "closures", len(sc.OpenWays), l.Closures, "ways"),
		atMost("closures", "closure_vertices", vertices(sc.Closures), l.ClosureVertices, "vertices"),
		l.checkStages(sc),
	)
}

func (l limits) checkStages(sc solver.Scenario) (err error) {
	if r := sc.Rescue; r != nil {
		err = l.checkDemand("rescue.demand", r.Demand)
	}
	if r := sc.Reconstruction; r != nil {
		err = cmp.Or(err, l.checkDemand("reconstruction.demand", r.Demand), l.checkBudget(r))
	}
	return err
}

func (l limits) checkDemand(field string, demand solver.Counts) error {
	total := 0
	for _, size := range roadmodel.Sizes() {
		total += min(max(demand.Of(size), 0), 1<<29) // so that the sum cannot wrap
	}
	return atMost(field, "vehicles", total, l.Vehicles, "vehicles")
}

func (l limits) checkBudget(r *solver.Reconstruction) error {
	const paperPopulation, paperGenerations = 50, 300 // what the solver takes 0 for
	bounded := func(n, usual int) int { return min(max(cmp.Or(n, usual), 0), 1<<30) }
	n := bounded(r.Population, paperPopulation) * bounded(r.Generations, paperGenerations)
	return atMost("reconstruction.generations", "evaluations", n, l.Evaluations, "evaluations (population times generations)")
}

func vertices(closures []solver.Closure) (n int) {
	for _, c := range closures {
		if c.Geometry != nil {
			project.Geometry(orb.Clone(c.Geometry.Geometry()), func(p orb.Point) orb.Point { n++; return p })
		}
	}
	return n
}
