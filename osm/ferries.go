package osm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
)

func isFerry(relationType, route string) bool {
	return (relationType == "route" || relationType == "") && (route == "ferry" || route == "shuttle_train")
}

// joinFerries gives the ways of each ferry's relation the tags of that relation.
// A way that several share takes them from the first that carries vehicles.
func (a *sourceBuilder) joinFerries() {
	a.crossings = map[int64][]*way{}
	for _, r := range a.relations {
		if !isFerry(r.tags["type"], r.tags["route"]) {
			continue
		}
		legs, crossing := a.ferryLegs(r)
		for _, w := range legs {
			if _, joined := a.crossings[w.id]; !joined {
				a.joinFerry(w, r, crossing)
			}
		}
	}
}

// ferryLegs lists the ways that a ferry sails, and those that make up one crossing.
// The second list has nil for a way that the extract lacks.
func (a *sourceBuilder) ferryLegs(r relation) (legs, crossing []*way) {
	for _, m := range r.members {
		if m.Kind != extract.WayKind || strings.HasPrefix(m.Role, "platform") || strings.HasPrefix(m.Role, "stop") {
			continue
		}
		w := find(a.ways, m.ID)
		if w != nil && w.ownTags()["highway"] != "" { // a ramp or a pier
			continue
		}
		if w != nil {
			legs = append(legs, w)
		}
		if m.Role != "backward" && !slices.Contains(crossing, w) {
			crossing = append(crossing, w)
		}
	}
	return legs, crossing
}

func (a *sourceBuilder) joinFerry(w *way, r relation, crossing []*way) {
	set := &tagSet{tags: tagging.FerryLeg(r.tags, w.ownTags())}
	if set.asWay(tagging.North).Road == nil {
		return
	}
	if w.ownTags()["duration"] != "" {
		crossing = []*way{w}
	}
	w.tags, a.crossings[w.id] = set, crossing
	w.label = cmp.Or(w.label, &label{})
	w.label.name = cmp.Or(w.label.name, r.tags["name"], r.tags["ref"])
}

func (w *way) ownTags() tagging.Tags {
	if w.tags == nil {
		return nil
	}
	return w.tags.tags
}

// crossingM returns the length that a ferry's duration is for, or 0 if the extract lacks some of it.
func (a *sourceBuilder) crossingM(ferry *way) (lengthM float64) {
	crossing, inRelation := a.crossings[ferry.id]
	if !inRelation {
		crossing = []*way{ferry}
	}
	for _, w := range crossing {
		if w == nil {
			return 0
		}
		var line orb.LineString
		for id := range w.nodes.all {
			node, ok := a.nodes.locate(id)
			if !ok {
				return 0
			}
			line = append(line, a.nodes.points[node].Degrees())
		}
		lengthM += geo.LengthHaversine(line)
	}
	return lengthM
}
