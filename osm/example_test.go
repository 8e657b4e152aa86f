package osm_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func ExampleImport() {
	region, err := osm.Import(context.Background(), []string{"testdata/village.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d ways, %.1f km\n", region.Totals().Ways, region.Totals().RoadKm)
	for _, station := range region.Stations() {
		fmt.Println(station.Kind, station.Name)
	}
	for _, line := range region.Report().NotUnderstood {
		fmt.Println("not understood:", line.What, line.Examples)
	}
	// Output:
	// 3 ways, 2.4 km
	// fire_station West Station
	// not understood: limits (flagged on routes) [way 3: maxweight=heavy]
}

// Between Read and Build, a program can look at where the roads lie, and choose a terrain model.
func ExampleRead() {
	ctx := context.Background()
	source, err := osm.Read(ctx, []string{"testdata/village.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the first node is at", source.Nodes[0].Degrees())

	var terrain roadmodel.Elevation // none here; package elevation reads one from files
	region, err := roadmodel.Build(ctx, source, terrain, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(region.Junctions(), "junctions")
	// Output:
	// the first node is at [10 45]
	// 4 junctions
}
