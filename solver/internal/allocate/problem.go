// Package allocate solves stage 2: which of the remaining vehicles to send, so
// that mean travel time, unmet supplies and cost are minimised together. It
// works in integers, which keeps dominance exact. docs/solvers.md has the method
// and its proofs.
package allocate

import (
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
)

// These limits keep every sum and sort key inside an int64.
const (
	maxVehicles = 1 << 20 // of one size
	maxFigure   = 1 << 40 // one vehicle's time, cost or capacity
)

// Offer is the vehicles of one size that one depot can send.
type Offer struct {
	Depot, Vehicles int
	TimeMs, Cost    int64 // per vehicle; Cost is in hundredths
}

// Problem is one stage 2 to solve. Its arrays are indexed by vehicle size.
type Problem struct {
	Offers      [3][]Offer
	Demand      [3]int
	CapacityL   [3]int64
	SuppliesL   int64
	MaxSurplusL int64      // negative for no cap; raised to the least surplus possible
	Weights     [3]float64 // of time, unmet supplies and cost
}

// Limits are a problem's constraints, eased until its fleet can meet them.
type Limits struct {
	Least, Most        [3]int // vehicles of each size: the eased demand, and the fleet
	MinLoadL, MaxLoadL int64  // some plan carries exactly MinLoadL
}

// Limits checks the problem and returns what a feasible plan must keep to.
func (p Problem) Limits(ctx context.Context) (Limits, error) {
	if err := p.check(); err != nil {
		return Limits{}, err
	}
	var l Limits
	for size, offers := range p.Offers {
		l.Most[size] = countVehicles(offers)
		l.Least[size] = min(p.Demand[size], l.Most[size])
	}
	l.MinLoadL = p.leastLoad(ctx, l)
	l.MaxLoadL = p.LoadL(l.Most)
	if p.MaxSurplusL >= 0 && p.MaxSurplusL < l.MaxLoadL-p.SuppliesL {
		l.MaxLoadL = max(l.MinLoadL, p.SuppliesL+p.MaxSurplusL)
	}
	return l, ctx.Err()
}

// LoadL returns what so many vehicles of each size carry.
func (p *Problem) LoadL(counts [3]int) int64 {
	q := &p.CapacityL
	return q[0]*int64(counts[0]) + q[1]*int64(counts[1]) + q[2]*int64(counts[2])
}

// leastLoad returns the least load that meets the demands and covers the
// supplies, or the whole fleet's if none does.
func (p *Problem) leastLoad(ctx context.Context, l Limits) int64 {
	q := p.CapacityL
	best, base := p.LoadL(l.Most), p.LoadL(l.Least)
	if best <= p.SuppliesL || base >= p.SuppliesL {
		return min(best, max(base, p.SuppliesL))
	}
	var spare [3]int64
	var unit int64
	for size := range q {
		if q[size] > 0 && l.Most[size] > l.Least[size] {
			spare[size] = int64(l.Most[size] - l.Least[size])
			unit = gcd(unit, q[size])
		}
	}
	need := p.SuppliesL - base
	floor := base + ceilDiv(need, unit)*unit // nothing can beat this
	for large := int64(0); large <= spare[2] && best > floor && ctx.Err() == nil; large++ {
		for medium := range spare[1] + 1 {
			load := base + large*q[2] + medium*q[1]
			if load >= p.SuppliesL {
				best = min(best, load)
				break
			}
			if missing := p.SuppliesL - load; missing <= spare[0]*q[0] {
				best = min(best, load+ceilDiv(missing, q[0])*q[0])
			}
		}
	}
	return best
}

func (p *Problem) check() error {
	if p.SuppliesL < 0 {
		return fault.Field("reconstruction.supplies_m3", "must not be negative")
	}
	if slices.ContainsFunc(p.Weights[:], func(w float64) bool { return !(w >= 0) || math.IsInf(w, 0) }) {
		return fault.Field("reconstruction.weights", "must be finite and not negative")
	}
	for size, offers := range p.Offers {
		if p.Demand[size] < 0 {
			return fault.Field("reconstruction.demand", "must not be negative")
		}
		if !inRange(p.CapacityL[size]) {
			return fault.Field("vehicles", "a capacity of %g m³ is out of range", float64(p.CapacityL[size])/1000)
		}
		room := maxVehicles
		for _, o := range offers {
			if o.Vehicles < 0 || o.Vehicles > room {
				return fault.Field("depots", "the vehicles of one size must number from 0 to %d in all", maxVehicles)
			}
			if !inRange(o.TimeMs) || !inRange(o.Cost) {
				return fault.Field("vehicles", "a trip of %g min that costs %g is out of range: check the speeds and the cost per km",
					float64(o.TimeMs)/60e3, float64(o.Cost)/100)
			}
			room -= o.Vehicles
		}
	}
	return nil
}

func inRange(figure int64) bool { return 0 <= figure && figure <= maxFigure }

func countVehicles(offers []Offer) (n int) {
	for _, o := range offers {
		n += o.Vehicles
	}
	return n
}

func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
