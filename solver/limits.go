package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// DispatchLimits bound the size of a dispatch's answer, over all its sites. A limit of 0 is none.
type DispatchLimits struct {
	Vehicles int // that stage 2 sends
	Orders   int // in the listed plans of stage 2
	RouteKm  int // of all routes together
}

// TooLargeError is a dispatch that is over one of its [DispatchLimits].
type TooLargeError struct {
	Field string // of the scenario, or ""
	Limit string // "vehicles", "orders" or "route_km"
	Cause notice.Message
}

func (e *TooLargeError) Error() string { return e.Cause.String() }

// answerBudget counts what a dispatch has put into its answer so far.
type answerBudget struct {
	limits           DispatchLimits
	vehicles, orders int
}

func atMost(field, limit string, n, most int, unit notice.Message) error {
	if n <= most || most == 0 {
		return nil
	}
	return &TooLargeError{field, limit, notice.OverLimit(n, unit, most)}
}

func (b *answerBudget) addVehicles(n int) error {
	b.vehicles += n
	return atMost("reconstruction.supplies_m3", "vehicles", b.vehicles, b.limits.Vehicles, notice.UnitVehicles())
}

func (b *answerBudget) addOrders(n int) error {
	b.orders += n
	return atMost("reconstruction.max_plans", "orders", b.orders, b.limits.Orders, notice.UnitListedOrders())
}

// checkSupplies refuses, before any search, supplies that even the fleet's roomiest vehicles are too many for.
func (b *answerBudget) checkSupplies(sc *Scenario, incidents []incident, depots []Depot) error {
	var fleet Counts
	sizes := roadmodel.Sizes()
	for _, size := range sizes {
		for _, d := range depots {
			fleet.Set(size, fleet.Of(size)+d.base().Vehicles[size])
		}
	}
	slices.SortFunc(sizes[:], func(a, b roadmodel.Size) int { return cmp.Compare(sc.Vehicle(b).CapacityM3, sc.Vehicle(a).CapacityM3) })
	least := answerBudget{limits: b.limits}
	for _, in := range incidents {
		if in.Reconstruction == nil {
			continue
		}
		leftM3, needed := in.Reconstruction.SuppliesM3, 0
		for _, size := range sizes {
			if capacityM3 := sc.Vehicle(size).CapacityM3; capacityM3 > 0 && leftM3 > 0 {
				n := int(min(math.Ceil(leftM3/capacityM3), float64(fleet.Of(size))))
				fleet.Set(size, fleet.Of(size)-n)
				leftM3, needed = leftM3-float64(n)*capacityM3, needed+n
			}
		}
		if err := least.addVehicles(needed); err != nil {
			return in.blame(err)
		}
	}
	return nil
}

func (b *answerBudget) checkRoutes(sites []*siteRun) error {
	var lengthM float64
	for _, site := range sites {
		for _, a := range slices.Concat(site.stages[0].All(), site.stages[1].All()) {
			lengthM += a.LengthM
		}
	}
	return atMost("", "route_km", int(lengthM/1000), b.limits.RouteKm, notice.UnitRouteKm())
}
