package critical

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// LastStretch returns the ways that are the site's own. They are its section,
// or all of its tunnel, and the road out from each end as far as the first
// fork: a junction that offers two ways on.
func LastStretch(run *dispatch.Run, demand bysize.Of[int], tunnels func() *tunnel.Index) map[int64]bool {
	g := run.Fleet.Graph()
	var queue []roadmodel.Section
	own := map[roadmodel.Section]bool{}
	add := func(sections ...roadmodel.Section) {
		for _, s := range sections {
			own[s] = true
			queue = append(queue, s)
		}
	}
	for size, site := range run.Site.Spots {
		if demand[size] == 0 {
			continue
		}
		add(site.Section)
		if g.Road(site.Section).Tunnel {
			if t := tunnels().OfWay(g.WayID(site.Section)); t != nil {
				for _, way := range t.Ways {
					add(g.WaySections(way)...)
				}
			}
		}
	}
	ways := map[int64]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		ways[g.WayID(queue[0])] = true
		for _, end := range network.Ends(g, queue[0]) {
			onward := slices.DeleteFunc(slices.Clone(g.Exits(end)), func(a roadmodel.Arc) bool { return own[a.Section()] })
			if len(g.Exits(end)) > 2 {
				onward = slices.DeleteFunc(onward, func(a roadmodel.Arc) bool { return leadsNowhere(g, a) })
			}
			if len(onward) == 1 {
				add(onward[0].Section())
			}
		}
	}
	return ways
}

// leadsNowhere reports whether an arc is the way into a dead end of service
// roads and tracks, such as a drive or a yard, which makes no fork.
func leadsNowhere(g *roadmodel.Graph, in roadmodel.Arc) bool {
	const mostJunctions = 200 // more is a network of its own
	seen := map[roadmodel.Junction]bool{g.Tail(in): true}
	for queue := []roadmodel.Arc{in}; len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		if class := g.Road(a.Section()).Class; class < roadmodel.Service || class == roadmodel.Ferry || len(seen) > mostJunctions {
			return false
		}
		if !seen[g.Head(a)] {
			seen[g.Head(a)] = true
			queue = append(queue, g.Exits(g.Head(a))...)
		}
	}
	return true
}
