package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Tunnel is one road tunnel, however many ways and bores it is mapped as.
type Tunnel struct {
	ID   string // "way/" and the lowest of Ways
	Name string // the tunnel's, or else its road's, or ""
	// LengthM is from portal to portal; twin bores count once.
	LengthM      float64
	Construction bool // at least in part
	// Location is the middle of the longest bore that is no service gallery, or of
	// the longest under construction. It lies on Way: give both as a scenario's Site and SiteWay.
	Location orb.Point
	Way      int64
	Ways     []int64 // in order
}

// Tunnels returns the region's road tunnels, those under construction too, in
// the order of their lowest way. The result is shared and must not be modified.
func (s *Solver) Tunnels() []Tunnel { return s.tunnels().list }

// tunnelIndex is the tunnels of a region.
type tunnelIndex struct {
	list  []Tunnel
	byWay map[int64]*Tunnel
}

func findTunnels(g *roadmodel.Graph) *tunnelIndex {
	bores := findBores(g)
	twins, same := pairBores(g, bores)
	index := &tunnelIndex{list: []Tunnel{}, byWay: map[int64]*Tunnel{}}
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
		index.list = append(index.list, tunnelOf(g, parts, lengthM))
	}
	slices.SortFunc(index.list, func(a, b Tunnel) int { return cmp.Compare(a.Ways[0], b.Ways[0]) })
	for i, t := range index.list {
		for _, way := range t.Ways {
			index.byWay[way] = &index.list[i]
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

// mainFirst orders bores by length, with the galleries last.
func mainFirst(bores []*bore) []*bore {
	slices.SortStableFunc(bores, func(a, b *bore) int { return cmp.Compare(b.lengthM, a.lengthM) })
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(bores), func(b *bore) bool { return b.gallery }),
		slices.DeleteFunc(bores, func(b *bore) bool { return !b.gallery }))
}

// partition is sets of numbers that can be merged (union-find).
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// find returns the lowest number of the set that holds i.
func (p partition) find(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) merge(i, j int) {
	i, j = p.find(i), p.find(j)
	p[max(i, j)] = min(i, j)
}

// groups lists the sets, all in ascending order.
func (p partition) groups() [][]int {
	sets := make([][]int, len(p))
	for i := range p {
		sets[p.find(i)] = append(sets[p.find(i)], i)
	}
	return slices.DeleteFunc(sets, func(set []int) bool { return set == nil })
}
