package solver_test

import (
	"math"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

// shortRuns returns the sample, with a smaller stage 2 and few generations.
func shortRuns(t *testing.T) (*solver.Solver, solver.Scenario) {
	t.Helper()
	g, err := sample.Graph(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	sc, err := solver.ParseScenario(sample.Scenario())
	if err != nil {
		t.Fatal(err)
	}
	sc.Reconstruction.SuppliesM3, sc.Reconstruction.Generations = 2500, 5
	return solver.New(g), sc
}

func mustCompare(t *testing.T, s *solver.Solver, sc solver.Scenario) *solver.Comparison {
	t.Helper()
	c, err := s.Compare(t.Context(), sc, 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCompareAgreesWithDispatch(t *testing.T) {
	s, sc := shortRuns(t)
	c := mustCompare(t, s, sc)
	if len(c.Solvers) != 4 || c.Solvers[0].Hypervolume != 1 || c.Solvers[0].OptimalShare != 1 {
		t.Fatalf("got %+v", c.Solvers)
	}
	for i, score := range c.Solvers {
		if score.Objective < c.Solvers[0].Objective || score.WorstObjective < score.Objective || score.Hypervolume > 1 {
			t.Errorf("%s scores %v, at worst %v, with hypervolume %v", score.Solver, score.Objective, score.WorstObjective, score.Hypervolume)
		}
		sc.Reconstruction.Solver = score.Solver
		d, err := s.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		plan := d.Plan.Reconstruction
		if plan.Solver != score.Solver || plan.Exact != (i == 0) || plan.Front[0].Cost != score.Front[0][2] {
			t.Errorf("%s: dispatch used %s (exact: %v), and its first plan costs %v, not %v",
				score.Solver, plan.Solver, plan.Exact, plan.Front[0].Cost, score.Front[0][2])
		}
		rescue, rebuild, chosen := c.Sizes[0].Sized, c.Sizes[1].Sized, plan.Front[plan.Chosen]
		if rescue.LastArrivalMin != d.Plan.Rescue.LastArrivalMin ||
			i == 0 && (rebuild.Cost != chosen.Cost || math.Abs(rebuild.MeanTimeMin-chosen.MeanTimeMin) > 1e-6) {
			t.Errorf("%s: the plans with real sizes are %+v and %+v", score.Solver, rescue, rebuild)
		}
	}
}

func TestIgnoringSizeCostsNothingIfAllVehiclesAreAlike(t *testing.T) {
	s, sc := shortRuns(t)
	sc.Vehicles.Medium, sc.Vehicles.Large = sc.Vehicles.Small, sc.Vehicles.Small
	sc.Reconstruction.SuppliesM3 = 600
	for _, e := range mustCompare(t, s, sc).Sizes {
		if e.Sized.Vehicles == 0 || e.Planned != e.Sized || e.Driven != e.Sized {
			t.Errorf("got %+v", e)
		}
	}
}

func TestIgnoringSizeSendsLargeVehiclesWhereTheyCannotGo(t *testing.T) {
	// Two depots lie 1 km off behind low bridges, and only one has a way round.
	var m testmap.Map
	m.Way("", xy{-2000, 0}, xy{0, 0}, xy{400, 0})
	m.Way("maxheight=3.8", xy{400, 0}, xy{600, 0})
	m.Way("", xy{600, 0}, xy{1000, 0}, xy{1000, 3000}, xy{0, 3000}, xy{0, 0}, xy{0, -400})
	m.Way("maxheight=3.8", xy{0, -400}, xy{0, -600})
	m.Way("", xy{0, -600}, xy{0, -1000})
	sc := scenarioOf(t, `{"site": $, "depots": [
		{"id": "detour", "location": $, "vehicles": {"large": 1}},
		{"id": "shut in", "location": $, "vehicles": {"large": 2}},
		{"id": "clear", "location": $, "vehicles": {"large": 3}}],
		"rescue": {"demand": {"large": 3}, "deadline_min": 5}, "reconstruction": {"generations": 1}}`,
		xy{0, 0}, xy{1000, 0}, xy{0, -1000}, xy{-2000, 0})

	e := mustCompare(t, solver.New(m.Graph(t)), sc).Sizes[0]
	for name, c := range map[string]struct{ got, want solver.Outcome }{
		"sized":   {e.Sized, solver.Outcome{Vehicles: 3, LoadM3: 171, Cost: 3 * 2 * 300}},
		"planned": {e.Planned, solver.Outcome{Vehicles: 3, LoadM3: 171, Cost: 3 * 1 * 300}},
		"driven":  {e.Driven, solver.Outcome{Vehicles: 3, Rerouted: 1, NeverArrive: 2, Late: 1, LoadM3: 57, Cost: 7 * 300}},
	} {
		c.got.MeanTimeMin, c.got.LastArrivalMin, c.got.Cost = 0, 0, 10*math.Round(c.got.Cost/10)
		if c.got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}

func TestCompareNeedsSeedsAndAReconstruction(t *testing.T) {
	s, sc := shortRuns(t)
	if _, err := s.Compare(t.Context(), sc, 0, nil); !fault.IsInput(err) {
		t.Errorf("with no seeds: %v", err)
	}
	sc.Reconstruction = nil
	if _, err := s.Compare(t.Context(), sc, 1, nil); !fault.IsInput(err) {
		t.Errorf("with no reconstruction: %v", err)
	}
}
