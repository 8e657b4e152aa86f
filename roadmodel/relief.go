package roadmodel

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
)

// The relief is a coarse copy of the terrain, kept so that maps can shade the
// mountains. It plays no part in routing.
const (
	reliefStep    = 1.0 / 1200 // three seconds, as in SRTM
	reliefMargin  = 0.1        // degrees around the roads
	reliefSamples = 32 << 20   // at most; a larger region gets a coarser step
)

// grid is a lattice of samples that runs east, then north.
type grid struct {
	Origin  orb.Point `json:"origin"`
	Step    float64   `json:"step"` // in degrees
	Columns int       `json:"columns"`
	Rows    int       `json:"rows"`
}

func (b *builder) sampleRelief() error {
	if b.terrain == nil {
		return nil
	}
	area := b.Bound().Pad(reliefMargin)
	width, depth := area.Right()-area.Left(), area.Top()-area.Bottom()
	step := reliefStep * math.Ceil(math.Sqrt(width*depth/reliefSamples)/reliefStep)
	g := grid{
		Origin: orb.Point{math.Floor(area.Left()/step) * step, math.Floor(area.Bottom()/step) * step},
		Step:   step, Columns: int(width/step) + 2, Rows: int(depth/step) + 2,
	}
	samples := make([]height, g.Columns*g.Rows)

	// Square patches keep the terrain model on a few of its blocks at a time.
	const patch = 256
	across := (g.Columns + patch - 1) / patch
	err := parallel.Each(b.ctx, across*((g.Rows+patch-1)/patch), func(i int) error {
		for row := i / across * patch; row < min((i/across+1)*patch, g.Rows); row++ {
			for column := i % across * patch; column < min((i%across+1)*patch, g.Columns); column++ {
				at := orb.Point{g.Origin[0] + float64(column)*step, g.Origin[1] + float64(row)*step}
				samples[row*g.Columns+column] = heightOf(float64(b.ground(Vertex{Location: at})))
			}
		}
		return nil
	})
	if slices.Max(samples) != noHeight {
		b.meta.Relief, b.relief = g, samples
	}
	return err
}

// Relief returns the ground's heights as the import saw them, and the spacing
// of their samples in degrees. It returns nil if the import had no terrain.
func (g *Graph) Relief() (ground Elevation, stepDeg float64) {
	if len(g.relief) == 0 {
		return nil, 0
	}
	return &relief{g.meta.Relief, g.relief}, g.meta.Relief.Step
}

type relief struct {
	grid
	samples []height
}

func (r *relief) Height(p orb.Point) (float64, bool) {
	x, y := (p[0]-r.Origin[0])/r.Step, (p[1]-r.Origin[1])/r.Step
	if inside := x >= 0 && y >= 0 && x < float64(r.Columns-1) && y < float64(r.Rows-1); !inside {
		return 0, false
	}
	i := int(y)*r.Columns + int(x)
	x, y = x-math.Floor(x), y-math.Floor(y)
	south := (1-x)*r.samples[i].metres() + x*r.samples[i+1].metres()
	north := (1-x)*r.samples[i+r.Columns].metres() + x*r.samples[i+r.Columns+1].metres()
	h := (1-y)*south + y*north
	return h, !math.IsNaN(h)
}
