package tiles

import (
	"math"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// tiers are the classes that appear together, most important first. Each
// appears between its two zooms, as soon as the region has room for it.
var tiers = [...]struct {
	classes          []roadmodel.Class
	earliest, latest maptile.Zoom
}{
	{[]roadmodel.Class{roadmodel.Motorway, roadmodel.Trunk}, 0, 0},
	{[]roadmodel.Class{roadmodel.Primary}, 4, 9},
	{[]roadmodel.Class{roadmodel.Secondary, roadmodel.Ferry}, 6, 11},
	{[]roadmodel.Class{roadmodel.Tertiary}, 8, 12},
	{[]roadmodel.Class{roadmodel.Unclassified}, 9, 13},
	{[]roadmodel.Class{roadmodel.Residential, roadmodel.LivingStreet, roadmodel.Busway}, 10, 13},
	{[]roadmodel.Class{roadmodel.Track}, 11, 14},
	{[]roadmodel.Class{roadmodel.Service, roadmodel.Pedestrian, roadmodel.Path}, 12, 14},
}

// tierOf gives the tier of each class.
var tierOf = func() (of [math.MaxUint8 + 1]int) {
	for i, tier := range tiers {
		for _, class := range tier.classes {
			of[class] = i
		}
	}
	return of
}()

const (
	// mostRoadShare is the share of the map that roads one pixel wide may cover, in
	// the most crowded quarter of a tile.
	mostRoadShare = 0.35

	equatorM = 40_075_016.686
)

// lengths is how much road of each tier some cells of the map hold.
type lengths map[maptile.Tile]*[len(tiers)]float64

func (l lengths) of(cell maptile.Tile) *[len(tiers)]float64 {
	if l[cell] == nil {
		l[cell] = new([len(tiers)]float64)
	}
	return l[cell]
}

// tiersByZoom returns how many tiers each zoom shows. The most crowded spot
// decides for the whole region, so that no road ends at the edge of a tile.
func tiersByZoom(g *roadmodel.Graph) (shown [maxZoom + 1]int) {
	cells := measureRoads(g)
	shown[maxZoom] = len(tiers)
	for z := maptile.Zoom(maxZoom - 1); z < maxZoom; z-- {
		room := min(cells.tiersWithRoom(z), shown[z+1])
		for i, tier := range tiers {
			if z >= tier.latest || z >= tier.earliest && i < room {
				shown[z] = i + 1
			}
		}
		cells = cells.parents()
	}
	return shown
}

// measureRoads counts in whole units of the highest zoom, which add up the same in any order.
func measureRoads(g *roadmodel.Graph) lengths {
	cells := lengths{}
	var cell maptile.Tile
	var sums *[len(tiers)]float64
	var unitM float64
	for s := range roadmodel.Section(g.Sections()) {
		points := g.Points(s)
		middle := points[len(points)/2].Degrees()
		if next := mercator.TileAt(mercator.Project(middle), maxZoom); next != cell || sums == nil {
			cell, sums = next, cells.of(next)
			unitM = equatorM * math.Cos(cell.Center().Lat()*math.Pi/180) * mercator.Side(maxZoom) / mercator.Extent
		}
		sums[tierOf[g.Road(s).Class]] += math.Round(min(g.LengthM(s)/unitM, mercator.Extent))
	}
	return cells
}

// tiersWithRoom returns how many tiers fit at a zoom, whose quarter tiles the cells are.
func (l lengths) tiersWithRoom(z maptile.Zoom) int {
	const cellPixels = mercator.Pixels * mercator.Pixels / 4
	unitsPerPixel := mercator.Side(z) / mercator.Side(maxZoom) * mercator.Extent / mercator.Pixels
	room := len(tiers)
	for _, sums := range l {
		var units float64
		for i := 0; i < room; i++ {
			units += sums[i]
			if units/unitsPerPixel > mostRoadShare*cellPixels {
				room = i
			}
		}
	}
	return room
}

func (l lengths) parents() lengths {
	parents := lengths{}
	for cell, sums := range l {
		parent := parents.of(cell.Parent())
		for i, units := range sums {
			parent[i] += units
		}
	}
	return parents
}
