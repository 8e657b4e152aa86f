// Package facility chooses sites for new depots, given the travel times, and
// proves how far from the best its choice can be. The four objectives are the
// classic maximal covering, p-median, p-centre and set covering problems, and
// all come down to one: see [model].
package facility

import (
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Problem is the demand, and how soon each candidate could reach it.
type Problem struct {
	Candidates int
	Demand     []Demand
	// Work limits the search, in links looked at. Counting them and not seconds
	// gives the same answer on every machine. 0 is DefaultWork.
	Work int64
}

// DefaultWork is some seconds of search.
const DefaultWork = 2e9

// Demand is a place to be served.
type Demand struct {
	Weight float64          // above 0
	Now    roadmodel.Millis // from the depots that exist, or Never
	Links  []Link           // in any order; those that cannot matter may be left out
}

// Link is the time from a candidate to a place.
type Link struct {
	Candidate int32
	Time      roadmodel.Millis
}

// Solution is a choice of candidates, none of which the objective can do without.
type Solution struct {
	Chosen []int // in order
	// Value is the objective's. No choice is better than Bound, and if the two
	// are equal this one is the best.
	Value, Bound float64
}

func (p *Problem) budget(ctx context.Context) *budget {
	if p.Work == 0 {
		return &budget{ctx.Done(), DefaultWork}
	}
	return &budget{ctx.Done(), p.Work}
}

// MostCovered chooses up to n candidates. The value is the weight that they bring within the limit.
func (p *Problem) MostCovered(ctx context.Context, n int, limit roadmodel.Millis) Solution {
	m := p.model(func(d *Demand, t roadmodel.Millis) float64 {
		if t <= limit && limit < d.Now {
			return d.Weight
		}
		return 0
	})
	return m.solve(n, 0, p.budget(ctx))
}

// LeastTotal chooses up to n candidates. The value is the sum of weight × time,
// where no time counts for more than longest, not even Never.
func (p *Problem) LeastTotal(ctx context.Context, n int, longest roadmodel.Millis) Solution {
	var before float64
	for _, d := range p.Demand {
		before += d.Weight * float64(min(d.Now, longest))
	}
	m := p.model(func(d *Demand, t roadmodel.Millis) float64 {
		return d.Weight * (float64(min(d.Now, longest)) - float64(t))
	})
	saved := m.solve(n, 0, p.budget(ctx))
	return Solution{saved.Chosen, before - saved.Value, before - saved.Bound}
}

// Fewest chooses candidates to bring within the limit all that any can. The value is their number.
func (p *Problem) Fewest(ctx context.Context, limit roadmodel.Millis) Solution {
	return p.covering(limit).cover(p.budget(ctx))
}

// LeastWorst chooses up to n candidates. The value is the longest time, which
// is Never if they cannot reach all the demand. It bisects the times that
// occur, asking of each whether n candidates cover everything within it.
func (p *Problem) LeastWorst(ctx context.Context, n int) Solution {
	times := p.possibleWorsts()
	work := p.budget(ctx)
	var best Solution
	low, high, proven := 0, len(times)-1, 0 // the last time needs no candidate
	for low < high && ctx.Err() == nil {
		middle := (low + high) / 2
		m := p.covering(times[middle])
		s := m.cover(work.share(1.0 / 200)) // most are decided at a glance
		if int(s.Bound) <= n && n < len(s.Chosen) {
			s = m.cover(work.share(1.0 / 8))
		}
		if len(s.Chosen) <= n {
			best = s
			high, _ = slices.BinarySearch(times, p.worst(s.Chosen))
			continue
		}
		low = middle + 1
		if int(s.Bound) > n {
			proven = low
		}
	}
	return Solution{best.Chosen, float64(times[high]), float64(times[proven])}
}

// possibleWorsts lists the times from the worst with all candidates to the worst with none.
func (p *Problem) possibleWorsts() []roadmodel.Millis {
	least, most := p.worst(count(p.Candidates)), p.worst(nil)
	times := []roadmodel.Millis{most}
	for _, d := range p.Demand {
		if d.Now >= least {
			times = append(times, d.Now)
		}
		for _, l := range d.Links {
			if least <= l.Time && l.Time < d.Now {
				times = append(times, l.Time)
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

func (p *Problem) worst(chosen []int) roadmodel.Millis {
	return slices.Max(append(p.Times(chosen), 0))
}

// Times returns how soon each place is reached once some candidates are depots.
func (p *Problem) Times(chosen []int) []roadmodel.Millis {
	open := make([]bool, p.Candidates)
	for _, c := range chosen {
		open[c] = true
	}
	times := make([]roadmodel.Millis, len(p.Demand))
	for i, d := range p.Demand {
		times[i] = d.Now
		for _, l := range d.Links {
			if open[l.Candidate] {
				times[i] = min(times[i], l.Time)
			}
		}
	}
	return times
}

// budget is the work that is left.
type budget struct {
	cancel <-chan struct{}
	left   int64
}

func (b *budget) cancelled() bool {
	select {
	case <-b.cancel:
		return true
	default:
		return false
	}
}

func (b *budget) spent() bool { return b.left <= 0 || b.cancelled() }

// share returns a new budget that is a share of what this one has left.
func (b *budget) share(share float64) *budget {
	return &budget{b.cancel, int64(math.Ceil(share * float64(b.left)))}
}
