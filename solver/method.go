package solver

import (
	"cmp"
	"context"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

func (r *Reconstruction) solverName() string { return cmp.Or(r.Solver, "exact") }

func checkSolverName(name string) error {
	if name != "" && name != "exact" {
		return fault.Field("reconstruction.solver", "%q is not a solver: use exact", name)
	}
	return nil
}

// solveFront solves stage 2 by the method that the scenario asks for.
func solveFront(ctx context.Context, p allocate.Problem, _ Reconstruction) (allocate.Front, error) {
	return allocate.Solve(ctx, p)
}
