package shade

import (
	"math"

	"github.com/paulmach/orb"
)

// lattice holds values at whole multiples of a step in degrees. They run east, then north.
type lattice struct {
	step          float64
	west, south   int // in steps
	columns, rows int
	values        []float32
}

// latticeOver covers a window, with a rim for a gradient and then a spline to draw on.
func latticeOver(window orb.Bound, step float64) *lattice {
	index := func(degrees float64) int { return int(math.Floor(degrees / step)) }
	l := &lattice{step: step, west: index(window.Left()) - 2, south: index(window.Bottom()) - 2}
	l.columns, l.rows = index(window.Right())+4-l.west, index(window.Top())+4-l.south
	l.values = make([]float32, l.columns*l.rows)
	return l
}

func (l *lattice) point(column, row int) orb.Point {
	return orb.Point{float64(l.west+column) * l.step, float64(l.south+row) * l.step}
}

// resample returns the values where some meridians cross some parallels, parallel by parallel.
func (l *lattice) resample(lons, lats []float64) []float32 {
	across := make([]spline, len(lons))
	for i, lon := range lons {
		across[i] = splineAt(lon/l.step, l.west)
	}
	values, parallel := make([]float32, 0, len(lons)*len(lats)), make([]float32, l.columns)
	for _, lat := range lats {
		up := splineAt(lat/l.step, l.south)
		for column := range parallel {
			parallel[column] = up.over(l.values[column:], l.columns)
		}
		for _, s := range across {
			values = append(values, s.over(parallel, 1))
		}
	}
	return values
}

// spline weighs four values in a row.
type spline struct {
	first   int
	weights [4]float32
}

// splineAt returns Mitchell and Netravali's cubic, which shows neither the
// lattice nor ripples however far it is enlarged.
func splineAt(position float64, origin int) spline {
	whole := math.Floor(position)
	near := func(d float64) float32 { return float32((21*d*d*d - 36*d*d + 16) / 18) }
	far := func(d float64) float32 { return float32((-7*d*d*d + 36*d*d - 60*d + 32) / 18) }
	d := position - whole
	return spline{int(whole) - origin - 1, [...]float32{far(1 + d), near(d), near(1 - d), far(2 - d)}}
}

func (s spline) over(values []float32, stride int) (sum float32) {
	for i, w := range s.weights {
		sum += w * values[(s.first+i)*stride]
	}
	return sum
}
