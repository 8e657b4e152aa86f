// Package search finds quickest routes from one point to many, or from many to
// one. It is Dijkstra's algorithm over arcs, so that turns can cost time or be
// banned, and it goes only as far as its caller keeps asking. Given a walker with
// shortcuts, it crosses the cells of the routing index that hold nothing of its own.
package search

import (
	"container/heap"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/overlay"
)

// Search is one growing tree of routes. It is not safe for concurrent use.
type Search struct {
	walker  *network.Walker
	labels  labels
	queue   *Queue[visit]
	horizon roadmodel.Millis
	steps   int

	shortcuts *overlay.Metric // nil for a plain search
	open      overlay.OpenCells
	unpacker  *overlay.Unpacker
	firstGate network.State
	atGate    func(overlay.Gate, visit) bool // see exhaust

	// Scratch space for expandBatch.
	batch []expansion
	moves []move
	warm  roadmodel.Arc // keeps the compiler from dropping the loads that only fill the cache

	seeds    []roadmodel.Stretch
	roots    []network.Position
	targets  []network.Position
	watched  network.Sparse[[]watch]
	arrivals []arrival // by target
	pending  arrivalHeap
	left     int // targets not yet returned by Next

	// Meet, if set, ends the search at the first arc for which it is true.
	// That then counts as the arrival at the first target.
	Meet func(driven roadmodel.Arc, t roadmodel.Millis) bool
}

type visit struct {
	state   network.State
	time    roadmodel.Millis
	beforeM float64 // the route's length up to the start of the state's arc
}

// arrival is the best known way to a target: to a state, then a last stretch.
type arrival struct {
	label
	last    roadmodel.Stretch
	lengthM float64
}

// A parent from firstSeed up is the start of a route, by index into seeds.
// With noParent the last stretch is the whole route.
const (
	firstSeed network.State = 1 << 31
	noParent  network.State = math.MaxUint32
)

// New starts a search at a root, towards some targets. Close it after use.
func New(w *network.Walker, root network.Position, targets []network.Position) *Search {
	return NewFromAny(w, []network.Position{root}, targets)
}

// NewFromAny is New for several roots. Each route begins at the one that makes it quickest.
func NewFromAny(w *network.Walker, roots, targets []network.Position) *Search {
	return NewToward(w, roots, NewTargets(w, targets))
}

// NewToward is NewFromAny for targets that other searches share.
func NewToward(w *network.Walker, roots []network.Position, targets *Targets) *Search {
	s := &Search{
		walker: w, roots: roots, targets: targets.positions, watched: targets.watched, firstGate: network.State(w.States()),
		arrivals: slices.Repeat([]arrival{{label: label{time: roadmodel.Never}}}, len(targets.positions)), left: len(targets.positions),
	}
	s.queue = queues.Get().(*Queue[visit])
	s.queue.Reset()
	var starts []network.Position
	for _, root := range roots {
		starts = append(starts, root.Positions(w.Graph)...)
	}
	s.labels = newLabels(s.openCells(starts, targets))
	for _, p := range starts {
		for _, a := range [...]roadmodel.Arc{p.Section.Arc(roadmodel.Forward), p.Section.Arc(roadmodel.Backward)} {
			seed := w.Graph.Whole(a)
			seed.FromM = p.On(w.Graph, a)
			s.offer(seed, label{0, noParent}, 0)
			s.improve(visit{network.State(a), w.RootTime(p).Plus(w.Time(w.Driven(seed))), -seed.FromM}, firstSeed+network.State(len(s.seeds)))
			s.seeds = append(s.seeds, seed)
		}
	}
	return s
}

var queues = sync.Pool{New: func() any { return new(Queue[visit]) }}

// Close gives the search's memory back.
func (s *Search) Close() {
	if s.queue == nil {
		return
	}
	s.labels.release()
	queues.Put(s.queue)
	s.labels, s.queue = nil, nil
}

// Horizon returns a time that no target still to come from Next can beat.
// It is Never once all of those are known to be out of reach.
func (s *Search) Horizon() roadmodel.Millis {
	if len(s.pending) > 0 {
		return min(s.horizon, s.pending[0].time)
	}
	return s.horizon
}

// Steps returns how many states the search has gone on from. A shortcut counts for those that it spares.
func (s *Search) Steps() int { return s.steps }

// Unlimited is a number of steps that no search reaches.
const Unlimited = math.MaxInt

