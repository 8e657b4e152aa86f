package roadmodel_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// importVillage returns a road of three ways. Way 2 is a low tunnel, and way 3 is gravel.
func importVillage() *roadmodel.Graph {
	region, err := osm.Import(context.Background(), []string{"../osm/testdata/village.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return region
}

// A region is imported once and saved. After that, opening its file is enough.
func ExampleOpen() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(folder, "village.rrg")
	if err := importVillage().Save(path); err != nil {
		log.Fatal(err)
	}

	region, err := roadmodel.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f km of road from %s\n", region.Totals().RoadKm, region.Report().Sources[0])
	os.RemoveAll(folder)
	// Output: 2.4 km of road from village.osm
}

func ExampleDriver_Factors() {
	region := importVillage()
	ambulance := region.Driver(roadmodel.Small, roadmodel.DefaultVehicle(roadmodel.Small), roadmodel.Terrain, time.Now())
	gravel := region.WaySections(3)[0].Arc(roadmodel.Forward)

	f := ambulance.Factors(gravel, 0)
	fmt.Printf("%.0f km/h posted, %.2f for the surface, %.0f km/h driven\n", f.DesignKmh, f.Surface, f.SpeedKmh)
	// Output: 60 km/h posted, 0.58 for the surface, 35 km/h driven
}

func ExampleDriver_Notices() {
	region := importVillage()
	crane := region.Driver(roadmodel.Large, roadmodel.DefaultVehicle(roadmodel.Large), roadmodel.Terrain, time.Now())
	tunnel := region.WaySections(2)[0].Arc(roadmodel.Forward)

	for _, n := range crane.Notices(region.Whole(tunnel), 0) {
		fmt.Printf("%s: %s (blocks: %t)\n", n.Kind, n.Text, n.Blocks)
	}
	// Output: limit: maxheight 3.5 m on way 2 (blocks: true)
}
