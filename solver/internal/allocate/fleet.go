package allocate

import (
	"cmp"
	"slices"
	"sort"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// fleet is the vehicles of one size that a Pareto-optimal plan might use.
type fleet struct {
	offers []Offer // by time, cost and origin
	beaten []int   // for each offer, how many vehicles before it cost no more

	// orders begins with one ranking for each weight index. They go by
	// steps from all weight on time to all weight on cost.
	orders      []order
	weightCount int
	supported   [][]sum // by number of vehicles, filled on demand
	cached      int     // how many have been
	table       table
}

// pick stands for some vehicles of a fleet: the first few in one of its orders,
// or a chain of links in its table.
type pick struct {
	vehicles int32
	ref      int32 // a link, or the complement of an order's index
}

// newFleet keeps the offers that matter to plans of at most so many vehicles.
// An offer does not if that many others are as fast and as cheap.
func newFleet(offers []Offer, most int) *fleet {
	offers = slices.Clone(offers)
	slices.SortFunc(offers, func(a, b Offer) int {
		return cmp.Or(cmp.Compare(a.TimeMs, b.TimeMs), cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Origin, b.Origin))
	})
	f := &fleet{supported: make([][]sum, most+1)}
	for _, o := range offers {
		beaten := countCovering(f.offers, o, most)
		o.Vehicles = min(o.Vehicles, most-beaten)
		if o.Vehicles > 0 {
			f.offers = append(f.offers, o)
			f.beaten = append(f.beaten, beaten)
		}
	}
	return f
}

// countCovering counts, up to limit, the vehicles as fast and as cheap as o's.
func countCovering(offers []Offer, o Offer, limit int) (n int) {
	for _, other := range offers {
		if other.TimeMs <= o.TimeMs && other.Cost <= o.Cost {
			n += other.Vehicles
			if n >= limit {
				return limit
			}
		}
	}
	return n
}

// order ranks a fleet's offers, with running totals.
type order []rank

type rank struct {
	offer, before int32 // before counts the vehicles of the better offers
	sum                 // of those vehicles
}

// addOrder ranks the offers by key, then time and cost, and returns the order's index.
func addOrder[K cmp.Ordered](f *fleet, key func(Offer) K) int {
	keys := make([]K, len(f.offers))
	indexes := make([]int32, len(f.offers))
	for i, o := range f.offers {
		keys[i], indexes[i] = key(o), int32(i)
	}
	slices.SortFunc(indexes, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), int(a-b)) })
	ranks := make(order, len(indexes))
	var next rank
	for i, index := range indexes {
		next.offer = index
		ranks[i] = next
		o := f.offers[index]
		next.before += int32(o.Vehicles)
		next.sum = next.plus(o.times(o.Vehicles))
	}
	f.orders = append(f.orders, ranks)
	return len(f.orders) - 1
}

func (o Offer) times(n int) sum { return sum{o.TimeMs * int64(n), o.Cost * int64(n)} }

// first returns the total of the first n vehicles in an order.
func (f *fleet) first(order, n int) sum {
	if n == 0 {
		return sum{}
	}
	ranks := f.orders[order]
	r := ranks[sort.Search(len(ranks), func(i int) bool { return int(ranks[i].before) >= n })-1]
	return r.plus(f.offers[r.offer].times(n - int(r.before)))
}

// supportedPoints returns the total of the first n vehicles for each weight index.
// Each is Pareto-optimal for n vehicles. Times rise and costs fall with the index.
func (f *fleet) supportedPoints(n int) []sum {
	if f.supported[n] == nil {
		f.fillSupported(n)
	}
	return f.supported[n]
}

func (f *fleet) fillSupported(n int) {
	const mostCached = 1 << 14 // 9 MB
	f.cached++
	if f.cached%mostCached == 0 {
		clear(f.supported)
	}
	f.supported[n] = make([]sum, f.weightCount)
	for weightIndex := range f.weightCount {
		f.supported[n][weightIndex] = f.first(weightIndex, n)
	}
}

// sent returns how many vehicles of each offer a pick stands for.
func (f *fleet) sent(p pick) []int {
	sent := make([]int, len(f.offers))
	if p.ref >= 0 {
		for range p.vehicles {
			l := f.table.link(p.ref)
			sent[l.offer]++
			p.ref = l.rest
		}
		return sent
	}
	for _, r := range f.orders[^p.ref] {
		sent[r.offer] = max(0, min(f.offers[r.offer].Vehicles, int(p.vehicles-r.before)))
	}
	return sent
}

// fleets has a fleet for each size.
type fleets bysize.Of[*fleet]

// addWeightedOrders ranks every fleet by the same weights, so that the supported
// points of one weight index add up to a plan that is Pareto-optimal for their counts.
func (fs *fleets) addWeightedOrders(weightCount int) {
	timeMs, cost := 1.0, 1.0
	for _, f := range fs {
		for _, o := range f.offers {
			timeMs += float64(o.TimeMs)
			cost += float64(o.Cost)
		}
	}
	// Whole weights rank exactly. At the middle index a typical time counts as
	// much as a typical cost.
	const unit = 1 << 14
	perMs, perCost := 1+int64(unit*cost/(timeMs+cost)), 1+int64(unit*timeMs/(timeMs+cost))
	for _, f := range fs {
		f.weightCount = weightCount
		for weightIndex := range int64(weightCount) {
			addOrder(f, func(o Offer) int64 {
				return (int64(weightCount)-1-weightIndex)*perMs*o.TimeMs + weightIndex*perCost*o.Cost
			})
		}
	}
}

func (fs *fleets) assignments(picks bysize.Of[pick]) (list []Assignment) {
	for size, f := range fs {
		for i, n := range f.sent(picks[size]) {
			if n > 0 {
				list = append(list, Assignment{size, f.offers[i].Origin, n})
			}
		}
	}
	return list
}
