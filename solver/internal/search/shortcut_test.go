package search

import (
	"maps"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// all returns the time to each target, and checks every path against its time and length.
func all(t *testing.T, w *network.Walker, root network.Position, targets []network.Position) (times map[int]roadmodel.Millis, shortcuts int) {
	t.Helper()
	s := New(w, root, targets)
	defer s.Close()
	times = map[int]roadmodel.Millis{}
	for i, ok := s.Next(t.Context(), Unlimited); ok; i, ok = s.Next(t.Context(), Unlimited) {
		times[i] = s.Time(i)
		path, lengthM := s.Path(i), 0.0
		for _, stretch := range path {
			lengthM += stretch.ToM - stretch.FromM
		}
		if got := timeOf(t, w.Roads, path); got != times[i] || math.Abs(lengthM-s.LengthM(i)) > 1e-6 {
			t.Errorf("target %d: %d ms and %v m, by a path of %d ms and %v m", i, times[i], s.LengthM(i), got, lengthM)
		}
		for state := s.arrivals[i].parent; state < firstSeed; state = s.labels.at(state).parent {
			if _, ok := s.gateOf(state); ok {
				shortcuts++
			}
		}
	}
	return times, shortcuts
}

// compareWithPlain searches from a few random roots, and returns how many shortcuts the routes took.
func compareWithPlain(t *testing.T, r *rand.Rand, roads *network.Roads, roots int) (taken int) {
	t.Helper()
	for range roots {
		root := randomPosition(r, roads.Graph)
		var targets []network.Position
		for range 1 + r.IntN(8) {
			targets = append(targets, randomPosition(r, roads.Graph))
		}
		for _, direction := range []network.Direction{network.Forward, network.Backward} {
			want, _ := all(t, roads.Walk(direction), root, targets)
			got, shortcuts := all(t, roads.Walk(direction).WithShortcuts(), root, targets)
			if !maps.Equal(got, want) {
				t.Errorf("from %v in direction %d: got %v, want %v", root, direction, got, want)
			}
			taken += shortcuts
		}
	}
	return taken
}

// oddVehicle returns the roads, with some random changes, for a vehicle of random dimensions at a random time.
func oddVehicle(r *rand.Rand, g *roadmodel.Graph, region *network.Region, changes int) *network.Roads {
	size := roadmodel.Size(r.IntN(3))
	v := roadmodel.DefaultVehicle(size)
	for _, figure := range []*float64{&v.LengthM, &v.WidthM, &v.HeightM, &v.WeightT, &v.PowerKW} {
		*figure *= 0.7 + 0.5*r.Float64()
	}
	date := time.Date(2027, time.Month(1+r.IntN(12)), 9, r.IntN(24), 0, 0, 0, time.UTC)
	return network.New(g.Driver(size, v, roadmodel.Terrain, date), region, nil).With(func(c network.Changes) {
		for range changes {
			p := randomPosition(r, g)
			c.Cut(p.Section, network.Cut{FromM: p.AlongM * 0.9, ToM: p.AlongM, Slowdown: float64(3 * r.IntN(2))})
			c.Allow(roadmodel.Arc(r.IntN(2*g.Sections())), roadmodel.Leeway(1+r.IntN(3)))
		}
	})
}

func TestShortcutsChangeNoTimeInRandomTowns(t *testing.T) {
	taken := 0
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := testmap.RandomTown(r, 40).Graph(t)
		if len(g.Cells()) < 2 {
			t.Fatalf("the town has %d levels of cells", len(g.Cells()))
		}
		taken += compareWithPlain(t, r, randomRoads(r, g), 5)
		taken += compareWithPlain(t, r, oddVehicle(r, g, network.NewRegion(g), 2), 5)
	}
	if taken < 500 {
		t.Errorf("the routes took only %d shortcuts", taken)
	}
}

func TestShortcutsChangeNoTimeOnRealRoads(t *testing.T) {
	for name, g := range map[string]*roadmodel.Graph{"Andorra": testmap.Andorra(t), "Heidelberg": testmap.Real(t, "osm/heidelberg.osm.pbf", "dem/N49E008.hgt")} {
		r, region, taken := rand.New(rand.NewPCG(3, 2)), network.NewRegion(g), 0
		for range 4 {
			taken += compareWithPlain(t, r, oddVehicle(r, g, region, 20), 5)
		}
		if taken < 500 {
			t.Errorf("%s: the routes took only %d shortcuts", name, taken)
		}
	}
}
