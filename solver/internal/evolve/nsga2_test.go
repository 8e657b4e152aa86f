package evolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

// randomPoints returns points on a grid of tenths from 0 to 1.2, so with many ties.
func randomPoints(seed uint64) []allocate.Objectives {
	random := rand.New(rand.NewPCG(seed, 0))
	points := make([]allocate.Objectives, 1+random.IntN(30))
	for i := range points {
		for k := range 3 {
			points[i][k] = float64(random.IntN(13)) / 10
		}
	}
	return points
}

func TestSortingEqualsPeelingFrontAfterFront(t *testing.T) {
	for seed := range uint64(300) {
		points := randomPoints(seed)
		gone := make([]bool, len(points))
		for _, rank := range sortNonDominated(points) {
			var want []int
			for i, p := range points {
				free := !gone[i]
				for j, q := range points {
					free = free && (gone[j] || q == p || q[0] > p[0] || q[1] > p[1] || q[2] > p[2])
				}
				if free {
					want = append(want, i)
				}
			}
			if slices.Sort(rank); !slices.Equal(rank, want) {
				t.Fatalf("seed %d: got rank %v, want %v", seed, rank, want)
			}
			for _, i := range rank {
				gone[i] = true
			}
		}
		if slices.Contains(gone, false) {
			t.Fatalf("seed %d: a point has no rank", seed)
		}
	}
}

func TestCrowdingEqualsTheGapsToTheNearestNeighbours(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 2; n < 40; n++ {
		points := make([]allocate.Objectives, n)
		for i := range points {
			points[i] = allocate.Objectives{random.Float64(), 100 * random.Float64(), -random.Float64()}
		}
		for i, got := range crowding(points, random.Perm(n)) {
			var want float64
			for k, z := range points[i] {
				below, above, lo, hi := math.Inf(-1), math.Inf(1), z, z
				for _, q := range points {
					lo, hi = min(lo, q[k]), max(hi, q[k])
					if q[k] < z {
						below = max(below, q[k])
					} else if q[k] > z {
						above = min(above, q[k])
					}
				}
				want += (above - below) / (hi - lo)
			}
			if got != want {
				t.Fatalf("point %d of %d: got %v, want %v", i, n, got, want)
			}
		}
	}
}
