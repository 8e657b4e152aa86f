package solver_test

import (
	"cmp"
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

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// unit is one vehicle, with the figures of its own single route.
type unit struct {
	size             roadmodel.Size
	arrivalMin, cost float64
}

// unitsByRoute routes every depot on its own, and lists the vehicles that arrive, first first.
func unitsByRoute(t *testing.T, s *solver.Solver, sc solver.Scenario) (units []unit) {
	t.Helper()
	for _, d := range sc.Depots {
		for _, size := range roadmodel.Sizes() {
			route, err := s.Route(t.Context(), sc, d.Location, *sc.Site, size)
			if _, blocked := errors.AsType[*solver.NoRouteError](err); blocked {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			u := unit{size, route.TimeMin + d.TurnoutMin, route.LengthKm * sc.Vehicle(size).CostPerKm}
			units = append(units, slices.Repeat([]unit{u}, d.Vehicles.Of(size))...)
		}
	}
	slices.SortStableFunc(units, func(a, b unit) int { return cmp.Compare(a.arrivalMin, b.arrivalMin) })
	return units
}

// bruteRescue tries every subset of the vehicles.
func bruteRescue(units []unit, demand solver.Counts) (lastMin float64, shortfall solver.Counts) {
	lastMin, fewest := math.Inf(1), math.MaxInt
	for subset := range 1 << len(units) {
		missing, last := demand, 0.0
		for i, u := range units {
			if subset>>i&1 == 1 {
				missing.Set(u.size, max(missing.Of(u.size)-1, 0))
				last = max(last, u.arrivalMin)
			}
		}
		if n := missing.Small + missing.Medium + missing.Large; n < fewest || n == fewest && last < lastMin {
			lastMin, fewest, shortfall = last, n, missing
		}
	}
	return lastMin, shortfall
}

// bruteFront tries every subset of the vehicles, with no cap on the surplus.
func bruteFront(units []unit, r solver.Reconstruction) (front [][3]float64) {
	sum := func(subset int) (n solver.Counts, objectives [3]float64) {
		for i, u := range units {
			if subset>>i&1 == 1 {
				n.Set(u.size, n.Of(u.size)+1)
				objectives = [3]float64{objectives[0] + u.arrivalMin, objectives[1] - roadmodel.DefaultVehicle(u.size).CapacityM3, objectives[2] + u.cost}
			}
		}
		mean := objectives[0] / float64(max(n.Small+n.Medium+n.Large, 1))
		return n, [3]float64{math.Round(mean*1e6) / 1e6, objectives[1] + r.SuppliesM3, math.Round(objectives[2]*100) / 100}
	}
	covers := func(a, b [3]float64) bool { return a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2] }
	fleet, all := sum(1<<len(units) - 1)
	for subset := range 1 << len(units) {
		n, plan := sum(subset)
		sizes := roadmodel.Sizes()
		short := slices.ContainsFunc(sizes[:], func(s roadmodel.Size) bool { return n.Of(s) < min(r.Demand.Of(s), fleet.Of(s)) })
		if !short && plan[1] <= max(all[1], 0) && !slices.ContainsFunc(front, func(f [3]float64) bool { return covers(f, plan) }) {
			front = append(slices.DeleteFunc(front, func(f [3]float64) bool { return covers(plan, f) }), plan)
		}
	}
	return front
}

func randomPoint(r *rand.Rand, side int) orb.Point {
	return testmap.At(r.Float64()*float64(side-1)*testmap.BlockM, r.Float64()*float64(side-1)*testmap.BlockM)
}

func randomCounts(r *rand.Rand, below int) solver.Counts {
	return solver.Counts{Small: r.IntN(below), Medium: r.IntN(below), Large: r.IntN(below)}
}

func randomDepots(r *rand.Rand, side, n, below int) (depots []solver.Depot) {
	for i := range n {
		depots = append(depots, solver.Depot{
			ID: strconv.Itoa(i), Location: randomPoint(r, side), Vehicles: randomCounts(r, below), TurnoutMin: float64(r.IntN(3)) / 2,
		})
	}
	return depots
}

func TestBothStagesEqualBruteForceOverSingleRoutes(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		s := solver.New(testmap.RandomTown(r, 6).Graph(t))
		sc := solver.Scenario{
			Site: new(randomPoint(r, 6)), Depots: randomDepots(r, 6, 6, 2),
			Rescue: &solver.Rescue{Demand: randomCounts(r, 3), DeadlineMin: 3, LatePenaltyMin: 30},
			Reconstruction: &solver.Reconstruction{
				Demand: randomCounts(r, 2), SuppliesM3: float64(r.IntN(100)), MaxSurplus: solver.AnySurplus(), MaxPlans: new(0),
			},
		}
		d, err := s.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}

		if d.Plan.Portals != nil {
			continue // a single route knows nothing of portals
		}

		units := unitsByRoute(t, s, sc)
		last, shortfall := bruteRescue(units, sc.Rescue.Demand)
		objective := last + map[bool]float64{true: 30}[last > 3]
		if got := d.Plan.Rescue; math.Abs(got.LastArrivalMin-last) > 1e-9 || math.Abs(got.ObjectiveMin-objective) > 1e-9 || got.Shortfall != shortfall {
			t.Errorf("seed %d: got %+v, want %v min and a shortfall of %v", seed, got, last, shortfall)
		}

		needed := sc.Rescue.Demand
		units = slices.DeleteFunc(units, func(u unit) bool {
			needed.Set(u.size, needed.Of(u.size)-1)
			return needed.Of(u.size) >= 0
		})
		want, got := bruteFront(units, *sc.Reconstruction), d.Plan.Reconstruction.Front
		for _, w := range want {
			if len(got) != len(want) || !slices.ContainsFunc(got, func(p solver.FrontPlan) bool {
				return math.Abs(p.MeanTimeMin-w[0]) < 1e-5 && p.UnmetM3 == w[1] && math.Abs(p.Cost-w[2]) < 0.01
			}) {
				t.Fatalf("seed %d: got the front %+v, want %v", seed, got, want)
			}
		}
	}
}

