package solver

import (
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/critical"
)

// LastStretch returns the ways that are the own of a scenario's site.
func LastStretch(t testing.TB, s *Solver, sc Scenario) map[int64]bool {
	t.Helper()
	_, run, err := s.startDispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	return critical.LastStretch(run, bySize(sc.Rescue.Demand), s.tunnels)
}

// RescueOnly is the first stage of a dispatch, without the routes and the
// travel table that take most of its time.
func RescueOnly(t testing.TB, s *Solver, sc Scenario) RescuePlan {
	t.Helper()
	_, run, err := s.startDispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	plan, _ := sc.Rescue.solve(t.Context(), run)
	return *plan
}
