package tunnel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// bore is tunnel sections that join underground.
type bore struct {
	sections []roadmodel.Section // in order
	axis     []roadmodel.Arc     // the way through, between the portals that are farthest apart
	lengthM  float64             // of the axis

	ownName, roadName    string
	construction, oneWay bool
	gallery              bool // all of it is service road or less

	tunnel []*bore // all the bores of its tunnel
	// headings are the others that, like this one, are being driven from an end of the tunnel.
	headings []*bore
}

// isGallery tells the escape and service passages of a tunnel from its carriageway.
func isGallery(g *roadmodel.Graph, s roadmodel.Section) bool {
	return g.Road(s).Class >= roadmodel.Service
}

func inRoadTunnel(g *roadmodel.Graph, s roadmodel.Section) bool {
	road := g.Road(s)
	return road.Tunnel && road.Class < roadmodel.Pedestrian
}

func findBores(g *roadmodel.Graph) (bores []*bore) {
	var sections []roadmodel.Section
	for s := range roadmodel.Section(g.Sections()) {
		if inRoadTunnel(g, s) {
			sections = append(sections, s)
		}
	}
	joined := newPartition(len(sections))
	for i, s := range sections {
		for _, end := range network.Ends(g, s) {
			for _, exit := range g.Exits(end) {
				if j, ok := slices.BinarySearch(sections, exit.Section()); ok && continues(g, s, exit.Section(), end) {
					joined.merge(i, j)
				}
			}
		}
	}
	for _, members := range joined.groups() {
		b := &bore{}
		for _, i := range members {
			b.sections = append(b.sections, sections[i])
		}
		b.describe(g)
		bores = append(bores, b)
	}
	return bores
}

// continues reports whether two tunnel sections that meet are of one tunnel.
// They are not if a road from the open meets them there and their names differ.
func continues(g *roadmodel.Graph, a, b roadmodel.Section, at roadmodel.Junction) bool {
	daylight := slices.ContainsFunc(g.Exits(at), func(e roadmodel.Arc) bool { return !g.Road(e.Section()).Tunnel })
	return !daylight || !differ(ownName(g, a), ownName(g, b))
}

// differ reports whether two names are both known, and not the same.
func differ(a, b string) bool { return a != "" && b != "" && !strings.EqualFold(a, b) }

var tunnelWords = [...]string{"tunnel", "tunel", "túnel", "tünel", "galleria", "traforo", "alagút", "тоннель", "тунел", "隧道", "トンネル", "터널"}

// ownName returns the name of a section's tunnel, but never that of a road,
// which many tunnels may share.
func ownName(g *roadmodel.Graph, s roadmodel.Section) string {
	if name := g.TunnelName(s); name != "" {
		return name
	}
	lower := strings.ToLower(g.Name(s))
	if slices.ContainsFunc(tunnelWords[:], func(word string) bool { return lower != word && strings.Contains(lower, word) }) {
		return g.Name(s)
	}
	return ""
}

func (b *bore) describe(g *roadmodel.Graph) {
	b.gallery = !slices.ContainsFunc(b.sections, func(s roadmodel.Section) bool { return !isGallery(g, s) })
	b.axis = b.findAxis(g)
	for _, a := range b.axis {
		b.lengthM += g.LengthM(a.Section())
	}
	middle := b.at(g, 0.5).Section
	b.oneWay = slices.ContainsFunc(g.Road(middle).Rules, func(r roadmodel.Rule) bool { return r.Effect == roadmodel.OneWay })
	for _, s := range append([]roadmodel.Section{middle}, b.sections...) {
		b.ownName, b.roadName = cmp.Or(b.ownName, ownName(g, s)), cmp.Or(b.roadName, g.Name(s))
		b.construction = b.construction || g.Road(s).Construction
	}
}

func (b *bore) has(s roadmodel.Section) bool {
	_, ok := slices.BinarySearch(b.sections, s)
	return ok
}

// openings returns the arcs that lead in from the open, or from a dead end.
func (b *bore) openings(g *roadmodel.Graph) (inward []roadmodel.Arc) {
	for _, s := range b.sections {
		for _, a := range [...]roadmodel.Arc{s.Arc(roadmodel.Forward), s.Arc(roadmodel.Backward)} {
			exits := g.Exits(g.Tail(a))
			if len(exits) == 1 || slices.ContainsFunc(exits, func(e roadmodel.Arc) bool { return !b.has(e.Section()) }) {
				inward = append(inward, a)
			}
		}
	}
	return inward
}

// findAxis picks its ends by straight distance. The longest path would lead in
// by one tube and out by the other, where two tubes join.
func (b *bore) findAxis(g *roadmodel.Graph) []roadmodel.Arc {
	portals := b.openings(g)
	if !b.gallery {
		portals = slices.DeleteFunc(portals, func(a roadmodel.Arc) bool { return isGallery(g, a.Section()) })
	}
	points := make([]orb.Point, len(portals))
	for i, a := range portals {
		points[i] = g.At(a, 0).Location
	}
	var from, to roadmodel.Junction
	var apartM float64
	for i, p := range points {
		measure := ruler.At(p.Lat())
		for j, q := range points[:i] {
			if d := measure.Distance(p, q); d > apartM {
				from, to, apartM = g.Tail(portals[j]), g.Tail(portals[i]), d
			}
		}
	}
	if from == to { // a loop
		longest := slices.MaxFunc(b.sections, func(a, b roadmodel.Section) int { return cmp.Compare(g.LengthM(a), g.LengthM(b)) })
		return []roadmodel.Arc{longest.Arc(roadmodel.Forward)}
	}
	return b.shortestPath(g, from, to)
}

// shortestPath corrects labels until none improves, which is quick enough for the few junctions of a bore.
func (b *bore) shortestPath(g *roadmodel.Graph, from, to roadmodel.Junction) (path []roadmodel.Arc) {
	type label struct {
		leftM  float64
		onward roadmodel.Arc
	}
	labels := map[roadmodel.Junction]label{to: {}}
	for queue := []roadmodel.Junction{to}; len(queue) > 0; queue = queue[1:] {
		for _, a := range g.Exits(queue[0]) {
			better := label{labels[queue[0]].leftM + g.LengthM(a.Section()), a.Reverse()}
			if isGallery(g, a.Section()) {
				better.leftM += 10 * g.LengthM(a.Section()) // only where no carriageway leads through
			}
			if known, ok := labels[g.Head(a)]; b.has(a.Section()) && (!ok || better.leftM < known.leftM) {
				labels[g.Head(a)] = better
				queue = append(queue, g.Head(a))
			}
		}
	}
	for at := from; at != to; at = g.Head(labels[at].onward) {
		path = append(path, labels[at].onward)
	}
	return path
}

// at returns the position that is a share of the way through.
func (b *bore) at(g *roadmodel.Graph, share float64) network.Position {
	leftM, axis := share*b.lengthM, b.axis
	for len(axis) > 1 && leftM > g.LengthM(axis[0].Section()) {
		leftM -= g.LengthM(axis[0].Section())
		axis = axis[1:]
	}
	return network.PositionOn(g, axis[0], min(leftM, g.LengthM(axis[0].Section())))
}
