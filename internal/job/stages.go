package job

import (
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// The parameters that make a stage if the scenario lacks it.
var (
	rescueDemand = param.Spec{
		Name: "rescue", Field: "rescue.demand", Help: "the numbers of small, medium and large vehicles that the rescue needs",
	}
	reconstructionDemand = param.Spec{
		Name: "reconstruction", Field: "reconstruction.demand",
		Help: "the least numbers of small, medium and large vehicles that the reconstruction needs",
	}
	supplies = param.Spec{Name: "supplies_m3", Field: "reconstruction.supplies_m3", Help: "the supplies that the reconstruction needs, in cubic metres"}
)

var rescueParams = []param.Param{
	inRescue(param.Counts, rescueDemand, func(s *solver.Rescue, demand solver.Counts) { s.Demand = demand }),
	inRescue(param.Number, param.Spec{Name: "deadline_min", Field: "rescue.deadline_min", Help: "the `MINUTES` after which the rescue's last vehicle is due"},
		func(s *solver.Rescue, minutes float64) { s.DeadlineMin = minutes }),
	inRescue(param.Number, param.Spec{Name: "late_penalty_min", Field: "rescue.late_penalty_min", Help: "the `MINUTES` that a missed deadline adds to the rescue's objective"},
		func(s *solver.Rescue, minutes float64) { s.LatePenaltyMin = minutes }),
}

var reconstructionParams = []param.Param{
	inReconstruction(param.Counts, reconstructionDemand, func(s *solver.Reconstruction, demand solver.Counts) { s.Demand = demand }),
	inReconstruction(param.Number, supplies, func(s *solver.Reconstruction, m3 float64) { s.SuppliesM3 = m3 }),
	inReconstruction(param.NewType("N", schema.Of("string"), parseSurplus), param.Spec{
		Name: "max_surplus_m3", Field: "reconstruction.max_surplus_m3",
		Help: "how much more than the supplies a plan may carry, or null for no cap (default a tenth of them)",
	}, func(s *solver.Reconstruction, most solver.SurplusCap) { s.MaxSurplus = most }),
	inReconstruction(param.NewType("T,U,C", schema.Tuple(3, schema.Of("number")), parseWeights), param.Spec{
		Name: "weights", Field: "reconstruction.weights", Help: "how much time, unmet supplies and cost matter in choosing a plan",
	}, func(s *solver.Reconstruction, weights solver.Weights) { s.Weights = &weights }),
	inReconstruction(param.Int, param.Spec{
		Name: "max_plans", Field: "reconstruction.max_plans", Help: "list `N` plans of the front, or all if 0 (default 50)",
	}, func(s *solver.Reconstruction, n int) { s.MaxPlans = &n }),
	inReconstruction(param.Int, param.Spec{
		Name: "plan", Field: "reconstruction.plan", Help: "drive plan `N` of the front, counted from 0, in place of the weighted choice",
	}, func(s *solver.Reconstruction, n int) { s.Plan = &n }),
	inReconstruction(param.Word("exact", "nsga2", "mogwo", "ga"), param.Spec{
		Name: "solver", Field: "reconstruction.solver", Help: "the solver of the reconstruction: exact (default), nsga2, mogwo or ga",
	}, func(s *solver.Reconstruction, name string) { s.Solver = name }),
	inReconstruction(param.Seed, param.Spec{
		Name: "seed", Field: "reconstruction.seed", Help: "the random seed for nsga2, mogwo and ga",
	}, func(s *solver.Reconstruction, seed uint64) { s.Seed = seed }),
}

// oneOfEach is the rescue of a request that names no stage.
func oneOfEach() *solver.Rescue {
	return &solver.Rescue{Demand: solver.Counts{Small: 1, Medium: 1, Large: 1}}
}

// inRescue returns a parameter that sets a field of the rescue. It is refused
// if there is none, since it would change nothing.
func inRescue[T any](t param.Type[T], spec param.Spec, set func(*solver.Rescue, T)) scenarioParam {
	return editing(t, spec, func(r *Request, value T) error {
		if len(r.Scenario.Incidents) > 0 {
			return fault.InField(spec.Field, notice.BelongsInEachIncident())
		}
		if r.Scenario.Rescue == nil && !r.Values.Has(&rescueDemand) {
			return fault.InField(spec.Field, notice.NeedsRescue(r.spell(&rescueDemand, "SMALL,MEDIUM,LARGE")))
		}
		r.Scenario.Rescue = ownCopy(r.Scenario.Rescue)
		set(r.Scenario.Rescue, value)
		return nil
	})
}

// inReconstruction is inRescue for the second stage.
func inReconstruction[T any](t param.Type[T], spec param.Spec, set func(*solver.Reconstruction, T)) scenarioParam {
	return editing(t, spec, func(r *Request, value T) error {
		if len(r.Scenario.Incidents) > 0 {
			return fault.InField(spec.Field, notice.BelongsInEachIncident())
		}
		if !r.hasReconstruction() {
			return fault.InField(spec.Field, notice.NeedsReconstruction(r.spell(&reconstructionDemand, "SMALL,MEDIUM,LARGE"), r.nameOf(&supplies)))
		}
		r.Scenario.Reconstruction = ownCopy(r.Scenario.Reconstruction)
		set(r.Scenario.Reconstruction, value)
		return nil
	})
}

func (r *Request) hasReconstruction() bool {
	return r.Scenario.Reconstruction != nil || r.Values.Has(&reconstructionDemand) || r.Values.Has(&supplies)
}

// ownCopy returns a stage that may be changed: a copy, or an empty one for nil.
func ownCopy[T any](stage *T) *T {
	if stage == nil {
		return new(T)
	}
	return new(*stage)
}

func parseSurplus(text string) (solver.SurplusCap, error) {
	if text == "null" {
		return solver.AnySurplus(), nil
	}
	m3, err := param.Number.Parse(text)
	return solver.SurplusOf(m3), err
}

func parseWeights(text string) (solver.Weights, error) {
	v, err := input.Numbers(text)
	if err != nil || len(v) != 3 {
		return solver.Weights{}, notice.NotWeights(text)
	}
	return solver.Weights{Time: v[0], Unmet: v[1], Cost: v[2]}, nil
}
