package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/evolve"
)

const exactSolver = "exact"

var heuristics = []evolve.Method{evolve.NSGA2, evolve.MOGWO, evolve.GA}

func (r *Reconstruction) solverName() string { return cmp.Or(r.Solver, exactSolver) }

func checkSolverName(name string) error {
	if name != "" && name != exactSolver && !slices.Contains(heuristics, evolve.Method(name)) {
		return fault.InField("reconstruction.solver", notice.NotASolver(name))
	}
	return nil
}

func (r *Reconstruction) evolveOptions() evolve.Options {
	return evolve.Options{Method: evolve.Method(r.Solver), Seed: r.Seed, Population: r.Population, Generations: r.Generations}
}

// solveFront solves stage 2 by the method that the scenario asks for.
func (r *Reconstruction) solveFront(ctx context.Context, p allocate.Problem) (allocate.Front, error) {
	if r.solverName() == exactSolver {
		return allocate.Solve(ctx, p)
	}
	result, err := evolve.Run(ctx, p, r.evolveOptions())
	return result.Front, err
}
