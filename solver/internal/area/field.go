package area

import (
	"math"
	"sync"
)

const (
	// stampReach, in cells, takes in every sample that is within the width or next to one that is.
	stampReach = width/cell + 1
	stampSide  = 2 * stampReach
	// A field has a margin around its tile, so that no stamp needs clipping.
	fieldMargin = stampSide
	fieldSide   = tileCells + 1 + 2*fieldMargin

	// Distances are in quarter units, which makes the edge 128: a sample is
	// outside exactly if that bit is set.
	edgeDistance = 4 * width
	farDistance  = math.MaxUint8
)

// field is the distance to the nearest line from each sample of a tile.
type field [fieldSide][fieldSide]uint8

func newField() *field {
	f := new(field)
	for x := range f[0] {
		f[0][x] = farDistance
	}
	for y := range f {
		f[y] = f[0]
	}
	return f
}

func (f *field) at(column, row int32) int32 { return int32(f[row+fieldMargin][column+fieldMargin]) }

// stamps has the distances to the samples around each point of a cell.
var stamps = sync.OnceValue(func() *[cell][cell][stampSide][stampSide]uint8 {
	all := new([cell][cell][stampSide][stampSide]uint8)
	for i := range cell * cell * stampSide * stampSide {
		x, y, column, row := i%cell, i/cell%cell, i/cell/cell%stampSide, i/cell/cell/stampSide
		distance := math.Hypot(float64((column+1-stampReach)*cell-x), float64((row+1-stampReach)*cell-y))
		all[y][x][row][column] = uint8(min(math.Round(4*distance), farDistance))
	}
	return all
})

// stamp takes in a point of a line, measured from the tile's corner.
func (f *field) stamp(p point) {
	const shift = (fieldMargin + 1 - stampReach) * cell
	x, y := uint32(p.x+shift), uint32(p.y+shift)
	if x/cell > fieldSide-stampSide || y/cell > fieldSide-stampSide {
		return
	}
	for row, distances := range &stamps()[y%cell][x%cell] {
		samples := (*[stampSide]uint8)(f[int(y/cell)+row][x/cell:])
		for i, d := range distances {
			samples[i] = uint8(min(uint32(samples[i]), uint32(d)))
		}
	}
}

// absorb takes in the lines of another field.
func (f *field) absorb(other *field) {
	for y := range f {
		for x, d := range &other[y] {
			f[y][x] = uint8(min(uint32(f[y][x]), uint32(d)))
		}
	}
}
