package solver

import "testing"

// LastStretch returns the ways that are the own of a scenario's site.
func LastStretch(t testing.TB, s *Solver, sc Scenario) map[int64]bool {
	t.Helper()
	op, err := s.newOperation(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer op.close()
	return op.lastStretch(sc.Rescue.Demand)
}

// RescueOnly is the first stage of a dispatch, without the routes and the
// travel table that take most of its time.
func RescueOnly(t testing.TB, s *Solver, sc Scenario) RescuePlan {
	t.Helper()
	op, err := s.newOperation(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	defer op.close()
	plan, _ := op.rescue(t.Context(), *sc.Rescue)
	return *plan
}
