//go:build unix

package tiles_test

import (
	"cmp"
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	regionFile = flag.String("region", "", "the .rrg file to benchmark (default: the sample)")
	depotsFile = flag.String("depots", "", "a table of depots to benchmark with")
	mostTiles  = flag.Int("tiles", 300, "how many tiles of a zoom to time; as many again, the fullest, are only weighed")
)

// BenchmarkTiles draws random tiles of each zoom, one at a time, and logs their
// processor time and size. Empty tiles do not count. The overall percentile gives
// each zoom the same weight, or the many small tiles of the last would hide the rest.
//
//	go test ./tiles -run '^$' -bench Tiles -v -region $PWD/province.rrg -depots $PWD/depots.csv
func BenchmarkTiles(b *testing.B) {
	g, sc := sampleGraph(), sampleScenario()
	if *regionFile != "" {
		g, sc = must(roadmodel.Open(*regionFile)), solver.Scenario{}
	}
	if *depotsFile != "" {
		depots, _, err := new(input.CRS).Depots(solver.New(g), must(table.Read(*depotsFile, table.Options{})))
		sc.Depots = must(depots, err)
	}
	src := sourceOf(b, g, sc)
	b.Run("vector", func(b *testing.B) {
		measure(b, g, func(ctx context.Context, t maptile.Tile) ([]byte, error) { return src.Tile(ctx, t) })
	})
	b.Run("roads", func(b *testing.B) {
		fresh := sourceOf(b, g, sc)
		measure(b, g, func(ctx context.Context, t maptile.Tile) ([]byte, error) {
			return fresh.Tile(ctx, t, "roads", "places")
		})
	})
	b.Run("hillshade", func(b *testing.B) { measure(b, g, src.Hillshade) })
}

type (
	drawer func(context.Context, maptile.Tile) ([]byte, error)
	timing struct{ ms, weight float64 }
)

func measure(b *testing.B, g *roadmodel.Graph, draw drawer) {
	var all []timing
	var largest int
	for b.Loop() {
		for z := range maptile.Zoom(15) {
			start := cpuTime(b)
			must(draw(b.Context(), maptile.At(g.Bound().Center(), z))) // builds the zoom's index
			first := cpuTime(b) - start

			times, size, where := measureZoom(b, g, z, draw)
			if times == nil {
				continue
			}
			b.Logf("zoom %2d: %4d timed, first %6d ms, median %4.1f ms, 95 %% %5.1f ms, largest %3d kB (%d/%d)",
				z, len(times), first.Milliseconds(), percentile(times, 50), percentile(times, 95), size/1000, where.X, where.Y)
			all, largest = append(all, times...), max(largest, size)
		}
	}
	b.ReportMetric(percentile(all, 95), "p95-ms")
	b.ReportMetric(float64(largest)/1000, "largest-kB")
}

func measureZoom(b *testing.B, g *roadmodel.Graph, z maptile.Zoom, draw drawer) (times []timing, largest int, where maptile.Tile) {
	addresses := tilesOver(g, z)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(addresses), func(i, j int) { addresses[i], addresses[j] = addresses[j], addresses[i] })
	timed := min(*mostTiles, len(addresses))
	sortFullestFirst(g, addresses[timed:])
	for i, t := range addresses[:min(2*timed, len(addresses))] {
		start := cpuTime(b)
		data := must(draw(b.Context(), t))
		if data != nil && i < timed {
			times = append(times, timing{ms: (cpuTime(b) - start).Seconds() * 1000})
		}
		if len(data) > largest {
			largest, where = len(data), t
		}
	}
	for i := range times {
		times[i].weight = 1 / float64(len(times))
	}
	return times, largest, where
}

func sortFullestFirst(g *roadmodel.Graph, addresses []maptile.Tile) {
	sections := map[maptile.Tile]int{}
	for _, t := range addresses {
		for range g.SectionsIn(t.Bound()) {
			sections[t]++
		}
	}
	slices.SortStableFunc(addresses, func(s, t maptile.Tile) int { return cmp.Compare(sections[t], sections[s]) })
}

// cpuTime counts all threads, so it includes the garbage collector and not the machine's other work.
func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func percentile(times []timing, pct float64) float64 {
	slices.SortFunc(times, func(a, b timing) int { return cmp.Compare(a.ms, b.ms) })
	var left float64
	for _, t := range times {
		left += t.weight * pct / 100
	}
	for _, t := range times {
		left -= t.weight
		if left <= 0 {
			return t.ms
		}
	}
	return 0
}
