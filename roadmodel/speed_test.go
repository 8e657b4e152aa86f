package roadmodel_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// onRoad returns the factors on a straight 20 km of one kind of road.
func onRoad(t *testing.T, road roadmodel.Road, size roadmodel.Size, v roadmodel.Vehicle, model roadmodel.SpeedModel) roadmodel.Factors {
	t.Helper()
	g, err := roadmodel.Build(t.Context(), &roadmodel.Source{
		Nodes: []roadmodel.Point{roadmodel.PointAt(testmap.At(0, 0)), roadmodel.PointAt(testmap.At(20_000, 0))},
		Roads: []roadmodel.Road{road}, Ways: []roadmodel.SourceWay{{ID: 1, Nodes: []uint32{0, 1}}},
	}, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g.Driver(size, v, model, time.Time{}).Factors(0, 0)
}

func highway() roadmodel.Road { return roadmodel.Road{DesignKmh: [2]float32{120, 120}, WidthM: 11} }

func kmhOn(t *testing.T, road roadmodel.Road, size roadmodel.Size) float64 {
	t.Helper()
	return onRoad(t, road, size, roadmodel.DefaultVehicle(size), roadmodel.Terrain).SpeedKmh
}

func TestTerrainModelGivesTheTextbookSpeeds(t *testing.T) {
	for radius, want := range map[float32][2]float64{15: {26, 19}, 30: {34, 27}, 60: {44, 38}, 125: {58, 55}} {
		road := highway()
		road.RadiusM = radius
		near(t, fmt.Sprint("small at radius ", radius), kmhOn(t, road, roadmodel.Small), want[0], 1)
		near(t, fmt.Sprint("large at radius ", radius), kmhOn(t, road, roadmodel.Large), want[1], 1)
	}
	for grade, want := range map[float32]float64{0: 90, 4: 50, 6: 37, 8: 29, 10: 24} {
		road := highway()
		road.GradePct = &grade
		near(t, fmt.Sprint("large at grade ", grade), kmhOn(t, road, roadmodel.Large), want, 2)
	}
}

func TestSpeedNeverRisesWithAWorseRoadOrAHeavierVehicle(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	between := func(least, most float32) float32 { return least + (most-least)*r.Float32() }
	for range 60 {
		size := roadmodel.Size(r.IntN(3))
		base := roadmodel.Road{
			Class: roadmodel.Class(r.IntN(8)), DesignKmh: [2]float32{between(20, 130), 50}, WidthM: between(3, 9), WidthSource: roadmodel.WidthSource(r.IntN(5)),
			RadiusM: between(8, 300), GradePct: new(between(0, 12)), SurfaceKmh: between(15, 150), FlowPcuH: between(1, 900),
		}
		before := onRoad(t, base, size, roadmodel.DefaultVehicle(size), roadmodel.Terrain).SpeedKmh
		for name, worsen := range map[string]func(*roadmodel.Road, *roadmodel.Vehicle){
			"tighter":  func(road *roadmodel.Road, _ *roadmodel.Vehicle) { road.RadiusM *= between(0.3, 1) },
			"steeper":  func(road *roadmodel.Road, _ *roadmodel.Vehicle) { road.GradePct = new(*road.GradePct + between(0, 8)) },
			"rougher":  func(road *roadmodel.Road, _ *roadmodel.Vehicle) { road.SurfaceKmh *= between(0.3, 1) },
			"narrower": func(road *roadmodel.Road, _ *roadmodel.Vehicle) { road.WidthM *= between(0.5, 1) },
			"heavier":  func(_ *roadmodel.Road, v *roadmodel.Vehicle) { v.WeightT *= float64(between(1, 3)) },
		} {
			road, v := base, roadmodel.DefaultVehicle(size)
			worsen(&road, &v)
			if after := onRoad(t, road, size, v, roadmodel.Terrain).SpeedKmh; after > before+1e-9 {
				t.Errorf("%s: %s goes from %v to %v km/h on %+v", name, size, before, after, base)
			}
		}
	}
}

func TestFactorsMultiplyToTheSpeedThatIsDriven(t *testing.T) {
	g := testmap.RandomTown(rand.New(rand.NewPCG(5, 6)), 8).Graph(t)
	for _, model := range []roadmodel.SpeedModel{roadmodel.Terrain, roadmodel.Paper} {
		for _, size := range roadmodel.Sizes() {
			d := g.Driver(size, roadmodel.DefaultVehicle(size), model, time.Time{})
			for a := range roadmodel.Arc(2 * g.Sections()) {
				f, want := d.Factors(a, 0), 0.0
				if d.ArcTime(a) != roadmodel.Never && !g.Road(a.Section()).Construction {
					want = 3600 * g.LengthM(a.Section()) / float64(d.ArcTime(a))
				}
				near(t, "speed", f.SpeedKmh, want, 0.05)
				near(t, "product", f.DesignKmh*f.Bends*f.Grade*f.Flow*f.Composition*f.Surface*f.Passage, f.SpeedKmh, 1e-6)
			}
		}
	}
}

func secondsAlong(g *roadmodel.Graph, size roadmodel.Size, ways int) (seconds float64) {
	d := g.Driver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{})
	for way := range int64(ways) {
		seconds += float64(d.ArcTime(g.WaySections(way + 1)[0].Arc(roadmodel.Forward))) / 1000
	}
	return seconds
}

