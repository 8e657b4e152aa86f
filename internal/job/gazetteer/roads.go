package gazetteer

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// namesakes is all the sections that have one name or one number. They may be several roads.
type namesakes struct {
	name     string
	sections []roadmodel.Section
	class    roadmodel.Class // the most important
	lengthM  float64
	surface  bool // not all of it is in tunnels
}

// listRoads groups the sections by the key of each name and number. It leaves out the names that only tunnels have.
func listRoads(g *roadmodel.Graph) map[string]*namesakes {
	byKey := map[string]*namesakes{}
	byLabel := map[names.Label][]*namesakes{} // saves making the keys again
	for s := range roadmodel.Section(g.Sections()) {
		label := names.LabelOf(g, s)
		if label.IsZero() {
			continue
		}
		groups, known := byLabel[label]
		if !known {
			groups = groupsOf(label, byKey)
			byLabel[label] = groups
		}
		road := g.Road(s)
		for _, n := range groups {
			n.sections, n.lengthM = append(n.sections, s), n.lengthM+g.LengthM(s)
			n.class, n.surface = min(n.class, road.Class), n.surface || !road.Tunnel
		}
	}
	maps.DeleteFunc(byKey, func(_ string, n *namesakes) bool { return !n.surface })
	return byKey
}

func groupsOf(label names.Label, byKey map[string]*namesakes) (groups []*namesakes) {
	for name := range strings.SplitSeq(label.Ref+";"+label.Name, ";") {
		key := names.Key(chineseNumbers(name))
		if key == "" {
			continue
		}
		if byKey[key] == nil {
			byKey[key] = &namesakes{name: strings.TrimSpace(name), class: roadmodel.Ferry}
		}
		if !slices.Contains(groups, byKey[key]) {
			groups = append(groups, byKey[key])
		}
	}
	return groups
}

func byImportance(roads map[string]*namesakes) []*namesakes {
	return slices.SortedFunc(maps.Values(roads), func(a, b *namesakes) int {
		return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(b.lengthM, a.lengthM), cmp.Compare(a.name, b.name))
	})
}

// gapM is about how far apart two parts of one road may lie. Every town has its
// own High Street, but a highway stays one road where the map lacks a part of it.
func (n *namesakes) gapM() float64 {
	const wholeEarthM = 4e7
	numbered := roadNumber.MatchString(fold(n.name))
	switch {
	case n.class <= roadmodel.Trunk, numbered && n.class <= roadmodel.Secondary:
		return wholeEarthM
	case numbered:
		return 10_000
	}
	return 700
}

// matches returns the longest of the roads that have the name.
func (n *namesakes) matches(g *roadmodel.Graph) (found []Match) {
	roads := clusters(g, n.sections, n.gapM())
	slices.SortStableFunc(roads, func(a, b cluster) int { return cmp.Compare(b.lengthM, a.lengthM) })
	for _, road := range roads[:min(len(roads), mostFound)] {
		bound := extend(g.Points(road.sections[0])[0].Degrees().Bound(), g, road.sections)
		s := middleSection(g, road.sections, bound.Center())
		at := roadmodel.PointAt(g.At(s.Arc(roadmodel.Forward), g.LengthM(s)/2).Location).Degrees()
		found = append(found, Match{Name: n.name, Kind: "road", Way: g.WayID(s), Ref: g.Ref(s), Location: at, Bound: bound})
	}
	return found
}

// cluster is one road.
type cluster struct {
	sections []roadmodel.Section
	lengthM  float64
}

// clusters groups the sections that end in the same or neighbouring cells of a grid.
func clusters(g *roadmodel.Graph, sections []roadmodel.Section, cellM float64) (all []cluster) {
	type cell [2]int
	origin := g.Bound().Center()
	measure := ruler.At(origin.Lat())
	cellsOf := func(s roadmodel.Section) (ends [2]cell) {
		points := g.Points(s)
		for i, p := range [...]roadmodel.Point{points[0], points[len(points)-1]} {
			east, north := measure.Offset(origin, p.Degrees())
			ends[i] = cell{int(math.Floor(east / cellM)), int(math.Floor(north / cellM))}
		}
		return ends
	}
	waiting := map[cell][]int{} // indexes into sections
	for i, s := range sections {
		for _, c := range cellsOf(s) {
			waiting[c] = append(waiting[c], i)
		}
	}
	taken := make([]bool, len(sections))
	for first := range sections {
		var road cluster
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if taken[queue[0]] {
				continue
			}
			taken[queue[0]] = true
			s := sections[queue[0]]
			road.sections, road.lengthM = append(road.sections, s), road.lengthM+g.LengthM(s)
			for _, c := range cellsOf(s) {
				for i := range 9 {
					beside := cell{c[0] + i%3 - 1, c[1] + i/3 - 1}
					queue = append(queue, waiting[beside]...)
					delete(waiting, beside)
				}
			}
		}
		if road.sections != nil {
			all = append(all, road)
		}
	}
	return all
}

// middleSection returns the section nearest to a point, and avoids tunnels and slip roads if it can.
func middleSection(g *roadmodel.Graph, sections []roadmodel.Section, centre orb.Point) roadmodel.Section {
	const avoidedM = 1e7
	measure := ruler.At(centre.Lat())
	distanceM := func(s roadmodel.Section) float64 {
		points := g.Points(s)
		d := measure.Distance(centre, points[len(points)/2].Degrees())
		if road := g.Road(s); road.Tunnel || road.Link {
			return d + avoidedM
		}
		return d
	}
	return slices.MinFunc(sections, func(a, b roadmodel.Section) int { return cmp.Compare(distanceM(a), distanceM(b)) })
}

func extend(bound orb.Bound, g *roadmodel.Graph, sections []roadmodel.Section) orb.Bound {
	for _, s := range sections {
		for _, p := range g.Points(s) {
			bound = bound.Extend(p.Degrees())
		}
	}
	return bound
}
