package dispatch

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Site is where the routes to a collapse end.
type Site struct {
	// Spots differ by size where one size cannot use the nearest road.
	Spots bysize.Of[network.Spot]
}

// Locate puts a collapse on the roads. Unless way is 0, the site must be on that
// OSM way. Locate returns false if no such road is near the point.
func (f *Fleet) Locate(point orb.Point, way int64) (site Site, ok bool) {
	if way != 0 {
		spot, ok := network.OnWay(f.Graph(), point, way)
		return Site{Spots: bysize.Of[network.Spot]{spot, spot, spot}}, ok
	}
	for size, roads := range f.roads {
		site.Spots[size], ok = roads.Destination(point)
		if !ok {
			return Site{}, false
		}
	}
	return site, true
}
