// Package allocate solves stage 2: which of the remaining vehicles to send, so
// that mean travel time, unmet supplies and cost are minimised together. It
// works in integers, which keeps dominance exact. docs/internals/solvers.md has the method
// and its proofs.
package allocate

import (
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// These limits keep every sum and sort key inside an int64.
const (
	maxVehicles = 1 << 20 // of one size
	maxFigure   = 1 << 40 // one vehicle's time, cost or capacity
)

// Offer is the vehicles of one size that can leave from one origin.
type Offer struct {
	Origin       int // the caller's index for it
	Vehicles     int
	TimeMs, Cost int64 // per vehicle; Cost is in hundredths
}

// Problem is one stage 2 to solve.
type Problem struct {
	Offers      bysize.Of[[]Offer]
	Demand      bysize.Of[int]
	CapacityL   bysize.Of[int64]
	SuppliesL   int64
	MaxSurplusL int64 // negative for no cap; raised to the least surplus possible
	Weights     Objectives
}

// Limits are a problem's constraints, eased until its fleet can meet them.
type Limits struct {
	Least, Most        bysize.Of[int] // vehicles of each size: the eased demand, and the fleet
	MinLoadL, MaxLoadL int64
	Lightest           bysize.Of[int] // feasible counts that carry exactly MinLoadL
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
	l.Lightest = p.lightest(ctx, l.Least, l.Most)
	l.MinLoadL, l.MaxLoadL = p.LoadL(l.Lightest), p.LoadL(l.Most)
	if p.MaxSurplusL >= 0 && p.MaxSurplusL < l.MaxLoadL-p.SuppliesL {
		l.MaxLoadL = max(l.MinLoadL, p.SuppliesL+p.MaxSurplusL)
	}
	return l, ctx.Err()
}

// LoadL returns what so many vehicles of each size carry.
func (p *Problem) LoadL(counts bysize.Of[int]) int64 {
	q := &p.CapacityL
	return q[0]*int64(counts[0]) + q[1]*int64(counts[1]) + q[2]*int64(counts[2])
}

// lightest returns the counts with the least load that meets the demands and
// covers the supplies, or the whole fleet if none does.
func (p *Problem) lightest(ctx context.Context, least, most bysize.Of[int]) bysize.Of[int] {
	best, needL := most, p.SuppliesL-p.LoadL(least)
	if needL <= 0 {
		return least
	} else if p.LoadL(most) <= p.SuppliesL {
		return most
	}
	var unitL int64
	for size, q := range p.CapacityL {
		if most[size] > least[size] {
			unitL = gcd(unitL, q)
		}
	}
	floorL := p.LoadL(least) + ceilDiv(needL, unitL)*unitL // no load lies between the supplies and this
	for large := least[2]; large <= most[2] && p.LoadL(best) > floorL && ctx.Err() == nil; large++ {
		// From the fewest medium vehicles that will do, to the first that needs no more small ones.
		n := p.topUp(bysize.Of[int]{most[0], least[1], large}, 1)
		for ; n[1] <= most[1] && p.LoadL(bysize.Of[int]{most[0], n[1], large}) >= p.SuppliesL; n[1]++ {
			n = p.topUp(bysize.Of[int]{least[0], n[1], large}, 0)
			if p.LoadL(n) < p.LoadL(best) {
				best = n
			}
			if n[0] == least[0] {
				break
			}
		}
	}
	return best
}

// topUp adds vehicles of one size until the supplies are covered, if that size carries anything.
func (p *Problem) topUp(n bysize.Of[int], size int) bysize.Of[int] {
	if missingL, q := p.SuppliesL-p.LoadL(n), p.CapacityL[size]; missingL > 0 && q > 0 {
		n[size] += int(min(ceilDiv(missingL, q), maxVehicles+1))
	}
	return n
}

func (p *Problem) check() error {
	if p.SuppliesL < 0 {
		return fault.InField("reconstruction.supplies_m3", notice.NegativeDemand())
	}
	if slices.ContainsFunc(p.Weights[:], func(w float64) bool { return !(w >= 0) || math.IsInf(w, 0) }) {
		return fault.InField("reconstruction.weights", notice.WeightsNotFinite())
	}
	for size, offers := range p.Offers {
		if p.Demand[size] < 0 {
			return fault.InField("reconstruction.demand", notice.NegativeDemand())
		}
		if !inRange(p.CapacityL[size]) {
			return fault.InField("vehicles", notice.CapacityOutOfRange(float64(p.CapacityL[size])/1000))
		}
		room := maxVehicles
		for _, o := range offers {
			if o.Vehicles < 0 || o.Vehicles > room {
				return fault.InField("depots", notice.FleetOutOfRange(maxVehicles))
			}
			if !inRange(o.TimeMs) || !inRange(o.Cost) {
				return fault.InField("vehicles", notice.TripOutOfRange(float64(o.TimeMs)/60e3, float64(o.Cost)/100))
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
