package allocate

import (
	"cmp"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// Assignment sends vehicles of one size from one origin.
type Assignment struct{ Size, Origin, Vehicles int }

// Plan is one way to meet a problem's constraints.
type Plan struct {
	Vehicles    int
	TotalTimeMs int64
	UnmetL      int64 // negative for a surplus
	Cost        int64

	// A front can hold 100,000 plans of which few are ever read, so a plan
	// keeps only what it takes to list its vehicles later.
	source source
	picks  bysize.Of[pick]
}

// source lists the vehicles that a plan's picks stand for.
type source interface {
	assignments(picks bysize.Of[pick]) []Assignment
}

// listed is the source of a plan that was given vehicle by vehicle.
type listed []Assignment

func (l listed) assignments(bysize.Of[pick]) []Assignment { return slices.Clone(l) }

// Plan returns the plan that sends sent[size][i] vehicles of p.Offers[size][i].
func (p Problem) Plan(sent bysize.Of[[]int]) Plan {
	plan := Plan{UnmetL: p.SuppliesL}
	var list listed
	for size := range sent {
		for i, n := range sent[size] {
			if n == 0 {
				continue
			}
			o := p.Offers[size][i]
			list = append(list, Assignment{size, o.Origin, n})
			plan.Vehicles += n
			plan.TotalTimeMs += int64(n) * o.TimeMs
			plan.UnmetL -= int64(n) * p.CapacityL[size]
			plan.Cost += int64(n) * o.Cost
		}
	}
	plan.source = list
	return plan
}

// Assignments lists the plan's vehicles by size, then origin.
func (p Plan) Assignments() []Assignment {
	if p.source == nil {
		return nil
	}
	list := p.source.assignments(p.picks)
	slices.SortFunc(list, func(a, b Assignment) int { return cmp.Or(a.Size-b.Size, cmp.Compare(a.Origin, b.Origin)) })
	return list
}

// MeanTimeMs returns the mean travel time, which is 0 for the empty plan.
func (p Plan) MeanTimeMs() float64 { return p.Objectives()[meanTime] }

// Objectives returns the mean time in ms, the unmet litres and the cost.
func (p Plan) Objectives() Objectives { return p.vector().floats() }

// Covers reports whether p is at least as good as q in every objective.
func (p Plan) Covers(q Plan) bool { return p.vector().covers(q.vector()) }

// Compare orders plans as a front does: by mean time, cost and unmet supplies.
func (p Plan) Compare(q Plan) int { return frontOrder.compare(p.vector(), q.vector()) }

func (p *Plan) vector() vector { return vector{p.TotalTimeMs, int64(p.Vehicles), p.UnmetL, p.Cost} }
