// Package gazetteer finds what a caller says: a tunnel, a place, a depot, a road's
// name or number, a kilometre post, or a pair of coordinates.
package gazetteer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

const mostFound = 12

// Match is one thing that was found.
type Match struct {
	Name     string
	Kind     string // tunnel, place, depot, road, milestone or coordinates
	Way      int64  // that Location is on, or 0
	Ref      string // the number of that way's road, or ""
	Near     string // the nearest place, or ""
	Location orb.Point
	Bound    orb.Bound // of a road or a tunnel; for the rest it is only Location
}

// Index holds the names of one region. It is safe for concurrent use.
type Index struct {
	g     *roadmodel.Graph
	namer *names.Namer
	// entries puts first what a duty officer most likely means: tunnels, places,
	// depots, roads, and then the tunnels that have only their road's name.
	entries []entry
	posts   map[string][]roadmodel.Milestone // by the key of their road's number
}

// entry is a name, and a way to get what bears it. Most names are never asked for.
type entry struct {
	folded  string
	matches func() []Match
}

// New indexes a region and some depots.
func New(s *solver.Solver, depots []solver.Depot) *Index {
	g := s.Graph()
	x := &Index{g: g, namer: names.New(g), posts: postsByRoad(g)}
	roads := listRoads(g)
	var lastTunnels []solver.Tunnel
	for _, t := range slices.SortedStableFunc(slices.Values(s.Tunnels()), byUrgency) {
		if roads[names.Key(t.Name)] != nil && names.OwnTunnelName(g, g.WaySections(t.Way)[0]) == "" {
			lastTunnels = append(lastTunnels, t)
		} else {
			x.addTunnel(t)
		}
	}
	for _, p := range slices.SortedStableFunc(slices.Values(g.Places()), func(a, b roadmodel.Place) int { return b.Population - a.Population }) {
		x.addPoint(p.Name, "place", p.Location)
	}
	for _, d := range depots {
		x.addPoint(d.Label(), "depot", d.Location)
	}
	for _, r := range byImportance(roads) {
		x.add(r.name, func() []Match { return r.matches(g) })
	}
	for _, t := range lastTunnels {
		x.addTunnel(t)
	}
	return x
}

// byUrgency puts tunnels under construction first, and then the longest.
func byUrgency(a, b solver.Tunnel) int {
	if a.Construction == b.Construction {
		return cmp.Compare(b.LengthM, a.LengthM)
	} else if a.Construction {
		return -1
	}
	return 1
}

func (x *Index) add(name string, matches func() []Match) {
	if name != "" {
		x.entries = append(x.entries, entry{fold(name), matches})
	}
}

func (x *Index) addPoint(name, kind string, at orb.Point) {
	x.add(name, func() []Match { return []Match{{Name: name, Kind: kind, Location: at, Bound: at.Bound()}} })
}

func (x *Index) addTunnel(t solver.Tunnel) {
	x.add(t.Name, func() []Match {
		m := Match{Name: t.Name, Kind: "tunnel", Way: t.Way, Ref: x.g.Ref(x.g.WaySections(t.Way)[0]), Location: t.Location, Bound: t.Location.Bound()}
		for _, way := range t.Ways {
			m.Bound = extend(m.Bound, x.g, x.g.WaySections(way))
		}
		return []Match{m}
	})
}

// Find returns the best matches for a text. Coordinates in it pass through
// toWGS84, and the names that it makes up are in the given words.
func (x *Index) Find(text string, toWGS84 func(orb.Point) orb.Point, words notice.Wording) []Match {
	found := slices.Concat(x.findCoordinates(text, toWGS84), x.findPost(text, words))
	if len(found) == 0 {
		found = x.findName(fold(text))
	}
	if len(found) == 0 {
		found = x.findName(bareChineseName(fold(text)))
	}
	found = found[:min(len(found), mostFound)]
	for i, m := range found {
		if m.Kind != "place" {
			found[i].Near = x.namer.NearestPlace(m.Location)
		}
	}
	return found
}

// findName returns what has every word of a folded text in its name, the closest matches first.
func (x *Index) findName(text string) (found []Match) {
	words := strings.Fields(text)
	var ranked [4][]entry
	for _, e := range x.entries {
		if len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(e.folded, word) }) {
			continue
		}
		rank := slices.Index([]bool{e.folded == text, strings.HasPrefix(e.folded, text), strings.Contains(e.folded, " "+text), true}, true)
		// The letters of a road's number, which is one word to a caller, must stand before its digits.
		if len(ranked[rank]) < mostFound && (rank < 3 || !roadNumber.MatchString(text)) {
			ranked[rank] = append(ranked[rank], e)
		}
	}
	for _, e := range slices.Concat(ranked[:]...) {
		if len(found) < mostFound {
			found = append(found, e.matches()...)
		}
	}
	return found
}
