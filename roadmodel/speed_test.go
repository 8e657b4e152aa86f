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

// straightRoad returns a graph of one straight section. Arc 0 runs forwards along it.
func straightRoad(t *testing.T, road roadmodel.Road, lengthM float64) *roadmodel.Graph {
	t.Helper()
	g, err := roadmodel.Build(t.Context(), &roadmodel.Source{
		Nodes: []roadmodel.Point{roadmodel.PointAt(testmap.At(0, 0)), roadmodel.PointAt(testmap.At(lengthM, 0))},
		Roads: []roadmodel.Road{road}, Ways: []roadmodel.SourceWay{{ID: 1, Nodes: []uint32{0, 1}}},
	}, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// onRoad returns the factors on a straight 20 km of one kind of road.
func onRoad(t *testing.T, road roadmodel.Road, size roadmodel.Size, v roadmodel.Vehicle, model roadmodel.SpeedModel) roadmodel.Factors {
	t.Helper()
	return straightRoad(t, road, 20_000).Driver(size, v, model, time.Time{}).Factors(0, 0)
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
				near(t, "product", f.DesignKmh*f.Bends*f.Grade*f.Flow*f.Composition*f.Surface*f.Passage, want, 0.05)
			}
		}
	}
}

// checkTimes holds the times that routing uses on a straightRoad to length over speed.
func checkTimes(t *testing.T, what string, d *roadmodel.Driver, lengthM, kmh, tolerance float64) {
	t.Helper()
	want := 3600 * lengthM / kmh
	near(t, what+", ms for the arc", float64(d.ArcTime(0)), want, tolerance*want)
	quarter := roadmodel.Stretch{Arc: 0, FromM: lengthM / 2, ToM: lengthM * 3 / 4}
	near(t, what+", ms for a quarter", float64(d.Time(quarter, 0)), want/4, tolerance*want/4)
}

// The factors are Eq. 2 to 9 and Table 4 of the paper, written out again so that
// they share no code with the model. No input is far enough out to be clamped.
func TestPaperModelRoutesByEquation1(t *testing.T) {
	const designKmh = 120
	for _, c := range []struct{ radiusM, gradePct, lengthM, flowPcuH, largePct, pci, k5, maxHeightM float64 }{
		{400, 2, 600, 567.84, 20, 78, 1, 5},
		{650, 2.5, 150, 663.54, 35, 50, 0.92, 5},
		{250, 4, 900, 300, 50, 43, 0.84, 5},
		{950, 5, 400, 781.4, 10, 38, 0.76, 3.8}, // too low for the large vehicle
	} {
		g := straightRoad(t, roadmodel.Road{
			DesignKmh: [2]float32{designKmh, designKmh}, WidthM: 11, RadiusM: float32(c.radiusM), GradePct: new(float32(c.gradePct)),
			FlowPcuH: float32(c.flowPcuH), LargeSharePct: float32(c.largePct), PCI: float32(c.pci),
			Rules: []roadmodel.Rule{{Effect: roadmodel.MaxHeight, Value: c.maxHeightM}},
		}, c.lengthM)

		grade, length := c.gradePct, c.lengthM
		k1 := roadmodel.BySize[float64]{
			0.26 * math.Pow(c.radiusM, 0.1623),
			0.26 * math.Pow(c.radiusM, 0.1623),
			0.04 * math.Pow(c.radiusM, 0.3615),
		}
		k2 := roadmodel.BySize[float64]{
			-0.29*grade*grade + 1.07*grade - 3.6e-4*length + 0.694,
			0.12*grade + 6.9e-4*length + 0.29,
			-0.11*grade*grade + 0.6*grade - 2.8e-4*length - 0.12,
		}
		if grade > 3 {
			k2[roadmodel.Small] = -0.06*grade - 3.6e-4*length + 1.53
			k2[roadmodel.Large] = 0.11*grade - 2.8e-4*length + 0.24
		}
		k3 := 2.89 * math.Pow(c.flowPcuH, -0.2392)
		k4 := 8.46e-5*c.largePct*c.largePct - 0.02*c.largePct + 1.47

		for _, size := range roadmodel.Sizes() {
			what, v := fmt.Sprintf("%s on %+v", size, c), roadmodel.DefaultVehicle(size)
			d := g.Driver(size, v, roadmodel.Paper, time.Time{})
			if v.HeightM > c.maxHeightM { // k6 bars the road
				near(t, what, float64(d.ArcTime(0)), float64(roadmodel.Never), 0)
				continue
			}
			checkTimes(t, what, d, c.lengthM, k1[size]*k2[size]*k3*k4*c.k5*designKmh, 0.001)
		}
	}
}

// The terrain model keeps Eq. 1, with factors from physics. Each road has one
// cause of slowness, and is so long that speeding up and momentum hardly count.
func TestTerrainModelRoutesByEquation1(t *testing.T) {
	const designKmh, lengthM, g = 80, 20_000, 9.81
	crane := roadmodel.DefaultVehicle(roadmodel.Large)
	// v² = g R (e + f), with 4 % of banking and a lorry's side friction of 0.15.
	bendKmh := 3.6 * math.Sqrt(g*60*(0.04+0.15))
	// 87 % of the engine's power lifts the weight up 8 %, against 1 % of rolling
	// resistance. The air adds under 1 % at this speed.
	climbKmh := 3.6 * 0.87 * crane.PowerKW / (crane.WeightT * g * (0.08 + 0.01))
	for name, c := range map[string]struct {
		road   roadmodel.Road
		factor float64
	}{
		"no cause": {roadmodel.Road{}, 1},
		"k1":       {roadmodel.Road{RadiusM: 60}, bendKmh / designKmh},
		"k2":       {roadmodel.Road{GradePct: new(float32(8))}, climbKmh / designKmh},
		"k3 k4 k5": {roadmodel.Road{FlowPcuH: 600, LargeSharePct: 50, PCI: 50}, 2.89 * math.Pow(600, -0.2392) * 0.6815 * 0.92},
		"k6":       {roadmodel.Road{Rules: []roadmodel.Rule{{Effect: roadmodel.Restricted}}}, 0.8},
	} {
		c.road.DesignKmh, c.road.WidthM = [2]float32{designKmh, designKmh}, 11
		d := straightRoad(t, c.road, lengthM).Driver(roadmodel.Large, crane, roadmodel.Terrain, time.Time{})
		checkTimes(t, name, d, lengthM, c.factor*designKmh, 0.01)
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
