// Package allocatetest makes seeded stage 2 problems for tests and benchmarks.
package allocatetest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// Tiny returns a problem small enough for brute force, rich in ties, zero
// capacities, empty fleets and shortfalls.
func Tiny(seed uint64) allocate.Problem {
	r := rand.New(rand.NewPCG(seed, 1))
	p := allocate.Problem{SuppliesL: max(0, r.Int64N(50)-5), MaxSurplusL: r.Int64N(25) - 5}
	spread := []int64{3, 12, 5000}[r.IntN(3)]
	for size := range p.Offers {
		p.Demand[size], p.CapacityL[size], p.Weights[size] = r.IntN(3), r.Int64N(9), float64(r.IntN(3))
		for depot := range r.IntN(5) {
			p.Offers[size] = append(p.Offers[size],
				allocate.Offer{Origin: depot, Vehicles: r.IntN(3), TimeMs: r.Int64N(spread), Cost: r.Int64N(spread)})
		}
	}
	return p
}

// Valley returns a problem like the paper's: nine depots within 35 km, with
// about 13 vehicles of each size.
func Valley(seed uint64) allocate.Problem {
	r := rand.New(rand.NewPCG(seed, 2))
	p := paper()
	for depot := range 9 {
		addDepot(&p, r, depot, 2+33*r.Float64(), bysize.Of[int]{11 + r.IntN(5), 11 + r.IntN(5), 11 + r.IntN(5)})
	}
	return p
}

// Province returns the paper's demands on small depots, in clusters of eight
// over 400 × 400 km.
func Province(seed uint64, depots int) allocate.Problem {
	r := rand.New(rand.NewPCG(seed, 3))
	p := paper()
	siteX, siteY := 400*r.Float64(), 400*r.Float64()
	var x, y float64
	for depot := range depots {
		if depot%8 == 0 {
			x, y = 400*r.Float64(), 400*r.Float64()
		}
		km := math.Hypot(x+30*r.Float64()-siteX, y+30*r.Float64()-siteY)
		addDepot(&p, r, depot, km, bysize.Of[int]{1 + r.IntN(4), r.IntN(4), r.IntN(3)})
	}
	return p
}

// paper returns the paper's Table 7, with the surplus capped at 10 %.
func paper() allocate.Problem {
	return allocate.Problem{
		Demand: bysize.Of[int]{14, 10, 20}, CapacityL: bysize.Of[int64]{8000, 25000, 57000},
		SuppliesL: 4000e3, MaxSurplusL: 400e3, Weights: allocate.Objectives{1, 1, 1},
	}
}

// addDepot adds a depot whose pace is off the usual by up to 30 %.
func addDepot(p *allocate.Problem, r *rand.Rand, depot int, km float64, vehicles bysize.Of[int]) {
	pace := 0.7 + 0.6*r.Float64()
	speeds := bysize.Of[float64]{60, 48, 42}
	for size, kmh := range speeds {
		p.Offers[size] = append(p.Offers[size], allocate.Offer{
			Origin: depot, Vehicles: vehicles[size],
			TimeMs: int64(km / kmh * pace * 3600e3), Cost: int64(km * float64(size+1) * 100e2),
		})
	}
}

// Check rebuilds each plan of a front from its assignments, and returns an
// error if one is infeasible, misreported or out of order.
func Check(p allocate.Problem, f allocate.Front) error {
	for i, plan := range f.Plans {
		if i > 0 && f.Plans[i-1].Compare(plan) >= 0 {
			return fmt.Errorf("plan %d is out of order", i)
		}
		if err := checkPlan(p, f, plan); err != nil {
			return fmt.Errorf("plan %d: %w", i, err)
		}
	}
	return nil
}

func checkPlan(p allocate.Problem, f allocate.Front, plan allocate.Plan) error {
	var counts bysize.Of[int]
	var timeMs, cost int64
	list := plan.Assignments()
	for i, a := range list {
		var offer allocate.Offer
		for _, o := range p.Offers[a.Size] {
			if o.Origin == a.Origin {
				offer = o
			}
		}
		if a.Vehicles <= 0 || a.Vehicles > offer.Vehicles || i > 0 && a.Size == list[i-1].Size && a.Origin == list[i-1].Origin {
			return fmt.Errorf("%+v does not fit %+v", a, offer)
		}
		counts[a.Size] += a.Vehicles
		timeMs += int64(a.Vehicles) * offer.TimeMs
		cost += int64(a.Vehicles) * offer.Cost
	}
	for size, n := range counts {
		if n+f.Shortfall[size] < p.Demand[size] {
			return fmt.Errorf("%v vehicles do not meet the demand", counts)
		}
	}
	unmetL := p.SuppliesL - p.LoadL(counts)
	if unmetL > f.ShortfallL || f.SurplusCapL >= 0 && -unmetL > f.SurplusCapL {
		return fmt.Errorf("%d unmet litres are out of bounds", unmetL)
	}
	if plan.Vehicles != counts[0]+counts[1]+counts[2] || plan.TotalTimeMs != timeMs || plan.UnmetL != unmetL || plan.Cost != cost {
		return fmt.Errorf("its figures are not those of %v", list)
	}
	return nil
}
