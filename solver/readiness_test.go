package solver_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func readinessOf(t testing.TB, s *solver.Solver, sc solver.Scenario, opt solver.ReadinessOptions) []solver.SiteReadiness {
	t.Helper()
	r, err := s.Readiness(t.Context(), sc, opt)
	if err != nil {
		t.Fatal(err)
	}
	return r.Sites
}

// atSite returns the scenario that a user would write to dispatch to a row's site.
func atSite(sc solver.Scenario, row solver.SiteReadiness) solver.Scenario {
	if sc.Site, sc.SiteWay, sc.Reconstruction = &row.Location, 0, nil; row.Tunnel != nil {
		sc.SiteWay = row.Site.Way
	}
	sc.Portals = nil
	if row.Heading != nil {
		sc.Portals = []orb.Point{row.Heading.Location}
	}
	return sc
}

func withClosed(sc solver.Scenario, way int64) solver.Scenario {
	sc.Closures = append(slices.Clip(sc.Closures), solver.Closure{Way: way})
	return sc
}

func dispatchedRescue(t *testing.T, s *solver.Solver, sc solver.Scenario) solver.RescuePlan {
	t.Helper()
	d, err := s.Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	return *d.Plan.Rescue
}

// harm is the vehicles that a closure cuts off, or else its delay in thousandths of a minute.
type harm [2]int

func sumOf(c solver.Counts) int { return c.Small + c.Medium + c.Large }

func harmOf(open, closed solver.RescuePlan) harm {
	if lost := sumOf(closed.Shortfall) - sumOf(open.Shortfall); lost != 0 {
		return harm{lost, 0}
	}
	return harm{0, int(math.Round(1000 * (closed.LastArrivalMin - open.LastArrivalMin)))}
}

// checkRow compares a row with a dispatch, and with one more for each way of the region closed.
func checkRow(t *testing.T, s *solver.Solver, sc solver.Scenario, row solver.SiteReadiness) (got harm) {
	t.Helper()
	sc = atSite(sc, row)
	open := dispatchedRescue(t, s, sc)
	if !reflect.DeepEqual(row.Rescue, open) {
		t.Fatalf("%s: got %+v, and a dispatch gives %+v", row.ID, row.Rescue, open)
	}
	skip := solver.LastStretch(t, s, sc)
	if c := row.Critical; c != nil {
		got = harm{sumOf(c.Lost), int(math.Round(1000 * c.DelayMin))}
		if want := harmOf(open, dispatchedRescue(t, s, withClosed(sc, c.Way))); got != want || skip[c.Way] {
			t.Errorf("%s: closing %+v does %v; in the last stretch: %v", row.ID, c, want, skip[c.Way])
		}
	}
	for section := range roadmodel.Section(s.Graph().Sections()) {
		if way := s.Graph().WayID(section); !skip[way] {
			skip[way] = true
			if other := harmOf(open, solver.RescueOnly(t, s, withClosed(sc, way))); slices.Compare(other[:], got[:]) > 0 {
				t.Errorf("%s: closing way %d does %v, which is worse than %+v", row.ID, way, other, row.Critical)
			}
		}
	}
	return got
}

func TestReadinessEqualsDispatchWithEachRoadClosedInTurn(t *testing.T) {
	var cutOff, delayed int
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 5))
		m := testmap.RandomTown(r, 5)
		s := solver.New(m.Graph(t))
		sc := solver.Scenario{
			Depots: randomDepots(r, 5, 5, 4), Rescue: &solver.Rescue{Demand: randomCounts(r, 3), DeadlineMin: 2, LatePenaltyMin: 30},
			Closures: []solver.Closure{{Way: 1 + r.Int64N(int64(m.Ways())), Slowdown: new(3.0)}},
		}
		sc.Rescue.Demand.Small++
		sites := []solver.Place{{ID: "a", Location: randomPoint(r, 5)}, {ID: "b", Location: randomPoint(r, 5)}}
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			for _, opt := range []solver.ReadinessOptions{{}, {Sites: sites}} {
				for _, row := range readinessOf(t, s, sc, opt) {
					h := checkRow(t, s, sc, row)
					cutOff, delayed = cutOff+min(h[0], 1), delayed+min(h[1], 1)
				}
			}
		})
	}
	if cutOff < 10 || delayed < 10 {
		t.Errorf("the cases are too tame: %d cut off, %d delayed", cutOff, delayed)
	}
}

