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
	walker  *network.Walker // for the roots
	metric  *overlay.Metric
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
	b := &Buckets{walker: roads.Walk(direction).WithShortcuts(), metric: roads.Metric(), targets: targets, atGate: map[overlay.Gate][]bucketEntry{}}
	for _, target := range targets {
		b.leaves = append(b.leaves, b.leavesOf(target))
	}
	fromTargets := roads.Walk(direction ^ 1).WithShortcuts()
	entries := make([][]bucketEntry, len(targets))
	err := parallel.Each(ctx, len(targets), func(i int) error {
		entries[i] = leaveCells(ctx, fromTargets, targets[i], int32(i))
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
func (b *Buckets) From(ctx context.Context, root network.Position) []Trip {
	near, positions := b.near(root)
	trips := slices.Repeat([]Trip{{Time: roadmodel.Never}}, len(b.targets))
	s := New(b.walker, root, positions)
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

// near returns the targets that share a smallest cell with a root, so that a route may pass no gate.
func (b *Buckets) near(root network.Position) (near []int, positions []network.Position) {
	leaves := b.leavesOf(root)
	for i, target := range b.targets {
		if slices.ContainsFunc(b.leaves[i], func(leaf overlay.Cell) bool { return slices.Contains(leaves, leaf) }) {
			near, positions = append(near, i), append(positions, target)
		}
	}
	return near, positions
}

func (b *Buckets) leavesOf(at network.Position) (leaves []overlay.Cell) {
	for _, p := range at.Positions(b.walker.Graph) {
		for _, end := range network.Ends(b.walker.Graph, p.Section) {
			leaves = append(leaves, b.metric.Leaf(end))
		}
	}
	return slices.Compact(leaves)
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
