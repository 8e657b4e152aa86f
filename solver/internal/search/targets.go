package search

import (
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// Targets is the positions that a search looks for. Many searches of one vehicle in
// one direction can share them, at the same time and whatever they change on the roads.
type Targets struct {
	positions []network.Position
	watched   network.Sparse[[]watch]

	findCells sync.Once
	cells     overlay.OpenCells // of the routing index, that they lie in
}

// watch is a target's position on a section.
type watch struct {
	target int
	network.Position
	lost roadmodel.Millis // by starting or stopping there
}

// NewTargets prepares some positions for searches with a walker's vehicle and direction.
func NewTargets(w *network.Walker, positions []network.Position) *Targets {
	watched := map[roadmodel.Section][]watch{}
	for i, target := range positions {
		lost := w.TargetTime(target)
		for _, p := range target.Positions(w.Graph) {
			watched[p.Section] = append(watched[p.Section], watch{i, p, lost})
		}
	}
	return &Targets{positions: positions, watched: network.NewSparse(watched)}
}

func (t *Targets) cellsIn(g *roadmodel.Graph, o *overlay.Overlay) overlay.OpenCells {
	t.findCells.Do(func() {
		t.cells = o.NoneOpen()
		for _, target := range t.positions {
			for _, p := range target.Positions(g) {
				t.cells.Open(p.Section)
			}
		}
	})
	return t.cells
}
