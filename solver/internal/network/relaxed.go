package network

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// On relaxed roads an obstacle costs more than any detour, so the quickest
// path is one with the fewest obstacles, and the first on it is what really
// stops the vehicle. Blocked road also costs by length, which picks the
// obstacle nearest the goal. Traffic rules cost most, since a limit or a
// closure is the more useful thing to be told of.
const (
	obstaclePenalty roadmodel.Millis = 10 * 3600_000
	rulePenalty                      = 3 * obstaclePenalty
	blockedSPerM                     = 6
)

// Relaxed returns the same roads with every obstacle passable, at a great cost.
func (r *Roads) Relaxed() *Roads {
	relaxed := *r
	relaxed.relaxed = true
	return &relaxed
}

func (r *Roads) penalty(s roadmodel.Stretch, leeway roadmodel.Leeway) roadmodel.Millis {
	penalty := obstaclePenalty
	if slices.ContainsFunc(r.Driver.Notices(s, leeway), func(n roadmodel.Notice) bool { return n.Blocks && n.Kind == "one_way" }) {
		penalty = rulePenalty
	}
	return penalty.Plus(roadmodel.MillisOf(blockedSPerM * (s.ToM - s.FromM)))
}

// PathNotices returns all notices along a path, in the order of travel, once each.
func (r *Roads) PathNotices(path []roadmodel.Stretch) []roadmodel.Notice {
	var notices []roadmodel.Notice
	seen := map[string]bool{}
	add := func(more []roadmodel.Notice) {
		for _, n := range more {
			if !seen[n.Text] || n.Blocks {
				notices, seen[n.Text] = append(notices, n), true
			}
		}
	}
	bans := r.bans.facing(Onward)
	var state State
	for i, s := range path {
		if i == 0 {
			state = State(s.Arc)
		} else {
			in := path[i-1].Arc
			add(r.Driver.TurnNotices(in, s.Arc, r.Leeway(in), r.Leeway(s.Arc)))
			var ban *roadmodel.Ban
			if state, ban = bans.step(r.Driver, state, in, s.Arc); ban != nil {
				add([]roadmodel.Notice{r.banNotice(ban, s.Arc)})
			}
		}
		add(r.Notices(s))
	}
	return notices
}

// Allows reports whether the vehicle may drive a path.
func (r *Roads) Allows(path []roadmodel.Stretch) bool {
	return !slices.ContainsFunc(r.PathNotices(path), func(n roadmodel.Notice) bool { return n.Blocks })
}

func (r *Roads) banNotice(ban *roadmodel.Ban, out roadmodel.Arc) roadmodel.Notice {
	way := r.Graph.WayID(out.Section())
	return roadmodel.Notice{
		Kind: "turn_restriction", Text: fmt.Sprintf("turn restriction %d into way %d", ban.ID, way),
		Blocks: true, Way: way, Location: r.Graph.At(out, 0).Location,
	}
}
