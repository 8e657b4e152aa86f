package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/osm"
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
	// 2 small from west: 2.4 km in 2.4 min
	// 1 large from east: 5.5 km in 5.5 min
}
