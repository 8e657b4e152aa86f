package osm

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// landmark is a station or a settlement, as one element maps it.
type landmark struct {
	element
	tags    tagging.Tags
	station string // its kind, or ""
	at      orb.Point
	outline orb.MultiLineString // nil for a node
	bound   orb.Bound
}

func (l *landmark) name() string { return fmt.Sprintf("%v/%d", l.kind, l.id) }

func (r relation) isLandmark() bool { return r.tags["type"] == "multipolygon" }

func (s *store) outerWays(r relation) (ways []*way) {
	for _, m := range r.members {
		if w := find(s.ways, m.ID); w != nil && m.Kind == extract.WayKind && m.Role != "inner" {
			ways = append(ways, w)
		}
	}
	return ways
}

func (a *sourceBuilder) addLandmarks() {
	var stations, places []*landmark
	for _, l := range a.listLandmarks() {
		l.station = tagging.StationKind(l.tags["amenity"], l.tags["emergency"])
		if l.station != "" {
			stations = append(stations, l)
		} else if tagging.IsSettlement(l.tags["place"]) && tagging.Name(l.tags) != "" {
			places = append(places, l)
		}
	}
	a.addStations(stations)
	a.addPlaces(places)
}

func (a *sourceBuilder) listLandmarks() (list []*landmark) {
	for _, n := range a.taggedNodes {
		if i, ok := a.nodes.locate(n.id); ok && n.landmark != nil {
			at := a.nodes.points[i].Degrees()
			list = append(list, &landmark{element: element{extract.NodeKind, n.id}, tags: n.landmark, at: at, bound: at.Bound()})
		}
	}
	addArea := func(e element, tags tagging.Tags, given *roadmodel.Point, ways ...*way) {
		outline := a.outline(ways)
		if outline == nil && given != nil {
			list = append(list, &landmark{element: e, tags: tags, at: given.Degrees(), bound: given.Degrees().Bound()})
			return
		}
		if outline == nil {
			a.report.mentionElement(notUnderstood.line(notice.ReportMissingOutlines), e, tagging.Name(tags))
			return
		}
		centre, _ := planar.CentroidArea(outline)
		if !outline.Bound().Contains(centre) { // it has no length
			centre = outline[0][0]
		}
		list = append(list, &landmark{element: e, tags: tags, at: roadmodel.PointAt(centre).Degrees(), outline: outline, bound: outline.Bound()})
	}
	for i := range a.ways {
		if w := &a.ways[i]; w.isLandmark() {
			addArea(element{extract.WayKind, w.id}, w.label.landmark, w.label.centre, w)
		}
	}
	for _, r := range a.relations {
		if r.isLandmark() {
			addArea(element{extract.RelationKind, r.id}, r.tags, r.centre, a.outerWays(r)...)
		}
	}
	return list
}

func (a *sourceBuilder) outline(ways []*way) (outline orb.MultiLineString) {
	for _, w := range ways {
		var points orb.LineString
		for id := range w.nodes.all {
			if i, ok := a.nodes.locate(id); ok {
				points = append(points, a.nodes.points[i].Degrees())
			}
		}
		if points != nil {
			outline = append(outline, points)
		}
	}
	return outline
}

// encloses counts crossings, which needs no rings to be put together from the ways.
func (l *landmark) encloses(p orb.Point) (inside bool) {
	if !l.bound.Contains(p) {
		return false
	}
	for _, points := range l.outline {
		if slices.Contains(points, p) {
			return true
		}
		for i, b := range points[1:] {
			if a := points[i]; a[1] > p[1] != (b[1] > p[1]) && p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
				inside = !inside
			}
		}
	}
	return inside
}

func (l *landmark) extent() float64 {
	return l.bound.Max[0] - l.bound.Min[0] + l.bound.Max[1] - l.bound.Min[1]
}

// addPlaces prefers a settlement's node, which marks its centre, to its outline.
func (a *sourceBuilder) addPlaces(list []*landmark) {
	namesakes := map[string][]int{}
	for _, l := range list {
		name := tagging.Name(l.tags)
		population, notes := tagging.Population(l.tags)
		a.report.note(l.element, notes)
		twin := slices.IndexFunc(namesakes[name], func(i int) bool { return l.bound.Contains(a.source.Places[i].Location) })
		if twin >= 0 {
			first := &a.source.Places[namesakes[name][twin]]
			first.Population = cmp.Or(first.Population, population)
			continue
		}
		namesakes[name] = append(namesakes[name], len(a.source.Places))
		a.source.Places = append(a.source.Places,
			roadmodel.Place{ID: l.name(), Name: name, Kind: l.tags["place"], Location: l.at, Population: population})
	}
}
