package area

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// path is a boundary with its area on the left. A ring ends with its first point.
type path []point

func (p path) closed() bool { return p[0] == p[len(p)-1] }

// area is positive for a ring around an area, and negative for a hole.
func (p path) area() float64 {
	var twice int64
	for i := 2; i < len(p); i++ {
		twice += p[i-1].minus(p[0]).cross(p[i].minus(p[0]))
	}
	return float64(twice) / 2
}

// join makes rings of the paths of all tiles, which meet at the borders.
func join(paths []path) (rings []path) {
	open := map[point]path{}
	for _, p := range paths {
		if !p.closed() {
			open[p[0]] = p
		}
	}
	for _, ring := range paths {
		if !ring.closed() && open[ring[0]] == nil {
			continue // it is part of an earlier ring
		}
		for !ring.closed() {
			next := open[ring[len(ring)-1]]
			delete(open, next[0])
			ring = append(ring, next[1:]...)
		}
		rings = append(rings, ring)
	}
	return rings
}

// leastArea, a little over a hectare, is that of the smallest ring worth
// drawing. It fills the pinholes between streets, and is less than the area
// around even a single point. Whatever lies in such a ring is smaller still
// and goes too, so the bands stay nested.
const leastArea = math.Pi * (WidthM - MaxToleranceM) * (WidthM - MaxToleranceM) / (unitM * unitM)

// hole is a hole in search of its polygon.
type hole struct {
	ring int
	west point // its westernmost vertex
	// The nearest ring due west of that is the polygon's shell, or another of its holes.
	neighbour  int
	neighbourX float64
}

// polygonsOf puts each hole with the shell that it lies in.
func polygonsOf(rings []path) (polygons [][]path) {
	rings = slices.DeleteFunc(rings, func(ring path) bool { return math.Abs(ring.area()) < leastArea })
	polygonOf := make([]int, len(rings))
	var holes []hole
	for i, ring := range rings {
		if ring.area() > 0 {
			polygonOf[i] = len(polygons)
			polygons = append(polygons, []path{ring})
		} else {
			holes = append(holes, hole{ring: i, west: slices.MinFunc(ring, func(a, b point) int { return cmp.Compare(a.x, b.x) })})
		}
	}
	findNeighbours(holes, rings)
	slices.SortStableFunc(holes, func(a, b hole) int { return cmp.Compare(a.west.x, b.west.x) })
	for _, h := range holes {
		i := polygonOf[h.neighbour]
		polygonOf[h.ring] = i
		polygons[i] = append(polygons[i], rings[h.ring])
	}
	return polygons
}

func findNeighbours(holes []hole, rings []path) {
	slices.SortStableFunc(holes, func(a, b hole) int { return cmp.Compare(a.west.y, b.west.y) })
	for r, ring := range rings {
		for i, to := range ring[1:] {
			from := ring[i]
			if from.y <= to.y {
				continue // only a segment that runs south has its area to the east
			}
			slope := float64(from.x-to.x) / float64(from.y-to.y)
			first := sort.Search(len(holes), func(j int) bool { return holes[j].west.y >= to.y })
			for j := first; j < len(holes) && holes[j].west.y < from.y; j++ {
				h := &holes[j]
				if x := float64(to.x) + slope*float64(h.west.y-to.y); x < float64(h.west.x) && x > h.neighbourX {
					h.neighbour, h.neighbourX = r, x
				}
			}
		}
	}
}
