package elevation

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/raster"
)

// grid is a raster in use. Its methods give NaN where they have no height.
type grid struct {
	raster.Raster
	file   string
	toGrid raster.Affine
	across int // blocks in a row
	slots  []slot
	cache  *cache
}

func newGrid(file string, r *raster.Raster, c *cache) *grid {
	return &grid{*r, file, r.ToMap.Inverse(), r.BlocksAcross(), make([]slot, r.Blocks()), c}
}

// height interpolates at a longitude and latitude.
func (g *grid) height(p orb.Point, others *index) float64 {
	if g.Projection != nil {
		p = g.Projection.Forward(p)
	}
	at := g.toGrid.Apply(p)
	if !g.covers(at) {
		return math.NaN()
	}
	column, row := int(at[0]+1)-1, int(at[1]+1)-1 // rounds down, even from -0.5
	right, down := at[0]-float64(column), at[1]-float64(row)
	if h := g.withinBlock(column, row, right, down); !math.IsNaN(h) {
		return h
	}

	var sum, weights float64
	for i, weight := range [4]float64{(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down} {
		if weight < negligible {
			continue
		}
		if h := g.sampleOrBorrow(column+i%2, row+i/2, others); !math.IsNaN(h) {
			sum, weights = sum+weight*h, weights+weight
		}
	}
	return sum / weights
}

// negligible is the share of a sample's spacing that rounding errors stay under.
const negligible = 1e-7

// covers reports whether a column and row lie in a sample's own cell.
func (g *grid) covers(at orb.Point) bool {
	const half = 0.5 + negligible
	return at[0] >= -half && at[0] <= float64(g.Columns-1)+half && at[1] >= -half && at[1] <= float64(g.Rows-1)+half
}

// withinBlock is the fast path, for four samples with data in one block.
func (g *grid) withinBlock(column, row int, right, down float64) float64 {
	if uint(column) >= uint(g.Columns-1) || uint(row) >= uint(g.Rows-1) {
		return math.NaN()
	}
	block, x, y := g.locate(column, row)
	if x+1 == g.BlockColumns || y+1 == g.BlockRows {
		return math.NaN()
	}
	b := g.block(block)
	if b == nil {
		return math.NaN()
	}
	upper := y*g.BlockColumns + x
	lower := upper + g.BlockColumns
	return (b.At(upper)*(1-right)+b.At(upper+1)*right)*(1-down) + (b.At(lower)*(1-right)+b.At(lower+1)*right)*down
}

// locate returns the block that holds a sample, and the sample's place in it.
func (g *grid) locate(column, row int) (block, x, y int) {
	// Division is several times faster in 32 bits.
	across, down := int(uint32(column)/uint32(g.BlockColumns)), int(uint32(row)/uint32(g.BlockRows))
	return down*g.across + across, column - across*g.BlockColumns, row - down*g.BlockRows
}

func (g *grid) sample(column, row int) float64 {
	block, x, y := g.locate(column, row)
	if b := g.block(block); b != nil {
		return b.At(y*g.BlockColumns + x)
	}
	return math.NaN()
}

// sampleOrBorrow takes a sample beyond the grid's edge from the next tile of the
// same product, so that there is no step where tiles meet without overlapping.
func (g *grid) sampleOrBorrow(column, row int, others *index) float64 {
	if uint(column) < uint(g.Columns) && uint(row) < uint(g.Rows) {
		return g.sample(column, row)
	}
	onMap := g.ToMap.Apply(orb.Point{float64(column), float64(row)})
	degrees := onMap
	if g.Projection != nil {
		degrees = g.Projection.Inverse(onMap)
	}
	for _, next := range others.near(degrees) {
		if next.Projection != g.Projection || math.Abs(next.SpacingM/g.SpacingM-1) > 0.01 {
			continue
		}
		at := next.toGrid.Apply(onMap)
		if x, y := int(math.Round(at[0])), int(math.Round(at[1])); uint(x) < uint(next.Columns) && uint(y) < uint(next.Rows) {
			return next.sample(x, y)
		}
	}
	return math.NaN()
}

// block returns a block, or nil if it has no data or cannot be read.
func (g *grid) block(i int) *raster.Block {
	if b := g.slots[i].peek(); b != nil {
		return b
	}
	return g.cache.load(&g.slots[i], g.file, func() (*raster.Block, error) { return g.Read(i) })
}
