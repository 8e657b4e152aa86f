package solver

import "testing"

// LastStretch returns the ways that are the own of a scenario's site.
func LastStretch(t testing.TB, s *Solver, sc Scenario) map[int64]bool {
	t.Helper()
	run, err := s.newDispatchRun(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer run.close()
	return run.lastStretch(sc.Rescue.Demand)
}

// RescueOnly is the first stage of a dispatch, without the routes and the
// travel table that take most of its time.
func RescueOnly(t testing.TB, s *Solver, sc Scenario) RescuePlan {
	t.Helper()
	run, err := s.newDispatchRun(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer run.close()
	plan, _ := run.rescue(t.Context(), *sc.Rescue)
	return *plan
}
