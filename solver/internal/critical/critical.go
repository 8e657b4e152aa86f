// Package critical finds the one OSM way whose loss hurts a rescue most.
package critical

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// Road is a critical road. The solver's public CriticalRoad describes the fields.
type Road struct {
	Way      int64
	Name     string
	Location orb.Point
	Lost     bysize.Of[int]
	Delay    roadmodel.Millis
}

// candidateWay is a way that the routes use. The loss of any other changes nothing.
type candidateWay struct {
	way     int64
	usedBy  bysize.Of[bool]
	stretch roadmodel.Stretch // its part that is nearest to the site
	toSiteM float64           // by road, from there
}

func byDistance(a, b *candidateWay) int {
	return cmp.Or(cmp.Compare(a.toSiteM, b.toSiteM), cmp.Compare(a.way, b.way))
}

// closureSet is some ways that are closed together. Its harm is an upper bound
// on the harm of closing any one of them.
type closureSet struct {
	ways     []*candidateWay
	nearest  *candidateWay
	outcomes bysize.Of[dispatch.Outcome]
	lost     int
	delay    roadmodel.Millis // 0 if any vehicle is lost
}

// byHarm puts the more harmful set last. Of two equal sets, the one nearer the site is last.
func byHarm(a, b closureSet) int {
	return cmp.Or(a.lost-b.lost, cmp.Compare(a.delay, b.delay), byDistance(b.nearest, a.nearest))
}

// criticalSearch is the search for one site's critical road.
type criticalSearch struct {
	g           *roadmodel.Graph
	run         *dispatch.Run
	demand      bysize.Of[int]
	underground map[roadmodel.Section]bool // the tunnels that join the site's

	// These two are the rescue with nothing closed.
	base        bysize.Of[dispatch.Outcome]
	lastArrival roadmodel.Millis
}

// firstSetWays is how many ways along a route are first closed together. Large
// sets rule out the routes that do not matter in a few searches.
const firstSetWays = 128

// Find returns the critical road of a rescue that a run has solved, or nil if the
// loss of no single way makes it worse. It asks for the tunnels only if the site is in one.
//
// This is a best-first branch and bound. It closes sets of ways, and halves the
// set that does most harm until that is a single way.
func Find(ctx context.Context, run *dispatch.Run, demand bysize.Of[int], sent dispatch.Sent, tunnels func() *tunnel.Index) *Road {
	s := criticalSearch{g: run.Fleet.Graph(), run: run, demand: demand, underground: joinedTunnels(run)}
	for size := range sent {
		s.base[size] = dispatch.OutcomeOf(sent[size], demand[size])
		s.lastArrival = max(s.lastArrival, s.base[size].LastArrival)
	}
	var open []closureSet // the worst last
	try := func(ways []*candidateWay, parent *closureSet) {
		if set := s.closeWays(ctx, ways, parent); set.lost > 0 || set.delay > 0 {
			at, _ := slices.BinarySearchFunc(open, set, byHarm)
			open = slices.Insert(open, at, set)
		}
	}
	for _, group := range s.candidates(sent, LastStretch(run, demand, tunnels)) {
		for ways := range slices.Chunk(group, firstSetWays) {
			try(ways, nil)
		}
	}
	for len(open) > 0 && ctx.Err() == nil {
		worst := open[len(open)-1]
		if len(worst.ways) == 1 {
			return s.roadOf(worst)
		}
		open = open[:len(open)-1]
		half := len(worst.ways) / 2
		try(worst.ways[:half], &worst)
		try(worst.ways[half:], &worst)
	}
	return nil
}

// candidates lists each way of the routes once, in groups that follow a route.
func (s *criticalSearch) candidates(sent dispatch.Sent, skip map[int64]bool) (groups [][]*candidateWay) {
	known := map[int64]*candidateWay{}
	for _, a := range sent.All() {
		var group []*candidateWay
		var toSiteM float64
		path, _ := s.run.Path(a)
		for _, stretch := range slices.Backward(path.Stretches) {
			way := s.g.WayID(stretch.Arc.Section())
			if known[way] == nil && !skip[way] {
				known[way] = &candidateWay{way: way, stretch: stretch, toSiteM: toSiteM}
				if s.atPortal(way) {
					groups = append(groups, []*candidateWay{known[way]})
				} else {
					group = append(group, known[way])
				}
			}
			if c := known[way]; c != nil {
				c.usedBy[a.Size] = true
				if toSiteM < c.toSiteM {
					c.stretch, c.toSiteM = stretch, toSiteM
				}
			}
			toSiteM += stretch.ToM - stretch.FromM
		}
		groups = append(groups, group)
	}
	return groups
}

