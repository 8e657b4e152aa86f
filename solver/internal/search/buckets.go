package search

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// Buckets answers many searches for the same targets, by the method of Knopp and
// others (2007). A small search from each target leaves its time at the gates of the
// cells around it. A search from a root then finds the targets at those gates, and
// need not enter their cells. It is safe for concurrent use.
type Buckets struct {
	targets []network.Position
	leaves  [][]overlay.Cell               // by target: the smallest cells that it touches
	atGate  map[overlay.Gate][]bucketEntry // by the gate as a root's search walks it
}

// bucketEntry is the way from the end of a gate's arc to a target.
type bucketEntry struct {
	gate    overlay.Gate
	target  int32
	time    roadmodel.Millis
	lengthM float64
}

// Trip is the time and the length of a route. The time is Never if there is none.
type Trip struct {
	Time    roadmodel.Millis
	LengthM float64
}

// NewBuckets prepares for searches in one direction, on roads that have a routing index.
func NewBuckets(ctx context.Context, roads *network.Roads, direction network.Direction, targets []network.Position) (*Buckets, error) {
	b := &Buckets{targets: targets, atGate: map[overlay.Gate][]bucketEntry{}}
	fromTargets := roads.Walk(direction ^ 1).WithShortcuts()
	entries := make([][]bucketEntry, len(targets))
	b.leaves = make([][]overlay.Cell, len(targets))
	metric := roads.Metric()
	err := parallel.Each(ctx, len(targets), func(i int) error {
		entries[i] = leaveCells(ctx, fromTargets, targets[i], int32(i))
		for _, p := range targets[i].Positions(roads.Graph) {
			for _, end := range network.Ends(roads.Graph, p.Section) {
				b.leaves[i] = append(b.leaves[i], metric.Leaf(end))
			}
		}
		return nil
	})
	for _, e := range slices.Concat(entries...) {
		b.atGate[e.gate] = append(b.atGate[e.gate], e)
	}
	return b, err
}

// leaveCells finds the ways from a target to the gates that leave the cells around it.
func leaveCells(ctx context.Context, w *network.Walker, from network.Position, target int32) (entries []bucketEntry) {
	s := New(w, from, nil)
	defer s.Close()
	own := s.shortcuts.NoneOpen()
	for _, p := range from.Positions(w.Graph) {
		own.Open(p.Section)
	}
	s.exhaust(ctx, func(gate overlay.Gate, v visit) bool {
		if own.LeftBy(gate) { // the root's search counts the gate's own arc
			before := v.time - w.ArcTime(w.DrivenArc(s.shortcuts.Arc(gate)))
			entries = append(entries, bucketEntry{gate.Reverse(), target, before, v.beforeM})
		}
		return own.TopIsOpenBeyond(gate)
	})
	return entries
}

// From returns the trips between a root and each target. They mean nothing if ctx has ended.
// The walker must have shortcuts. Its roads may give more leeway than those of the buckets, and must otherwise be the same.
func (b *Buckets) From(ctx context.Context, w *network.Walker, root network.Position) []Trip {
	near, positions := b.near(w, root)
	trips := slices.Repeat([]Trip{{Time: roadmodel.Never}}, len(b.targets))
	s := New(w, root, positions)
	defer s.Close()
	s.exhaust(ctx, func(gate overlay.Gate, v visit) bool {
		for _, e := range b.atGate[gate] {
			if t := v.time.Plus(e.time); t < trips[e.target].Time {
				trips[e.target] = Trip{t, v.beforeM + s.shortcuts.LengthM(gate) + e.lengthM}
			}
		}
		return true
	})
	for i, target := range near {
		trips[target] = Trip{s.Time(i), s.LengthM(i)}
	}
	return trips
}

// near returns the targets that the buckets do not serve: those that share a smallest
// cell with the root or with a changed road, so that their route may pass no gate.
func (b *Buckets) near(w *network.Walker, root network.Position) (near []int, positions []network.Position) {
	_, open := w.Shortcuts()
	for _, p := range root.Positions(w.Graph) {
		open.Open(p.Section)
	}
	for i, target := range b.targets {
		if slices.ContainsFunc(b.leaves[i], open.Has) {
			near, positions = append(near, i), append(positions, target)
		}
	}
	return near, positions
}

// exhaust searches until nothing is left. It calls atGate for each visit that has
// walked the whole of a gate's arc, and goes on from there only if that says so.
func (s *Search) exhaust(ctx context.Context, atGate func(overlay.Gate, visit) (goOn bool)) {
	s.atGate = atGate
	for batches := 0; s.horizon != roadmodel.Never; batches++ {
		if batches%1024 == 0 && ctx.Err() != nil {
			return
		}
		s.expandBatch()
		s.horizon = s.queue.Advance()
	}
}

// stopsAt reports a visit to atGate if it is at a gate, and returns whether the search ends there.
func (s *Search) stopsAt(v visit) bool {
	gate, ok := s.gateOf(v.state)
	if !ok && s.labels.at(v.state).parent < firstSeed {
		gate, ok = s.shortcuts.GateOf(s.walker.Arc(v.state))
	}
	return ok && !s.atGate(gate, v)
}
