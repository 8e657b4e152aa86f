package network

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// On relaxed roads an obstacle costs more than any detour. The quickest path is
// therefore one with the fewest obstacles, and we name the first obstacle on it.
// Blocked road also costs time by its length, which favours the obstacle that is
// nearest the goal. Traffic rules and closed minor roads cost the most, because
// it helps more to hear of a limit or a closure on the road that one would take.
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

// Crossed reports whether a short path on relaxed roads that takes t has passed an obstacle.
func Crossed(t roadmodel.Millis) bool { return t >= obstaclePenalty }

func blockedTime(s roadmodel.Stretch) roadmodel.Millis {
	return roadmodel.MillisOf(blockedSPerM * (s.ToM - s.FromM))
}

// block is what stops the vehicle on a stretch. It is zero if nothing does.
type block struct {
	cause   notice.Message // the same on whichever way it lies
	penalty roadmodel.Millis
}

func (r *Roads) blockOn(s roadmodel.Stretch) (b block) {
	if r.wrongWay(s.Arc) && r.Leeway(s.Arc)&roadmodel.Contraflow == 0 {
		return block{notice.AgainstOneWay(), rulePenalty} // by far the commonest, so we skip making its notice
	}
	minor := r.Graph.Road(s.Arc.Section()).Class > roadmodel.Residential
	for _, n := range r.Notices(s) {
		if !n.Blocks {
			continue
		}
		if n.Kind == "closed" && minor {
			return block{n.Cause, rulePenalty}
		}
		b = block{n.Cause, obstaclePenalty}
	}
	return b
}

func (r *Roads) blockOnArc(a roadmodel.Arc) block {
	if r.Driver.ArcTime(a) != roadmodel.Never && !r.changed(a.Section()) {
		return block{}
	}
	return r.blockOn(r.Graph.Whole(a))
}

// relaxedTurn returns the cost of a turn that normally takes t. The ban is the
// one that the turn breaks, or nil. Arcs in a row that are blocked by the same
// cause count as one obstacle, even where side roads divide them.
func (w *Walker) relaxedTurn(on, next roadmodel.Arc, t roadmodel.Millis, ban *roadmodel.Ban) roadmodel.Millis {
	switch {
	case ban == nil && t != roadmodel.Never:
	case next == on.Reverse():
		return roadmodel.Never
	case ban != nil:
		t = rulePenalty
	default:
		t = obstaclePenalty
	}
	if ahead := w.blockOnArc(w.DrivenArc(next)); ahead.penalty > 0 && ahead != w.blockOnArc(w.DrivenArc(on)) {
		return t.Plus(ahead.penalty)
	}
	return t
}

// PathNotices returns all notices along a path, in the order of travel, once each.
func (r *Roads) PathNotices(path []roadmodel.Stretch) []roadmodel.Notice {
	var notices []roadmodel.Notice
	seen := map[string]bool{}
	add := func(more []roadmodel.Notice) {
		for _, n := range more {
			if n.Blocks || !seen[n.Text] && !sameBend(notices, n) {
				notices = append(notices, n)
				seen[n.Text] = true
			}
		}
	}
	bans := r.region.bans[Forward]()
	var state State
	for i, s := range path {
		if i == 0 {
			state = State(s.Arc)
		} else {
			in := path[i-1].Arc
			add(r.Driver.TurnNotices(in, s.Arc, r.Leeway(in), r.Leeway(s.Arc)))
			add(r.Driver.UTurnNotices(path[:i+1]))
			var ban *roadmodel.Ban
			state, ban = bans.step(r.Driver, state, in, s.Arc)
			if ban != nil {
				add([]roadmodel.Notice{r.banNotice(ban, s.Arc)})
			}
		}
		add(r.Notices(s))
	}
	return notices
}

// sameBend reports whether a notice only carries on the last one's bend, as
// those on the many ways of one roundabout do.
func sameBend(before []roadmodel.Notice, n roadmodel.Notice) bool {
	const bendM = 30
	if len(before) == 0 || n.Kind != "tight_bend" {
		return false
	}
	last := before[len(before)-1]
	return last.Kind == n.Kind && ruler.At(n.Location.Lat()).Distance(last.Location, n.Location) < bendM
}

// Allows reports whether the vehicle may drive a path.
func (r *Roads) Allows(path []roadmodel.Stretch) bool {
	return !slices.ContainsFunc(r.PathNotices(path), func(n roadmodel.Notice) bool { return n.Blocks })
}

func (r *Roads) banNotice(ban *roadmodel.Ban, out roadmodel.Arc) roadmodel.Notice {
	way := r.Graph.WayID(out.Section())
	m := notice.TurnRestrictionIntoWay(ban.ID, way)
	return roadmodel.Notice{
		Kind: "turn_restriction", Text: m.String(), Message: m, Cause: notice.TurnRestrictionCause(ban.ID),
		Blocks: true, Way: way, Location: r.Graph.At(out, 0).Location,
	}
}
