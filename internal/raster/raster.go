// Package raster describes a grid of samples on the ground, whatever file holds it.
package raster

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/projection"
)

// Raster is a grid of heights that is read a block at a time.
type Raster struct {
	Grid
	// Read decodes a block, or gives nil for one with no data.
	Read func(block int) (*Block, error)
}

// Grid says where samples lie. Whole columns and rows, counted from 0, are their
// centres. Blocks are numbered row by row, and those on the right are padded to full width.
type Grid struct {
	Columns, Rows           int
	BlockColumns, BlockRows int

	Projection projection.Projection // nil where the coordinates are degrees
	ToMap      Affine                // from column and row to the projection's coordinates
	Bound      orb.Bound             // holds all that the grid covers, in degrees
	SpacingM   float64               // from north to south, between samples
}

// MetresPerDegree is the length of a degree of latitude, near enough to rank grids by.
const MetresPerDegree = 111_195

// BlocksAcross is the number of blocks in a row of them.
func (r *Grid) BlocksAcross() int { return (r.Columns + r.BlockColumns - 1) / r.BlockColumns }

// Blocks is the number of blocks.
func (r *Grid) Blocks() int { return r.BlocksAcross() * ((r.Rows + r.BlockRows - 1) / r.BlockRows) }

// Degrees returns the longitude and latitude of a column and row.
func (r *Grid) Degrees(at orb.Point) orb.Point {
	p := r.ToMap.Apply(at)
	if r.Projection != nil {
		return r.Projection.Inverse(p)
	}
	return p
}

// AroundTheWorld brings the parts of a grid that lie beyond ±180° back within it.
func (r *Grid) AroundTheWorld() (parts []Grid) {
	for _, shift := range []float64{0, -360, 360} {
		part := *r
		part.Bound.Min[0], part.Bound.Max[0] = max(r.Bound.Min[0]+shift, -180), min(r.Bound.Max[0]+shift, 180)
		if part.Projection == nil {
			part.ToMap.C += shift
		}
		if part.Bound.Min[0] < part.Bound.Max[0] {
			parts = append(parts, part)
		}
	}
	return parts
}

// Affine takes (x, y) to (A·x + B·y + C, D·x + E·y + F).
type Affine struct{ A, B, C, D, E, F float64 }

// Apply transforms a point.
func (t *Affine) Apply(p orb.Point) orb.Point {
	return orb.Point{t.A*p[0] + t.B*p[1] + t.C, t.D*p[0] + t.E*p[1] + t.F}
}

// Inverse returns the transform that undoes t.
func (t *Affine) Inverse() Affine {
	det := t.A*t.E - t.B*t.D
	return Affine{
		t.E / det, -t.B / det, (t.B*t.F - t.E*t.C) / det,
		-t.D / det, t.A / det, (t.D*t.C - t.A*t.F) / det,
	}
}

// Block holds heights in metres, row by row, in one of two forms. Whole metres
// take half the memory, and most DEMs have nothing finer.
type Block struct {
	Whole []int16   // WholeVoid where there is no data
	Exact []float32 // NaN where there is no data
}

// WholeVoid marks a void in Block.Whole.
const WholeVoid = math.MinInt16

// At returns a height, or NaN in a void.
func (b *Block) At(i int) float64 {
	if b.Whole == nil {
		return float64(b.Exact[i])
	}
	if h := b.Whole[i]; h != WholeVoid {
		return float64(h)
	}
	return math.NaN()
}

// Bytes is the memory that the block takes.
func (b *Block) Bytes() int { return 2*len(b.Whole) + 4*len(b.Exact) }
