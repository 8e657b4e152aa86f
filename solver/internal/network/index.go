package network

import (
	"context"
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// index is a region's routing index, with the shortcuts of the vehicles that were used last.
type index struct {
	overlay func() *overlay.Overlay // nil if the region has no cells

	mu      sync.Mutex
	metrics []driverMetric // the one used last comes first
}

type driverMetric struct {
	driver *roadmodel.Driver
	metric *overlay.Metric
}

// keptMetrics is enough for the usual three sizes and one other set of them.
const keptMetrics = 6

func newIndex(g *roadmodel.Graph) *index {
	return &index{overlay: sync.OnceValue(func() *overlay.Overlay {
		if levels := g.Cells(); levels != nil {
			return overlay.New(g, levels)
		}
		return nil
	})}
}

// Metric returns the vehicle's shortcuts, or nil if the region has no index.
// They hold for the roads without the request's changes.
func (r *Roads) Metric() *overlay.Metric {
	x := r.region.index
	if x.overlay() == nil {
		return nil
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	used := driverMetric{driver: r.Driver}
	if i := x.find(r.Driver); i >= 0 {
		used = x.metrics[i]
		x.metrics = slices.Delete(x.metrics, i, i+1)
	} else {
		used.metric = x.overlay().NewMetric(backwardMoves{New(r.Driver, r.region, nil).Walk(Backward)})
	}
	x.metrics = slices.Insert(x.metrics[:min(len(x.metrics), keptMetrics-1)], 0, used)
	return used.metric
}

// Customized reports whether all the vehicle's shortcuts have been worked out.
func (r *Roads) Customized() bool {
	x := r.region.index
	x.mu.Lock()
	defer x.mu.Unlock()
	i := x.find(r.Driver)
	return i >= 0 && x.metrics[i].metric.Customized()
}

func (x *index) find(d *roadmodel.Driver) int {
	return slices.IndexFunc(x.metrics, func(m driverMetric) bool { return m.driver == d })
}

// backwardMoves is a backward walker as an [overlay.Walker].
type backwardMoves struct{ walker *Walker }

func (m backwardMoves) Move(from uint32, on, next roadmodel.Arc) (uint32, roadmodel.Millis) {
	state, t := m.walker.Move(State(from), on, next)
	return uint32(state), t
}

func (m backwardMoves) WalkTime(a roadmodel.Arc) roadmodel.Millis {
	return m.walker.Driver.ArcTime(a.Reverse())
}

// WithShortcuts returns a walker whose searches use the routing index, if the region has
// one. They find the same times, but do not visit the roads that they only pass through.
func (w *Walker) WithShortcuts() *Walker {
	if w.relaxed {
		return w
	}
	indexed := *w
	indexed.shortcuts = w.Metric()
	return &indexed
}

// Shortcuts returns the shortcuts that a search may take, or nil for none, and the
// cells in which they do not hold because the request has changed a road.
func (w *Walker) Shortcuts() (*overlay.Metric, overlay.OpenCells) {
	if w.shortcuts == nil {
		return nil, overlay.OpenCells{}
	}
	open := w.shortcuts.NoneOpen()
	for s := range w.changes.values {
		open.Open(s)
	}
	return w.shortcuts, open
}

// Customize works out all the vehicle's shortcuts on all cores, if the region has an index.
func (r *Roads) Customize(ctx context.Context, progress roadmodel.Progress) error {
	m := r.Metric()
	if m == nil || m.Customized() {
		return nil
	}
	return m.Customize(ctx, func(done, total int64) { progress.Tell("preparing shortcuts", done, total) })
}
