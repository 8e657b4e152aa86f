// Package overlay is the routing index: a multi-level overlay, after Delling,
// Goldberg, Pajor and Werneck's Customizable Route Planning.
//
// The region's junctions are divided into nested cells. For one vehicle, each
// cell has a table of the quickest ways across it, between the sections that
// cross its boundary. A search takes these shortcuts across every cell that
// holds none of its ends and nothing that the request has changed.
package overlay

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/partition"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Overlay is the cells of a region and their boundaries. It depends on no vehicle.
//
// No turn restriction runs through a section that joins two cells. So a vehicle
// that crosses a boundary has begun none but those that start with that section.
type Overlay struct {
	g      *roadmodel.Graph
	leafOf []uint32 // by junction: its cell of the first level
	levels []level
	gates  []gate
}

type level struct {
	parents  []uint32   // by cell: the cell above; nil at the top
	children [][]uint32 // by cell: those below it; nil on the first level
	first    []uint32   // by cell, into exits
	arcs     []int32    // by cell: how many begin in it
	exits    []Gate     // those of each cell are in rising order
}

// Gate numbers an arc that leads from one cell into another. The gates of high
// levels come first, so that a long search keeps to a small part of its labels.
type Gate uint32

// Reverse returns the gate of the same section in the other direction.
func (g Gate) Reverse() Gate { return g ^ 1 }

type gate struct {
	arc     roadmodel.Arc
	leaf    uint32 // the cell of the first level that it leads into
	lengthM float32
}

// Cell is a cell of some level.
type Cell struct {
	level  int
	number uint32
}

// New returns the overlay of a graph's cells.
func New(g *roadmodel.Graph, cells partition.Levels) *Overlay {
	o := &Overlay{g: g, leafOf: cells[0], levels: make([]level, len(cells))}
	for i := range o.levels {
		o.levels[i].first = make([]uint32, slices.Max(cells[i])+2)
		if i+1 < len(cells) {
			o.levels[i].parents = cells[i+1]
		}
	}
	o.listChildren()
	o.findGates()
	o.listExits()
	o.countArcs()
	return o
}

func (o *Overlay) listChildren() {
	for i := 1; i < len(o.levels); i++ {
		children := make([][]uint32, len(o.levels[i].first)-1)
		for cell, parent := range o.levels[i-1].parents {
			children[parent] = append(children[parent], uint32(cell))
		}
		o.levels[i].children = children
	}
}

func (o *Overlay) findGates() {
	byHeight := make([][]gate, len(o.levels)+1)
	for s := range roadmodel.Section(o.g.Sections()) {
		a := s.Arc(roadmodel.Forward)
		from, to := o.leafOf[o.g.Tail(a)], o.leafOf[o.g.Head(a)]
		if from != to {
			height, lengthM := o.height(from, to), float32(o.g.LengthM(s))
			byHeight[height] = append(byHeight[height], gate{a, to, lengthM}, gate{a.Reverse(), from, lengthM})
		}
	}
	slices.Reverse(byHeight)
	o.gates = slices.Concat(byHeight...)
}

// height returns the number of levels on which two cells of the first level are apart.
func (o *Overlay) height(a, b uint32) (height int) {
	for a != b {
		parents := o.levels[height].parents
		height++
		if parents == nil {
			break
		}
		a, b = parents[a], parents[b]
	}
	return height
}

func (o *Overlay) listExits() {
	// eachExit calls visit for every gate, with each cell that it leaves.
	eachExit := func(visit func(l *level, cell uint32, g Gate)) {
		for g := range Gate(len(o.gates)) {
			cell := o.gates[g.Reverse()].leaf
			for i := range o.height(cell, o.gates[g].leaf) {
				l := &o.levels[i]
				visit(l, cell, g)
				if l.parents != nil {
					cell = l.parents[cell]
				}
			}
		}
	}
	eachExit(func(l *level, cell uint32, _ Gate) { l.first[cell+1]++ })
	for i := range o.levels {
		l := &o.levels[i]
		// For now each cell's start is kept one place further on, where filling moves it to its end.
		var total uint32
		for cell, count := range l.first[1:] {
			l.first[cell+1] = total
			total += count
		}
		l.exits = make([]Gate, total)
	}
	eachExit(func(l *level, cell uint32, g Gate) {
		l.exits[l.first[cell+1]] = g
		l.first[cell+1]++
	})
}

func (o *Overlay) countArcs() {
	for i := range o.levels {
		o.levels[i].arcs = make([]int32, len(o.levels[i].first)-1)
	}
	for j, leaf := range o.leafOf {
		o.levels[0].arcs[leaf] += int32(len(o.g.Exits(roadmodel.Junction(j))))
	}
	for i, l := range o.levels {
		for cell, parent := range l.parents {
			o.levels[i+1].arcs[parent] += l.arcs[cell]
		}
	}
}

// Gates returns the number of gates.
func (o *Overlay) Gates() int { return len(o.gates) }

// Arc returns a gate's arc.
func (o *Overlay) Arc(g Gate) roadmodel.Arc { return o.gates[g].arc }

// LengthM returns the length of a gate's section.
func (o *Overlay) LengthM(g Gate) float64 { return float64(o.gates[g].lengthM) }

// exits returns the gates that leave a cell. Their reverses are the gates that enter it.
func (o *Overlay) exits(c Cell) []Gate {
	l := &o.levels[c.level]
	return l.exits[l.first[c.number]:l.first[c.number+1]]
}

// indexOf returns the place of a gate among a cell's exits, or false if it is none of them.
func (o *Overlay) indexOf(c Cell, exit Gate) (int, bool) {
	return slices.BinarySearch(o.exits(c), exit)
}

// Leaf returns the cell of the first level that a junction lies in.
func (o *Overlay) Leaf(j roadmodel.Junction) Cell { return Cell{0, o.leafOf[j]} }

// GateOf returns an arc's gate, or false if the arc stays inside one cell.
func (o *Overlay) GateOf(a roadmodel.Arc) (Gate, bool) {
	if from := o.Leaf(o.g.Tail(a)); from != o.Leaf(o.g.Head(a)) {
		exits := o.exits(from)
		return exits[slices.IndexFunc(exits, func(g Gate) bool { return o.gates[g].arc == a })], true
	}
	return 0, false
}

// cellAbove returns the cell of some level that a cell of the first level lies in.
func (o *Overlay) cellAbove(leaf uint32, level int) Cell {
	for _, l := range o.levels[:level] {
		leaf = l.parents[leaf]
	}
	return Cell{level, leaf}
}