// atPortal reports whether closing a way may lift more one-ways towards the
// site (see [network.Roads.Toward]). Such a closure can make a route quicker,
// so a set that included it would give no bound.
func (s *criticalSearch) atPortal(way int64) bool {
	for _, section := range s.g.WaySections(way) {
		for _, end := range network.Ends(s.g, section) {
			if slices.ContainsFunc(s.g.Exits(end), s.mayBeLifted) {
				return true
			}
		}
	}
	return false
}

// joinedTunnels returns the sections that can be reached from a run's site without leaving the underground.
func joinedTunnels(run *dispatch.Run) map[roadmodel.Section]bool {
	g := run.Fleet.Graph()
	var queue []roadmodel.Section
	for _, spot := range run.Site.Spots {
		queue = append(queue, spot.Section)
	}
	if t := run.Site.Tunnel; t != nil {
		for _, portal := range t.Portals {
			for _, e := range portal.Entrances {
				queue = append(queue, e.Inward().Section())
			}
		}
	}
	joined := map[roadmodel.Section]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		joined[queue[0]] = g.Road(queue[0]).Tunnel
		for _, end := range network.Ends(g, queue[0]) {
			for _, a := range g.Exits(end) {
				if s := a.Section(); g.Road(s).Tunnel && !joined[s] {
					joined[s], queue = true, append(queue, s)
				}
			}
		}
	}
	return joined
}

func (s *criticalSearch) mayBeLifted(a roadmodel.Arc) bool {
	for _, size := range roadmodel.Sizes() {
		if s.underground[a.Section()] || s.run.Roads(size).Leeway(a)&roadmodel.Contraflow != 0 {
			return true
		}
	}
	return false
}

// closeWays solves the rescue with some ways closed. If they are part of a parent
// set, the sizes that the parent did not harm need no new search.
func (s *criticalSearch) closeWays(ctx context.Context, ways []*candidateWay, parent *closureSet) closureSet {
	set := closureSet{ways: ways, nearest: slices.MinFunc(ways, byDistance), outcomes: s.base}
	cut := func(changes network.Changes) {
		for _, c := range ways {
			for _, section := range s.g.WaySections(c.way) {
				changes.Cut(section, network.Cut{ToM: s.g.LengthM(section)})
			}
		}
	}
	var last roadmodel.Millis
	for size, base := range s.base {
		used := slices.ContainsFunc(ways, func(c *candidateWay) bool { return c.usedBy[size] })
		harmless := parent != nil && parent.outcomes[size].Shortfall == base.Shortfall && parent.outcomes[size].LastArrival <= s.lastArrival
		if used && !harmless {
			var sooner bool
			set.outcomes[size], sooner = s.run.RescueAfter(ctx, cut, roadmodel.Size(size), s.demand[size])
			if sooner && len(ways) > 1 { // one of the ways may do more harm than all, so assume the worst
				set.outcomes[size].Shortfall = s.demand[size]
			}
		}
		set.lost += set.outcomes[size].Shortfall - base.Shortfall
		last = max(last, set.outcomes[size].LastArrival)
	}
	if set.lost == 0 && last > s.lastArrival {
		set.delay = last - s.lastArrival
	}
	return set
}

func (s *criticalSearch) roadOf(set closureSet) *Road {
	g, at := s.g, set.nearest.stretch
	road := &Road{
		Way: set.nearest.way, Name: cmp.Or(g.TunnelName(at.Arc.Section()), g.Name(at.Arc.Section())), Delay: set.delay,
		Location: roadmodel.PointAt(g.At(at.Arc, (at.FromM+at.ToM)/2).Location).Degrees(),
	}
	for size, outcome := range set.outcomes {
		road.Lost[size] = outcome.Shortfall - s.base[size].Shortfall
	}
	return road
}
