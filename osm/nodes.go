package osm

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// nodeTable has the nodes that roads and landmarks refer to, in order of id.
type nodeTable struct {
	ids    idSet
	points []roadmodel.Point // until keepUsedNodes
	kept   []uint32          // then: each one's index in Source.Nodes, or unused
}

const unused = math.MaxUint32

// locate finds a node that the extracts hold.
func (t *nodeTable) locate(id int64) (uint32, bool) {
	i, ok := t.ids.index(id)
	return i, ok && t.points[i] != noPosition
}

// onRoad finds a node in Source.Nodes.
func (t *nodeTable) onRoad(id int64) (uint32, bool) {
	i, ok := t.ids.index(id)
	if !ok {
		return 0, false
	}
	return t.kept[i], t.kept[i] != unused
}

func (w *way) isRoad() bool { return w.tags != nil && w.tags.asWay(tagging.North).Road != nil }

func (w *way) isLandmark() bool { return w.label != nil && w.label.landmark != nil }

// locateNodes finds the winning copy of every node that is needed, and frees the rest.
func (a *sourceBuilder) locateNodes() {
	t := &a.nodes
	a.listNeededNodes()
	size := t.ids.number()
	t.points = slices.Repeat([]roadmodel.Point{noPosition}, size)
	ranks := make([]rank, size)
	for _, block := range a.blocks {
		for n := range block.nodes.all {
			if i, ok := t.ids.index(n.id); ok && n.rank.replaces(ranks[i]) {
				t.points[i], ranks[i] = n.at, n.rank
			}
		}
	}
	a.blocks = nil
	a.taggedNodes = slices.DeleteFunc(a.taggedNodes, func(n taggedNode) bool {
		i, ok := t.locate(n.id)
		return !ok || ranks[i] > n.rank // a later version has lost the tags
	})
}

func (a *sourceBuilder) listNeededNodes() {
	need := func(w *way) {
		for id := range w.nodes.all {
			a.nodes.ids.add(id)
		}
	}
	for i := range a.ways {
		if w := &a.ways[i]; w.isRoad() || w.isLandmark() {
			need(w)
		}
	}
	for _, r := range a.relations {
		if r.isLandmark() {
			for _, w := range a.outerWays(r) {
				need(w)
			}
		}
	}
	for _, n := range a.taggedNodes {
		if n.landmark != nil {
			a.nodes.ids.add(n.id)
		}
	}
}

// keepUsedNodes moves the nodes of the roads into the Source.
func (a *sourceBuilder) keepUsedNodes() {
	t := &a.nodes
	t.kept = slices.Repeat([]uint32{unused}, len(t.points))
	for _, w := range a.source.Ways {
		for _, n := range w.Nodes {
			t.kept[n] = 0
		}
	}
	a.source.Nodes = t.points[:0]
	for i, p := range t.points {
		if t.kept[i] != unused {
			t.kept[i], a.source.Nodes = uint32(len(a.source.Nodes)), append(a.source.Nodes, p)
		}
	}
	t.points = nil
	for _, w := range a.source.Ways {
		for i, n := range w.Nodes {
			w.Nodes[i] = t.kept[n]
		}
	}
}

func (a *sourceBuilder) addControls() {
	for _, n := range a.taggedNodes {
		node, ok := a.nodes.onRoad(n.id)
		if !ok || n.tags == nil {
			continue
		}
		reading := n.tags.asNode(hemisphereOf(a.source.Nodes[node]))
		a.report.note(element{extract.NodeKind, n.id}, reading.notes)
		if len(reading.rules) > 0 {
			a.source.Controls = append(a.source.Controls, roadmodel.Control{ID: n.id, Node: node, Rules: reading.rules})
		}
	}
}
