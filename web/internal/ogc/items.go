package ogc

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/memo"
)

// Source is a collection's features by index. Its functions must be safe for concurrent use.
type Source struct {
	Count   int
	Feature func(i int) layer.Feature
	// Meeting yields the features whose geometry meets a bound.
	Meeting func(orb.Bound) iter.Seq[int]
	// Samples yields features that between them have a value for each field
	// that ever has one, and its largest integer.
	Samples iter.Seq[int]
}

// Listed is the source of a few points or areas.
func Listed(features []layer.Feature) Source {
	where := func(keep func(layer.Feature) bool) iter.Seq[int] {
		return func(yield func(int) bool) {
			for i, f := range features {
				if keep(f) && !yield(i) {
					return
				}
			}
		}
	}
	return Source{
		Count:   len(features),
		Feature: func(i int) layer.Feature { return features[i] },
		Meeting: func(b orb.Bound) iter.Seq[int] {
			return where(func(f layer.Feature) bool { return meets(f.Geometry, b) })
		},
		Samples: where(func(layer.Feature) bool { return true }),
	}
}

func meets(g geom.T, b orb.Bound) bool {
	switch g := g.(type) {
	case *geom.Point:
		return b.Contains(orb.Point{g.X(), g.Y()})
	case *geom.MultiPolygon:
		for i := range g.NumPolygons() {
			if polygon := polygonOf(g.Polygon(i)); planar.PolygonContains(polygon, b.Min) || outlineMeets(polygon, b) {
				return true
			}
		}
	}
	return false
}

func polygonOf(p *geom.Polygon) orb.Polygon {
	polygon := make(orb.Polygon, p.NumLinearRings())
	for i := range polygon {
		for position := range slices.Chunk(p.LinearRing(i).FlatCoords(), p.Stride()) {
			polygon[i] = append(polygon[i], orb.Point(position))
		}
	}
	return polygon
}

func outlineMeets(p orb.Polygon, b orb.Bound) bool {
	return slices.ContainsFunc(p, func(r orb.Ring) bool { return len(clip.LineString(b, orb.LineString(r))) > 0 })
}

// Items is a source, put in the order in which it is listed.
type Items struct {
	source Source
	moved  map[int]int // the feature at a position, where that is not the position's own
	// matches spares each page of a listing the search for those before it.
	matches memo.Memo[orb.Bound, []uint32]
}

// NewItems orders a source. QGIS and GDAL take the fields' types from the first
// ten features, and make a field text if it is null in all of them, or 32 bits if
// its integers fit. So the features that show each field's true type come first.
func NewItems(source Source) *Items {
	items := &Items{source: source, moved: map[int]int{}}
	items.matches.Keep = 8
	for position, i := range telling(source) { // they rise, so none has been moved yet
		items.moved[position], items.moved[i] = i, items.at(position)
	}
	return items
}

func (items *Items) at(position int) int {
	if i, ok := items.moved[position]; ok {
		return i
	}
	return position
}

// telling returns, in rising order, the samples that tell more of some field's type than those before them.
func telling(source Source) (indexes []int) {
	known := map[int]int{} // by field
	for _, i := range slices.Sorted(source.Samples) {
		tells := false
		for field, v := range source.Feature(i).Values {
			if n := evidence(v); n > known[field] {
				known[field], tells = n, true
			}
		}
		if tells {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func evidence(v any) int {
	if n, ok := v.(int64); ok && (n > math.MaxInt32 || n < math.MinInt32) {
		return 2
	} else if v != nil {
		return 1
	}
	return 0
}

// listing returns how many features meet a box, or how many there are if it is
// nil, and the feature at each position among them.
func (items *Items) listing(ctx context.Context, box *orb.Bound) (count int, at func(position int) int, err error) {
	if box == nil {
		return items.source.Count, items.at, nil
	}
	found, err := items.matches.Get(ctx, *box, func(context.Context) (found []uint32, _ error) {
		for _, part := range split(*box) {
			for i := range items.source.Meeting(part) {
				found = append(found, uint32(i))
			}
		}
		slices.Sort(found)
		return slices.Compact(found), nil
	})
	return len(found), func(position int) int { return int(found[position]) }, err
}

// split cuts a box that crosses the antimeridian, as one does whose west is east of its east.
func split(b orb.Bound) []orb.Bound {
	if b.Left() <= b.Right() {
		return []orb.Bound{b}
	}
	return []orb.Bound{{Min: b.Min, Max: orb.Point{180, b.Top()}}, {Min: orb.Point{-180, b.Bottom()}, Max: b.Max}}
}
