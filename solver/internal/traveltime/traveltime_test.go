package traveltime

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

func TestArrivalsAreTheBestOfTheFirstTwoSources(t *testing.T) {
	type arrival struct {
		time   roadmodel.Millis
		source uint16
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		got, offered := Arrivals{noArrival, noArrival}, make([]arrival, r.IntN(7))
		for i := range offered {
			offered[i] = arrival{roadmodel.Millis(r.IntN(5)), uint16(r.IntN(4))}
			got.offer(arrivalOf(offered[i].time, offered[i].source))
		}
		slices.SortFunc(offered, func(a, b arrival) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.source, b.source)) })
		want := Arrivals{noArrival, noArrival}
		for i, rest := 0, offered; i < 2 && len(rest) > 0; i++ {
			want[i] = arrivalOf(rest[0].time, rest[0].source)
			rest = slices.DeleteFunc(rest, func(a arrival) bool { return a.source == want[i].Source() })
		}
		if got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// Sources start up to an hour apart, so that the searches take many rounds and cells have to correct their arrivals.
func TestArrivalsAreThoseOfOneSearchFromEachSource(t *testing.T) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := testmap.RandomTown(r, 14).Graph(t)
		size := roadmodel.Size(seed % 3)
		slow := roadmodel.NoCorrection()
		slow.Traffic = float64(1 + seed%4*10)
		roads := network.New(g.CorrectedDriver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{}, slow), network.NewRegion(g), nil)
		sources := make([]Source, 6)
		want := slices.Repeat([]Arrivals{{noArrival, noArrival}}, roads.Walk(network.Forward).States())
		for i := range sources {
			s := roadmodel.Section(r.IntN(g.Sections()))
			sources[i] = Source{network.Position{Section: s, AlongM: r.Float64() * g.LengthM(s)}, roadmodel.Millis(r.IntN(3)*r.IntN(4)) * 600_000}
			alone := searchInCells(t, roads, sources[i:i+1], cellBits).m.firsts.byState
			for state := range network.State(len(want)) {
				want[state].offer(arrivalOf(alone.at(state).Time(), uint16(i)))
			}
		}
		for _, bits := range []int{cellBits, 8, 4, 0} {
			b := searchInCells(t, roads, sources, bits)
			for state := range network.State(len(want)) {
				if got := (Arrivals{b.m.firsts.byState.at(state), b.seconds.byState.at(state)}); got != want[state] {
					t.Fatalf("seed %d, cells of %d arcs, state %d: got %v, want %v", seed, 1<<bits, state, got, want[state])
				}
			}
		}
	}
}

func searchInCells(t *testing.T, roads *network.Roads, sources []Source, bits int) *Backups {
	m, err := newMap(t.Context(), roads, sources, bits, nil)
	if err != nil {
		t.Fatal(err)
	}
	b, err := m.Backups(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestBandsKeepThePiecesOfEverySection(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	g := testmap.RandomTown(r, 110).Graph(t)
	roads := network.New(g.Driver(roadmodel.Large, roadmodel.DefaultVehicle(roadmodel.Large), roadmodel.Terrain, time.Time{}), network.NewRegion(g), nil)
	var sources []Source
	for range 20 {
		sources = append(sources, Source{Position: network.Position{Section: roadmodel.Section(r.IntN(g.Sections()))}})
	}
	m, limits := searchInCells(t, roads, sources, cellBits).m, []roadmodel.Millis{120_000, 300_000, 600_000}
	bands, err := m.Bands(t.Context(), limits)
	if err != nil {
		t.Fatal(err)
	}
	var cutInLaterBatches int
	for s := range roadmodel.Section(g.Sections()) {
		got, want := bands.AppendPieces(nil, s), m.AppendPieces(nil, s, limits)
		if !slices.Equal(got, want) {
			t.Fatalf("section %d: got %v, want %v", s, got, want)
		}
		if len(want) > 1 && s >= batchSections {
			cutInLaterBatches++
		}
	}
	if cutInLaterBatches == 0 {
		t.Errorf("the town's %d sections are too few", g.Sections())
	}
}
