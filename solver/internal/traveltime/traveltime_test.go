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
		got, offered := noArrivals, make([]arrival, r.IntN(7))
		for i := range offered {
			offered[i] = arrival{roadmodel.Millis(r.IntN(5)), uint16(r.IntN(4))}
			got.offer(offered[i].time, offered[i].source)
		}
		slices.SortFunc(offered, func(a, b arrival) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.source, b.source)) })
		want := noArrivals
		for i, rest := 0, offered; i < 2 && len(rest) > 0; i++ {
			want.Time[i], want.Source[i] = rest[0].time, rest[0].source
			rest = slices.DeleteFunc(rest, func(a arrival) bool { return a.source == want.Source[i] })
		}
		if got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestDistrictsDoNotChangeTheOutcome(t *testing.T) {
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := testmap.RandomTown(r, 14).Graph(t)
		size := roadmodel.Size(seed % 3)
		roads := network.New(g.Driver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{}), network.NewRegion(g), nil)
		sources := make([]Source, 6)
		for i := range sources {
			s := roadmodel.Section(r.IntN(g.Sections()))
			sources[i] = Source{network.Position{Section: s, AlongM: r.Float64() * g.LengthM(s)}, roadmodel.Millis(r.IntN(3)) * 100_000}
		}
		var whole []Arrivals
		for _, bits := range []int{cellBits, 7, 4, 0} {
			m, err := newMap(t.Context(), roads, sources, bits, nil)
			if err != nil {
				t.Fatal(err)
			}
			if whole == nil {
				whole = m.entries
			} else if !slices.Equal(m.entries, whole) {
				t.Errorf("seed %d: cells of %d arcs differ from a single one", seed, 1<<bits)
			}
		}
	}
}