func TestTheSamplesCriticalRoadsEqualClosingEachInTurn(t *testing.T) {
	g, err := sample.Graph(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	sc, err := solver.ParseScenario(sample.Scenario())
	if err != nil {
		t.Fatal(err)
	}
	s := solver.New(g)
	rows := readinessOf(t, s, sc, solver.ReadinessOptions{})
	for _, row := range rows {
		checkRow(t, s, sc, row)
	}
	if !slices.ContainsFunc(rows, func(r solver.SiteReadiness) bool { return r.Tunnel.Construction && r.Critical != nil }) {
		t.Errorf("the tunnel under construction has no critical road: %+v", rows)
	}
}

// deadEndValley leads east from a depot at 0, by a road with a slow bypass, to a tunnel.
func deadEndValley(bridgeBypassed bool) *testmap.Map {
	var m testmap.Map
	m.Way("name=Bridge Road", xy{0, 0}, xy{1000, 0})
	m.Way("", xy{1000, 0}, xy{1500, 0})
	m.Way("", xy{1500, 0}, xy{2000, 0})
	m.Way("tunnel=yes", xy{2000, 0}, xy{2300, 0})
	m.Way("tunnel=yes & maxheight=3.8", xy{2300, 0}, xy{3000, 0})
	m.Way("highway=service", xy{1500, 0}, xy{1500, 80}) // a drive, which makes no fork
	m.Way("highway=residential", xy{1000, 0}, xy{1000, 300})
	if bridgeBypassed {
		m.Way("highway=residential", xy{1000, 300}, xy{0, 300}, xy{0, 0})
	}
	m.Way("", xy{-200, 0}, xy{0, 0})
	return &m
}

const valleyRescue = `{"depots": [{"id": "town", "location": $, "vehicles": {"small": 2, "medium": 1, "large": 1}}],
	"rescue": {"demand": {"small": 2, "medium": 2, "large": 1}}}`

func TestTheLastStretchEndsAtTheFirstFork(t *testing.T) {
	sc := scenarioOf(t, valleyRescue, xy{0, 0})
	for _, bypassed := range []bool{false, true} {
		s := solver.New(deadEndValley(bypassed).Graph(t))
		row := readinessOf(t, s, sc, solver.ReadinessOptions{})[0]
		if got, want := solver.LastStretch(t, s, atSite(sc, row)), map[int64]bool{2: true, 3: true, 4: true, 5: true}; !reflect.DeepEqual(got, want) {
			t.Errorf("the last stretch is %v", got)
		}
		c, lost := row.Critical, map[bool]solver.Counts{false: {Small: 2, Medium: 1, Large: 1}}[bypassed]
		if c == nil || c.Name != "Bridge Road" || !isAt(c.Location, xy{500, 0}) || c.Lost != lost || (c.DelayMin > 1) != bypassed {
			t.Errorf("with a bypass: %v; got %+v", bypassed, c)
		}
	}
}

func TestReadinessPutsTheWorstFirstAndSaysWhy(t *testing.T) {
	m := deadEndValley(true)
	m.Way("", xy{3000, 0}, xy{3500, 0})
	s, sc := solver.New(m.Graph(t)), scenarioOf(t, valleyRescue, xy{0, 0})
	rows := readinessOf(t, s, sc, solver.ReadinessOptions{SkipCritical: true, Sites: []solver.Place{
		{ID: "near", Location: testmap.At(300, 0)}, {ID: "low", Location: testmap.At(3400, 0)},
		{ID: "far", Location: testmap.At(1800, 0)}, {ID: "peak", Location: testmap.At(0, 5000)},
	}})
	for i, want := range []struct{ id, medium, large string }{
		{"peak", "a site_road can start", "a site_road can start"},
		{"low", "no more", "maxheight 3.8 m on way 5"},
		{"far", "no more", ""},
		{"near", "no more", ""},
	} {
		row := rows[i]
		if row.ID != want.id || !strings.HasSuffix(row.Causes.Medium, want.medium) || !strings.HasSuffix(row.Causes.Large, want.large) ||
			(row.Causes.Large == "") != (want.large == "") || (row.Site == nil) != (i == 0) || row.Rescue.OnTime || row.Critical != nil {
			t.Errorf("row %d: got %+v, want %v", i, row, want)
		}
	}
	if rows := readinessOf(t, s, sc, solver.ReadinessOptions{MinLengthM: 1001}); len(rows) != 0 {
		t.Errorf("a tunnel of 1000 m is listed: %+v", rows)
	}
}

func TestReadinessRefusesBadRequestsAndStopsWhenCancelled(t *testing.T) {
	s, sc := solver.New(deadEndValley(true).Graph(t)), scenarioOf(t, valleyRescue, xy{0, 0})
	for field, c := range map[string]struct {
		rescue *solver.Rescue
		opt    solver.ReadinessOptions
	}{
		"rescue":            {},
		"rescue.demand":     {rescue: &solver.Rescue{}},
		"min_length_m":      {sc.Rescue, solver.ReadinessOptions{MinLengthM: math.NaN()}},
		"sites[0].location": {sc.Rescue, solver.ReadinessOptions{Sites: []solver.Place{{ID: "a"}}}},
	} {
		_, err := s.Readiness(t.Context(), solver.Scenario{Depots: sc.Depots, Rescue: c.rescue}, c.opt)
		if in, ok := errors.AsType[*solver.InputError](err); !ok || in.Field != field {
			t.Errorf("%s: got %v", field, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	opt := solver.ReadinessOptions{Progress: func(string, int64, int64) { cancel() }}
	if r, err := s.Readiness(ctx, sc, opt); r != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", r, err)
	}
}

func BenchmarkReadinessOfAndorra(b *testing.B) {
	s, sc := solver.New(testmap.Andorra(b)), envalira(b)
	for name, skip := range map[string]bool{"rescue": true, "critical": false} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				readinessOf(b, s, sc, solver.ReadinessOptions{SkipCritical: skip})
			}
		})
	}
}
