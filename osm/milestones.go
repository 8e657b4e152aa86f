package osm

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// addMilestones lists the kilometre posts. One that is a node of a road takes that road's number.
func (a *sourceBuilder) addMilestones() {
	atNode := map[uint32]int{}
	isPost := make([]bool, len(a.nodes.points)) // quicker than the map, for all the nodes of all roads
	for _, n := range a.taggedNodes {
		node, ok := a.nodes.locate(n.id)
		if !ok || n.landmark["highway"] != "milestone" {
			continue
		}
		km, ok, notes := tagging.MilestoneKm(n.landmark)
		a.report.note(element{extract.NodeKind, n.id}, notes)
		if ok {
			atNode[node], isPost[node] = len(a.source.Milestones), true
			post := roadmodel.Milestone{Ref: n.landmark["ref"], Km: km, Location: a.nodes.points[node].Degrees()}
			a.source.Milestones = append(a.source.Milestones, post)
		}
	}
	roadRefs := make([][]string, len(a.source.Milestones))
	for _, w := range a.source.Ways {
		for _, node := range w.Nodes {
			if w.Ref != "" && isPost[node] {
				roadRefs[atNode[node]] = append(roadRefs[atNode[node]], w.Ref)
			}
		}
	}
	for i, refs := range roadRefs {
		// A post's own ref may pick one of several roads, but is often the number of the post.
		post := &a.source.Milestones[i]
		if refs != nil && !slices.Contains(strings.Split(strings.Join(refs, ";"), ";"), post.Ref) {
			post.Ref = refs[0]
		}
	}
}
