package shade

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	fadeCells = 400 // along each side
	// The shading fades out over about this far, or this share of a small terrain.
	fadeDeg, fadeShare = 0.8 * MarginDeg, 0.15
	// At the terrain's edge half of the ground around is known, or a little more.
	knownAtEdge = 0.6
)

// fade says how strongly to shade: 0 at the edge of the terrain, whatever its
// shape, and 1 well inside. It is a blurred picture of where the terrain is known.
type fade struct {
	bound orb.Bound
	cell  orb.Point // its width and height
	known [fadeCells * fadeCells]float32
}

func newFade(ground roadmodel.Elevation, bound orb.Bound) *fade {
	f := &fade{bound: bound, cell: orb.Point{(bound.Right() - bound.Left()) / (fadeCells - 1), (bound.Top() - bound.Bottom()) / (fadeCells - 1)}}
	inside := orb.Bound{Min: bound.Max, Max: bound.Min}
	for i := range f.known {
		p := orb.Point{bound.Left() + float64(i%fadeCells)*f.cell[0], bound.Bottom() + float64(i/fadeCells)*f.cell[1]}
		if _, ok := ground.Height(p); ok {
			f.known[i] = 1
			inside.Min = orb.Point{min(inside.Left(), p[0]), min(inside.Bottom(), p[1])}
			inside.Max = orb.Point{max(inside.Right(), p[0]), max(inside.Top(), p[1])}
		}
	}
	// Two blurs by a box reach twice its radius.
	radiusDeg := min(fadeDeg, fadeShare*(inside.Right()-inside.Left()), fadeShare*(inside.Top()-inside.Bottom())) / 2
	for range 2 {
		f.blur(1, fadeCells, max(int(radiusDeg/f.cell[0]), 1))
		f.blur(fadeCells, 1, max(int(radiusDeg/f.cell[1]), 1))
	}
	return f
}

// blur averages along the rows or the columns, with nothing known beyond the bound.
func (f *fade) blur(along, across, radius int) {
	var sums [fadeCells + 1]float64
	for line := range fadeCells {
		for i := range fadeCells {
			sums[i+1] = sums[i] + float64(f.known[line*across+i*along])
		}
		for i := range fadeCells {
			f.known[line*across+i*along] = float32((sums[min(i+radius+1, fadeCells)] - sums[max(i-radius, 0)]) / float64(2*radius+1))
		}
	}
}

func (f *fade) inCells(p orb.Point) (x, y float64) {
	return (p[0] - f.bound.Left()) / f.cell[0], (p[1] - f.bound.Bottom()) / f.cell[1]
}

// meets is false only if at is 0 throughout a window.
func (f *fade) meets(window orb.Bound) bool {
	west, south := f.inCells(window.Min)
	east, north := f.inCells(window.Max)
	for y := int(max(south, 0)); y < fadeCells && float64(y) < north+1; y++ {
		for x := int(max(west, 0)); x < fadeCells && float64(x) < east+1; x++ {
			if f.known[y*fadeCells+x] > knownAtEdge {
				return true
			}
		}
	}
	return false
}

func (f *fade) at(p orb.Point) float32 {
	x, y := f.inCells(p)
	if x < 0 || y < 0 || x >= fadeCells-1 || y >= fadeCells-1 {
		return 0
	}
	corners := f.known[int(y)*fadeCells+int(x):]
	east, north := float32(x-float64(int(x))), float32(y-float64(int(y)))
	known := (1-north)*((1-east)*corners[0]+east*corners[1]) + north*((1-east)*corners[fadeCells]+east*corners[fadeCells+1])
	inward := max(known-knownAtEdge, 0) / (1 - knownAtEdge)
	return inward * inward
}
