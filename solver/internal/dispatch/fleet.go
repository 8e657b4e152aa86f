// Package dispatch decides which vehicles go to a site. A [Fleet] is the depots
// on the roads, and does not depend on any site. A [Run] searches from one site
// for the fleet's vehicles, and takes those that it sends from a [Stock].
package dispatch

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Depot is a base of vehicles.
type Depot struct {
	ID       string
	Location orb.Point
	Vehicles bysize.Of[int]
	Turnout  roadmodel.Millis
}

// origin is where and when some vehicles of one size get onto the roads.
type origin struct {
	spot     network.Spot
	depot    int // an index into the fleet's depots
	vehicles int
	turnout  roadmodel.Millis
}

// Fleet is the vehicles of some depots, on the roads. It is read-only, so many runs can share it.
type Fleet struct {
	Depots   []Depot
	Warnings []notice.Message // of the depots that have no road

	vehicles   bysize.Of[roadmodel.Vehicle]
	roads      bysize.Of[*network.Roads]
	origins    bysize.Of[[]origin]
	offRoad    bysize.Of[[]int] // the depots that have no origin
	shortSteps int
}

// NewFleet snaps the depots to the roads of each size. For shortSteps, see [route.NewReverseSearch].
func NewFleet(depots []Depot, vehicles bysize.Of[roadmodel.Vehicle], roads bysize.Of[*network.Roads], shortSteps int) *Fleet {
	f := &Fleet{Depots: depots, vehicles: vehicles, roads: roads, shortSteps: shortSteps}
	for i, d := range depots {
		around := network.Around(f.Graph(), d.Location)
		var leftOut []notice.Message
		for _, size := range roadmodel.Sizes() {
			if spot, ok := roads[size].OriginIn(around); ok {
				f.origins[size] = append(f.origins[size], origin{spot: spot, depot: i, vehicles: d.Vehicles[size], turnout: d.Turnout})
				continue
			}
			f.offRoad[size] = append(f.offRoad[size], i)
			if d.Vehicles[size] > 0 {
				leftOut = append(leftOut, notice.Size(size))
			}
		}
		if leftOut != nil {
			f.Warnings = append(f.Warnings, notice.DepotVehiclesLeftOut(d.offRoad(), notice.Join(notice.Comma, leftOut...)))
		}
	}
	return f
}

func (d *Depot) offRoad() notice.Message {
	return route.OffRoad(notice.DepotWithID(d.ID), d.Location).Message
}

// Graph returns the region's roads.
func (f *Fleet) Graph() *roadmodel.Graph { return f.roads[roadmodel.Small].Graph }

// Cost returns one vehicle's cost over a distance, in hundredths.
func (f *Fleet) Cost(size roadmodel.Size, lengthM float64) int64 {
	return int64(math.Round(f.vehicles[size].CostPerKm * lengthM / 10))
}

// CapacityL returns what one vehicle carries.
func (f *Fleet) CapacityL(size roadmodel.Size) int64 { return Litres(f.vehicles[size].CapacityM3) }

// Litres converts cubic metres to the whole litres that stage 2 works in.
func Litres(m3 float64) int64 { return int64(math.Round(1000 * m3)) }

// Stock counts the vehicles that have not been sent yet, by size and then by
// origin. Runs that share a stock never send the same vehicle.
type Stock bysize.Of[[]int]

// FullStock returns a new stock of all the fleet's vehicles.
func (f *Fleet) FullStock() (stock Stock) {
	for size, origins := range f.origins {
		stock[size] = stockOf(origins)
	}
	return stock
}

func stockOf(origins []origin) []int {
	left := make([]int, len(origins))
	for i, o := range origins {
		left[i] = o.vehicles
	}
	return left
}
