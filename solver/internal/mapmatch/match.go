package mapmatch

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
	"time"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Step is the drive from one matched fix to the next.
type Step struct {
	Path          []roadmodel.Stretch
	Start, Finish time.Time
}

// The model. A match's cost is minus the logarithm of its likelihood: a fix's
// distance from the road is normal, and the metres by which the road between two
// fixes exceeds the straight line are exponential.
const (
	noiseM  = 10 // the standard deviation of a fix
	detourM = 15 // the mean excess between fixes that are spacingM apart; it grows with the root of the distance
	uTurnM  = 150

	searchM        = 50 // how far from a fix its road may be
	mostCandidates = 8  // sections, nearest first
	// hopeless is how much more than the best a candidate may cost before it is given up.
	hopeless = 30
)

// candidate is a place on an arc where a fix may have been taken, with the likeliest way there.
type candidate struct {
	arc    roadmodel.Arc
	alongM float64
	time   time.Time

	cost     float64
	previous *candidate
	between  []roadmodel.Arc // the arcs that are entered after previous, its own last
}

// Matcher lays runs on the roads that a vehicle can drive. It is not safe for concurrent use.
type Matcher struct {
	roads *network.Roads
	lost  *Losses

	// Scratch space for connect.
	entries map[roadmodel.Arc]entry
	queue   entryQueue
}

// NewMatcher returns a matcher that counts what it leaves out.
func NewMatcher(roads *network.Roads, lost *Losses) *Matcher {
	return &Matcher{roads: roads, lost: lost, entries: map[roadmodel.Arc]entry{}}
}

// Match returns the likeliest drives along a run, by Viterbi's algorithm. There are
// several if the run leaves the map, or goes where the map has no way through.
func (m *Matcher) Match(run []Fix) (drives [][]Step) {
	var current []*candidate
	var last Fix
	skipped := 0
	for _, fix := range run {
		next := m.candidates(fix)
		if len(current) > 0 && skipped <= mostSkipped {
			next = m.connect(current, next, last, fix)
		} else if len(current) > 0 {
			m.lost.Breaks++
			drives, current = append(drives, m.stepsTo(current)), nil
		}
		if len(next) == 0 {
			m.lost.OffRoad++
			skipped++
			continue
		}
		current, last, skipped = next, fix, 0
	}
	if len(current) > 0 {
		drives = append(drives, m.stepsTo(current))
	}
	return drives
}

// candidates returns the places near a fix, each with the cost of its distance.
func (m *Matcher) candidates(fix Fix) (found []*candidate) {
	g, sections := m.roads.Graph, 0
	for _, spot := range network.Near(g, fix.Location, searchM) {
		before := len(found)
		for _, a := range [...]roadmodel.Arc{spot.Section.Arc(roadmodel.Forward), spot.Section.Arc(roadmodel.Backward)} {
			if m.roads.ArcTime(a) != roadmodel.Never {
				found = append(found, &candidate{arc: a, alongM: spot.On(g, a), time: fix.Time, cost: spot.SnapM * spot.SnapM / (2 * noiseM * noiseM)})
			}
		}
		if len(found) > before {
			sections++
		}
		if sections == mostCandidates {
			break
		}
	}
	return found
}

// entry is the likeliest way to the start of an arc.
type entry struct {
	arc, from roadmodel.Arc
	origin    *candidate
	first     bool    // it follows straight on the origin's own arc
	lengthM   float64 // from the origin
	cost      float64
}

// connect finds the likeliest way to each of the next candidates, and returns those that
// have one. The cost of a way grows evenly with its length, so one search by Dijkstra's
// algorithm from all the current candidates does the work of one from each.
func (m *Matcher) connect(current, next []*candidate, from, to Fix) []*candidate {
	straightM := distanceM(from, to)
	perM := 1 / (detourM * math.Sqrt(max(straightM/spacingM, 1)))
	longestM := min(3*straightM+4*searchM, reachM(from, to))
	clear(m.entries)
	m.queue = m.queue[:0]

	best, ways := math.Inf(1), slices.Repeat([]entry{{cost: math.Inf(1)}}, len(next))
	arrive := func(e entry) {
		for i, c := range next {
			lengthM, cost := e.lengthM+c.alongM, e.cost+perM*c.alongM+c.cost
			if c.arc == e.arc && lengthM >= 0 && lengthM <= longestM && cost < ways[i].cost {
				ways[i], best = e, min(best, cost)
				ways[i].cost = cost
			}
		}
	}
	for _, c := range current {
		// The vehicle is on this arc already, so the arc's start lies behind it.
		own := entry{arc: c.arc, from: noArc, origin: c, lengthM: -c.alongM, cost: c.cost - perM*c.alongM}
		arrive(own)
		m.leave(own, perM, longestM)
	}
	for len(m.queue) > 0 && m.queue[0].cost < best+hopeless {
		e := heap.Pop(&m.queue).(entry)
		if _, settled := m.entries[e.arc]; !settled {
			m.entries[e.arc] = e
			arrive(e)
			m.leave(e, perM, longestM)
		}
	}

	var reached []*candidate
	for i, c := range next {
		if ways[i].cost < best+hopeless {
			c.cost, c.previous, c.between = ways[i].cost-best, ways[i].origin, m.arcsTo(ways[i])
			reached = append(reached, c)
		}
	}
	return reached
}

const noArc roadmodel.Arc = math.MaxUint32

// leave queues the exits at the end of an entry's arc.
func (m *Matcher) leave(e entry, perM, longestM float64) {
	g := m.roads.Graph
	lengthM := g.LengthM(e.arc.Section())
	if e.lengthM+lengthM > longestM {
		return
	}
	for _, exit := range g.Exits(g.Head(e.arc)) {
		if _, settled := m.entries[exit]; settled || m.roads.ArcTime(exit) == roadmodel.Never {
			continue
		}
		cost := e.cost + perM*lengthM
		if exit == e.arc.Reverse() {
			cost += perM * uTurnM
		}
		heap.Push(&m.queue, entry{exit, e.arc, e.origin, e.from == noArc, e.lengthM + lengthM, cost})
	}
}

// arcsTo returns the arcs that are entered on the way to an entry.
func (m *Matcher) arcsTo(e entry) (arcs []roadmodel.Arc) {
	if e.from == noArc {
		return nil
	}
	for ; !e.first; e = m.entries[e.from] {
		arcs = append(arcs, e.arc)
	}
	arcs = append(arcs, e.arc)
	slices.Reverse(arcs)
	return arcs
}

// stepsTo returns the way to the likeliest of the last candidates.
func (m *Matcher) stepsTo(last []*candidate) (steps []Step) {
	g := m.roads.Graph
	c := slices.MinFunc(last, func(a, b *candidate) int { return cmp.Compare(a.cost, b.cost) })
	for ; c.previous != nil; c = c.previous {
		path := []roadmodel.Stretch{g.Whole(c.previous.arc)}
		for _, a := range c.between {
			path = append(path, g.Whole(a))
		}
		path[0].FromM, path[len(path)-1].ToM = c.previous.alongM, c.alongM
		steps = append(steps, Step{path, c.previous.time, c.time})
	}
	slices.Reverse(steps)
	return steps
}

// entryQueue is a heap with the cheapest entry first.
type entryQueue []entry

func (q entryQueue) Len() int           { return len(q) }
func (q entryQueue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q entryQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *entryQueue) Push(x any)        { *q = append(*q, x.(entry)) }
func (q *entryQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
