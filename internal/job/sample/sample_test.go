package sample

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
	"github.com/rescueroute/rescueroute/solver"
)

var imported = sync.OnceValues(func() (*roadmodel.Graph, error) { return Graph(context.Background()) })

func graph(t *testing.T) *roadmodel.Graph {
	t.Helper()
	g, err := imported()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFilesAreTheSameEveryTime(t *testing.T) {
	contents := func() (all []byte) {
		extract, dem, err := Write(t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range []string{extract, dem} {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, data...)
		}
		return all
	}
	if first, second := contents(), contents(); !bytes.Equal(first, second) {
		t.Error("two runs differ")
	}
}

func TestRegionImportsWholeAndSaysItIsMadeUp(t *testing.T) {
	g := graph(t)
	if r := g.Report(); !strings.HasPrefix(r.Attribution, "Made-up") || len(r.NotUnderstood) > 0 {
		t.Errorf("report: %+v", r)
	}
	if sum := g.Totals(); sum.CutOffKm > 0 || sum.TerrainKm < sum.RoadKm || len(g.Bans()) != 1 || len(g.Places()) != len(towns) {
		t.Errorf("totals %+v, with %d bans and %d places", sum, len(g.Bans()), len(g.Places()))
	}
}

func TestRoadsHaveBelievableGradesAndHairpins(t *testing.T) {
	g := graph(t)
	tightestM := math.Inf(1)
	for s := range roadmodel.Section(g.Sections()) {
		limitPct := 10.0
		if g.Road(s).Class > roadmodel.Unclassified {
			limitPct = 15
		}
		if pct, _ := g.GradePct(s); math.Abs(pct) > limitPct {
			t.Errorf("%s (way %d) climbs at %.1f %%", g.Name(s), g.WayID(s), pct)
		}
		if radiusM, ok := g.RadiusM(s); ok && g.Name(s) == "Greyhorn Pass Road" {
			tightestM = min(tightestM, radiusM)
		}
	}
	if tightestM < 15 || tightestM > 25 {
		t.Errorf("the tightest bend of the pass has a radius of %.0f m", tightestM)
	}
}

func TestTwoSectionsStopLargeVehiclesAlone(t *testing.T) {
	g := graph(t)
	for size, want := range [][]string{roadmodel.Large: {"Gorge Road", "Old Bridge Road"}} {
		d := g.Driver(roadmodel.Size(size), roadmodel.DefaultVehicle(roadmodel.Size(size)), roadmodel.Terrain, time.Now())
		var closed []string
		for s := range roadmodel.Section(g.Sections()) {
			if !g.Road(s).Construction && min(d.ArcTime(s.Arc(roadmodel.Forward)), d.ArcTime(s.Arc(roadmodel.Backward))) == roadmodel.Never {
				closed = append(closed, g.Name(s))
			}
		}
		slices.Sort(closed)
		if !slices.Equal(closed, want) {
			t.Errorf("closed to %v: %q, want %q", roadmodel.Size(size), closed, want)
		}
	}
}

func TestTunnelsLieUnderTheGround(t *testing.T) {
	_, tile, err := Write(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	dem, err := elevation.Open(tile)
	if err != nil {
		t.Fatal(err)
	}
	g := graph(t)
	for s := range roadmodel.Section(g.Sections()) {
		middle := g.At(s.Arc(roadmodel.Forward), g.LengthM(s)/2)
		groundM, _ := dem.Height(middle.Location)
		if coverM := groundM - middle.HeightM; g.Road(s).Tunnel != (coverM > 25) {
			t.Errorf("way %d (%s) lies %.0f m under the ground", g.WayID(s), g.Name(s), coverM)
		}
	}
}

func TestWaysCrossOnlyAtJunctions(t *testing.T) {
	r, _ := generate()
	ways := slices.Concat(r.roads, r.streets, r.tracks)
	for i, a := range ways {
		for _, b := range ways[i:] {
			if b.cutBy(a) {
				t.Errorf("%s cuts %s near %v", a.tags.get("name"), b.tags.get("name"), b.points[0])
			}
		}
	}
}

func (w way) cutBy(other way) bool {
	for i := 1; i < len(other.points) && w.points[0].distance(other.points[0]) < 4000; i++ {
		if w.cuts(other.points[i-1], other.points[i]) {
			return true
		}
	}
	return false
}

func TestScenarioAndMapHaveTheSameNineFleets(t *testing.T) {
	var scenario struct {
		Depots []struct {
			Name     string
			Location orb.Point
			Vehicles struct{ Small, Medium, Large int }
		}
	}
	if err := json.Unmarshal(Scenario(), &scenario); err != nil {
		t.Fatal(err)
	}
	table6 := [][3]int{{14, 12, 12}, {12, 13, 13}, {15, 12, 16}, {13, 12, 14}, {13, 12, 14}, {15, 13, 12}, {13, 11, 14}, {14, 15, 16}, {12, 13, 12}}
	stations := graph(t).Stations()
	if len(scenario.Depots) != len(table6) || len(stations) != len(table6) {
		t.Fatalf("%d depots and %d stations", len(scenario.Depots), len(stations))
	}
	for i, d := range scenario.Depots {
		mapped := slices.ContainsFunc(stations, func(s roadmodel.Station) bool {
			return s.Name == d.Name && roadmodel.PointAt(s.Location) == roadmodel.PointAt(d.Location) && s.Fleet != nil && *s.Fleet == table6[i]
		})
		if !mapped || [3]int{d.Vehicles.Small, d.Vehicles.Medium, d.Vehicles.Large} != table6[i] {
			t.Errorf("depot %+v: want a station there with %v", d, table6[i])
		}
	}
}

func TestPlanSendsLargeVehiclesRoundBothLimits(t *testing.T) {
	sc, err := solver.ParseScenario(Scenario())
	if err != nil {
		t.Fatal(err)
	}
	d, err := solver.New(graph(t)).Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	if !d.Plan.Rescue.OnTime {
		t.Errorf("the rescue is late: %+v", d.Plan.Rescue)
	}
	for _, depot := range []string{"highmarl", "ouzelby"} {
		var lengthKm [3]float64
		for _, trip := range d.Trips {
			if trip.Depot.ID == depot {
				lengthKm[trip.Size] = trip.LengthKm
			}
		}
		if direct := max(lengthKm[roadmodel.Small], lengthKm[roadmodel.Medium]); direct == 0 || lengthKm[roadmodel.Large] < direct+2 {
			t.Errorf("from %s the three sizes drive %v km", depot, lengthKm)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	dir := b.TempDir()
	for b.Loop() {
		if _, _, err := Write(dir); err != nil {
			b.Fatal(err)
		}
	}
}
