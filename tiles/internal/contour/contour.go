// Package contour outlines the parts of a grid that reach a level, by marching squares.
package contour

import (
	"math"

	"github.com/paulmach/orb"
)

// Grid is a square of values, row by row.
type Grid struct {
	Values []float32
	Side   int
	// First is both coordinates of the first value, and Spacing, at least 2, the distance to the next.
	First, Spacing float64
}

// node is a column and a row, or a step between two.
type node struct{ x, y int }

func (n node) plus(step node) node { return node{n.x + step.x, n.y + step.y} }

var west, east = node{-1, 0}, node{1, 0}

// Above returns where the values reach a level. The polygons have whole
// coordinates, never touch, and are wound as vector tiles want them.
func (g Grid) Above(level float32) (areas orb.MultiPolygon) {
	t := tracer{g, level, make([][2]int32, len(g.Values))}
	for y := range g.Side {
		var area int32 // that the row is passing through, from 1
		for x := range g.Side {
			here := node{x, y}
			if !t.inside(here) {
				continue
			}
			// Reading row by row meets a shell first at its west, and a hole at the east of the ground beside it.
			if !t.inside(here.plus(west)) {
				if *t.owner(here, west) == 0 {
					areas = append(areas, orb.Polygon{t.trace(here, west, int32(len(areas)+1))})
				}
				area = *t.owner(here, west)
			}
			if !t.inside(here.plus(east)) && *t.owner(here, east) == 0 {
				areas[area-1] = append(areas[area-1], t.trace(here, east, area))
			}
		}
	}
	return areas
}

type tracer struct {
	Grid
	level  float32
	owners [][2]int32 // by node: the areas whose rings have passed to its west and east
}

func (t *tracer) owner(n, side node) *int32 { return &t.owners[n.y*t.Side+n.x][max(side.x, 0)] }

func (t *tracer) value(n node) (float32, bool) {
	if n.x < 0 || n.y < 0 || n.x >= t.Side || n.y >= t.Side {
		return 0, false
	}
	return t.Values[n.y*t.Side+n.x], true
}

func (t *tracer) inside(n node) bool {
	v, ok := t.value(n)
	return ok && v >= t.level
}

// trace follows the ring that passes between a node inside and its neighbour outside.
func (t *tracer) trace(start, startOut node, area int32) (ring orb.Ring) {
	for at, out := start, startOut; ring == nil || at != start || out != startOut; {
		if out.y == 0 {
			*t.owner(at, out) = area
		}
		ring = extended(ring, t.crossing(at, out))

		ahead := node{-out.y, out.x}
		switch next := at.plus(ahead); {
		case !t.inside(next):
			out = ahead
		case t.inside(next.plus(out)):
			at, out = next.plus(out), node{-ahead.x, -ahead.y}
		default:
			at = next
		}
	}
	return extended(ring, ring[0])
}

// crossing stays off the nodes themselves, where two rings could meet.
func (t *tracer) crossing(at, out node) orb.Point {
	share := 0.5
	if outer, ok := t.value(at.plus(out)); ok {
		inner, _ := t.value(at)
		share = float64((inner - t.level) / (inner - outer))
	}
	reach := min(max(math.Round(share*t.Spacing), 1), t.Spacing-1)
	return orb.Point{t.First + float64(at.x)*t.Spacing + float64(out.x)*reach, t.First + float64(at.y)*t.Spacing + float64(out.y)*reach}
}

// extended adds a point to a ring, in place of the last one if that is on the way.
func extended(ring orb.Ring, p orb.Point) orb.Ring {
	if n := len(ring); n >= 2 {
		if a, b := ring[n-2], ring[n-1]; (b[0]-a[0])*(p[1]-a[1]) == (b[1]-a[1])*(p[0]-a[0]) {
			ring = ring[:n-1]
		}
	}
	return append(ring, p)
}
