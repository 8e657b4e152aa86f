package solver

import (
	"context"
	"time"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/evolve"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Comparison is the paper's two experiments, run on one scenario.
type Comparison struct {
	Seeds int `json:"seeds"`
	// Exact and Epsilon describe the front that the solvers are measured
	// against, as in a [ReconstructionPlan].
	Exact   bool    `json:"exact"`
	Epsilon float64 `json:"epsilon,omitempty"`
	// Solvers has the exact solver, then the heuristics (the paper's Table 12).
	Solvers []Score `json:"solvers"`
	// Sizes shows for each stage what comes of ignoring vehicle size (Table 11).
	Sizes    []SizeEffect `json:"sizes"`
	Warnings []string     `json:"warnings"`
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// Score is how well one solver does stage 2, as a mean over the seeds.
// docs/internals/solvers.md defines the measures.
type Score struct {
	Solver         string  `json:"solver"`
	Objective      float64 `json:"objective"` // weighted; less is better
	WorstObjective float64 `json:"worst_objective"`
	Generations    float64 `json:"generations"` // to converge; 0 for the exact solver
	// TimeMs is read off the clock, so it alone differs from run to run.
	TimeMs       float64 `json:"time_ms"`
	Plans        float64 `json:"plans"`
	Hypervolume  float64 `json:"hypervolume"`
	OptimalShare float64 `json:"optimal_share"`
	// Curve is the objective at the start and after each generation.
	Curve []float64 `json:"curve"`
	// Front has the mean time in minutes, unmet m³ and cost of up to 500
	// well-spread plans, from the first seed.
	Front [][3]float64 `json:"front"`
}

const (
	mostSeeds   = 1000
	mostPlotted = 500
)

// Compare runs every solver on a scenario's reconstruction, each heuristic with
// so many seeds from the scenario's own upwards. It also plans both stages as
// if every vehicle were a small one, and drives that plan with the real sizes.
// Progress may be nil.
func (s *Solver) Compare(ctx context.Context, sc Scenario, seeds int, progress roadmodel.Progress) (*Comparison, error) {
	if len(sc.Incidents) > 0 {
		return nil, fault.InField("incidents", notice.CompareTakesOneSite())
	}
	if sc.Reconstruction == nil {
		return nil, fault.InField("reconstruction", notice.NothingToCompare())
	}
	if err := check.Range("seeds", seeds, 1, mostSeeds); err != nil {
		return nil, err
	}
	d, err := s.startDispatch(ctx, sc, DispatchLimits{})
	if err != nil {
		return nil, err
	}
	defer d.close()
	view, run := d.view, d.sites[0].run
	view.warn(d.fleet.Warnings(&network.Moves{}, func(int, roadmodel.Size) bool { return true })...)
	sized, err := solveExactly(ctx, run, sc)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Seeds: seeds, Exact: sized.front.Exact, Epsilon: sized.front.Epsilon, Warnings: english(view.warnings), Messages: view.warnings}
	if c.Solvers, err = scoreSolvers(ctx, sized, *sc.Reconstruction, seeds, progress); err != nil {
		return nil, err
	}
	if c.Sizes, err = sizeEffects(ctx, d, sized); err != nil {
		return nil, err
	}
	return c, nil
}

// solution is both stages of a scenario, with stage 2 by the exact solver and the weights.
type solution struct {
	rescue, reconstruction dispatch.Sent

	problem allocate.Problem
	front   allocate.Front
	took    time.Duration // for the front
}

func solveExactly(ctx context.Context, run *dispatch.Run, sc Scenario) (s solution, err error) {
	if sc.Rescue != nil {
		s.rescue = run.Rescue(ctx, bySize(sc.Rescue.Demand))
	}
	s.problem = run.Reconstruction(ctx, sc.Reconstruction.problem())
	start := time.Now()
	if s.front, err = allocate.Solve(ctx, s.problem); err != nil {
		return s, err
	}
	s.took = time.Since(start)
	s.reconstruction = run.SentBy(s.front.Plans[s.front.Chosen])
	return s, nil
}

func scoreSolvers(ctx context.Context, exact solution, r Reconstruction, seeds int, progress roadmodel.Progress) ([]Score, error) {
	judge := evolve.NewJudge(exact.front)
	score := Score{Solver: exactSolver}
	score.add(ctx, judge, evolve.Result{Front: exact.front}, exact.took)
	scores := []Score{score.mean(1)}

	for _, method := range heuristics {
		score := Score{Solver: string(method)}
		for i := range uint64(seeds) {
			progress.Tell("running "+string(method), int64(i), int64(seeds))
			options, start := r.evolveOptions(), time.Now()
			options.Method, options.Seed = method, r.Seed+i
			run, err := evolve.Run(ctx, exact.problem, options)
			if err != nil {
				return nil, err
			}
			score.add(ctx, judge, run, time.Since(start))
		}
		scores = append(scores, score.mean(seeds))
	}
	return scores, nil
}

// add adds a run's figures to the score's.
func (s *Score) add(ctx context.Context, judge evolve.Judge, run evolve.Result, took time.Duration) {
	q := judge.Assess(run)
	if s.Front == nil {
		s.Curve = make([]float64, len(q.Curve))
		for _, i := range run.Front.Spread(ctx, mostPlotted) {
			p := run.Front.Plans[i]
			s.Front = append(s.Front, [3]float64{precision.Round(p.MeanTimeMs()/60_000, 6), float64(p.UnmetL) / 1000, float64(p.Cost) / 100})
		}
	}
	s.Objective += q.Objective
	s.WorstObjective = max(s.WorstObjective, q.Objective)
	s.Generations += float64(q.Generations)
	s.TimeMs += took.Seconds() * 1000
	s.Plans += float64(len(run.Front.Plans))
	s.Hypervolume += q.Hypervolume
	s.OptimalShare += q.Optimal
	for i, objective := range q.Curve {
		s.Curve[i] += objective
	}
}

// mean turns the totals of so many runs into means.
func (s Score) mean(runs int) Score {
	totals := []*float64{&s.Objective, &s.Generations, &s.TimeMs, &s.Plans, &s.Hypervolume, &s.OptimalShare}
	for i := range s.Curve {
		totals = append(totals, &s.Curve[i])
	}
	for _, total := range totals {
		*total = precision.Round(*total/float64(runs), 6)
	}
	s.WorstObjective = precision.Round(s.WorstObjective, 6)
	return s
}
