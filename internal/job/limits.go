package job

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Limits keep one request from taking a server from the others. The zero
// Limits, which the command line uses, refuse nothing.
type Limits struct {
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

// ServerLimits returns a server's limits. Each is well above what a province
// needs. A time of 0 stands for the usual one.
func ServerLimits(solveTime, studyTime time.Duration) Limits {
	return Limits{
		BodyBytes: 8 << 20, Depots: 5000, Vehicles: 2000, Closures: 5000, ClosureVertices: 50_000,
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

func (l Limits) checkStages(sc solver.Scenario) (err error) {
	if r := sc.Rescue; r != nil {
		err = l.checkDemand("rescue.demand", r.Demand)
	}
	if r := sc.Reconstruction; r != nil {
		err = cmp.Or(err, l.checkDemand("reconstruction.demand", r.Demand), l.checkEvaluations(r))
	}
	return err
}

func (l Limits) checkDemand(field string, demand solver.Counts) error {
	total := 0
	for _, size := range roadmodel.Sizes() {
		total += min(max(demand.Of(size), 0), 1<<29) // so that the sum cannot wrap
	}
	return atMost(field, "vehicles", total, l.Vehicles, notice.UnitVehicles())
}

func (l Limits) checkEvaluations(r *solver.Reconstruction) error {
	const paperPopulation, paperGenerations = 50, 300 // what the solver takes 0 for
	bounded := func(n, usual int) int { return min(max(cmp.Or(n, usual), 0), 1<<30) }
	n := bounded(r.Population, paperPopulation) * bounded(r.Generations, paperGenerations)
	return atMost("reconstruction.generations", "evaluations", n, l.Evaluations, notice.UnitEvaluations())
}

func vertices(closures []solver.Closure) (n int) {
	for _, c := range closures {
		if c.Geometry != nil {
			project.Geometry(orb.Clone(c.Geometry.Geometry()), func(p orb.Point) orb.Point { n++; return p })
		}
	}
	return n
}
