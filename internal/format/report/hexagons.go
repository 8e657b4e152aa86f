package report

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
)

// class is one of the shades of a map.
type class struct {
	style  page.Style
	legend notice.Message
}

// hexagons sums amounts, such as lengths of road, by class on a grid of hexagons.
// A map of them is as legible and as small for a province as for a valley.
type hexagons struct {
	ruler         ruler.Ruler
	origin        orb.Point // the centre of the first hexagon, in the south-west
	widthM        float64   // from one centre to the next
	columns, rows int
	classes       []class
	amounts       []float64 // by hexagon, and then by class
}

// rowSpacing is the distance between rows of hexagons, as a share of their width.
var rowSpacing = math.Sqrt(3) / 2

func newHexagons(bound orb.Bound, classes []class) *hexagons {
	const across, leastWidthM = 64, 50
	h := &hexagons{ruler: ruler.At(bound.Center().Lat()), origin: bound.Min, classes: classes}
	eastM, northM := h.ruler.Offset(bound.Min, bound.Max)
	h.widthM = max(eastM/across, northM/across, leastWidthM)
	h.columns, h.rows = int(eastM/h.widthM)+2, int(northM/h.widthM/rowSpacing)+2
	h.amounts = make([]float64, h.columns*h.rows*len(classes))
	return h
}

// centre returns a hexagon's centre, in widths from the origin. Every second row is shifted by a half.
func centre(column, row int) (x, y float64) {
	return float64(column) + float64(row%2)/2, float64(row) * rowSpacing
}

// add adds an amount to the hexagon whose centre is nearest to a point.
func (h *hexagons) add(p orb.Point, class int, amount float64) {
	eastM, northM := h.ruler.Offset(h.origin, p)
	x, y := eastM/h.widthM, northM/h.widthM
	below := min(max(int(y/rowSpacing), 0), h.rows-2)
	nearest, least := 0, math.Inf(1)
	for row := below; row <= below+1; row++ {
		shift, _ := centre(0, row)
		column := min(max(int(x-shift+0.5), 0), h.columns-1)
		cx, cy := centre(column, row)
		if squared := (x-cx)*(x-cx) + (y-cy)*(y-cy); squared < least {
			nearest, least = row*h.columns+column, squared
		}
	}
	h.amounts[nearest*len(h.classes)+class] += amount
}

// addSegment shares the length of a straight line among the hexagons that it crosses.
func (h *hexagons) addSegment(a, b orb.Point, class int) {
	const samplesPerWidth = 4
	lengthM := h.ruler.Distance(a, b)
	samples := math.Ceil(samplesPerWidth * lengthM / h.widthM)
	for i := 0.5; i < samples; i++ {
		h.add(ruler.Between(a, b, i/samples), class, lengthM/samples)
	}
}

// shapes returns a shape for each class. The rule picks a hexagon's class from its amounts, unless they are all zero.
func (h *hexagons) shapes(rule func(amounts []float64) int) []page.Shape {
	areas := make([]orb.MultiPolygon, len(h.classes))
	for i := range h.columns * h.rows {
		if amounts := h.amounts[i*len(h.classes):][:len(h.classes)]; sum(amounts) > 0 {
			class := rule(amounts)
			areas[class] = append(areas[class], h.outline(i%h.columns, i/h.columns))
		}
	}
	var shapes []page.Shape
	for i, c := range h.classes {
		if areas[i] != nil {
			shapes = append(shapes, page.Shape{Style: c.style, Geometry: areas[i], Legend: c.legend})
		}
	}
	return shapes
}

func (h *hexagons) outline(column, row int) orb.Polygon {
	x, y := centre(column, row)
	third := rowSpacing / 3
	ring := orb.Ring{{0, 2 * third}, {-0.5, third}, {-0.5, -third}, {0, -2 * third}, {0.5, -third}, {0.5, third}, {0, 2 * third}}
	for i, corner := range ring {
		ring[i] = h.ruler.Move(h.origin, (x+corner[0])*h.widthM, (y+corner[1])*h.widthM)
	}
	return orb.Polygon{ring}
}

func sum(amounts []float64) (total float64) {
	for _, amount := range amounts {
		total += amount
	}
	return total
}

// medianReached is the rule for classes that are in order, of which the last is "not reached". That one is
// picked only if there is nothing else, since gated tracks would otherwise hide the road that serves a village.
func medianReached(amounts []float64) int {
	last := len(amounts) - 1
	half, below := sum(amounts[:last])/2, 0.0
	for class, amount := range amounts[:last] {
		below += amount
		if amount > 0 && below >= half {
			return class
		}
	}
	return last
}

// greatest is the rule that picks the class with the most.
func greatest(amounts []float64) int { return slices.Index(amounts, slices.Max(amounts)) }

// worstOf is the rule that picks the last class that has any.
func worstOf(amounts []float64) int {
	class := len(amounts) - 1
	for amounts[class] == 0 {
		class--
	}
	return class
}
