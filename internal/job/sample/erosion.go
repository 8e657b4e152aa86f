package sample

import (
	"math"
	"slices"
)

// erode grows mountains up from the valleys' beds. In a landscape that rivers
// have worn to a balance, the ground is less steep the more land drains through
// it (Flint's law). So each round builds the slopes up from the beds, sees where
// the water then runs, and eases the slopes there, which cuts branching side
// valleys and leaves sharp ridges between them.
func erode(v valleys) terrain {
	const (
		rounds       = 6
		channelCells = 8 // the catchment at which a slope becomes a gully
	)
	steepest := make([]float64, cells)
	catchment := make([]int32, cells)
	for cell := range steepest {
		p := cellCentre(cell)
		rock := 0.72 + 0.2*noise(p, 5200) + 0.1*noise(p, 2100) + 0.14*noise(p, 900) + 0.16*noise(p, 310) + 0.3*(chance(cell)-0.5)
		steepest[cell], catchment[cell] = rock*mix(1, 0.07, v.openness[cell]), 1
	}
	var f flood
	slopes := make([]float64, cells)
	for range rounds {
		for cell := range slopes {
			slopes[cell] = steepest[cell] * min(1, max(0.24, math.Sqrt(channelCells/float64(catchment[cell]))))
		}
		f.rise(&v, slopes)
		f.drain(catchment)
	}
	t := make(terrain, cells)
	for cell, level := range f.level {
		t[cell] = float64(level) / levelsPerMetre
	}
	return t
}

// Heights are whole numbers of levels while the flood rises, so that the last
// bits of a float, which differ between processors, cannot turn a river.
const (
	levelsPerMetre = 4
	topLevel       = 8000 * levelsPerMetre
)

// flood is Dijkstra's search with a list of cells for each level.
type flood struct {
	level   [cells]int32
	outlet  [cells]int32 // the cell that each drains into, or -1 in a bed
	order   []int32      // lowest first
	waiting [topLevel][]int32
}

// rise gives each cell the least height that the slopes lead up to from any bed.
func (f *flood) rise(v *valleys, slopes []float64) {
	for cell, h := range v.bedM {
		f.level[cell], f.outlet[cell] = topLevel, -1
		if h > 0 {
			f.reach(cell, int32(h*levelsPerMetre+0.5), -1)
		}
	}
	f.order = f.order[:0]
	for level := range int32(topLevel) {
		for _, cell := range f.waiting[level] {
			if f.level[cell] == level {
				f.order = append(f.order, cell)
				f.spread(int(cell), v, slopes)
			}
		}
		f.waiting[level] = f.waiting[level][:0]
	}
}

var diagonalM = vec{cellWidthM, cellDepthM}.length()

var neighbours = [...]struct {
	east, north int
	distanceM   float64
}{
	{1, 0, cellWidthM}, {-1, 0, cellWidthM}, {0, 1, cellDepthM}, {0, -1, cellDepthM},
	{1, 1, diagonalM}, {-1, 1, diagonalM}, {1, -1, diagonalM}, {-1, -1, diagonalM},
}

func (f *flood) spread(cell int, v *valleys, slopes []float64) {
	column, row := cell%columns, cell/columns
	for _, n := range &neighbours {
		next := cell + n.north*columns + n.east
		if uint(column+n.east) >= columns || uint(row+n.north) >= rows || v.bedM[next] > 0 {
			continue
		}
		rise := 1 + int32(slopes[next]*n.distanceM*levelsPerMetre)
		if level := max(f.level[cell]+rise, int32(v.leastM[next]*levelsPerMetre)); level < f.level[next] {
			f.reach(next, level, cell)
		}
	}
}

func (f *flood) reach(cell int, level int32, outlet int) {
	f.level[cell], f.outlet[cell] = level, int32(outlet)
	f.waiting[level] = append(f.waiting[level], int32(cell))
}

// drain counts the cells that drain through each cell.
func (f *flood) drain(catchment []int32) {
	for cell := range catchment {
		catchment[cell] = 1
	}
	for _, cell := range slices.Backward(f.order) {
		if outlet := f.outlet[cell]; outlet >= 0 {
			catchment[outlet] += catchment[cell]
		}
	}
}
