package roadmodel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

type xy = testmap.XY

func gradeOf(t *testing.T, g *roadmodel.Graph, way int64) float64 {
	t.Helper()
	grade, known := g.GradePct(g.WaySections(way)[0])
	if !known {
		t.Fatalf("the grade of way %d is unknown", way)
	}
	return grade
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.2f, want %v ± %v", what, got, want, tolerance)
	}
}

func TestRadiusIsFoundAcrossWayJoinsAndSideRoads(t *testing.T) {
	for _, radius := range []float64{15, 30, 60, 125, 400} {
		var m testmap.Map
		arc := testmap.Arc(xy{0, 0}, radius, 0, 180)
		m.Way("", xy{radius, -300}, arc[0])
		for i := 1; i < len(arc); i++ {
			m.Way("", arc[i-i%2], arc[i-1+i%2]) // one segment each, every other one reversed
		}
		m.Way("", arc[len(arc)-1], xy{-radius, -300})
		m.Way("highway=service", arc[9], xy{0, radius + 100})
		g := m.Graph(t)
		for way := int64(5); way <= 16; way++ {
			got, _ := g.RadiusM(g.WaySections(way)[0])
			near(t, "radius", got, radius, radius/4)
		}
		if _, bent := g.RadiusM(g.WaySections(int64(m.Ways()))[0]); bent {
			t.Error("the side road has a bend")
		}
	}
}

func TestGradeFollowsTheTerrainAndTheWay(t *testing.T) {
	m := testmap.Map{Terrain: func(east, _ float64) float64 { return 800 + 0.06*east }}
	up, down := m.Way("", xy{0, 0}, xy{1000, 0}), m.Way("", xy{2000, 0}, xy{1000, 0})
	across, tagged := m.Way("highway=track", xy{1000, 0}, xy{1000, 800}), m.Way("incline=-12%", xy{3000, 0}, xy{2000, 0})
	g := m.Graph(t)
	for way, want := range map[int64]float64{up: 6, down: -6, across: 0, tagged: -12} {
		near(t, "grade", gradeOf(t, g, way), want, 0.2)
	}
}

func TestTunnelsAndBridgesRunStraightBetweenTheirEnds(t *testing.T) {
	for tags, relief := range map[string]float64{"tunnel=yes": 500, "bridge=yes": -200} {
		m := testmap.Map{Terrain: func(east, _ float64) float64 {
			return 1000 + 0.02*east + relief*max(1-math.Abs(east-1000)/900, 0)
		}}
		m.Way("", xy{-1000, 0}, xy{0, 0})
		ways := []int64{m.Way(tags, xy{0, 0}, xy{300, 0}, xy{700, 0}), m.Way(tags, xy{700, 0}, xy{1000, 0}, xy{2000, 0})}
		m.Way("", xy{2000, 0}, xy{3000, 0})
		blind := m.Way(tags, xy{700, 0}, xy{700, 300})
		g := m.Graph(t)
		for _, way := range ways {
			near(t, tags, gradeOf(t, g, way), 2, 0.2)
		}
		near(t, "height inside", g.At(g.WaySections(ways[1])[0].Arc(roadmodel.Forward), 300).HeightM, 1020, 2)
		near(t, "a branch that ends blind", gradeOf(t, g, blind), 0, 0.5)
	}
}

func TestTunnelHeadingStaysLevelUnderItsMountain(t *testing.T) {
	m := testmap.Map{Terrain: func(east, _ float64) float64 { return 1000 + 0.5*max(east-50, 0) }}
	m.Way("", xy{-1000, 0}, xy{0, 0})
	heading := m.Way("highway=construction & tunnel=yes", xy{0, 0}, xy{1500, 0})
	near(t, "grade", gradeOf(t, m.Graph(t), heading), 0, 0.5)
}

func TestShortVoidsAreSpannedAndMissingTerrainIsUnknown(t *testing.T) {
	m := testmap.Map{Terrain: func(east, _ float64) float64 {
		if east > 400 && east < 700 || east > 2100 {
			return math.NaN()
		}
		return 0.04 * east
	}}
	inside, outside := m.Way("", xy{0, 0}, xy{550, 0}, xy{2000, 0}), m.Way("", xy{2000, 0}, xy{6000, 0})
	g := m.Graph(t)
	near(t, "across the void", gradeOf(t, g, inside), 4, 0.2)
	if _, known := g.GradePct(g.WaySections(outside)[0]); known {
		t.Error("the grade beyond the terrain is known")
	}
	near(t, "km with terrain", g.Totals().TerrainKm, 2, 0.01)
}

func TestAndorrasGradesAreBelievable(t *testing.T) {
	g := testmap.Andorra(t)
	near(t, "the Envalira tunnel", gradeOf(t, g, 6176755), 0, 3)
	var mainM, steepM float64
	for s := range roadmodel.Section(g.Sections()) {
		if grade, _ := g.GradePct(s); g.Road(s).Class <= roadmodel.Primary {
			mainM += g.LengthM(s)
			if math.Abs(grade) > 12 {
				steepM += g.LengthM(s)
			}
		}
	}
	if steepM > mainM/100 {
		t.Errorf("%.0f of %.0f m of main road is steeper than 12 %%", steepM, mainM)
	}
}

func TestIndexEqualsAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, side := range []int{2, 3, 12} {
		g := testmap.RandomTown(r, side).Graph(t)
		for range 100 {
			a, b := testmap.At(r.Float64()*1500, r.Float64()*1500), testmap.At(r.Float64()*500, r.Float64()*2500)
			box := a.Bound().Extend(b)
			var want []roadmodel.Section
			for s := range roadmodel.Section(g.Sections()) {
				var line orb.LineString
				for _, p := range g.Points(s) {
					line = append(line, p.Degrees())
				}
				if line.Bound().Intersects(box) {
					want = append(want, s)
				}
			}
			if got := slices.Collect(g.SectionsIn(box)); !slices.Equal(got, want) {
				t.Fatalf("in %v: got %v, want %v", box, got, want)
			}
		}
	}
}
