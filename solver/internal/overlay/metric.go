package overlay

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Walker gives the moves of a search that runs backward on unchanged roads.
// A state below twice the number of sections is an arc, as the search walks it.
type Walker interface {
	// Move returns the state and the time for turning from a state, which is on one arc, into the next.
	Move(from uint32, on, next roadmodel.Arc) (uint32, roadmodel.Millis)
	// WalkTime returns the time for a whole arc.
	WalkTime(roadmodel.Arc) roadmodel.Millis
}

// Metric is the shortcuts of one vehicle. Each cell's are worked out when they
// are first needed, and kept. It is safe for concurrent use.
type Metric struct {
	*Overlay
	walker Walker
	tables [][]atomic.Pointer[table] // by level and cell
	whole  atomic.Bool
}

// table has the quickest ways across a cell, from the start of the arc that enters
// it to the end of the arc that leaves. It has a row for each way in and a column
// for each way out, both in the order of the cell's exits, as a backward search walks them.
type table struct {
	once      sync.Once
	times     []roadmodel.Millis
	gateTimes []roadmodel.Millis // in and out, for each exit
	lengthsM  []float64          // exact, so that a route has the same length with shortcuts as without
}

// NewMetric returns the metric of a vehicle, with nothing worked out yet.
func (o *Overlay) NewMetric(w Walker) *Metric {
	m := &Metric{Overlay: o, walker: w, tables: make([][]atomic.Pointer[table], len(o.levels))}
	for i, l := range o.levels {
		m.tables[i] = make([]atomic.Pointer[table], len(l.first)-1)
	}
	return m
}

// Customize works out every cell's shortcuts, on all cores.
func (m *Metric) Customize(ctx context.Context, progress func(done, total int64)) error {
	for level, tables := range m.tables {
		err := parallel.Each(ctx, len(tables), func(i int) error {
			m.table(Cell{level, uint32(i)})
			if level == 0 && i%256 == 0 { // most of the work
				progress(int64(i), int64(len(tables)))
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	m.whole.Store(true)
	return nil
}

// Customized reports whether Customize has finished, so that even a long search has nothing to work out.
func (m *Metric) Customized() bool { return m.whole.Load() }

func (m *Metric) table(c Cell) *table {
	slot := &m.tables[c.level][c.number]
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, new(table))
	}
	t := slot.Load()
	t.once.Do(func() { m.fill(t, c) })
	return t
}

func (m *Metric) fill(t *table, c Cell) {
	if c.level >= 2 { // smaller cells are not worth waking another core for
		children := m.levels[c.level].children[c.number]
		_ = parallel.Each(context.Background(), len(children), func(i int) error {
			m.table(Cell{c.level - 1, children[i]})
			return nil
		})
	}
	g := m.graphOf(c)
	defer g.release()
	n := len(m.exits(c))
	t.times, t.lengthsM = make([]roadmodel.Millis, n*n), make([]float64, n*n)
	t.gateTimes = make([]roadmodel.Millis, 2*n)
	for row, exit := range m.exits(c) {
		in := exit.Reverse()
		t.gateTimes[2*row], t.gateTimes[2*row+1] = m.walker.WalkTime(m.Arc(in)), m.walker.WalkTime(m.Arc(exit))
		g.search(row, t.gateTimes[2*row], m.LengthM(in))
		for column, l := range g.labels[n : 2*n] {
			t.times[row*n+column], t.lengthsM[row*n+column] = l.time, l.lengthM
		}
	}
}

// Shortcuts is the quickest ways across a cell from one gate, that gate's own arc included.
type Shortcuts struct {
	Exits []Gate
	// OwnTime is the time for the gate's own arc.
	OwnTime roadmodel.Millis
	// ArcsEach is the cell's arcs, shared out among its gates.
	ArcsEach int

	table         *table
	start, stride int
}

// Across returns the shortcuts from a gate across a cell that it enters, for a search in either direction.
func (m *Metric) Across(c Cell, in Gate, backward bool) Shortcuts {
	exits := m.exits(c)
	i, _ := m.indexOf(c, in.Reverse())
	s := Shortcuts{Exits: exits, ArcsEach: int(m.levels[c.level].arcs[c.number])/len(exits) + 1, table: m.table(c)}
	if backward {
		s.start, s.stride, s.OwnTime = i*len(exits), 1, s.table.gateTimes[2*i]
	} else { // what a forward search walks in is the reverse of what a backward one walks out
		s.start, s.stride, s.OwnTime = i, len(exits), s.table.gateTimes[2*i+1]
	}
	return s
}

// Time returns the time to the end of an exit, by its index, or Never.
func (s *Shortcuts) Time(exit int) roadmodel.Millis { return s.table.times[s.start+exit*s.stride] }

// LengthM returns the length to the end of an exit that has a time.
func (s *Shortcuts) LengthM(exit int) float64 { return s.table.lengthsM[s.start+exit*s.stride] }
