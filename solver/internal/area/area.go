// Package area draws the ground beside some lines as nested multipolygons, one
// for each band of lines. It samples the distance to the lines on a grid,
// traces where that equals the width, and simplifies the outlines without
// letting any cross or touch. All of this is done a tile at a time, in whole
// numbers, so memory stays small and rounding cannot spoil a polygon.
package area

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/internal/ruler"
)

// WidthM is how far an area extends from its lines.
const WidthM = 100

// MaxToleranceM is the most that an outline may be simplified by.
const MaxToleranceM = 35

// Lengths are in units of about three metres.
const (
	cell      = 16 // between samples
	width     = 2 * cell
	tileCells = 256
	tileSide  = tileCells * cell
	unitM     = float64(WidthM) / width
)

// Drawing is what to draw.
type Drawing struct {
	Bound orb.Bound // around all lines
	Bands int
	// Lines yields at least the lines that meet a bound, each with its band.
	// It is called from several goroutines, and may reuse a line's memory.
	Lines func(orb.Bound) iter.Seq2[int, orb.LineString]
	// ToleranceM is how far an outline may stray to save vertices.
	ToleranceM float64
	Progress   func(done, total int64)
}

// Draw returns, for each band, the area of its lines and those of all lower bands.
// Each is valid, contains those before it, and follows the right-hand rule.
func Draw(ctx context.Context, d Drawing) ([]orb.MultiPolygon, error) {
	grid := newGrid(d.Bound)
	tiles := make([][][]path, grid.columns*grid.rows) // by tile and band
	var done atomic.Int64
	err := parallel.Each(ctx, len(tiles), func(i int) error {
		tiles[i] = d.drawTile(grid, point{int32(i%grid.columns) * tileSide, int32(i/grid.columns) * tileSide})
		if d.Progress != nil {
			d.Progress(done.Add(1), int64(len(tiles)))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	areas := make([]orb.MultiPolygon, d.Bands)
	return areas, parallel.Each(ctx, d.Bands, func(i int) error {
		band := d.Bands - 1 - i // the largest first, so that the cores finish together
		var paths [][]path
		for _, tile := range tiles {
			if tile != nil {
				paths = append(paths, tile[band])
			}
		}
		areas[band] = grid.multiPolygon(polygonsOf(join(slices.Concat(paths...))))
		return nil
	})
}

// drawTile returns each band's outlines within the tile at a corner, or nil if it has none.
func (d *Drawing) drawTile(g grid, corner point) [][]path {
	fields := make([]*field, d.Bands)
	var points []point
	for band, line := range d.Lines(g.around(corner)) {
		if fields[band] == nil {
			fields[band] = newField()
		}
		points = g.appendSamples(points[:0], line)
		fields[band].stamp(points, corner)
	}
	if points == nil {
		return nil
	}
	o := trace(fields)
	defer o.release()
	o.simplify(min(d.ToleranceM, MaxToleranceM) / unitM)
	return o.paths(corner)
}

// point is in units east and north of a corner.
type point struct{ x, y int32 }

func (p point) plus(q point) point  { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y} }
func (p point) cross(q point) int64 { return int64(p.x)*int64(q.y) - int64(p.y)*int64(q.x) }
func (p point) dot(q point) int64   { return int64(p.x)*int64(q.x) + int64(p.y)*int64(q.y) }

// grid lays the units over the earth. Its corner and its units are whole
// millionths of a degree, which every output format writes exactly.
type grid struct {
	corner, unit  orb.Point // in millionths of a degree
	columns, rows int       // of tiles
}

func newGrid(b orb.Bound) grid {
	var g grid
	var tiles [2]int
	unit := ruler.At(b.Center().Lat()).Move(orb.Point{}, unitM, unitM)
	for axis := range 2 {
		g.unit[axis] = math.Round(1e6 * unit[axis])
		g.corner[axis] = math.Floor(1e6*b.Min[axis]) - 2*width*g.unit[axis]
		tiles[axis] = int((1e6*b.Max[axis]-g.corner[axis])/g.unit[axis]+2*width)/tileSide + 1
	}
	g.columns, g.rows = tiles[0], tiles[1]
	return g
}

func (g grid) degrees(p point) orb.Point {
	return orb.Point{(g.corner[0] + float64(p.x)*g.unit[0]) / 1e6, (g.corner[1] + float64(p.y)*g.unit[1]) / 1e6}
}

func (g grid) units(p orb.Point) (x, y float64) {
	return (1e6*p[0] - g.corner[0]) / g.unit[0], (1e6*p[1] - g.corner[1]) / g.unit[1]
}

// around returns the bound of all that can leave a mark on the tile at a corner.
func (g grid) around(corner point) orb.Bound {
	const margin = stampReach*cell + 1
	return orb.Bound{Min: g.degrees(corner.minus(point{margin, margin})), Max: g.degrees(corner.plus(point{tileSide + margin, tileSide + margin}))}
}

// appendSamples appends both ends of a line, and points between them that are so close
// that circles around them are as good as a buffer.
func (g grid) appendSamples(points []point, line orb.LineString) []point {
	const spacing = 12 // leaves scallops of under 2 m
	at := func(x, y float64) { points = append(points, point{int32(x + 0.5), int32(y + 0.5)}) }
	x, y := g.units(line[0])
	ahead := 0.0
	for i, p := range line[1:] {
		toX, toY := g.units(p)
		if crossesAntimeridian := math.Abs(p[0]-line[i][0]) > 180; !crossesAntimeridian {
			dx, dy := toX-x, toY-y
			length := math.Sqrt(dx*dx + dy*dy)
			for ; ahead < length; ahead += spacing {
				at(x+dx*ahead/length, y+dy*ahead/length)
			}
			ahead -= length
		}
		x, y = toX, toY
	}
	at(x, y)
	return points
}

func (g grid) multiPolygon(polygons [][]path) orb.MultiPolygon {
	multi := make(orb.MultiPolygon, len(polygons))
	for i, rings := range polygons {
		for _, ring := range rings {
			degrees := make(orb.Ring, len(ring))
			for j, p := range ring {
				degrees[j] = g.degrees(p)
			}
			multi[i] = append(multi[i], degrees)
		}
	}
	return multi
}
