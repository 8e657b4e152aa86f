package turns

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Bans returns what the restrictions forbid, in the order in which they were added.
func (r *Resolver) Bans() (bans []roadmodel.SourceBan) {
	mandatory := map[roadmodel.Leg][]restriction{} // by approach
	for _, res := range r.restrictions {
		if res.Only {
			mandatory[res.path[0]] = append(mandatory[res.path[0]], res)
		}
	}
	exits := r.exitsOnMandatoryPaths()
	for _, res := range r.restrictions {
		banned := []path{res.path}
		if res.Only {
			banned = r.deviations(res, mandatory[res.path[0]], exits)
		}
		for _, p := range banned {
			bans = append(bans, roadmodel.SourceBan{ID: res.id, Legs: p, Scope: res.Scope})
		}
	}
	return bans
}

// segments cuts a path at every node.
func (p path) segments() (segments path) {
	for _, l := range p {
		step := 1
		if l.To < l.From {
			step = -1
		}
		for i := l.From; i != l.To; i += step {
			segments = append(segments, roadmodel.Leg{Way: l.Way, From: i, To: i + step})
		}
	}
	return segments
}

// joined undoes segments, but for the first and the last.
func (p path) joined() path {
	legs := slices.Clone(p[:2])
	for i, next := range p[2:] {
		last := &legs[len(legs)-1]
		if i+3 < len(p) && next.Way == last.Way && next.From == last.To && next.To > next.From == (last.To > last.From) {
			last.To = next.To
		} else {
			legs = append(legs, next)
		}
	}
	return legs
}

// exitsOnMandatoryPaths lists the segments that leave each node where a driver could stray.
func (r *Resolver) exitsOnMandatoryPaths() map[uint32][]roadmodel.Leg {
	wanted := make([]bool, len(r.source.Nodes))
	for _, res := range r.restrictions {
		if res.Only {
			for _, segment := range res.path.segments()[1:] {
				wanted[r.start(segment)] = true
			}
		}
	}
	exits := map[uint32][]roadmodel.Leg{}
	for way, w := range r.source.Ways {
		for i, node := range w.Nodes {
			if wanted[node] {
				exits[node] = r.appendSegments(exits[node], uint32(way), i)
			}
		}
	}
	return exits
}

// deviations lists the ways of leaving a mandatory path. It omits those that follow
// another mandatory path from the same approach, as the two would otherwise ban each other.
func (r *Resolver) deviations(res restriction, sameApproach []restriction, exits map[uint32][]roadmodel.Leg) (banned []path) {
	var allowed []path
	for _, other := range sameApproach {
		if covers(other.Scope, res.Scope) {
			allowed = append(allowed, other.path.segments())
		}
	}
	segments := res.path.segments()
	for driven := 1; driven < len(segments); driven++ {
		ways := exits[r.start(segments[driven])]
		if len(ways) == 2 && segments[driven].Way == segments[driven-1].Way && driven+1 < len(segments) {
			continue // no junction, only a bend in a via way
		}
		for _, exit := range ways {
			p := append(slices.Clone(segments[:driven]), exit)
			if !slices.ContainsFunc(allowed, func(a path) bool { return len(a) >= len(p) && slices.Equal(a[:len(p)], p) }) {
				banned = append(banned, p.joined())
			}
		}
	}
	return banned
}

// covers reports whether a is sure to hold whenever b does.
func covers(a, b roadmodel.Scope) bool {
	return (a.Weight == roadmodel.AnyWeight || a.Weight == b.Weight) &&
		(a.When == "" || a.When == b.When) && (a.Unless == "" || a.Unless == b.Unless) &&
		(a.Above == roadmodel.Dimensions{} || a.Above == b.Above) && (a.UpTo == roadmodel.Dimensions{} || a.UpTo == b.UpTo)
}