func TestBrakingCountsHoweverTheRoadIsCutIntoWays(t *testing.T) {
	line := append(append([]xy{{15, -1000}, {15, -40}}, testmap.Arc(xy{0, 0}, 15, 0, 180)...), xy{-15, -40}, xy{-15, -1000})
	var whole, pieces testmap.Map
	whole.Way("maxspeed=60 & width=7", line...)
	for i := 1; i < len(line); i++ {
		pieces.Way("maxspeed=60 & width=7", line[i-1], line[i])
	}
	// At 60 km/h, 2,047 m take 123 s; the hairpin's own 47 m at 19 km/h add 6.
	want := secondsAlong(whole.Graph(t), roadmodel.Large, 1)
	if want < 123+6+4 || want > 150 {
		t.Errorf("the hairpin road takes %.1f s", want)
	}
	near(t, "cut into pieces", secondsAlong(pieces.Graph(t), roadmodel.Large, pieces.Ways()), want, 0.5)
}

func TestShortRiseIsTakenOnMomentum(t *testing.T) {
	kmh := func(lengthM float64) float64 {
		var m testmap.Map
		m.Way("maxspeed=60 & incline=8%", xy{0, 0}, xy{lengthM, 0})
		return 3.6 * lengthM / secondsAlong(m.Graph(t), roadmodel.Large, 1)
	}
	if short, long := kmh(60), kmh(5000); short < 55 || long > 31 {
		t.Errorf("got %.0f km/h on the short rise and %.0f on the long one", short, long)
	}
}

func TestPaperFormulasAsPublished(t *testing.T) {
	near(t, "k1 small", roadmodel.PaperCurveFactor(roadmodel.Small, 400), 0.6875, 0.001)
	near(t, "k1 large", roadmodel.PaperCurveFactor(roadmodel.Large, 400), 0.3489, 0.001)
	near(t, "k2 small", roadmodel.PaperSlopeFactor(roadmodel.Small, 2, 600), 1.458, 0.001)
	near(t, "k2 small, steep", roadmodel.PaperSlopeFactor(roadmodel.Small, 5, 1000), 0.87, 0.001)
	near(t, "k2 medium", roadmodel.PaperSlopeFactor(roadmodel.Medium, 2, 600), 0.944, 0.001)
	near(t, "k2 large, level", roadmodel.PaperSlopeFactor(roadmodel.Large, 0, 0), -0.12, 0.001)
	near(t, "k2 large, steep", roadmodel.PaperSlopeFactor(roadmodel.Large, 5, 1000), 0.51, 0.001)
	near(t, "k3", roadmodel.PaperFlowFactor(567.84), 0.634, 0.001)
	near(t, "k4", roadmodel.PaperCompositionFactor(50), 0.6815, 0.001)
	for pci, want := range map[float64]float64{100: 1, 60: 0.96, 53: 0.92, 45: 0.88, 37: 0.76, 34: 0.68, 31: 0.56, 15.5: 0.28} {
		near(t, fmt.Sprint("k5 at ", pci), roadmodel.PaperPavementFactor(pci), want, 1e-9)
	}
}

func TestPaperModelStaysBetweenACrawlAndTheTopSpeed(t *testing.T) {
	for _, size := range roadmodel.Sizes() {
		for _, grade := range []float32{-20, 0, 2, 3, 20} {
			for _, radius := range []float32{0, 20} {
				road, v := highway(), roadmodel.DefaultVehicle(size)
				road.GradePct, road.RadiusM, road.FlowPcuH, road.PCI = &grade, radius, 10+100*radius, 100-4.9*radius
				if got := onRoad(t, road, size, v, roadmodel.Paper).SpeedKmh; got < 5-1e-6 || got > v.TopSpeedKmh+1e-6 || math.IsNaN(got) {
					t.Errorf("%s at %v %%, radius %v: %v km/h", size, grade, radius, got)
				}
			}
		}
	}
}