// Next returns the nearest target that it has not returned yet. It returns
// false if none is within reach, if the search has taken maxSteps in all, or
// if ctx ends.
func (s *Search) Next(ctx context.Context, maxSteps int) (target int, ok bool) {
	for check := 0; s.left > 0; {
		for len(s.pending) > 0 && s.pending[0].time < s.horizon {
			if next := heap.Pop(&s.pending).(pendingArrival); next.time == s.arrivals[next.target].time {
				s.left--
				return next.target, true
			}
		}
		if s.horizon == roadmodel.Never || s.steps >= maxSteps {
			break
		}
		if s.steps >= check {
			check = s.steps + 4096
			if ctx.Err() != nil {
				break
			}
		}
		s.expandBatch()
		s.horizon = s.queue.Advance()
	}
	return 0, false
}

const noArc roadmodel.Arc = math.MaxUint32

func (s *Search) improve(v visit, parent network.State) {
	if known := s.labels.at(v.state); v.time < known.time {
		*known = label{v.time, parent}
		s.queue.Push(v.time, v)
	}
}

// offer tries the targets that lie ahead on a stretch. The label says when and
// from where the search enters the stretch, after so many metres.
func (s *Search) offer(ahead roadmodel.Stretch, entered label, beforeM float64) {
	for _, target := range s.watched.Get(ahead.Arc.Section()) {
		ahead.ToM = target.On(s.walker.Graph, ahead.Arc)
		if ahead.ToM < ahead.FromM {
			continue
		}
		var t roadmodel.Millis
		if driven := s.walker.Driven(ahead); entered.parent == noParent {
			t = s.walker.DirectTime(driven)
		} else {
			t = entered.time.Plus(s.walker.Time(driven)).Plus(target.lost)
		}
		s.arrive(target.target, arrival{label{t, entered.parent}, ahead, beforeM + ahead.ToM - ahead.FromM})
	}
}

func (s *Search) arrive(target int, a arrival) {
	if a.time < s.arrivals[target].time {
		s.arrivals[target] = a
		heap.Push(&s.pending, pendingArrival{a.time, target})
	}
}

// Time returns the time to a target that Next has returned.
func (s *Search) Time(target int) roadmodel.Millis { return s.arrivals[target].time }

// Reached reports whether the search has come to the end of an arc that the vehicle drives.
// It is false for an arc that only shortcuts have passed.
func (s *Search) Reached(driven roadmodel.Arc) bool {
	return s.labels.timeOf(network.State(s.walker.DrivenArc(driven))) != roadmodel.Never
}

// Path returns the route to a target that Next has returned, as the vehicle drives it.
func (s *Search) Path(target int) []roadmodel.Stretch {
	var path []roadmodel.Stretch
	s.trace(target, func(walked roadmodel.Stretch) { path = append(path, s.walker.Driven(walked)) })
	if s.walker.Direction() == network.Forward {
		slices.Reverse(path)
	}
	return path
}

// LengthM returns the length of the route to a target that Next has returned.
func (s *Search) LengthM(target int) float64 { return s.arrivals[target].lengthM }

// trace goes back from a target to the root.
func (s *Search) trace(target int, visit func(walked roadmodel.Stretch)) {
	a := s.arrivals[target]
	if a.last.Arc != noArc {
		visit(a.last)
	}
	s.traceFrom(a.parent, visit)
}

func (s *Search) traceFrom(state network.State, visit func(walked roadmodel.Stretch)) {
	for state < firstSeed {
		parent := s.labels.at(state).parent
		if parent >= firstSeed {
			visit(s.seeds[parent-firstSeed])
		} else {
			visit(s.walker.Graph.Whole(s.arcOf(state)))
		}
		if gate, ok := s.gateOf(state); ok {
			s.traceShortcut(parent, gate, visit)
		}
		state = parent
	}
}

type pendingArrival struct {
	time   roadmodel.Millis
	target int
}

// arrivalHeap orders arrivals by time, then target.
type arrivalHeap []pendingArrival

func (h arrivalHeap) Len() int      { return len(h) }
func (h arrivalHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h arrivalHeap) Less(i, j int) bool {
	return h[i].time < h[j].time || h[i].time == h[j].time && h[i].target < h[j].target
}
func (h *arrivalHeap) Push(x any) { *h = append(*h, x.(pendingArrival)) }
func (h *arrivalHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
