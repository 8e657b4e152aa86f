package evolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestGenesDecodeAsInTable5(t *testing.T) {
	for place, want := range map[float64][2]int{4.21: {4, 1}, 5.41: {5, 2}, 7.82: {7, 3}} {
		if point, size := (gene{place: place}).decode(); point != want[0] || size+1 != want[1] {
			t.Errorf("%v is point %d, size %d; want %v", place, point, size+1, want)
		}
	}
}

func TestCrossoverIsALinearCombination(t *testing.T) {
	a, b := []gene{{4.20, 8}}, []gene{{8.60, 0}}
	cross(a, b, 0.25, rand.New(rand.NewPCG(1, 1)))
	if a[0] != (gene{7.5, 2}) || math.Abs(b[0].place-5.3) > 1e-9 || b[0].vehicles != 6 {
		t.Errorf("got %v and %v", a, b)
	}
}

func TestInversionMovesCountsToOtherPlaces(t *testing.T) {
	genes := []gene{{4.21, 3}, {5.41, 4}, {7.82, 5}}
	invert(genes)
	if want := []gene{{7.82, 3}, {5.41, 4}, {4.21, 5}}; !slices.Equal(genes, want) {
		t.Errorf("got %v, want %v", genes, want)
	}
}

func TestSelectionGoesByFitness(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	weights, shares := []float64{0.1, 0, 0.6, 0.3}, make([]float64, 4)
	for range 10_000 {
		shares[spin(weights, random)] += 1e-4
	}
	if !slices.EqualFunc(shares, weights, func(a, b float64) bool { return math.Abs(a-b) <= b/10 }) {
		t.Errorf("got %v, want about %v", shares, weights)
	}
}
