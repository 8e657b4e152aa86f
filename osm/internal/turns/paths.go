// Package turns resolves turn restrictions into sequences of legs that are banned.
package turns

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb/geo"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Members are those of a restriction relation: ways by OSM id, nodes by their index in the Source.
type Members struct {
	From, ViaWays, To []int64
	ViaNodes          []uint32
}

// OffRoad stands for a via node that is on no road.
const OffRoad = math.MaxUint32

// ErrNoRoad means that a member is not among the roads, so that there is nothing to ban.
var ErrNoRoad = errors.New("a member is not a road")

// path is a way through a restriction. Its first and last legs are one segment long.
type path []roadmodel.Leg

// Resolver gathers restrictions. The Source's ways must be in order of id.
type Resolver struct {
	source       *roadmodel.Source
	restrictions []restriction
}

type restriction struct {
	id int64
	tagging.Turn
	path path
}

// NewResolver returns a Resolver for the ways of s.
func NewResolver(s *roadmodel.Source) *Resolver { return &Resolver{source: s} }

// Near returns a position in the neighbourhood of a restriction.
func (r *Resolver) Near(m Members) roadmodel.Point {
	for _, id := range m.From {
		if parts := r.parts(id); parts != nil {
			return r.source.Nodes[r.source.Ways[parts[0]].Nodes[0]]
		}
	}
	return roadmodel.Point{}
}

// Add resolves a restriction, or says what is wrong with it.
func (r *Resolver) Add(id int64, m Members, turn tagging.Turn) error {
	if len(m.From) == 0 || len(m.To) == 0 || len(m.ViaWays)+len(m.ViaNodes) == 0 {
		return notice.RestrictionLacksMember()
	}
	vias, err := r.vias(m)
	if err != nil {
		return err
	}
	before, failure := len(r.restrictions), error(nil)
	for _, from := range m.From {
		for _, to := range m.To {
			paths, err := r.paths(from, vias, to, turn)
			failure = cmp.Or(failure, err)
			for _, p := range paths {
				r.restrictions = append(r.restrictions, restriction{id, turn, p})
			}
		}
	}
	if len(r.restrictions) > before && errors.Is(failure, ErrNoRoad) { // the others of a no_entry's ways hold
		return nil
	}
	return failure
}

// parts lists the indexes in Source.Ways of an OSM way.
func (r *Resolver) parts(id int64) (parts []uint32) {
	ways := r.source.Ways
	i, _ := slices.BinarySearchFunc(ways, id, func(w roadmodel.SourceWay, id int64) int { return cmp.Compare(w.ID, id) })
	for ; i < len(ways) && ways[i].ID == id; i++ {
		parts = append(parts, uint32(i))
	}
	return parts
}

func (r *Resolver) start(l roadmodel.Leg) uint32 { return r.source.Ways[l.Way].Nodes[l.From] }
func (r *Resolver) end(l roadmodel.Leg) uint32   { return r.source.Ways[l.Way].Nodes[l.To] }

func reversed(l roadmodel.Leg) roadmodel.Leg {
	return roadmodel.Leg{Way: l.Way, From: l.To, To: l.From}
}

// via is the middle of a path: a node, or legs from one node to another.
type via struct {
	first, last uint32
	legs        []roadmodel.Leg
}

// vias lists the ways in which the via members can be driven.
func (r *Resolver) vias(m Members) ([]via, error) {
	const maxViaWays = 100 // far more than any junction has
	switch {
	case len(m.ViaWays) > maxViaWays:
		return nil, notice.RestrictionTooManyVias()
	case len(m.ViaWays) > 0:
		return r.viaWays(slices.Compact(slices.Sorted(slices.Values(m.ViaWays))))
	case len(slices.Compact(slices.Clone(m.ViaNodes))) > 1:
		return nil, notice.RestrictionSeveralViaNodes()
	case m.ViaNodes[0] == OffRoad:
		return nil, ErrNoRoad
	}
	return []via{{first: m.ViaNodes[0], last: m.ViaNodes[0]}}, nil
}

func (r *Resolver) viaWays(ids []int64) (vias []via, err error) {
	var legs []roadmodel.Leg // each way, in each direction
	for _, id := range ids {
		parts := r.parts(id)
		if len(parts) != 1 {
			return nil, ErrNoRoad
		}
		whole := roadmodel.Leg{Way: parts[0], To: len(r.source.Ways[parts[0]].Nodes) - 1}
		legs = append(legs, whole, reversed(whole))
	}
	for _, first := range legs {
		if chain := r.chain(first, legs); len(chain) == len(ids) {
			vias = append(vias, via{r.start(first), r.end(chain[len(chain)-1]), chain})
		}
	}
	if vias == nil {
		return nil, notice.RestrictionViasApart()
	}
	return vias, nil
}

