package closure

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// OpenSide tells of a dual carriageway of which a point or a line shuts one side,
// while none of the changes blocks the other.
func (f Found) OpenSide(g *roadmodel.Graph, changes network.Changes) (notice.Message, bool) {
	blocked := func(s roadmodel.Section) bool {
		return slices.ContainsFunc(changes[s].Cuts, func(cut network.Cut) bool { return cut.Slowdown == 0 })
	}
	for _, part := range f.narrow {
		other, ok := network.Opposite(g, part.middle())
		if !ok || blocked(other.Section) {
			continue
		}
		// A line at a slant may meet the other side beyond a junction.
		blockedFurtherOn := func(a roadmodel.Arc) bool {
			s := a.Section()
			return g.WayID(s) != g.WayID(part.Section) && g.Road(s).Class == g.Road(other.Section).Class && blocked(s)
		}
		ends := network.Ends(g, other.Section)
		if !slices.ContainsFunc(slices.Concat(g.Exits(ends[0]), g.Exits(ends[1])), blockedFurtherOn) {
			return notice.ClosureShutsOneSide(g.WayID(part.Section), g.WayID(other.Section), other.Location(g)), true
		}
	}
	return notice.Message{}, false
}
