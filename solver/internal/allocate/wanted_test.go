package allocate_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// reach splits p as a road search would that has found so many depots of each
// size: the rest are at least as slow as the last, and cost at least 70 % of the truth.
func reach(p allocate.Problem, depots bysize.Of[int]) (found allocate.Problem, unseen bysize.Of[[]allocate.Offer]) {
	found = p
	for size, offers := range p.Offers {
		offers = slices.SortedFunc(slices.Values(offers), func(a, b allocate.Offer) int { return cmp.Compare(a.TimeMs, b.TimeMs) })
		n := min(depots[size], len(offers))
		found.Offers[size] = offers[:n:n]
		for _, o := range offers[n:] {
			o.TimeMs, o.Cost = offers[n].TimeMs, o.Cost*7/10
			unseen[size] = append(unseen[size], o)
		}
	}
	return found, unseen
}

// searchOn finds one more depot of each wanted size until the rule says to stop.
func searchOn(p allocate.Problem, depots bysize.Of[int]) (found allocate.Problem, unseen bysize.Of[[]allocate.Offer]) {
	var rule allocate.StopRule
	for {
		found, unseen = reach(p, depots)
		wanted := rule.Wanted(found, unseen)
		if wanted == (bysize.Of[bool]{}) {
			return found, unseen
		}
		for size := range wanted {
			if wanted[size] {
				depots[size]++
			}
		}
	}
}

func TestUnwantedDepotsNeverChangeTheFront(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	stopped := 0
	for seed := range uint64(6000) {
		p, depots := allocatetest.Tiny(seed), bysize.Of[int]{1 + r.IntN(4), 1 + r.IntN(4), 1 + r.IntN(4)}
		if seed%40 == 0 {
			p, depots = allocatetest.Province(seed, 48), bysize.Of[int]{r.IntN(48), r.IntN(48), r.IntN(48)}
			p.Demand, p.SuppliesL, p.MaxSurplusL = bysize.Of[int]{2, 1, 1}, 300e3, r.Int64N(60e3)
		}
		found, unseen := searchOn(p, depots)
		if len(slices.Concat(unseen[:]...)) == 0 {
			continue
		}
		stopped++
		want := solve(t, found)
		for _, worse := range []int64{1, 3, 3, 5000} {
			for size, offers := range unseen {
				p.Offers[size] = found.Offers[size]
				for _, o := range offers {
					o.TimeMs, o.Cost = o.TimeMs+r.Int64N(worse), o.Cost+r.Int64N(worse)
					if worse == 1 || r.IntN(4) > 0 {
						p.Offers[size] = append(p.Offers[size], o)
					}
				}
			}
			got := solve(t, p)
			if !slices.Equal(objectives(got), objectives(want)) || got.Shortfall != want.Shortfall ||
				got.ShortfallL != want.ShortfallL || got.SurplusCapL != want.SurplusCapL {
				t.Fatalf("seed %d: the front changed from %v to %v", seed, objectives(want), objectives(got))
			}
		}
	}
	if stopped < 300 {
		t.Errorf("only %d cases stopped early", stopped)
	}
}

func TestMostOfAProvinceIsUnwanted(t *testing.T) {
	for seed := range uint64(5) {
		if w := new(allocate.StopRule).Wanted(reach(allocatetest.Province(seed, 512), bysize.Of[int]{240, 240, 240})); w != (bysize.Of[bool]{}) {
			t.Errorf("seed %d: wanted %v", seed, w)
		}
	}
}
