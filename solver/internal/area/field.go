package area

import (
	"encoding/binary"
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
// Its rows are worked on eight samples at a time, as the bytes of a word.
type field [fieldSide][fieldStride]uint8

const (
	wordSamples = 8
	fieldStride = (fieldSide/wordSamples + 2) * wordSamples // with room for a word at any sample
	topBits     = 0x8080808080808080
)

var fields = sync.Pool{New: func() any { return new(field) }}

// newField returns a field with no line near. Release it after use.
func newField() *field {
	f := fields.Get().(*field)
	for x := range f[0] {
		f[0][x] = farDistance
	}
	for y := range f {
		f[y] = f[0]
	}
	return f
}

func (f *field) release() { fields.Put(f) }

func (f *field) at(column, row int32) int32 { return int32(f[row+fieldMargin][column+fieldMargin]) }

// word returns eight samples of a row, the first in the lowest byte.
func (f *field) word(x, y uint32) uint64 { return binary.LittleEndian.Uint64(f[y][x:]) }

// lower takes the least of eight samples and eight distances, byte by byte.
func lower(samples []uint8, distances uint64) {
	old := binary.LittleEndian.Uint64(samples)
	differ := old ^ distances
	// The top bit decides, or else whether subtracting the other seven needs to borrow it.
	nearer := (differ&old | ^differ&^((distances|topBits)-old&^topBits)) & topBits
	binary.LittleEndian.PutUint64(samples, old^differ&(nearer>>7*0xff))
}

// stamp is the distances from a point of a cell to the samples around it, a word for each row.
type stamp [stampSide]uint64

var stamps = sync.OnceValue(func() *[cell][cell]stamp {
	all := new([cell][cell]stamp)
	for i := range cell * cell * stampSide * wordSamples {
		x, y, row, column := i%cell, i/cell%cell, i/cell/cell%stampSide, i/cell/cell/stampSide
		distance := math.Hypot(float64((column+1-stampReach)*cell-x), float64((row+1-stampReach)*cell-y))
		all[y][x][row] |= uint64(min(math.Round(4*distance), farDistance)) << (8 * column)
	}
	return all
})

// stamp takes in some points of lines, for a tile at some corner.
func (f *field) stamp(points []point, corner point) {
	const shift = (fieldMargin + 1 - stampReach) * cell
	stamps := stamps()
	for _, p := range points {
		x, y := uint32(p.x-corner.x+shift), uint32(p.y-corner.y+shift)
		if x/cell > fieldSide-stampSide || y/cell > fieldSide-stampSide {
			continue
		}
		rows := (*[stampSide][fieldStride]uint8)(f[y/cell:])
		for row, distances := range &stamps[y%cell][x%cell] {
			lower(rows[row][x/cell:][:wordSamples], distances)
		}
	}
}

// absorb takes in the lines of another field.
func (f *field) absorb(other *field) {
	for y := range uint32(fieldSide) {
		for x := uint32(0); x < fieldStride; x += wordSamples {
			lower(f[y][x:], other.word(x, y))
		}
	}
}
