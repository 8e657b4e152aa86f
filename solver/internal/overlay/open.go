package overlay

import "github.com/rescueroute/rescueroute/roadmodel"

// OpenCells is the cells that one search may not take shortcuts across. With a
// cell, all that it lies in are open too.
type OpenCells struct {
	overlay *Overlay
	open    [][]uint64 // by level, with a bit for each cell
}

// NoneOpen returns a set with no open cell.
func (o *Overlay) NoneOpen() OpenCells {
	cells := OpenCells{o, make([][]uint64, len(o.levels))}
	for i, l := range o.levels {
		cells.open[i] = make([]uint64, len(l.first)/64+1)
	}
	return cells
}

// Open opens the cells at both ends of a section.
func (c OpenCells) Open(s roadmodel.Section) {
	o, a := c.overlay, s.Arc(roadmodel.Forward)
	for _, end := range [...]roadmodel.Junction{o.g.Tail(a), o.g.Head(a)} {
		for level := range o.levels {
			cell := o.cellAbove(o.leafOf[end], level)
			if c.Has(cell) {
				break
			}
			c.open[level][cell.number/64] |= 1 << (cell.number % 64)
		}
	}
}

// Add opens the cells that are open in another set.
func (c OpenCells) Add(other OpenCells) {
	for level, words := range other.open {
		for i, word := range words {
			c.open[level][i] |= word
		}
	}
}

// AtJunction returns the largest cell around a junction that is not open, or false if there is none.
func (c OpenCells) AtJunction(j roadmodel.Junction) (Cell, bool) {
	return c.around(c.overlay.leafOf[j])
}

// Beyond is AtJunction for the junction that a gate leads to.
func (c OpenCells) Beyond(g Gate) (Cell, bool) { return c.around(c.overlay.gates[g].leaf) }

// LeftBy reports whether a gate leaves an open cell, on any level.
func (c OpenCells) LeftBy(g Gate) bool {
	o := c.overlay
	from := o.gates[g.Reverse()].leaf
	return c.Has(o.cellAbove(from, o.height(from, o.gates[g].leaf)-1))
}

// TopIsOpenBeyond reports whether the largest cell that a gate leads into is open.
func (c OpenCells) TopIsOpenBeyond(g Gate) bool {
	return c.Has(c.overlay.cellAbove(c.overlay.gates[g].leaf, len(c.open)-1))
}

// Has reports whether a cell is open.
func (c OpenCells) Has(cell Cell) bool {
	return c.open[cell.level][cell.number/64]&(1<<(cell.number%64)) != 0
}

func (c OpenCells) around(leaf uint32) (Cell, bool) {
	cell := Cell{0, leaf}
	if c.Has(cell) {
		return cell, false
	}
	for {
		parents := c.overlay.levels[cell.level].parents
		if parents == nil || c.Has(Cell{cell.level + 1, parents[cell.number]}) {
			return cell, true
		}
		cell = Cell{cell.level + 1, parents[cell.number]}
	}
}
