// Package shade lights a region's terrain from the north-west.
package shade

import (
	"math"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// MarginDeg is how far beyond the roads the shading reaches, at most.
const MarginDeg = 0.1

const metresPerDegree = 111_195

// Relief shades a terrain. It is safe for concurrent use.
type Relief struct {
	ground  roadmodel.Elevation
	stepDeg float64
	fade    func() *fade
}

// New returns the relief of a terrain around some roads, given the spacing of its samples.
func New(ground roadmodel.Elevation, stepDeg float64, roads orb.Bound) *Relief {
	return &Relief{ground, stepDeg, sync.OnceValue(func() *fade { return newFade(ground, roads.Pad(MarginDeg)) })}
}

// Meets reports whether a tile or any within it may be shaded.
func (r *Relief) Meets(t maptile.Tile) bool { return r.fade().meets(mercator.Bound(t)) }

// samples returns the light at n by n points, row by row, or nil away from the
// terrain. It runs from -1 in deep shadow through 0 on level ground up to 1.
// The points are a spacing apart from first on, both as shares of the tile's side.
func (r *Relief) samples(t maptile.Tile, first, spacing float64, n int) []float32 {
	if !r.Meets(t) {
		return nil
	}
	side := mercator.Side(t.Z)
	lons, lats := make([]float64, n), make([]float64, n)
	for i := range n {
		share := first + float64(i)*spacing
		p := mercator.Degrees(orb.Point{(float64(t.X) + share) * side, (float64(t.Y) + share) * side})
		lons[i], lats[i] = p.Lon(), p.Lat()
	}
	window := orb.Bound{Min: orb.Point{lons[0], lats[n-1]}, Max: orb.Point{lons[n-1], lats[0]}}

	// The lattice depends on the zoom alone, so that neighbours agree along their edge.
	coarseness := max(math.Round(360*side*spacing/r.stepDeg), 1)
	values, fade := r.light(window, coarseness).resample(lons, lats), r.fade()
	for i := range values {
		values[i] *= fade.at(orb.Point{lons[i%n], lats[i/n]})
	}
	return values
}

// light works out the light on every few of the terrain's samples, in and around a window.
func (r *Relief) light(window orb.Bound, coarseness float64) *lattice {
	l := latticeOver(window, r.stepDeg*coarseness)
	heights := make([]float64, len(l.values))
	for i := range heights {
		h, ok := r.ground.Height(l.point(i%l.columns, i/l.columns))
		if heights[i] = h; !ok {
			heights[i] = math.NaN()
		}
	}

	// Slopes flatten as their samples move apart, which this makes up for.
	northM := l.step * metresPerDegree
	lift := math.Pow(max(northM/90, 1), 0.35)
	for row := 1; row < l.rows-1; row++ {
		eastM := northM * math.Cos(l.point(0, row).Lat()*math.Pi/180)
		south, here, north := heights[(row-1)*l.columns:], heights[row*l.columns:], heights[(row+1)*l.columns:]
		for c := 1; c < l.columns-1; c++ {
			// Horn's gradient, as in "Hill shading and the reflectance map" (1981).
			eastward := north[c+1] + 2*here[c+1] + south[c+1] - north[c-1] - 2*here[c-1] - south[c-1]
			northward := north[c-1] + 2*north[c] + north[c+1] - south[c-1] - 2*south[c] - south[c+1]
			if v := lightOn(lift*eastward/(8*eastM), lift*northward/(8*northM)); !math.IsNaN(v) {
				l.values[row*l.columns+c] = float32(v)
			}
		}
	}
	return l
}

// lightOn gives the light on ground that rises so much per metre to the east and
// to the north. Steep ground is a little darker whichever way it faces, so that
// a valley that runs towards the sun still shows.
func lightOn(eastward, northward float64) float64 {
	const contrast, steepness = 1.25, 0.3
	slope2 := eastward*eastward + northward*northward
	facing := (eastward - northward) / math.Sqrt2
	v := contrast * (facing - steepness*math.Sqrt(slope2))
	return v / math.Sqrt(1+v*v)
}
