package solver

import (
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/critical"
)

// LastStretch returns the ways that are the own of a scenario's site.
func LastStretch(t testing.TB, s *Solver, sc Scenario) map[int64]bool {
	t.Helper()
	d, err := s.startDispatch(t.Context(), sc, DispatchLimits{})
	if err != nil {
		t.Fatal(err)
	}
	defer d.close()
	return critical.LastStretch(d.sites[0].run, bySize(sc.Rescue.Demand), s.tunnels)
}

// RescueOnly is the first stage of a dispatch, without the routes and the
// travel table that take most of its time.
func RescueOnly(t testing.TB, s *Solver, sc Scenario) RescuePlan {
	t.Helper()
	d, err := s.startDispatch(t.Context(), sc, DispatchLimits{})
	if err != nil {
		t.Fatal(err)
	}
	defer d.close()
	d.rescue(t.Context())
	return *d.sites[0].plan.Rescue
}
