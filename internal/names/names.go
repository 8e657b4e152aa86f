// Package names says what people call a road, a tunnel or a depot. One that has
// no name is described by its kind and the nearest place, and never by an OSM id.
package names

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Namer names the things of one region. It is safe for concurrent use. Its first
// description sorts the region's places, so keep one Namer for a whole result.
type Namer struct {
	g        *roadmodel.Graph
	places   func() []roadmodel.Place // from south to north
	stations func() map[string]string // their kinds, by id
}

// New returns the Namer of a region.
func New(g *roadmodel.Graph) *Namer {
	return &Namer{
		g: g,
		places: sync.OnceValue(func() []roadmodel.Place {
			return slices.SortedStableFunc(slices.Values(g.Places()), func(a, b roadmodel.Place) int { return byLatitude(a, b.Location) })
		}),
		stations: sync.OnceValue(func() map[string]string {
			kinds := map[string]string{}
			for _, s := range g.Stations() {
				kinds[s.ID] = s.Kind
			}
			return kinds
		}),
	}
}

func byLatitude(a roadmodel.Place, b orb.Point) int { return cmp.Compare(a.Location.Lat(), b.Lat()) }

// nearM is the farthest that a place may be and still help to find something.
const nearM = 15_000

// NearestPlace returns the name of the nearest settlement, or "" if none is near.
func (n *Namer) NearestPlace(p orb.Point) (name string) {
	places, measure, leastM := n.places(), ruler.At(p.Lat()), float64(nearM)
	first, _ := slices.BinarySearchFunc(places, p, byLatitude)
	scan := func(from, step int) {
		for i := from; i >= 0 && i < len(places); i += step {
			if _, north := measure.Offset(p, places[i].Location); max(north, -north) >= leastM {
				return
			}
			if d := measure.Distance(p, places[i].Location); d < leastM && places[i].Name != "" {
				name, leastM = places[i].Name, d
			}
		}
	}
	scan(first, 1)
	scan(first-1, -1)
	return name
}

// Near adds the nearest place, if there is one, to a description.
func (n *Namer) Near(thing notice.Message, p orb.Point) notice.Message {
	if place := n.NearestPlace(p); place != "" {
		return notice.NearPlace(thing, place)
	}
	return thing
}

// Road names the road of a section at a point on it: "Avinguda de Joan Martí (CG-2)", or "service road near Encamp".
func (n *Namer) Road(s roadmodel.Section, at orb.Point) notice.Message {
	if label := LabelOf(n.g, s); !label.IsZero() {
		return label.Message()
	}
	return n.Near(Kind(n.g.Road(s)), at)
}

// Tunnel names the tunnel of a section at a point in it: "Túnel d'Envalira", "CG-2 tunnel near Encamp", or "tunnel near Encamp".
func (n *Namer) Tunnel(s roadmodel.Section, at orb.Point) notice.Message {
	if name := OwnTunnelName(n.g, s); name != "" {
		return notice.Verbatim(name)
	}
	if label := LabelOf(n.g, s); !label.IsZero() {
		return n.Near(notice.TunnelOfRoad(label.Short()), at)
	}
	return n.Near(notice.KindTunnel(), at)
}

// Way names an OSM way at a point on it, as a tunnel if it is one.
func (n *Namer) Way(id int64, at orb.Point) notice.Message {
	sections := n.g.WaySections(id)
	switch {
	case len(sections) == 0:
		return n.Near(notice.RoadKind(""), at)
	case n.g.Road(sections[0]).Tunnel:
		return n.Tunnel(sections[0], at)
	}
	return n.Road(sections[0], at)
}

// Depot names a depot: by its name, or as "fire station near Canillo". An id that
// the user chose serves as a name, but one that came from the map does not.
func (n *Namer) Depot(id, name string, at orb.Point) notice.Message {
	if name == "" && osmID.MatchString(id) {
		return n.Near(notice.StationKind(n.stations()[id]), at)
	}
	return notice.Verbatim(cmp.Or(name, id))
}

var osmID = regexp.MustCompile(`^(node|way|relation)/-?\d+$`)

// Kind describes a road without naming it.
func Kind(r *roadmodel.Road) notice.Message {
	switch {
	case r.Roundabout:
		return notice.KindRoundabout()
	case r.Link:
		return notice.KindSlipRoad()
	}
	return notice.RoadKind(r.Class.String())
}

// tunnelWord finds the word for a tunnel in the languages that most maps are in.
var tunnelWord = regexp.MustCompile(`(?i)t[uúü]nn?el|galleria|traforo|тоннель|туннель|隧道|トンネル|터널`)

// OwnTunnelName returns the name of a section's tunnel, or "" if it goes only by its road's name.
func OwnTunnelName(g *roadmodel.Graph, s roadmodel.Section) string {
	if name := g.TunnelName(s); name != "" {
		return name
	}
	if name := g.Name(s); tunnelWord.MatchString(name) {
		return name
	}
	return ""
}

// Label is what the signs of a road say. Either part may be "".
type Label struct {
	Name string
	Ref  string // several numbers are joined by semicolons, as in OSM
}

// LabelOf returns the label of a section.
func LabelOf(g *roadmodel.Graph, s roadmodel.Section) Label {
	label := Label{Name: g.Name(s), Ref: g.Ref(s)}
	if label.Name == label.Ref {
		label.Name = ""
	}
	return label
}

// IsZero reports whether the road has neither a name nor a number.
func (l Label) IsZero() bool { return l == Label{} }

// Refs lists the road's numbers.
func (l Label) Refs() (refs []string) {
	for ref := range strings.SplitSeq(l.Ref, ";") {
		if ref := strings.TrimSpace(ref); ref != "" {
			refs = append(refs, ref)
		}
	}
	return refs
}

// Short returns the road's numbers, or else its name.
func (l Label) Short() string { return cmp.Or(strings.Join(l.Refs(), "/"), l.Name) }

// Message gives both the name and the numbers.
func (l Label) Message() notice.Message {
	if l.Name == "" || strings.Contains(l.Name, l.Short()) {
		return notice.Verbatim(cmp.Or(l.Name, l.Short()))
	}
	return notice.NameAndNumber(l.Name, l.Short())
}

// SameRoad reports whether two labels share a name or a number.
func (l Label) SameRoad(other Label) bool {
	if l == other {
		return !l.IsZero()
	}
	return slices.ContainsFunc(l.keys(), func(key string) bool { return slices.Contains(other.keys(), key) })
}

// keys has the name among the numbers, since a region file of format 1 keeps a number as a name.
func (l Label) keys() (keys []string) {
	for ref := range strings.SplitSeq(l.Ref+";"+l.Name, ";") {
		if key := Key(ref); key != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

// Key is the same for the ways in which mappers spell one road: "CG-2", "CG 2" and "cg2".
func Key(road string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsPunct(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, road)
}
