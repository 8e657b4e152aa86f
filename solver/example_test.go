package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// The nearer depot lies behind a low tunnel, so the crane comes from the other.
func Example() {
	ctx := context.Background()
	region, err := osm.Import(ctx, []string{"testdata/valley.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fleet := solver.Counts{Small: 2, Large: 1}
	d, err := solver.New(region).Dispatch(ctx, solver.Scenario{
		Site: &orb.Point{10.03, 45},
		Depots: []solver.Depot{
			{ID: "west", Location: orb.Point{10, 45}, Vehicles: fleet},
			{ID: "east", Location: orb.Point{10.1, 45}, Vehicles: fleet},
		},
		Rescue: &solver.Rescue{Demand: fleet},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, trip := range d.Trips {
		fmt.Printf("%d %s from %s: %.1f km in %.1f min\n", trip.Vehicles, trip.Size, trip.Depot.ID, trip.LengthKm, trip.TimeMin)
	}
	// Output:
	// 2 small from west: 2.4 km in 2.5 min
	// 1 large from east: 5.5 km in 5.8 min
}

// valleySolver returns a solver for one road that runs east for 8 km. From 0.8 to 1.6 km, it is in a tunnel 3.5 m high.
func valleySolver() *solver.Solver {
	region, err := osm.Import(context.Background(), []string{"testdata/valley.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return solver.New(region)
}

var (
	westEnd = orb.Point{10, 45}
	village = orb.Point{10.03, 45}
	eastEnd = orb.Point{10.1, 45}
)

// An ambulance fits through the tunnel. For a crane, the error says what stops it.
func ExampleSolver_Route() {
	s := valleySolver()
	for _, size := range []roadmodel.Size{roadmodel.Small, roadmodel.Large} {
		route, err := s.Route(context.Background(), solver.Scenario{}, westEnd, village, size)
		if noRoute, ok := errors.AsType[*solver.NoRouteError](err); ok {
			fmt.Printf("%s: stopped by a %s\n", size, noRoute.Obstacle.Kind)
			continue
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.1f km in %.1f min\n", size, route.LengthKm, route.TimeMin)
	}
	// Output:
	// small: 2.4 km in 2.5 min
	// large: stopped by a limit
}

// The depots have too few ambulances, so the plan sends all of them and reports the shortfall.
func ExampleSolver_Dispatch() {
	d, err := valleySolver().Dispatch(context.Background(), solver.Scenario{
		Site: &village,
		Depots: []solver.Depot{
			{ID: "west", Location: westEnd, Vehicles: solver.Counts{Small: 2}, TurnoutMin: 5},
			{ID: "east", Location: eastEnd, Vehicles: solver.Counts{Small: 1}},
		},
		Rescue: &solver.Rescue{Demand: solver.Counts{Small: 4}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("last arrival after %.1f min, %d missing\n", d.Plan.Rescue.LastArrivalMin, d.Plan.Rescue.Shortfall.Small)
	// Output:
	// last arrival after 7.5 min, 1 missing
}

func ExampleSolver_Coverage() {
	ctx := context.Background()
	scenario := solver.Scenario{Depots: []solver.Depot{{ID: "west", Location: westEnd, Vehicles: solver.Counts{Small: 1}}}}
	coverage, err := valleySolver().Coverage(ctx, scenario, solver.CoverageOptions{Size: roadmodel.Small, Minutes: []float64{5, 10}})
	if err != nil {
		log.Fatal(err)
	}
	places, err := coverage.Places(ctx, []solver.Place{{ID: "village", Location: village}, {ID: "farm", Location: eastEnd}})
	if err != nil {
		log.Fatal(err)
	}
	for _, place := range places {
		fmt.Printf("%s: %.1f min\n", place.ID, *place.TimeMin)
	}
	// Output:
	// village: 2.5 min
	// farm: 8.0 min
}

func ExampleSolver_Matrix() {
	from := []solver.Place{{ID: "west", Location: westEnd}, {ID: "east", Location: eastEnd}}
	to := []solver.Place{{ID: "village", Location: village}}
	matrix, err := valleySolver().Matrix(context.Background(), solver.Scenario{}, from, to, roadmodel.Large, nil)
	if err != nil {
		log.Fatal(err)
	}
	for i, start := range from {
		if minutes, km, ok := matrix.At(i, 0); ok {
			fmt.Printf("%s: %.1f km in %.1f min\n", start.ID, km, minutes)
		} else {
			fmt.Printf("%s: no route\n", start.ID)
		}
	}
	// Output:
	// west: no route
	// east: 5.5 km in 5.8 min
}

// With no sites in the options, every tunnel of the region is checked.
func ExampleSolver_Readiness() {
	readiness, err := valleySolver().Readiness(context.Background(), solver.Scenario{
		Depots: []solver.Depot{{ID: "east", Location: eastEnd, Vehicles: solver.Counts{Small: 1}}},
		Rescue: &solver.Rescue{Demand: solver.Counts{Small: 1}},
	}, solver.ReadinessOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, tunnel := range readiness.Sites {
		fmt.Printf("the tunnel at %.3f° E is reached in %.1f min\n", tunnel.Location.Lon(), tunnel.Rescue.LastArrivalMin)
	}
	// Output:
	// the tunnel at 10.015° E is reached in 6.8 min
}

// The depot in the west already covers the village, so the new one goes to the smaller place.
func ExampleSolver_Siting() {
	scenario := solver.Scenario{Depots: []solver.Depot{{ID: "west", Location: westEnd, Vehicles: solver.Counts{Small: 1}}}}
	places := []solver.Place{{ID: "village", Location: village, Weight: 900}, {ID: "farm", Location: eastEnd, Weight: 20}}
	siting, err := valleySolver().Siting(context.Background(), scenario, solver.SitingOptions{
		Size: roadmodel.Small, Add: 1, Minutes: 4, Candidates: places, Demand: places,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("build at the %s (optimal: %t)\n", siting.Depots[0].ID, siting.Optimal)
	// Output:
	// build at the farm (optimal: true)
}
