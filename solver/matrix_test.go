package solver_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func placesOnRoads(r *rand.Rand, g *roadmodel.Graph, n int) []solver.Place {
	places := make([]solver.Place, n)
	for i := range places {
		places[i] = solver.Place{ID: strconv.Itoa(i), Location: pointOnRoad(r, g)}
	}
	return places
}

func wantMatrixOfRoutes(t *testing.T, s *solver.Solver, sc solver.Scenario, from, to []solver.Place, size roadmodel.Size, kind solver.DestinationKind) *solver.Matrix {
	t.Helper()
	m, err := s.MatrixWith(t.Context(), sc, solver.MatrixOptions{From: from, To: to, ToKind: kind, Size: size})
	if err != nil {
		t.Fatal(err)
	}
	for i, a := range from {
		for j, b := range to {
			timeMin, lengthKm, ok := m.At(i, j)
			route := routeOrNil(t, s, sc, a.Location, b.Location, size)
			if ok != (route != nil) {
				t.Errorf("%v from %v to %v: the matrix has a route: %v", size, a.Location, b.Location, ok)
			} else if ok && (timeMin != route.TimeMin || lengthKm != route.LengthKm) {
				t.Errorf("%v from %v to %v: got %v min and %v km, want %v and %v", size, a.Location, b.Location, timeMin, lengthKm, route.TimeMin, route.LengthKm)
			}
		}
	}
	return m
}

func TestMatrixEqualsSingleRoutesWhicheverListIsShorter(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 54))
		s, sc := troubledTown(t, r)
		few, many := placesOnRoads(r, s.Graph(), 4), placesOnRoads(r, s.Graph(), 12)
		many[0] = few[0]
		wantMatrixOfRoutes(t, s, sc, few, many, roadmodel.Size(seed%3), solver.ToSites)
		wantMatrixOfRoutes(t, s, sc, many, few, roadmodel.Size(seed%3), solver.ToSites)
	}
}

func TestMatrixEqualsSingleRoutesOnAndorra(t *testing.T) {
	s, r := solver.New(testmap.Andorra(t)), rand.New(rand.NewPCG(1, 55))
	few, many := placesOnRoads(r, s.Graph(), 3), placesOnRoads(r, s.Graph(), 20)
	for _, tunnel := range s.Tunnels() {
		many = append(many, solver.Place{Location: tunnel.Location})
	}
	wantMatrixOfRoutes(t, s, solver.Scenario{}, few, many, roadmodel.Large, solver.ToPlacesOrSites)
	wantMatrixOfRoutes(t, s, solver.Scenario{}, many, few, roadmodel.Small, solver.ToPlacesOrSites)
}

func TestMatrixWarnsOfPlacesOffTheRoads(t *testing.T) {
	places := []solver.Place{{ID: "road", Location: testmap.At(100, 0)}, {ID: "peak", Location: testmap.At(100, 5000)}}
	m := wantMatrixOfRoutes(t, valley(t), solver.Scenario{}, places, places, roadmodel.Small, solver.ToPlacesOrSites)
	if len(m.Warnings) != 2 || !strings.Contains(m.Warnings[0], "peak") {
		t.Errorf("got %q", m.Warnings)
	}
}

func TestMatrixCancelledPartWayGivesNothing(t *testing.T) {
	s := valley(t)
	places := placesOnRoads(rand.New(rand.NewPCG(1, 56)), s.Graph(), 20)
	ctx, cancel := context.WithCancel(t.Context())
	m, err := s.Matrix(ctx, solver.Scenario{}, places, places, roadmodel.Small, func(string, int64, int64) { cancel() })
	if m != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", m, err)
	}
}

func BenchmarkMatrixAndorra(b *testing.B) {
	s := solver.New(testmap.Andorra(b))
	places := placesOnRoads(rand.New(rand.NewPCG(1, 57)), s.Graph(), 100)
	for b.Loop() {
		if _, err := s.Matrix(b.Context(), solver.Scenario{}, places, places, roadmodel.Small, nil); err != nil {
			b.Fatal(err)
		}
	}
}