func TestDepotFarFromARoadIsAWarningAndAShortfall(t *testing.T) {
	sc := scenarioOf(t, `{"site": $, "rescue": {"demand": {"small": 3, "large": 1}, "deadline_min": 0.5}, "depots": [
		{"id": "near", "location": $, "vehicles": {"small": 2, "large": 1}}, {"id": "far", "location": $, "vehicles": {"small": 5}}]}`,
		xy{900, 0}, xy{0, 0}, xy{0, 1500})
	d, err := solver.New(threeWays("maxheight=3.5", "").Graph(t)).Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	if p := d.Plan; p.Rescue.Shortfall != (solver.Counts{Small: 1, Large: 1}) || p.Rescue.OnTime || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "depot far") {
		t.Errorf("got %+v with %q", p.Rescue, p.Warnings)
	}
	if len(d.Trips) != 1 || d.Trips[0].Vehicles != 2 || !d.Trips[0].Late || d.Trips[0].Cost != 180 {
		t.Errorf("got the trips %+v", d.Trips)
	}
	if large := d.Plan.Travel[1]; len(d.Plan.Travel) != 3 || large.TimeMin != nil || !strings.HasPrefix(*large.BlockedBy, "maxheight 3.5 m on way 2") {
		t.Errorf("got the travel table %+v", d.Plan.Travel)
	}
}

func TestPlanPicksFromTheListedFront(t *testing.T) {
	s, sc := solver.New(testmap.Andorra(t)), envalira(t)
	weighted, err := s.Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	sc.Reconstruction.Plan = new(7)
	picked, err := s.Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	var driven []solver.Order
	var cost float64
	for _, trip := range picked.Trips {
		if trip.Stage == 2 {
			driven, cost = append(driven, solver.Order{Depot: trip.Depot.ID, Size: trip.Size, Vehicles: trip.Vehicles}), cost+trip.Cost
		}
	}
	front := picked.Plan.Reconstruction.Front
	if !reflect.DeepEqual(front, weighted.Plan.Reconstruction.Front) || !slices.Equal(driven, front[7].Dispatch) || math.Abs(cost-front[7].Cost) > 0.01 {
		t.Errorf("drove %v at a cost of %v, want %+v", driven, cost, front[7])
	}
	sc.Reconstruction.Plan = new(len(front))
	if _, err := s.Dispatch(t.Context(), sc); err == nil || !strings.Contains(err.Error(), "no plan 50") {
		t.Errorf("got %v", err)
	}
}

func TestCancelledDispatchGivesNoPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	sc := scenarioOf(t, `{"site": $, "rescue": {"demand": {"small": 1}}, "depots": [{"id": "a", "location": $, "vehicles": {"small": 1}}]}`, xy{900, 0}, xy{0, 0})
	if _, err := solver.New(square().Graph(t)).Dispatch(ctx, sc); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
