package gazetteer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// position is a point of a section, in metres forwards.
type position struct {
	section roadmodel.Section
	alongM  float64
}

func (p position) location(g *roadmodel.Graph) orb.Point {
	return roadmodel.PointAt(g.At(p.section.Arc(roadmodel.Forward), p.alongM).Location).Degrees()
}

func (p position) on(g *roadmodel.Graph, a roadmodel.Arc) float64 {
	if a.Direction() == roadmodel.Backward {
		return g.LengthM(p.section) - p.alongM
	}
	return p.alongM
}

func nearest(g *roadmodel.Graph, p orb.Point, suits func(roadmodel.Section) bool) (at position, ok bool) {
	leastM := float64(besideM)
	for s := range g.SectionsIn(ruler.At(p.Lat()).Pad(p.Bound(), besideM)) {
		if alongM, distanceM := g.Project(s, p); distanceM < leastM && suits(s) {
			at, ok, leastM = position{s, alongM}, true, distanceM
		}
	}
	return at, ok
}

// walk returns the shortest path between two positions, whatever the traffic rules, or nil if it is longer
// than mostM. It keeps to one road, and to the roundabouts and unnumbered main roads that join its parts.
func walk(g *roadmodel.Graph, from, to position, onRoad func(roadmodel.Section) bool, mostM float64) []roadmodel.Stretch {
	type trail struct {
		last    roadmodel.Stretch
		before  *trail
		beforeM float64
	}
	open, done := map[roadmodel.Arc]*trail{}, map[roadmodel.Arc]bool{}
	for _, a := range [...]roadmodel.Arc{from.section.Arc(roadmodel.Forward), from.section.Arc(roadmodel.Backward)} {
		open[a] = &trail{last: roadmodel.Stretch{Arc: a, FromM: from.on(g, a), ToM: g.LengthM(from.section)}}
	}
	for len(open) > 0 {
		t := slices.MinFunc(slices.Collect(maps.Values(open)), func(a, b *trail) int {
			return cmp.Or(cmp.Compare(a.beforeM, b.beforeM), cmp.Compare(a.last.Arc, b.last.Arc))
		})
		arc := t.last.Arc
		delete(open, arc)
		done[arc] = true
		if arc.Section() == to.section && to.on(g, arc) >= t.last.FromM {
			t.last.ToM = to.on(g, arc)
			var path []roadmodel.Stretch
			for ; t != nil; t = t.before {
				path = append(path, t.last)
			}
			slices.Reverse(path)
			return path
		}
		afterM := t.beforeM + t.last.ToM - t.last.FromM
		for _, next := range g.Exits(g.Head(arc)) {
			s := next.Section()
			usable := onRoad(s) || g.Road(s).Roundabout || g.Ref(s) == "" && g.Road(s).Class <= g.Road(from.section).Class
			if usable && afterM <= mostM && !done[next] && (open[next] == nil || afterM < open[next].beforeM) {
				open[next] = &trail{g.Whole(next), t, afterM}
			}
		}
	}
	return nil
}

func lengthOf(path []roadmodel.Stretch) (lengthM float64) {
	for _, s := range path {
		lengthM += s.ToM - s.FromM
	}
	return lengthM
}

func pointAlong(g *roadmodel.Graph, path []roadmodel.Stretch, alongM float64) orb.Point {
	for len(path) > 1 && alongM > path[0].ToM-path[0].FromM {
		alongM -= path[0].ToM - path[0].FromM
		path = path[1:]
	}
	return g.At(path[0].Arc, path[0].FromM+alongM).Location
}
