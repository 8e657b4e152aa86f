package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// programme is an integer programme in CPLEX's LP format, with a binary x for each candidate.
type programme struct {
	candidates            int
	objective, conditions strings.Builder
}

func (p *programme) sumOfAll() (sum string) {
	for c := range p.candidates {
		sum += fmt.Sprintf(" + x%d\n", c)
	}
	return sum
}

func (p *programme) minimum(t *testing.T) (least float64) {
	t.Helper()
	in, out := filepath.Join(t.TempDir(), "siting.lp"), filepath.Join(t.TempDir(), "solution")
	text := fmt.Sprintf("Minimize\n%sSubject To\n%sBinaries\n%sEnd\n", &p.objective, &p.conditions, strings.ReplaceAll(p.sumOfAll(), "+", ""))
	if err := os.WriteFile(in, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := exec.CommandContext(t.Context(), testenv.Program(t, "cbc"), in, "solve", "solution", out).CombinedOutput()
	solution, _ := os.ReadFile(out)
	if _, scanErr := fmt.Sscanf(string(solution), "Optimal - objective value %g", &least); err != nil || scanErr != nil {
		t.Fatalf("cbc: %v, %v\n%s", err, scanErr, log)
	}
	return least
}

// mostSaved is the greatest sum of savings, where each place is served by one of Add candidates at most.
func (tt timetable) mostSaved(t *testing.T, saving func(now, then float64) float64) float64 {
	p := programme{candidates: len(tt.from)}
	fmt.Fprintf(&p.conditions, "%s <= %d\n", p.sumOfAll(), tt.Add)
	for i, place := range tt.Demand {
		var served string
		for c, from := range tt.from {
			if saved := saving(tt.now[i], from[i]); saved > 0 {
				fmt.Fprintf(&p.objective, " - %.4f y%d_%d\n", place.Weight*saved, c, i)
				fmt.Fprintf(&p.conditions, " y%d_%d - x%d <= 0\n", c, i, c)
				served += fmt.Sprintf(" + y%d_%d\n", c, i)
			}
		}
		if served != "" {
			fmt.Fprintf(&p.conditions, "%s <= 1\n", served)
		}
	}
	return -p.minimum(t)
}

// fewestWithin is the fewest candidates that bring within some minutes all that any can.
func (tt timetable) fewestWithin(t *testing.T, minutes float64) float64 {
	p := programme{candidates: len(tt.from)}
	p.objective.WriteString(p.sumOfAll())
	for i := range tt.Demand {
		var near string
		for c, from := range tt.from {
			if from[i] <= minutes && minutes < tt.now[i] {
				near += fmt.Sprintf(" + x%d\n", c)
			}
		}
		if near != "" {
			fmt.Fprintf(&p.conditions, "%s >= 1\n", near)
		}
	}
	return p.minimum(t)
}

// realSiting has 40 candidates and one depot, which reaches all the demand.
func realSiting(t *testing.T, s *solver.Solver, depot orb.Point) (solver.Scenario, timetable) {
	r := rand.New(rand.NewPCG(1, 8))
	sc := solver.Scenario{Date: "2027-06-15", Depots: []solver.Depot{{ID: "d", Location: depot, Vehicles: solver.Counts{Small: 1}, TurnoutMin: 1}}}
	opt := solver.SitingOptions{Add: 4, Minutes: 6, Candidates: placesInTheOpen(r, s.Graph(), 40), Demand: placesInTheOpen(r, s.Graph(), 120)}
	drives := func(from orb.Point) (times []float64) {
		m, err := s.MatrixWith(t.Context(), sc, solver.MatrixOptions{From: []solver.Place{{Location: from}}, To: opt.Demand, ToKind: solver.ToPlaces})
		if err != nil {
			t.Fatal(err)
		}
		for i := range opt.Demand {
			minutes, _, ok := m.At(0, i)
			times = append(times, map[bool]float64{true: minutes, false: math.Inf(1)}[ok])
		}
		return times
	}
	// A far outlier would decide the worst time by itself, and leave nothing to solve.
	var near []solver.Place
	for i, minutes := range drives(depot) {
		if minutes < 25 {
			near = append(near, opt.Demand[i])
		}
	}
	opt.Demand = near
	return sc, newTimetable(sc, opt, drives)
}

func TestSitingEqualsTheIntegerOptimumOnRealRegions(t *testing.T) {
	testenv.Program(t, "cbc")
	t.Run("Andorra", func(t *testing.T) { checkWithCBC(t, testmap.Andorra(t), orb.Point{1.5218, 42.5075}) })
	t.Run("Heidelberg", func(t *testing.T) {
		checkWithCBC(t, testmap.Real(t, "osm/heidelberg.osm.pbf", "dem/N49E008.hgt"), orb.Point{8.6755, 49.4045})
	})
}

func checkWithCBC(t *testing.T, g *roadmodel.Graph, depot orb.Point) {
	s := solver.New(g)
	sc, tt := realSiting(t, s, depot)
	solved := map[solver.Objective]*solver.Siting{}
	for _, tt.Objective = range allObjectives {
		got := sitingOf(t, s, sc, tt.SitingOptions)
		tt.checkFigures(t, got)
		if solved[tt.Objective] = got; !got.Optimal || len(got.Depots) == 0 {
			t.Errorf("%s: %d depots, and a gap of %v %%", tt.Objective, len(got.Depots), got.GapPct)
		}
		t.Logf("%s: %v with %d depots, for %d places", tt.Objective, got.Value, len(got.Depots), len(tt.Demand))
	}
	before := solved[solver.LeastMean].Before
	for objective, want := range map[solver.Objective]float64{
		solver.FewestDepots: tt.fewestWithin(t, tt.Minutes),
		solver.LeastMean:    *before.MeanMin - tt.mostSaved(t, func(now, then float64) float64 { return now - then })/before.Weight,
		solver.MostCoverage: before.CoveredWeight + tt.mostSaved(t, func(now, then float64) float64 {
			return map[bool]float64{true: 1}[then <= tt.Minutes && tt.Minutes < now]
		}),
	} {
		if got := solved[objective].Value; math.Abs(got-want) > 0.0011 {
			t.Errorf("%s: got %v, and cbc finds %v", objective, got, want)
		}
	}
	// The worst time is the least if any less is out of reach, or takes more depots.
	less := solved[solver.LeastWorst].Value - 0.0005
	if slices.Max(tt.with(math.MaxUint64)) <= less && tt.fewestWithin(t, less) <= float64(tt.Add) {
		t.Errorf("cbc reaches everything within %v min", less)
	}
}
