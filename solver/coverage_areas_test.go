package solver_test

import (
	"os"
	"reflect"
	"sync"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/solver/internal/area/areatest"
)

func shapesOf(t testing.TB, c *solver.Coverage) (shapes []orb.MultiPolygon) {
	t.Helper()
	areas, err := c.Areas(t.Context(), nil)
	if err != nil {
		t.Error(err)
	}
	for _, a := range areas {
		shapes = append(shapes, a.Shape)
	}
	return shapes
}

func TestAreasOfWholeRegionsAreValidAndNested(t *testing.T) {
	for name, open := range map[string]func(*testing.T) *roadmodel.Graph{
		"andorra":    func(t *testing.T) *roadmodel.Graph { return testmap.Andorra(t) },
		"heidelberg": func(t *testing.T) *roadmodel.Graph { return testmap.Real(t, "osm/heidelberg.osm.pbf") },
		"sample": func(t *testing.T) *roadmodel.Graph {
			g, err := sample.Graph(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			return g
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := solver.New(open(t))
			small := shapesOf(t, coverageOf(t, s, solver.Scenario{}, roadmodel.Small, 2, 5, 10, 20, 60))
			large := shapesOf(t, coverageOf(t, s, solver.Scenario{}, roadmodel.Large))
			if faults := areatest.Faults(t, small, large); faults != "" || len(small[0]) == 0 || len(large[0]) == 0 {
				t.Errorf("%d and %d polygons: %s", len(small[0]), len(large[0]), faults)
			}
		})
	}
}

func TestAreasLeaveOutMountainsTunnelsAndWater(t *testing.T) {
	var m testmap.Map
	m.Way("", xy{0, 0}, xy{1000, 0})
	m.Way("", xy{0, 0}, xy{0, 600}, xy{1000, 600}, xy{1000, 0})
	m.Way("tunnel=yes", xy{1000, 0}, xy{2000, 0})
	m.Way("", xy{2000, 0}, xy{3000, 0})
	m.Way("route=ferry & motor_vehicle=yes & duration=00:05", xy{3000, 0}, xy{4000, 0})
	m.Way("", xy{4000, 0}, xy{6000, 0})
	sc := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{5000, 0})
	sc.Depots = []solver.Depot{depotAt("a", 100)}
	shape := shapesOf(t, coverageOf(t, solver.New(m.Graph(t)), sc, roadmodel.Small, 120))[0]
	for p, want := range map[xy]bool{
		{500, 50}: true, {500, 600}: true, {2500, 0}: true, {4900, 0}: true,
		{500, 300}: false, {1500, 0}: false, {3500, 0}: false, {5200, 0}: false,
	} {
		if got := planar.MultiPolygonContains(shape, testmap.At(p[0], p[1])); got != want {
			t.Errorf("%v: inside is %v", p, got)
		}
	}
}

func TestOtherBandsEqualANewSearch(t *testing.T) {
	s, sc := valley(t), solver.Scenario{Depots: []solver.Depot{depotAt("a", 0)}}
	first, want := coverageOf(t, s, sc, roadmodel.Small), shapesOf(t, coverageOf(t, s, sc, roadmodel.Small, 3, 7))
	shapesOf(t, first)
	other, err := first.WithMinutes([]float64{7, 3, 7})
	if err != nil {
		t.Fatal(err)
	}
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			if !reflect.DeepEqual(shapesOf(t, other), want) || len(shapesOf(t, first)) != 3 {
				t.Error("the areas differ")
			}
		})
	}
	users.Wait()
}

// BenchmarkCoverageAreas covers the region file that RESCUEROUTE_REGION names, or else Andorra, from its stations.
func BenchmarkCoverageAreas(b *testing.B) {
	g, err := roadmodel.Open(os.Getenv("RESCUEROUTE_REGION"))
	if os.Getenv("RESCUEROUTE_REGION") == "" {
		g = testmap.Andorra(b)
	} else if err != nil {
		b.Fatal(err)
	}
	s := solver.New(g)
	for b.Loop() {
		shapesOf(b, coverageOf(b, s, solver.Scenario{}, roadmodel.Small))
	}
}
