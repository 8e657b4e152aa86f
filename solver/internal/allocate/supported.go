package allocate

import "github.com/rescueroute/rescueroute/solver/internal/bysize"

// supportedPoints are the plans of some counts that are best for a weighted sum
// of time and cost, by size and then by weight index. Every Pareto-optimal plan
// of those counts is one of them, or lies between two in both time and cost.
type supportedPoints bysize.Of[[]sum]

func (s *space) supportedPoints(n counts) supportedPoints {
	return supportedPoints{s.fleets[0].supportedPoints(n[0]), s.fleets[1].supportedPoints(n[1]), s.fleets[2].supportedPoints(n[2])}
}

func (points *supportedPoints) last() int { return len(points[0]) - 1 }

func (points *supportedPoints) at(i int) sum {
	return points[0][i].plus(points[1][i]).plus(points[2][i])
}

// promising reports whether a box might hold a plan of use to g.
//
// Take the slowest vehicles out of any such plan until it has the counts b.lo.
// What is left is no better than b.lo's supported points allow, and each
// vehicle taken out is no faster than the next in line after b.lo's fastest.
func (s *space) promising(b box, g goal) bool {
	points := s.supportedPoints(b.lo)
	var vehicles, extra int64
	nextMs := int64(maxFigure)
	for size, f := range s.fleets {
		vehicles += int64(b.lo[size])
		if b.hi[size] > b.lo[size] {
			extra += int64(b.hi[size] - b.lo[size])
			nextMs = min(nextMs, f.supportedPoints(b.lo[size] + 1)[0].timeMs-points[size][0].timeMs)
		}
	}
	unmetL, leastCost := s.leastUnmet(b), s.leastCost(b, &points)
	var between func(from, to int) bool
	between = func(from, to int) bool {
		s.work.spent++
		first, last := points.at(from), points.at(to)
		bound := vector{first.timeMs, vehicles, unmetL, max(last.cost, leastCost)}
		if extra > 0 && nextMs*vehicles < bound.timeMs { // the extra vehicles could lower the mean
			bound.timeMs += extra * nextMs
			bound.vehicles = vehicles + extra
		}
		if g.rejects(bound) {
			return false
		}
		mid := (from + to) / 2
		return mid == from || first == last || between(from, mid) || between(mid, to)
	}
	return between(0, points.last())
}

// leastCost bounds the cost of the plans in a box: the cheapest b.lo, and the
// load still missing at the best rate of any vehicle next in line.
func (s *space) leastCost(b box, points *supportedPoints) int64 {
	cheapest, missingL := points.at(points.last()).cost, s.limits.MinLoadL-s.LoadL(b.lo)
	if missingL <= 0 {
		return cheapest
	}
	rest := float64(maxFigure * maxVehicles)
	for size, f := range s.fleets {
		if b.hi[size] > b.lo[size] && s.CapacityL[size] > 0 {
			next := f.supportedPoints(b.lo[size] + 1)[points.last()].cost - points[size][points.last()].cost
			rest = min(rest, float64(next)*float64(missingL)/float64(s.CapacityL[size]))
		}
	}
	const roundDown = 1 - 1e-12
	return cheapest + int64(rest*roundDown)
}

// offerSupported offers g the supported points of some counts, and reports whether a
// plan between two of them might still be of use.
func (s *space) offerSupported(n counts, g goal) (open bool) {
	points := s.supportedPoints(n)
	offer := func(weightIndex int) {
		ref := ^int32(weightIndex)
		g.offer(s.plan(n, points.at(weightIndex), bysize.Of[int32]{ref, ref, ref}))
	}
	bound := vector{vehicles: int64(n[0] + n[1] + n[2]), unmetL: s.SuppliesL - s.LoadL(n)}
	var between func(from, to int)
	between = func(from, to int) {
		s.work.spent += 2
		first, last := points.at(from), points.at(to)
		bound.timeMs, bound.cost = first.timeMs+1, last.cost+1
		switch mid := (from + to) / 2; {
		case first == last || g.rejects(bound):
		case mid == from:
			open = true
		default:
			offer(mid)
			between(from, mid)
			between(mid, to)
		}
	}
	offer(0)
	offer(points.last())
	between(0, points.last())
	return open
}

// refine offers g every plan of some counts that is of use to it.
func (s *space) refine(n counts, g goal) {
	if !s.work.left() || !s.offerSupported(n, g) {
		return
	}
	c := combiner{s: s, g: g, n: n, bound: vector{vehicles: int64(n[0] + n[1] + n[2]), unmetL: s.SuppliesL - s.LoadL(n)}}
	var fronts bysize.Of[[]option]
	for size, f := range s.fleets {
		fronts[size] = f.front(n[size], s.work)
		if fronts[size] == nil {
			return
		}
	}
	c.combine(&fronts)
}

// combiner adds up one option of each size in every way that is of use.
type combiner struct {
	s     *space
	g     goal
	n     counts
	bound vector
}

// combine halves the runs of options until their best corner is rejected, or is a plan.
func (c *combiner) combine(runs *bysize.Of[[]option]) {
	var corner sum
	var widest int
	var width int64
	for size, run := range runs {
		first, last := &run[0], &run[len(run)-1]
		corner = corner.plus(sum{first.timeMs, last.cost})
		if w := first.cost - last.cost; w > width {
			widest, width = size, w
		}
	}
	c.bound.timeMs, c.bound.cost = corner.timeMs, corner.cost
	if !c.s.work.spend(1) || c.g.rejects(c.bound) {
		return
	}
	if width == 0 {
		c.g.offer(c.s.plan(c.n, corner, bysize.Of[int32]{runs[0][0].ref, runs[1][0].ref, runs[2][0].ref}))
		return
	}
	run := runs[widest]
	runs[widest] = run[:len(run)/2]
	c.combine(runs)
	runs[widest] = run[len(run)/2:]
	c.combine(runs)
	runs[widest] = run
}