// chain follows legs from the first for as long as one of another way goes on.
func (r *Resolver) chain(first roadmodel.Leg, legs []roadmodel.Leg) (chain []roadmodel.Leg) {
	legs = slices.Clone(legs)
	for leg := first; ; {
		chain = append(chain, leg)
		legs = slices.DeleteFunc(legs, func(l roadmodel.Leg) bool { return l.Way == leg.Way })
		next := slices.IndexFunc(legs, func(l roadmodel.Leg) bool { return r.start(l) == r.end(leg) })
		if next < 0 {
			return chain
		}
		leg = legs[next]
	}
}

// leaving lists the segments of an OSM way that lead away from a node.
func (r *Resolver) leaving(id int64, node uint32) (legs []roadmodel.Leg) {
	for _, way := range r.parts(id) {
		for i, n := range r.source.Ways[way].Nodes {
			if n == node {
				legs = r.appendSegments(legs, way, i)
			}
		}
	}
	return legs
}

// appendSegments appends the one or two segments that leave a position in a way.
func (r *Resolver) appendSegments(legs []roadmodel.Leg, way uint32, i int) []roadmodel.Leg {
	for _, to := range []int{i - 1, i + 1} {
		if to >= 0 && to < len(r.source.Ways[way].Nodes) {
			legs = append(legs, roadmodel.Leg{Way: way, From: i, To: to})
		}
	}
	return legs
}

func (r *Resolver) paths(from int64, vias []via, to int64, turn tagging.Turn) (paths []path, err error) {
	if r.parts(from) == nil || r.parts(to) == nil {
		return nil, ErrNoRoad
	}
	for _, v := range vias {
		for _, back := range r.leaving(from, v.first) {
			for _, out := range r.leaving(to, v.last) {
				paths = append(paths, slices.Concat(path{reversed(back)}, v.legs, path{out}))
			}
		}
	}
	if paths == nil {
		return nil, notice.RestrictionMembersApart()
	}
	paths = r.narrow(paths, turn.Maneuver)
	if paths == nil {
		return nil, notice.RestrictionAmbiguous()
	}
	if turn.Only && r.againstOneWay(paths[0][len(paths[0])-1]) {
		return nil, notice.RestrictionAgainstOneWay()
	}
	if turn.Only && turn.Maneuver != "u_turn" && len(paths[0]) == 2 && paths[0][1] == reversed(paths[0][0]) {
		return nil, notice.RestrictionSameWay()
	}
	return paths, nil
}

// narrow chooses among the paths that there are if mappers did not split the
// ways at the via. It gives nil if nothing tells them apart.
func (r *Resolver) narrow(paths []path, maneuver string) []path {
	legal := slices.DeleteFunc(slices.Clone(paths), func(p path) bool { return slices.ContainsFunc(p, r.againstOneWay) })
	if len(legal) > 0 {
		paths = legal
	}
	if len(paths) == 1 || maneuver == "entry" || maneuver == "exit" {
		return paths
	}
	paths = slices.DeleteFunc(paths, func(p path) bool { return r.maneuver(p) != maneuver })
	if len(paths) == 1 || len(paths) > 1 && maneuver == "u_turn" {
		return paths
	}
	return nil
}

func (r *Resolver) againstOneWay(l roadmodel.Leg) bool {
	direction := roadmodel.Forward
	if l.To < l.From {
		direction = roadmodel.Backward
	}
	return slices.ContainsFunc(r.source.Roads[r.source.Ways[l.Way].Road].Rules, func(rule roadmodel.Rule) bool {
		return rule.Effect == roadmodel.OneWay && !rule.Exempt[direction] && rule.Scope == roadmodel.Scope{}
	})
}

// maneuver names a path by its change of heading.
func (r *Resolver) maneuver(p path) string {
	const straightDeg, backDeg = 35, 160
	heading := func(l roadmodel.Leg) float64 {
		return geo.Bearing(r.source.Nodes[r.start(l)].Degrees(), r.source.Nodes[r.end(l)].Degrees())
	}
	switch right := math.Remainder(heading(p[len(p)-1])-heading(p[0]), 360); {
	case math.Abs(right) <= straightDeg:
		return "straight_on"
	case math.Abs(right) >= backDeg:
		return "u_turn"
	case right > 0:
		return "right_turn"
	}
	return "left_turn"
}
