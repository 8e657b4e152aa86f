// Package district tells which of many areas a point or a stretch of road lies in.
// Everything lies in exactly one area or in none, so that figures by area add up.
package district

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Index finds areas by their number. Where several overlap, the smallest counts.
// It is a grid, in most of whose cells the answer is the same all over. It is read-only.
type Index struct {
	// None is the number for what lies in no area. It is one more than the last area's.
	None int
	// Overlap, unless it is nil, is two areas that overlap: the smaller and the larger.
	Overlap *[2]int

	grid
	edges   []edge          // by polygon, those of the smaller areas first
	inRow   [][]int32       // the edges that meet each row, in order
	inCell  map[int][]int32 // and each cell
	areaOf  []int           // by polygon
	cellsIn []int32         // the area of each cell, or mixed
}

const mixed = -1

// edge runs northwards, so that two areas which share it treat it alike.
type edge struct {
	south, north orb.Point
	polygon      int32
}

// New indexes some areas. It is quickest for points within a bound.
func New(areas []orb.MultiPolygon, bound orb.Bound) *Index {
	x := &Index{None: len(areas), inCell: map[int][]int32{}}
	for _, area := range smallestFirst(areas) {
		for _, polygon := range areas[area] {
			x.addPolygon(polygon, area)
		}
	}
	x.grid = gridFor(bound, x.edges)
	x.inRow, x.cellsIn = make([][]int32, x.side), make([]int32, x.side*x.side)
	for i, e := range x.edges {
		for row := x.row(e.south[1]); row <= x.row(e.north[1]); row++ {
			x.inRow[row] = append(x.inRow[row], int32(i))
		}
		for cell := range x.cellsAlong(e.south, e.north) {
			x.inCell[cell] = append(x.inCell[cell], int32(i))
			x.cellsIn[cell] = mixed
		}
	}
	x.fillCells()
	return x
}

func smallestFirst(areas []orb.MultiPolygon) []int {
	order, sizes := make([]int, len(areas)), make([]float64, len(areas))
	for i, area := range areas {
		order[i], sizes[i] = i, math.Abs(planar.Area(area))
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[a], sizes[b]) })
	return order
}

func (x *Index) addPolygon(polygon orb.Polygon, area int) {
	for _, ring := range polygon {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if a[1] > b[1] {
				a, b = b, a
			}
			if a != b {
				x.edges = append(x.edges, edge{a, b, int32(len(x.areaOf))})
			}
		}
	}
	x.areaOf = append(x.areaOf, area)
}

// fillCells looks up one point for each run of cells that no edge meets.
func (x *Index) fillCells() {
	for cell, area := range x.cellsIn {
		switch {
		case area == mixed || x.onRim(cell):
			x.cellsIn[cell] = mixed
		case x.cellsIn[cell-1] != mixed:
			x.cellsIn[cell] = x.cellsIn[cell-1]
		default:
			smallest, next := x.around(x.centre(cell))
			x.cellsIn[cell] = int32(smallest)
			if next != x.None && x.Overlap == nil {
				x.Overlap = &[2]int{smallest, next}
			}
		}
	}
}

// Of returns the area that a point lies in.
func (x *Index) Of(p orb.Point) int {
	if area := x.cellsIn[x.cell(p)]; area != mixed {
		return int(area)
	}
	smallest, _ := x.around(p)
	return smallest
}

// around returns the two smallest areas that hold a point. A polygon holds it if an odd number of its edges pass to the east.
func (x *Index) around(p orb.Point) (smallest, next int) {
	smallest = x.None
	edges, inside := x.inRow[x.row(p[1])], false
	for i, number := range edges {
		e := &x.edges[number]
		if e.south[1] <= p[1] && p[1] < e.north[1] && cross(e.south, e.north, p) > 0 {
			inside = !inside
		}
		lastOfPolygon := i+1 == len(edges) || x.edges[edges[i+1]].polygon != e.polygon
		if !lastOfPolygon || !inside {
			continue
		}
		if area := x.areaOf[e.polygon]; smallest == x.None {
			smallest = area
		} else if area != smallest {
			return smallest, area
		}
		inside = false
	}
	return smallest, x.None
}

// cross is positive if p lies to the left of the line from a to b.
func cross(a, b, p orb.Point) float64 {
	return (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0])
}
