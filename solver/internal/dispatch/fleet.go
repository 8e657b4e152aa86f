// Package dispatch decides which vehicles go to a site. A [Fleet] is the depots
// on the roads, and does not depend on any site. A [Run] searches from one site
// for the fleet's vehicles, and takes those that it sends from a [Stock].
package dispatch

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Depot is a base of vehicles.
type Depot struct {
	ID, Name, Phone string
	Location        orb.Point
	Vehicles        bysize.Of[int]
	Turnout         roadmodel.Millis

	// UnderWay says that these are vehicles that have left the depot for the site of some index.
	UnderWay bool
	Site     int
	OnRoad   bool // Location is where they are driving
}

// origin is where and when some vehicles of one size get onto the roads.
type origin struct {
	spot     network.Spot
	location orb.Point // of the spot
	depot    int       // an index into the fleet's depots
	vehicles int       // that are free to be sent
	underWay int
	turnout  roadmodel.Millis
}

// Fleet is the vehicles of some depots, on the roads. It is read-only, so many runs can share it.
type Fleet struct {
	Depots []Depot

	vehicles   bysize.Of[roadmodel.Vehicle]
	roads      bysize.Of[*network.Roads]
	origins    bysize.Of[[]origin]
	starts     bysize.Of[route.Origins] // the same, for searches
	offRoad    bysize.Of[[]int]         // the depots that have such vehicles, but no origin
	shortSteps int
}

// NewFleet snaps the depots to the roads of each size that they have. For shortSteps,
// see [route.NewOrigins]. The fleet is incomplete if ctx has ended.
func NewFleet(ctx context.Context, depots []Depot, vehicles bysize.Of[roadmodel.Vehicle], roads bysize.Of[*network.Roads], shortSteps int) *Fleet {
	f := &Fleet{Depots: depots, vehicles: vehicles, roads: roads, shortSteps: shortSteps}
	for i, spots := range f.depotSpots(ctx) {
		d := &depots[i]
		for size, vehicles := range d.Vehicles {
			switch spot := spots[size]; {
			case vehicles == 0 || ctx.Err() != nil:
			case spot == nil:
				f.offRoad[size] = append(f.offRoad[size], i)
			case d.UnderWay:
				f.origins[size] = append(f.origins[size], origin{spot: *spot, depot: i, underWay: vehicles})
			default:
				f.origins[size] = append(f.origins[size], origin{spot: *spot, depot: i, vehicles: vehicles, turnout: d.Turnout})
			}
		}
	}
	parallel.All(len(f.origins), func(size int) {
		origins := f.origins[size]
		spots := make([]network.Spot, len(origins))
		for i, o := range origins {
			spots[i], origins[i].location = o.spot, o.spot.Location(f.Graph())
		}
		f.starts[size] = route.NewOrigins(roads[size], spots, shortSteps)
	})
	return f
}

// depotSpots finds where each depot's vehicles set out. A spot is nil if there is none, or no such vehicle.
func (f *Fleet) depotSpots(ctx context.Context) []bysize.Of[*network.Spot] {
	spots := make([]bysize.Of[*network.Spot], len(f.Depots))
	_ = parallel.Each(ctx, len(f.Depots), func(i int) error { // it fails only if ctx has ended
		d := &f.Depots[i]
		around := network.Around(f.Graph(), d.Location)
		for size, vehicles := range d.Vehicles {
			if vehicles == 0 {
				continue
			}
			if spot, ok := d.start(f.roads[size], around); ok {
				spots[i][size] = &spot
			}
		}
		return nil
	})
	return spots
}

// start finds where the vehicles set out. Unlike a depot, those on the road may be on a motorway or a bridge, or in a tunnel.
func (d *Depot) start(roads *network.Roads, around *network.Vicinity) (network.Spot, bool) {
	if d.OnRoad {
		for _, spot := range network.Near(roads.Graph, d.Location, onRoadM) {
			admits := func(direction roadmodel.Direction) bool {
				a := spot.Section.Arc(direction)
				return roads.Driver.Time(roadmodel.Stretch{Arc: a}, roads.Leeway(a)) != roadmodel.Never
			}
			if roads.Graph.Reach(spot.Section)&roadmodel.Joined != 0 && (admits(roadmodel.Forward) || admits(roadmodel.Backward)) {
				return spot, true
			}
		}
	}
	return roads.OriginIn(around)
}

// Warnings tells of the depots that have no road or are far from it, among those that
// matter for a size. It adds the far ones to some other moves, and tells of those too.
func (f *Fleet) Warnings(moves *network.Moves, matters func(depot int, size roadmodel.Size) bool) (warnings []notice.Message) {
	leftOut := make([][]notice.Message, len(f.Depots))
	for _, size := range roadmodel.Sizes() {
		for _, o := range f.origins[size] {
			if d := &f.Depots[o.depot]; matters(o.depot, size) {
				moves.Add(notice.DepotWithName(d.ID, d.Name), o.spot)
			}
		}
		for _, depot := range f.offRoad[size] {
			if matters(depot, size) {
				leftOut[depot] = append(leftOut[depot], notice.Size(size))
			}
		}
	}
	for depot, sizes := range leftOut {
		if sizes != nil {
			warnings = append(warnings, notice.DepotVehiclesLeftOut(f.Depots[depot].offRoad(), notice.Join(notice.Comma, sizes...)))
		}
	}
	return append(warnings, moves.Warnings()...)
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
