package allocate

import (
	"cmp"
	"math/bits"
)

// objective names one of the three things minimised, as an index into [Objectives].
type objective int

const (
	meanTime objective = iota
	unmet
	cost
)

// Objectives holds one figure each for the mean time, the unmet supplies and the cost.
type Objectives [3]float64

// vector is a plan's objectives, or a bound on them. The mean time is the
// fraction timeMs / vehicles, and 0 for the empty plan.
type vector struct{ timeMs, vehicles, unmetL, cost int64 }

func (v vector) compare(w vector, by objective) int {
	switch by {
	case unmet:
		return cmp.Compare(v.unmetL, w.unmetL)
	case cost:
		return cmp.Compare(v.cost, w.cost)
	}
	vHigh, vLow := bits.Mul64(uint64(v.timeMs), uint64(max(w.vehicles, 1)))
	wHigh, wLow := bits.Mul64(uint64(w.timeMs), uint64(max(v.vehicles, 1)))
	if vHigh != wHigh {
		return cmp.Compare(vHigh, wHigh)
	}
	return cmp.Compare(vLow, wLow)
}

// covers reports whether v is at least as good as w in every objective.
func (v vector) covers(w vector) bool {
	return v.unmetL <= w.unmetL && v.cost <= w.cost && v.compare(w, meanTime) <= 0
}

// eased returns v with its time and cost worse by at most one part in parts.
// Zero parts leaves it as it is.
func (v vector) eased(parts int64) vector {
	if parts > 0 {
		v.timeMs += v.timeMs / parts
		v.cost += v.cost / parts
	}
	return v
}

func (v vector) floats() Objectives {
	return Objectives{float64(v.timeMs) / float64(max(v.vehicles, 1)), float64(v.unmetL), float64(v.cost)}
}

// priority compares vectors by one objective after another.
type priority [3]objective

// frontOrder is the order of a front's plans.
var frontOrder = priority{meanTime, cost, unmet}

func (p priority) compare(v, w vector) int {
	for _, by := range p {
		if c := v.compare(w, by); c != 0 {
			return c
		}
	}
	return 0
}

// sum is the total time and cost of some vehicles.
type sum struct{ timeMs, cost int64 }

func (a sum) plus(b sum) sum { return sum{a.timeMs + b.timeMs, a.cost + b.cost} }
