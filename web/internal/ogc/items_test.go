package ogc

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/internal/format/layer"
)

func TestAListingHasEachFeatureOnceAndTheTellingOnesFirst(t *testing.T) {
	const fields, long = 4, int64(1) << 40
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		features := make([]layer.Feature, 1+r.IntN(40))
		for i := range features {
			for range fields {
				features[i].Values = append(features[i].Values, map[int]any{0: int64(7), 1: int64(7), 2: long}[r.IntN(25)])
			}
		}
		count, at, _ := NewItems(Listed(features)).listing(t.Context(), nil)
		var order []int
		for position := range count {
			order = append(order, at(position))
		}
		if sorted := slices.Compact(slices.Sorted(slices.Values(order))); len(sorted) != len(features) || sorted[count-1] != count-1 {
			t.Fatal("not a permutation:", order)
		}
		for field := range fields {
			for _, is := range []func(int) bool{
				func(i int) bool { return features[i].Values[field] != nil },
				func(i int) bool { return features[i].Values[field] == any(long) },
			} {
				if first := slices.IndexFunc(order, is); first >= 10 {
					t.Fatalf("field %d shows its type only at position %d", field, first)
				}
			}
		}
	}
}
