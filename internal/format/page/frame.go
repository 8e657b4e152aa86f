package page

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"github.com/rescueroute/rescueroute/internal/ruler"
)

// The sizes of maps, in CSS pixels. A4 has 700 between its margins.
const (
	fullWidthPx, halfWidthPx              = 700, 344
	leastHeightPx, shortPx, mostHeightPx  = 300, 380, 620
	marginPx                              = 36
	leastMetresPerPx, simplifyTolerancePx = 0.8, 0.4
)

// frame turns degrees into a map's pixels, which count from its top left corner.
type frame struct {
	width, height float64
	centre        orb.Point
	ruler         ruler.Ruler
	metresPerPx   float64
}

// frame fits the map's height, within limits, to the shape of what it shows.
func (m Map) frame() frame {
	extent := m.extent()
	f := frame{width: halfWidthPx, height: halfWidthPx, centre: extent.Center(), ruler: ruler.At(extent.Center().Lat())}
	westM, southM := f.ruler.Offset(f.centre, extent.Min)
	wideM, highM := -2*westM, -2*southM
	if !m.Half {
		f.width = fullWidthPx
		fitting := math.Round(2*marginPx + (f.width-2*marginPx)*highM/max(wideM, 1))
		f.height = min(max(fitting, leastHeightPx), mostHeightPx)
	}
	if m.Short {
		f.height = min(f.height, shortPx, math.Round(0.8*f.width))
	}
	f.metresPerPx = max(wideM/(f.width-2*marginPx), highM/(f.height-2*marginPx), leastMetresPerPx)
	return f
}

func (f frame) project(p orb.Point) orb.Point {
	east, north := f.ruler.Offset(f.centre, p)
	return orb.Point{f.width/2 + east/f.metresPerPx, f.height/2 - north/f.metresPerPx}
}

// box is the map in pixels, and bound is the same in degrees.
func (f frame) box() orb.Bound { return orb.Bound{Max: orb.Point{f.width, f.height}} }

func (f frame) bound() orb.Bound {
	east, north := f.width/2*f.metresPerPx, f.height/2*f.metresPerPx
	return orb.Bound{Min: f.ruler.Move(f.centre, -east, -north), Max: f.ruler.Move(f.centre, east, north)}
}

// outlines returns the lines and rings of a geometry in pixels, without what is out of view or too fine to see.
func (f frame) outlines(g orb.Geometry) orb.MultiLineString {
	if g == nil {
		return nil
	}
	const beyondPx = 8 // keeps the cut edge of an area out of view
	lines := linesOf(clip.Geometry(f.box().Pad(beyondPx), project.Geometry(orb.Clone(g), f.project)))
	return simplify.DouglasPeucker(simplifyTolerancePx).MultiLineString(lines)
}

func linesOf(g orb.Geometry) (lines orb.MultiLineString) {
	switch g := g.(type) {
	case orb.LineString:
		return orb.MultiLineString{g}
	case orb.MultiLineString:
		return g
	case orb.Ring:
		return orb.MultiLineString{orb.LineString(g)}
	case orb.Polygon:
		for _, ring := range g {
			lines = append(lines, orb.LineString(ring))
		}
	case orb.MultiPolygon:
		for _, polygon := range g {
			lines = append(lines, linesOf(polygon)...)
		}
	case orb.Collection:
		for _, part := range g {
			lines = append(lines, linesOf(part)...)
		}
	}
	return lines
}

// pathOf writes lines as an SVG path. It gives each point as a step from the last, to half a pixel, which keeps it short.
func pathOf(lines orb.MultiLineString) string {
	var path []byte
	for _, line := range lines {
		var last orb.Point
		for i, p := range line {
			p = orb.Point{math.Round(2*p[0]) / 2, math.Round(2*p[1]) / 2}
			separator := byte(' ')
			if i < 2 {
				separator = "Ml"[i]
			}
			path = strconv.AppendFloat(append(path, separator), p[0]-last[0]+0, 'f', -1, 64)
			path = strconv.AppendFloat(append(path, ' '), p[1]-last[1]+0, 'f', -1, 64)
			last = p
		}
	}
	return string(path)
}
