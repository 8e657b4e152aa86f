package solver

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Carriageway is the other side of a dual carriageway, or the twin of a tunnel's bore.
type Carriageway struct {
	// Way and Location are straight across from a point, DistanceM away.
	Way       int64     `json:"osm_way"`
	Location  orb.Point `json:"location"`
	DistanceM float64   `json:"distance_m"`
	// Ways are across from any part of the point's own OSM way.
	Ways []int64 `json:"osm_ways"`
}

// Opposite returns the carriageway across from the point that lies some metres
// along a section, or nil if the road has only one there.
func (s *Solver) Opposite(section roadmodel.Section, alongM float64) *Carriageway {
	const stepM = 25
	g, own := s.g, s.g.WayID(section)
	across, ok := network.Opposite(g, network.Position{Section: section, AlongM: alongM})
	if !ok {
		return nil
	}
	c := &Carriageway{Way: g.WayID(across.Section), Location: across.Location(g), DistanceM: precision.Round(across.SnapM, 1)}
	c.Ways = []int64{c.Way}
	for _, part := range g.WaySections(own) {
		steps := math.Ceil(g.LengthM(part) / stepM)
		for step := 0.5; step < steps; step++ {
			if spot, ok := network.Opposite(g, network.Position{Section: part, AlongM: g.LengthM(part) * step / steps}); ok {
				c.Ways = append(c.Ways, g.WayID(spot.Section))
			}
		}
	}
	slices.Sort(c.Ways)
	c.Ways = slices.Compact(c.Ways)
	return c
}
