// Package tunnel joins the ways and bores that a map has into whole tunnels.
package tunnel

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Tunnel is one road tunnel. The solver's public type of this name describes the fields.
type Tunnel struct {
	ID, Name     string
	LengthM      float64
	Construction bool
	Location     orb.Point
	Way          int64
	Ways         []int64
	Minor        bool
}

// Index is the tunnels of a region. It is read-only.
type Index struct {
	List  []Tunnel // in the order of their lowest way
	byWay map[int64]*Tunnel
	bores map[roadmodel.Section]*bore
}

// OfWay returns the tunnel that an OSM way is part of, or nil.
func (x *Index) OfWay(way int64) *Tunnel { return x.byWay[way] }

// Find finds the road tunnels of a region, those under construction too.
func Find(g *roadmodel.Graph) *Index {
	bores := findBores(g)
	twins, same := pairBores(g, bores)
	index := &Index{byWay: map[int64]*Tunnel{}, bores: map[roadmodel.Section]*bore{}}
	for _, members := range same.groups() {
		var parts []*bore
		longestM := map[int]float64{} // by set of twins
		var lengthM float64
		onlyGalleries := !slices.ContainsFunc(members, func(i int) bool { return !bores[i].gallery })
		for _, i := range members {
			parts = append(parts, bores[i])
			if bores[i].gallery && !onlyGalleries {
				continue
			}
			set := twins.find(i)
			lengthM += max(bores[i].lengthM-longestM[set], 0)
			longestM[set] = max(longestM[set], bores[i].lengthM)
		}
		for _, i := range members {
			b := bores[i]
			b.tunnel = parts
			for _, j := range members {
				if b.construction && bores[j].construction && twins.find(i) != twins.find(j) && b.gallery == bores[j].gallery {
					b.headings = append(b.headings, bores[j])
				}
			}
			for _, s := range b.sections {
				index.bores[s] = b
			}
		}
		index.List = append(index.List, tunnelOf(g, slices.Clone(parts), lengthM))
	}
	slices.SortFunc(index.List, func(a, b Tunnel) int { return cmp.Compare(a.Ways[0], b.Ways[0]) })
	for i, t := range index.List {
		for _, way := range t.Ways {
			index.byWay[way] = &index.List[i]
		}
	}
	return index
}

func tunnelOf(g *roadmodel.Graph, bores []*bore, lengthM float64) Tunnel {
	t := Tunnel{LengthM: math.Round(lengthM)}
	bores = mainFirst(bores)
	for _, b := range bores {
		t.Name = cmp.Or(t.Name, b.ownName)
		for _, s := range b.sections {
			t.Ways = append(t.Ways, g.WayID(s))
		}
	}
	t.Minor = isMinor(g, bores[0], t.Name != "", t.LengthM)
	for _, b := range bores {
		t.Name = cmp.Or(t.Name, b.roadName)
	}
	slices.Sort(t.Ways)
	t.Ways = slices.Compact(t.Ways)
	t.ID = fmt.Sprintf("way/%d", t.Ways[0])

	site := bores[0]
	if i := slices.IndexFunc(bores, func(b *bore) bool { return b.construction }); i >= 0 {
		site, t.Construction = bores[i], true
	}
	middle := site.at(g, 0.5)
	t.Location, t.Way = middle.Location(g), g.WayID(middle.Section)
	return t
}

// underpassWord finds the names that say a road dips under another, or under a railway.
var underpassWord = regexp.MustCompile(`(?i)underpass|unterführung|passagem inferior|paso inferior|passage inférieur|sottopass|下穿|立交|地道|涵洞`)

// isMinor tells an underpass, a ramp or a gallery from a real tunnel, by its main bore.
// In doubt it says no, since minor tunnels are often hidden.
func isMinor(g *roadmodel.Graph, main *bore, named bool, lengthM float64) bool {
	road := g.Road(main.at(g, 0.5).Section)
	switch {
	case underpassWord.MatchString(cmp.Or(main.ownName, main.roadName)):
		return lengthM < 500
	case named && road.Class < roadmodel.Residential:
		return lengthM < 50
	case named: // a street or a car park may be named after a tunnel nearby
		return lengthM < 100
	case main.gallery || road.Link:
		return lengthM < 500
	case road.Class >= roadmodel.Residential:
		return lengthM < 150
	}
	return lengthM < 100
}

// mainFirst orders bores by length, with the galleries last.
func mainFirst(bores []*bore) []*bore {
	slices.SortStableFunc(bores, func(a, b *bore) int { return cmp.Compare(b.lengthM, a.lengthM) })
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(bores), func(b *bore) bool { return b.gallery }),
		slices.DeleteFunc(bores, func(b *bore) bool { return !b.gallery }))
}
