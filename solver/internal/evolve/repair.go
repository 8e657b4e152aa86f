package evolve

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

const (
	tradeOffs = 9 // rankings of the offers, from the fastest first to the cheapest first
	nearby    = 4 // how many vehicles of a size are tried either way for a load that fits
)

// repairer makes any plan feasible. It first mends the number of vehicles of
// each size, then adds the best vehicles or drops the worst, by a trade-off
// between time and cost that is drawn anew each time. Last it swaps out
// vehicles that are plainly worse than some left at home.
type repairer struct {
	*allocate.Problem
	allocate.Limits
	rankings [tradeOffs]bysize.Of[[]int]
}

func newRepairer(p *allocate.Problem, limits allocate.Limits) *repairer {
	r := &repairer{Problem: p, Limits: limits}
	timeMs, cost := 1.0, 1.0
	for _, o := range slices.Concat(p.Offers[:]...) {
		timeMs += float64(o.TimeMs)
		cost += float64(o.Cost)
	}
	for t := range r.rankings {
		key := func(o allocate.Offer) float64 {
			return float64(tradeOffs-1-t)*float64(o.TimeMs)/timeMs + float64(t)*float64(o.Cost)/cost
		}
		for size, offers := range p.Offers {
			ranking := make([]int, len(offers))
			for i := range ranking {
				ranking[i] = i
			}
			slices.SortStableFunc(ranking, func(a, b int) int { return cmp.Compare(key(offers[a]), key(offers[b])) })
			r.rankings[t][size] = ranking
		}
	}
	return r
}

func (r *repairer) repair(sent bysize.Of[[]int], random *rand.Rand) {
	var have bysize.Of[int]
	for size := range sent {
		for _, n := range sent[size] {
			have[size] += n
		}
	}
	want := r.counts(have, random)
	for size, ranking := range r.rankings[random.IntN(tradeOffs)] {
		resize(sent[size], r.Offers[size], ranking, want[size]-have[size])
		upgrade(sent[size], r.Offers[size], ranking)
	}
}

// resize adds the best vehicles not sent, or drops the worst that are.
func resize(sent []int, offers []allocate.Offer, ranking []int, change int) {
	for i := 0; change > 0; i++ {
		best := ranking[i]
		n := min(change, offers[best].Vehicles-sent[best])
		sent[best] += n
		change -= n
	}
	for i := len(ranking) - 1; change < 0; i-- {
		worst := ranking[i]
		n := min(-change, sent[worst])
		sent[worst] -= n
		change += n
	}
}

// upgrade swaps the worst vehicles sent for the best left at home, where those
// are both as fast and as cheap. No objective can get worse.
func upgrade(sent []int, offers []allocate.Offer, ranking []int) {
	for i, j := 0, len(ranking)-1; i < j; {
		best, worst := ranking[i], ranking[j]
		spare := offers[best].Vehicles - sent[best]
		switch {
		case spare == 0:
			i++
		case sent[worst] == 0 || offers[best].TimeMs > offers[worst].TimeMs || offers[best].Cost > offers[worst].Cost:
			j--
		default:
			n := min(spare, sent[worst])
			sent[best], sent[worst] = sent[best]+n, sent[worst]-n
		}
	}
}

// counts returns feasible counts near n, and n itself if it is feasible. It
// aims at a random load within the limits, so that repairs do not pile up on one edge.
func (r *repairer) counts(n bysize.Of[int], random *rand.Rand) bysize.Of[int] {
	for size := range n {
		n[size] = max(n[size], r.Least[size])
	}
	loadL := r.LoadL(n)
	if r.MinLoadL <= loadL && loadL <= r.MaxLoadL {
		return n
	}
	// Each size has its own random share of the change, which varies the mix.
	towards, sign := r.Most, 1
	if loadL > r.MaxLoadL {
		towards, sign = r.Least, -1
	}
	targetL := r.MinLoadL + random.Int64N(r.MaxLoadL-r.MinLoadL+1)
	shares := bysize.Of[float64]{random.ExpFloat64(), random.ExpFloat64(), random.ExpFloat64()}
	for int64(sign)*(targetL-r.LoadL(n)) > 0 {
		for size := range n {
			if n[size] == towards[size] || r.CapacityL[size] == 0 {
				shares[size] = 0
			}
		}
		n[spin(shares[:], random)] += sign
	}
	return r.fit(n)
}

// fit returns feasible counts nearby, the nearest first. Under a cap so tight
// that there are none, it falls back on the lightest.
func (r *repairer) fit(n bysize.Of[int]) bysize.Of[int] {
	zigzag := func(i int) int { return (i + 1) / 2 * (i%2*2 - 1) } // 0, 1, -1, 2, -2, …
	for i := range 2*nearby + 1 {
		for j := range 2*nearby + 1 {
			if m, ok := r.fitSmall(bysize.Of[int]{n[0], n[1] + zigzag(j), n[2] + zigzag(i)}); ok {
				return m
			}
		}
	}
	return r.Lightest
}

// fitSmall changes the small vehicles alone, as little as makes n feasible.
func (r *repairer) fitSmall(n bysize.Of[int]) (bysize.Of[int], bool) {
	if q, loadL := r.CapacityL[0], r.LoadL(n); q > 0 && loadL < r.MinLoadL {
		n[0] += int((r.MinLoadL - loadL + q - 1) / q)
	} else if q > 0 && loadL > r.MaxLoadL {
		n[0] -= int((loadL - r.MaxLoadL + q - 1) / q)
	}
	for size := range n {
		if n[size] < r.Least[size] || n[size] > r.Most[size] {
			return n, false
		}
	}
	loadL := r.LoadL(n)
	return n, r.MinLoadL <= loadL && loadL <= r.MaxLoadL
}
