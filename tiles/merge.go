package tiles

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// merge makes one feature of the sections that look alike, and joins them into
// long lines, which simplify and take dashes and labels better than short ones.
func merge(g *roadmodel.Graph, sections []roadmodel.Section, appearances []appearance, near bool) []mercator.Feature {
	var features []mercator.Feature
	featureOf := map[appearance]int{}
	left := unjoined{g, make(map[roadmodel.Section]int, len(sections))}
	for i, l := range appearances {
		n, ok := featureOf[l]
		if !ok {
			n, featureOf[l] = len(features), len(features)
			features = append(features, mercator.Feature{Properties: l.properties(near), AlwaysShown: slices.Contains(l.pass[:], false)})
		}
		left.feature[sections[i]] = n
	}

	for _, s := range sections {
		if n, ok := left.feature[s]; ok {
			delete(left.feature, s)
			chain := left.extend([]roadmodel.Arc{s.Arc(roadmodel.Backward)}, n)
			slices.Reverse(chain)
			for i, a := range chain {
				chain[i] = a.Reverse()
			}
			features[n].Lines = append(features[n].Lines, lineAlong(g, left.extend(chain, n)...))
		}
	}
	return features
}

// unjoined holds the sections that are in no line yet.
type unjoined struct {
	g       *roadmodel.Graph
	feature map[roadmodel.Section]int
}

// extend takes sections of one feature onto the end of a chain for as long as there are any.
func (u unjoined) extend(chain []roadmodel.Arc, feature int) []roadmodel.Arc {
	for {
		exits := u.g.Exits(u.g.Head(chain[len(chain)-1]))
		i := slices.IndexFunc(exits, func(a roadmodel.Arc) bool {
			n, ok := u.feature[a.Section()]
			return ok && n == feature
		})
		if i < 0 {
			return chain
		}
		delete(u.feature, exits[i].Section())
		chain = append(chain, exits[i])
	}
}

// lineAlong puts arcs that follow each other on the map.
func lineAlong(g *roadmodel.Graph, chain ...roadmodel.Arc) orb.LineString {
	var line orb.LineString
	for _, a := range chain {
		points := g.Points(a.Section())
		start := max(len(line)-1, 0) // the junction is in both arcs
		line = slices.Grow(line[:start], len(points))
		for _, p := range points {
			line = append(line, mercator.Project(p.Degrees()))
		}
		if a.Direction() == roadmodel.Backward {
			slices.Reverse(line[start:])
		}
	}
	return line
}
