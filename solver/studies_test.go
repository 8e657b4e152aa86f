package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func orFatal[T any](v T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// peopleIn returns places with uneven weights, one of which is far from any road.
func peopleIn(r *rand.Rand, g *roadmodel.Graph) []solver.Place {
	places := append(placesInTheOpen(r, g, 40), solver.Place{ID: "peak", Location: testmap.At(-9000, 0)})
	for i := range places {
		places[i].Weight = float64(1+r.IntN(9999)) / 10
	}
	return places
}

func TestCoverageAndSitingCountPeopleAlike(t *testing.T) {
	var m testmap.Map
	m.Way("maxspeed=30", xy{0, 0}, xy{10_000, 0})
	m.Node(xy{500, 20}, "place=town & name=Known & population=1000")
	m.Node(xy{9000, 20}, "place=village & name=Far")
	m.Node(xy{500, 5000}, "place=hamlet & name=Roadless")
	s, sc := solver.New(m.Graph(t)), solver.Scenario{Depots: []solver.Depot{depotAt("a", 0)}}
	for _, c := range []struct {
		name            string
		places          []solver.Place
		pct, assumedPct float64
	}{
		{"assumed", s.Population(), 64.5, 35.5},
		{"only one is known", s.Settlements(), 99.9, 0},
		{"all reached", []solver.Place{{Location: testmap.At(100, 0), Weight: 0.1}, {Location: testmap.At(200, 0)}}, 100, 0},
	} {
		coverage := coverageOf(t, s, sc, roadmodel.Small, 5)
		summary := orFatal(coverage.Summary(t.Context(), servedAt(t, coverage, c.places...)))(t)
		siting := sitingOf(t, s, sc, solver.SitingOptions{Add: 1, Minutes: 5, Demand: c.places})
		if got := *summary.Bands[0].PopulationPct; got != c.pct || siting.Before.CoveredPct != c.pct {
			t.Errorf("%s: coverage gives %v %% and siting %v %%, want %v", c.name, got, siting.Before.CoveredPct, c.pct)
		}
		if a := summary.Assumed; a != siting.Assumed || a.PopulationPct != c.assumedPct || a.NoTerrainPct != 100 {
			t.Errorf("%s: assumed are %+v and %+v", c.name, a, siting.Assumed)
		}
		if point := summary.Curve[min(5, len(summary.Curve)-1)]; *point.PopulationPct != c.pct || !reflect.DeepEqual(summary.Curve, siting.CurveBefore) {
			t.Errorf("%s: the curves are %v and %v", c.name, summary.Curve, siting.CurveBefore)
		}
	}
}

func TestADepotsLossIsWhatRemovingItDoes(t *testing.T) {
	r, dropped := rand.New(rand.NewPCG(3, 4)), 0
	for range 6 {
		s, sc := troubledTown(t, r)
		places, whole := peopleIn(r, s.Graph()), coverageOf(t, s, sc, roadmodel.Small, 1, 2, 4)
		before := servedAt(t, whole, places...)
		for _, load := range orFatal(whole.Summary(t.Context(), before))(t).Loads {
			fewer := sc
			fewer.Depots = slices.Clone(sc.Depots)
			fewer.Depots[slices.IndexFunc(sc.Depots, func(d solver.Depot) bool { return d.ID == load.ID })].Available = new(false)
			without := coverageOf(t, s, fewer, roadmodel.Small, 1, 2, 4)
			change := orFatal(without.ChangeFrom(t.Context(), whole, servedAt(t, without, places...), before))(t)
			if change.CutOff != load.Loss.CutOff || change.Quicker.Places > 0 || !slices.Equal(change.DepotsRemoved, []string{load.ID}) {
				t.Fatalf("without %s: %+v, but its loss is %+v", load.ID, change, load.Loss)
			}
			for i, band := range change.Bands {
				dropped += band.Lost.Places
				if band.Lost != load.Loss.Bands[i].Headcount || band.Gained.Places > 0 || band.RoadKm > 0 {
					t.Fatalf("without %s: %+v, but its loss is %+v", load.ID, band, load.Loss.Bands[i])
				}
			}
		}
	}
	if dropped == 0 {
		t.Error("no depot mattered")
	}
}

func TestComparedRoadsAreCutWhereEitherChanges(t *testing.T) {
	s := valley(t)
	closed := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{7000, 0})
	closed.Depots = []solver.Depot{depotAt("a", 0), depotAt("b", 4000)}
	before := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{9000, 0})
	before.Depots = closed.Depots[:1]
	now, baseline := coverageOf(t, s, closed, roadmodel.Small, 60), coverageOf(t, s, before, roadmodel.Small, 60)
	for want, pair := range map[string][2]*solver.Coverage{
		"[7.0 quicker 9.0 cut_off 10.0 unreached]":      {now, baseline},
		"[7.0 slower 9.0 newly_reached 10.0 unreached]": {baseline, now},
		"[7.0 same 10.0 unreached]":                     {now, now},
	} {
		var got []string
		for _, road := range pair[0].RoadsAgainst(pair[1], 0) {
			change, _ := road.ChangeFrom(road.Baseline)
			got = append(got, fmt.Sprintf("%.1f %s", road.ToM/1000, change))
		}
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestOverlappingDistrictsAddUpToTheRegion(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 6 {
		s, sc := troubledTown(t, r)
		var list []solver.District
		for i := range 5 {
			ring := orb.Ring{pointOnRoad(r, s.Graph()), pointOnRoad(r, s.Graph()), pointOnRoad(r, s.Graph()), pointOnRoad(r, s.Graph())}
			list = append(list, solver.District{Name: fmt.Sprint(i), Area: orb.MultiPolygon{{ring}}})
		}
		districts, places, c := orFatal(s.Districts(list))(t), peopleIn(r, s.Graph()), coverageOf(t, s, sc, roadmodel.Small, 1, 2)
		covered := servedAt(t, c, places...)
		whole, rows := orFatal(c.Summary(t.Context(), covered))(t), orFatal(c.ByDistrict(t.Context(), covered, districts))(t)
		left := wholeUnits(whole.Bands[0].CoverageShare, whole.Bands[1].CoverageShare, whole.Beyond, whole.Unreached, whole.Total)
		for _, d := range rows {
			for i, part := range wholeUnits(d.Bands[0].CoverageShare, d.Bands[1].CoverageShare, d.Beyond, d.Unreached, d.Total) {
				left[i] -= part
			}
		}
		siting := sitingOf(t, s, sc, solver.SitingOptions{Add: 1, Minutes: 2, Demand: places, Candidates: places[:5], Districts: districts})
		coveredLeft := math.Round(1e6 * siting.After.CoveredWeight)
		for i, d := range siting.Districts {
			coveredLeft -= math.Round(1e6 * d.After.CoveredWeight)
			if pct := rows[i].Bands[1].PopulationPct; pct != nil && *pct != d.Before.CoveredPct {
				t.Errorf("district %d: coverage gives %v %%, and siting %v %%", i, *pct, d.Before.CoveredPct)
			}
		}
		if slices.Max(left) != 0 || slices.Min(left) != 0 || coveredLeft != 0 || len(rows) != 6 || rows[5].Name != nil {
			t.Fatalf("left over are %v and %v, of %d rows", left, coveredLeft, len(rows))
		}
	}
}

// wholeUnits returns the metres, places and millionths of people in some shares.
func wholeUnits(shares ...solver.CoverageShare) (units []float64) {
	for _, share := range shares {
		units = append(units, math.Round(1000*share.RoadKm), float64(share.Places), math.Round(1e6**share.Population))
	}
	return units
}

// tunnelValley has two real tunnels, and beyond them three minor ones.
func tunnelValley(t *testing.T) (*solver.Solver, solver.Scenario) {
	t.Helper()
	var m testmap.Map
	east := 0.0
	for _, tunnel := range []struct {
		tags    string
		lengthM float64
	}{{"name=Ridge Tunnel", 60}, {"ref=L1", 400}, {"ref=L1", 7}, {"highway=service", 200}, {"name=和平路下穿立交", 300}} {
		m.Way("", xy{east, 0}, xy{east + 2000, 0})
		m.Way("tunnel=yes & "+tunnel.tags, xy{east + 2000, 0}, xy{east + 2000 + tunnel.lengthM, 0})
		east += 2000 + tunnel.lengthM
	}
	depots := []solver.Depot{depotAt("a", 0), depotAt("b", 1000), depotAt("c", 1500)}
	return solver.New(m.Graph(t)), solver.Scenario{Depots: depots, Rescue: &solver.Rescue{Demand: solver.Counts{Small: 2}, DeadlineMin: 4}}
}

func TestMinorTunnelsComeLastOrNotAtAll(t *testing.T) {
	s, sc := tunnelValley(t)
	for skip, want := range map[bool]string{false: "[400 60 300 200 7] 0", true: "[400 60] 3"} {
		got := orFatal(s.Readiness(t.Context(), sc, solver.ReadinessOptions{SkipMinor: skip, SkipCritical: true}))(t)
		var lengths []float64
		for _, site := range got.Sites {
			lengths = append(lengths, site.Tunnel.LengthM)
		}
		if fmt.Sprint(lengths, got.MinorLeftOut) != want {
			t.Errorf("got %v and %d left out, want %s", lengths, got.MinorLeftOut, want)
		}
	}
}

func TestTheLastArrivalsRangeAgreesWithTheChance(t *testing.T) {
	s, sc := tunnelValley(t)
	opt := solver.ReadinessOptions{SkipCritical: true}
	likely := readinessOf(t, s, sc, opt)[0].LastArrival
	for want, deadline := range map[float64]float64{10: likely.P10Min, 90: likely.P90Min} {
		sc.Rescue.DeadlineMin = deadline
		if got := *readinessOf(t, s, sc, opt)[0].Rescue.OnTimePct; math.Abs(got-want) > 1 {
			t.Errorf("by %v min the chance is %v %%, want %v", deadline, got, want)
		}
	}
}

func TestADepotsLossInReadinessIsWhatRemovingItDoes(t *testing.T) {
	s, sc := tunnelValley(t)
	opt := solver.ReadinessOptions{SkipCritical: true, SkipMinor: true, FindLosses: true}
	sc.Rescue.DeadlineMin = readinessOf(t, s, sc, opt)[0].Rescue.LastArrivalMin
	whole := orFatal(s.Readiness(t.Context(), sc, opt))(t)
	sc.Depots = slices.Delete(slices.Clone(sc.Depots), 1, 2)
	without := orFatal(s.Readiness(t.Context(), sc, opt))(t)
	var delay float64
	for i, site := range without.Sites {
		delay += (site.Rescue.LastArrivalMin - whole.Sites[i].Rescue.LastArrivalMin) / 2
	}
	if b := whole.Loads[0]; b.ID != "b" || b.Sites != 2 || b.Loss.Late != 1 || b.Loss.Shortfall != 0 || math.Abs(*b.Loss.DelayMin-delay) > 0.001 {
		t.Errorf("got %+v with %+v, want a delay of %v", b, b.Loss, delay)
	}
	if loss := without.Loads[0].Loss; loss.Shortfall != 2 || whole.Loads[2].Sites != 0 {
		t.Errorf("got %+v and %+v", loss, whole.Loads[2])
	}
}
