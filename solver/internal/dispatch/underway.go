package dispatch

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// BackToPortals returns the fleet's depots, and reports whether it has moved any. Vehicles under way that
// stand in their site's tunnel and may not drive on have arrived, so it puts them at the portal behind them.
func (f *Fleet) BackToPortals(sites []*Site) (depots []Depot, moved bool) {
	depots = slices.Clone(f.Depots)
	for i, d := range depots {
		if !d.OnRoad {
			continue
		}
		site := sites[d.Site]
		size := slices.IndexFunc(d.Vehicles[:], func(n int) bool { return n > 0 })
		if portal, ok := site.portalBehind(site.roadsTo(f.roads[size], sites), d.Location); ok {
			depots[i].Location, moved = portal, true
		}
	}
	return depots, moved
}

// portalBehind returns the opening behind a vehicle that is held up inside the site's tunnel.
func (s *Site) portalBehind(roads *network.Roads, p orb.Point) (opening orb.Point, heldUp bool) {
	spots := network.Near(roads.Graph, p, onRoadM)
	if len(spots) == 0 {
		return opening, false
	}
	for _, stop := range s.stopsOf(roads) {
		ahead := aheadOf(roads.Graph, stop.entrance, spots[0].Position)
		if slices.ContainsFunc(roads.PathNotices(ahead), func(n roadmodel.Notice) bool { return n.Blocks }) {
			return stop.opening.Location(roads.Graph), true
		}
	}
	return opening, false
}

// aheadOf returns the rest of an entrance from a position, or nil if that is not on it.
func aheadOf(g *roadmodel.Graph, e tunnel.Entrance, at network.Position) []roadmodel.Stretch {
	for i, stretch := range e {
		if stretch.Arc.Section() == at.Section && at.On(g, stretch.Arc) <= stretch.ToM+besideM {
			ahead := slices.Clone(e[i:])
			ahead[0].FromM = max(0, at.On(g, stretch.Arc)-besideM)
			return ahead
		}
	}
	return nil
}
