package solver_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

const envaliraTunnel = 6176755

var soldeu, pasDeLaCasa = orb.Point{1.6683, 42.5769}, orb.Point{1.7335, 42.5447}

func envalira(t testing.TB) solver.Scenario {
	t.Helper()
	sc, err := solver.ReadScenario("../examples/envalira.json")
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func highestM(r *solver.Route) (m float64) {
	for _, v := range r.Line {
		m = max(m, v.HeightM)
	}
	return m
}

func TestLargeLoadsCrossEnvaliraByTunnelOrPass(t *testing.T) {
	s := solver.New(testmap.Andorra(t))
	for name, c := range map[string]struct {
		sc   solver.Scenario
		pass bool
	}{
		"as it is":      {solver.Scenario{}, false},
		"at the limit":  {scenarioOf(t, `{"vehicles": {"large": {"height_m": 4.3}}}`), false},
		"4.5 m high":    {scenarioOf(t, `{"vehicles": {"large": {"height_m": 4.5}}}`), true},
		"tunnel closed": {solver.Scenario{Closures: []solver.Closure{{Way: envaliraTunnel}}}, true},
	} {
		route, err := s.Route(t.Context(), c.sc, soldeu, pasDeLaCasa, roadmodel.Large)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		// The pass is 2,408 m high, and the tunnel about 2,050.
		if top := highestM(route); (top > 2350) != c.pass || top > 2450 {
			t.Errorf("%s: the route tops out at %.0f m", name, top)
		}
	}
}

func TestTooHighALoadStopsAtEnvalirasPortal(t *testing.T) {
	sc := envalira(t)
	sc.Vehicles.Large.HeightM = 4.5
	d, err := solver.New(testmap.Andorra(t)).Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	if got := d.Plan.Rescue.Shortfall; got != (solver.Counts{}) || len(d.Plan.Travel) != 27 {
		t.Errorf("got a shortfall of %v and %d rows of travel", got, len(d.Plan.Travel))
	}
	for _, trip := range d.Trips {
		// A height gauge keeps the load from the east portal too.
		large := trip.Size == roadmodel.Large
		if (trip.ShortM > 1000) != large || (trip.Portal == "east") != (trip.Depot.ID == "pas" && !large) {
			t.Errorf("%s, %s: stops %v m short at the %s portal", trip.Depot.ID, trip.Size, trip.ShortM, trip.Portal)
		}
	}
}

func TestEveryEnvaliraDepotSendsEverySize(t *testing.T) {
	d, err := solver.New(testmap.Andorra(t)).Dispatch(t.Context(), envalira(t))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range d.Plan.Travel {
		if row.BlockedBy != nil {
			t.Errorf("%s, %s: %s", row.Depot, row.Size, *row.BlockedBy)
		}
	}
	if !d.Plan.Reconstruction.Exact || !d.Plan.Site.Tunnel {
		t.Errorf("got the site %+v, exact %v", d.Plan.Site, d.Plan.Reconstruction.Exact)
	}
}

func TestEveryExtractImportsAndRoutes(t *testing.T) {
	for extract, dems := range map[string][]string{
		"heidelberg.osm.pbf": {"dem/N49E008.hgt"}, "anhui.osm.pbf": nil, "lauf.osm.pbf": {"dem"}, "andorra.osm.pbf": nil,
		"north-bayreuth.osm.gz": {"dem"}, "porto-region.osm.pbf": {"dem-forms/porto-eudem-epsg3035.tif"},
	} {
		t.Run(extract, func(t *testing.T) {
			t.Parallel()
			g := testmap.Real(t, "osm/"+extract, dems...)
			s, r := solver.New(g), rand.New(rand.NewPCG(1, 2))
			onMainRoad := func() orb.Point {
				for {
					section := roadmodel.Section(r.IntN(g.Sections()))
					if road := g.Road(section); road.Class <= roadmodel.Secondary && !road.Construction {
						return g.At(section.Arc(roadmodel.Forward), g.LengthM(section)/2).Location
					}
				}
			}
			const trips = 18
			routed := 0
			for i := range trips {
				route, err := s.Route(t.Context(), solver.Scenario{}, onMainRoad(), onMainRoad(), roadmodel.Size(i%3))
				if _, blocked := errors.AsType[*solver.NoRouteError](err); blocked {
					t.Log(err)
					continue
				} else if err != nil {
					t.Fatal(err)
				}
				if kmh := 60 * route.LengthKm / route.TimeMin; route.LengthKm > 2 && (kmh < 15 || kmh > 125) {
					t.Errorf("%s: %v km at %.0f km/h", route.Size, route.LengthKm, kmh)
				}
				routed++
			}
			if routed < trips/2 { // extracts have stray pieces, and one-ways that are clipped
				t.Errorf("only %d of %d trips between main roads have a route", routed, trips)
			}
		})
	}
}

func BenchmarkEnvalira(b *testing.B) {
	s, sc := solver.New(testmap.Andorra(b)), envalira(b)
	for b.Loop() {
		if _, err := s.Dispatch(b.Context(), sc); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkImportAndorra(b *testing.B) {
	for b.Loop() {
		testmap.Real(b, "osm/andorra.osm.pbf", "dem/N42E001.hgt.zip")
	}
}
