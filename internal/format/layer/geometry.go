package layer

import (
	"fmt"
	"math"
	"slices"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/xy"
)

// Every format rounds alike, to OSM's own precision of about a centimetre and
// to heights in decimetres.
const (
	stepsPerDegree = 1e7
	stepsPerMetre  = 10
)

// tidy returns a rounded copy of g that every format takes: heights are all
// known or left out, a line has two points, and rings turn as RFC 7946 asks.
func tidy(g geom.T, want GeometryType) (geom.T, error) {
	if g == nil {
		return nil, nil
	}
	if want == None || typeOf(g) != want {
		return nil, fmt.Errorf("a %T does not belong here", g)
	}
	if g.Empty() {
		if want == MultiPolygon {
			return geom.NewMultiPolygon(geom.XY), nil
		}
		return nil, nil
	}
	layout := geom.XY
	if hasHeights(g) {
		layout = geom.XYZ
	}
	from, stride := g.FlatCoords(), g.Stride()
	flat := make([]float64, 0, len(from))
	for i := 0; i < len(from); i += stride {
		if !(math.Abs(from[i]) <= 360 && math.Abs(from[i+1]) <= 90) {
			return nil, fmt.Errorf("%v, %v is not a position", from[i], from[i+1])
		}
		flat = append(flat, round(from[i], stepsPerDegree), round(from[i+1], stepsPerDegree))
		if layout == geom.XYZ {
			flat = append(flat, round(from[i+2], stepsPerMetre))
		}
	}
	if want == LineString && len(from) == stride {
		flat = append(flat, flat...)
	}
	g = withCoords(g, layout, flat)
	orient(g)
	return g, nil
}

func typeOf(g geom.T) GeometryType {
	switch g.(type) {
	case *geom.Point:
		return Point
	case *geom.LineString:
		return LineString
	case *geom.MultiPolygon:
		return MultiPolygon
	}
	return None
}

func hasHeights(g geom.T) bool {
	if g.Layout().ZIndex() < 0 {
		return false
	}
	flat := g.FlatCoords()
	for i := 2; i < len(flat); i += g.Stride() {
		if !finite(flat[i]) {
			return false
		}
	}
	return true
}

func round(x, steps float64) float64 {
	return math.Round(x*steps)/steps + 0 // adding zero clears the sign of -0
}

// withCoords returns a geometry with the structure of g and other coordinates.
func withCoords(g geom.T, layout geom.Layout, flat []float64) geom.T {
	switch typeOf(g) {
	case Point:
		return geom.NewPointFlat(layout, flat)
	case LineString:
		return geom.NewLineStringFlat(layout, flat)
	}
	endss := make([][]int, len(g.Endss()))
	for i, ends := range g.Endss() {
		for _, end := range ends {
			endss[i] = append(endss[i], end/g.Stride()*layout.Stride())
		}
	}
	return geom.NewMultiPolygonFlat(layout, flat, endss)
}

// orient turns outer rings anticlockwise and holes clockwise, in place.
func orient(g geom.T) {
	start := 0
	for _, ends := range g.Endss() {
		for i, end := range ends {
			ring := g.FlatCoords()[start:end]
			start = end
			clockwise := xy.SignedArea(g.Layout(), ring) > 0
			if hole := i > 0; clockwise == hole {
				continue
			}
			slices.Reverse(ring)
			for position := range slices.Chunk(ring, g.Stride()) {
				slices.Reverse(position)
			}
		}
	}
}

// notation is the punctuation of a text form of coordinates.
type notation struct {
	open, close byte // around a line, ring or polygon
	separator   byte // between the numbers of a position
	bracketed   bool // whether each position has brackets of its own
}

var (
	jsonNotation = notation{open: '[', close: ']', separator: ',', bracketed: true}
	wktNotation  = notation{open: '(', close: ')', separator: ' '}
)

// appendCoords appends the coordinates of a tidy geometry.
func (n notation) appendCoords(b []byte, g geom.T) []byte {
	flat := g.FlatCoords()
	switch typeOf(g) {
	case Point:
		return n.appendPosition(b, flat)
	case LineString:
		return n.appendLine(b, flat, g.Stride())
	}
	start := 0
	b = append(b, n.open)
	for i, ends := range g.Endss() {
		b = append(appendComma(b, i), n.open)
		for j, end := range ends {
			b = n.appendLine(appendComma(b, j), flat[start:end], g.Stride())
			start = end
		}
		b = append(b, n.close)
	}
	return append(b, n.close)
}

func (n notation) appendLine(b []byte, flat []float64, stride int) []byte {
	b = append(b, n.open)
	for i := 0; i < len(flat); i += stride {
		b = n.appendPosition(appendComma(b, i), flat[i:i+stride])
	}
	return append(b, n.close)
}

func (n notation) appendPosition(b []byte, position []float64) []byte {
	if n.bracketed {
		b = append(b, n.open)
	}
	b = append(appendCoord(b, position[0]), n.separator)
	b = appendCoord(b, position[1])
	if len(position) > 2 {
		b = appendCoord(append(b, n.separator), position[2])
	}
	if n.bracketed {
		b = append(b, n.close)
	}
	return b
}
