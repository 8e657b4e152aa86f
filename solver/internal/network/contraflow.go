package network

import (
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// longestContraflowM is how far outside a portal a one-way may be driven the wrong way.
const longestContraflowM = 5000

// Toward returns the roads for routes to a position. If that is in a tunnel,
// it can be reached from either portal: one-ways are lifted inside, and beyond
// the exit as far as the first junction that other traffic can get to.
func (r *Roads) Toward(site Position) *Roads {
	g := r.Graph
	type step struct {
		outward  roadmodel.Arc
		outsideM float64
	}
	var queue []step
	seen := map[roadmodel.Section]bool{}
	for _, p := range site.Positions(g) {
		if g.Road(p.Section).Tunnel {
			queue = append(queue, step{outward: p.Section.Arc(roadmodel.Forward)}, step{outward: p.Section.Arc(roadmodel.Backward)})
			seen[p.Section] = true
		}
	}
	var lifted []roadmodel.Arc
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if r.wrongWay(at.outward.Reverse()) {
			lifted = append(lifted, at.outward.Reverse())
		}
		exits := g.Exits(g.Head(at.outward))
		entered := slices.ContainsFunc(exits, func(e roadmodel.Arc) bool {
			road := g.Road(e.Section())
			return !seen[e.Section()] && !road.Tunnel && road.Class <= roadmodel.Residential && r.ArcTime(e.Reverse()) != roadmodel.Never
		})
		for _, e := range exits {
			next := step{e, at.outsideM}
			inside := g.Road(e.Section()).Tunnel && at.outsideM == 0
			if !inside {
				next.outsideM += g.LengthM(e.Section())
			}
			if !seen[e.Section()] && !r.wrongWay(e) && (inside || !entered && at.outsideM < longestContraflowM && r.wrongWay(e.Reverse())) {
				queue = append(queue, next)
				seen[e.Section()] = true
			}
		}
	}
	if len(lifted) == 0 {
		return r
	}
	return r.With(func(c Changes) {
		for _, a := range lifted {
			c.Allow(a, roadmodel.Contraflow)
		}
	})
}

func (r *Roads) wrongWay(a roadmodel.Arc) bool {
	return slices.ContainsFunc(r.Graph.Road(a.Section()).Rules, func(rule roadmodel.Rule) bool {
		return rule.Effect == roadmodel.OneWay && !rule.Exempt[a.Direction()] && r.Driver.Binds(rule.Scope)
	})
}
