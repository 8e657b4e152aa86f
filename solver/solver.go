// Package solver answers a planner's questions about a region: the quickest
// route for a vehicle, the plans for the rescue and the reconstruction, and
// how well the depots cover the roads.
//
// Mistakes in a request come back as an [*InputError], and a destination that
// cannot be reached as a [*NoRouteError].
package solver

import (
	"sync"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// Solver answers requests about one region. It is safe for concurrent use.
type Solver struct {
	g      *roadmodel.Graph
	region *network.Region

	// The tunnels are found on first use.
	tunnels    func() *tunnel.Index
	tunnelList func() []Tunnel

	// shortSearch is the number of steps below which a search is not worth stopping
	// early or sharing between cores. A search of all Andorra takes a fifth of it.
	shortSearch int
}

// New returns the solver for a region.
func New(g *roadmodel.Graph) *Solver {
	tunnels := sync.OnceValue(func() *tunnel.Index { return tunnel.Find(g) })
	return &Solver{
		g: g, region: network.NewRegion(g), shortSearch: 60_000,
		tunnels: tunnels, tunnelList: sync.OnceValue(func() []Tunnel { return tunnelsOf(tunnels()) }),
	}
}

// Graph returns the region's roads.
func (s *Solver) Graph() *roadmodel.Graph { return s.g }

// InputError is a mistake in a request, with the file, place and field at fault.
type InputError = fault.Input

// PerSize holds one value for each size of vehicle.
type PerSize[T any] struct {
	Small  T `json:"small"`
	Medium T `json:"medium"`
	Large  T `json:"large"`
}

// Of returns the value for a size.
func (p PerSize[T]) Of(s roadmodel.Size) T { return *p.at(s) }

// Set changes the value for a size.
func (p *PerSize[T]) Set(s roadmodel.Size, v T) { *p.at(s) = v }

func (p *PerSize[T]) at(s roadmodel.Size) *T { return [...]*T{&p.Small, &p.Medium, &p.Large}[s] }

// Counts is a number of vehicles of each size.
type Counts = PerSize[int]

func countsOf(n bysize.Of[int]) Counts { return Counts{n[0], n[1], n[2]} }

func bySize(c Counts) bysize.Of[int] { return bysize.Of[int]{c.Small, c.Medium, c.Large} }
