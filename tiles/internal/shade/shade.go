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
	// It is a little finer than the points, since the gradient blurs it.
	coarseness := max(math.Round(0.75*360*side*spacing/r.stepDeg), 1)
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
		heights[i] = r.height(l.point(i%l.columns, i/l.columns))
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

// height bridges the voids that radar leaves on cliffs, which would show as
// level patches. It returns NaN for a large void, and beyond the terrain.
func (r *Relief) height(p orb.Point) float64 {
	if h, ok := r.ground.Height(p); ok {
		return h
	}
	if r.fade().at(p) == 0 {
		return math.NaN()
	}
	var sum, weights float64
	for _, way := range [...]orb.Point{{1, 0}, {0, 1}, {1, 1}, {1, -1}} {
		ahead, aheadSteps := r.firstKnown(p, way)
		behind, behindSteps := r.firstKnown(p, orb.Point{-way[0], -way[1]})
		if between := (ahead*behindSteps + behind*aheadSteps) / (aheadSteps + behindSteps); !math.IsNaN(between) {
			weight := 1 / (aheadSteps * behindSteps)
			sum, weights = sum+weight*between, weights+weight
		}
	}
	return sum / weights
}

// firstKnown walks one way from a void, and returns the first height, or NaN, and how far off it is.
func (r *Relief) firstKnown(p, way orb.Point) (height, steps float64) {
	const widestVoid = 24
	for steps = 1; steps <= widestVoid; steps++ {
		if h, ok := r.ground.Height(orb.Point{p[0] + steps*r.stepDeg*way[0], p[1] + steps*r.stepDeg*way[1]}); ok {
			return h, steps
		}
	}
	return math.NaN(), steps
}

// lightOn gives the light on ground that rises so much per metre to the east and
// to the north. Steep ground is a little darker whichever way it faces, so that
// a valley that runs towards the sun still shows.
func lightOn(eastward, northward float64) float64 {
	const contrast, steepness = 0.95, 0.42
	slope2 := eastward*eastward + northward*northward
	facing := (eastward - northward) / math.Sqrt2
	v := contrast * (facing - steepness*math.Sqrt(slope2))
	return v / math.Sqrt(1+v*v)
}
