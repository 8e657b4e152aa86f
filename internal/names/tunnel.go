package names

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// TunnelOfWays names a tunnel of several ways, at a point on the main one. Where
// no way has a name or a number, it goes by the road that leads into it.
func (n *Namer) TunnelOfWays(main int64, ways []int64, at orb.Point) notice.Message {
	var road, approach Label
	for _, way := range append([]int64{main}, ways...) {
		for _, s := range n.g.WaySections(way) {
			if name := OwnTunnelName(n.g, s); name != "" {
				return notice.Verbatim(name)
			}
			road, approach = cmp.Or(road, LabelOf(n.g, s)), cmp.Or(approach, n.approachTo(s))
		}
	}
	if label := cmp.Or(road, approach); !label.IsZero() {
		return n.Near(notice.TunnelOfRoad(label.Short()), at)
	}
	return n.Near(notice.KindTunnel(), at)
}

// approachTo returns the label of a road of the same class that meets a section.
func (n *Namer) approachTo(s roadmodel.Section) (label Label) {
	forward := s.Arc(roadmodel.Forward)
	for _, end := range []roadmodel.Junction{n.g.Tail(forward), n.g.Head(forward)} {
		for _, exit := range n.g.Exits(end) {
			if n.g.Road(exit.Section()).Class == n.g.Road(s).Class {
				label = cmp.Or(label, LabelOf(n.g, exit.Section()))
			}
		}
	}
	return label
}
