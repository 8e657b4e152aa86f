package allocate

import (
	"context"
	"math"
	"slices"
)

// Spread returns the sorted indexes of up to n well-spread plans, or of all if
// n is 0. The best in each objective and the chosen plan are always among them,
// even where that makes more than n. There are fewer if ctx has ended.
func (f Front) Spread(ctx context.Context, n int) []int {
	var picked []int
	if n <= 0 || n >= len(f.Plans) {
		for i := range f.Plans {
			picked = append(picked, i)
		}
		return picked
	}
	runs := f.runs()
	for _, i := range [...]int{f.Chosen, f.best(meanTime), f.best(unmet), f.best(cost)} {
		if !slices.Contains(picked, i) {
			picked = append(picked, runs.pick(i))
		}
	}
	for len(picked) < n && ctx.Err() == nil {
		picked = append(picked, runs.pick(runs.farthest()))
	}
	slices.Sort(picked)
	return picked
}

// best returns the index of the first plan that is best in one objective.
func (f Front) best(by objective) (best int) {
	for i := range f.Plans {
		if f.Plans[i].vector().compare(f.Plans[best].vector(), by) < 0 {
			best = i
		}
	}
	return best
}

// runs is a front's plans, in order. A pick need only look at the runs that are near it in mean time.
type runs []run

const runLength = 256

type run struct {
	points   []point
	farthest int // the first point with the widest gap
}

type point struct {
	at  Objectives // normalised
	gap float64    // the squared distance to the nearest plan picked; -1 if picked
}

func (f Front) runs() (all runs) {
	points := make([]point, len(f.Plans))
	for i := range points {
		points[i] = point{f.Scale.Normalise(f.Plans[i].vector().floats()), math.Inf(1)}
	}
	for chunk := range slices.Chunk(points, runLength) {
		all = append(all, run{points: chunk})
	}
	return all
}

// pick narrows the gaps around a plan, and returns its index.
func (all runs) pick(index int) int {
	picked := &all[index/runLength].points[index%runLength]
	picked.gap = -1
	for i := range all {
		r, time := &all[i], picked.at[meanTime]
		apart := max(r.points[0].at[meanTime]-time, time-r.points[len(r.points)-1].at[meanTime], 0)
		if i == index/runLength || apart*apart < r.widestGap() {
			r.narrow(picked.at)
		}
	}
	return index
}

func (r *run) widestGap() float64 { return r.points[r.farthest].gap }

func (r *run) narrow(picked Objectives) {
	widest := math.Inf(-1)
	for i := range r.points {
		p := &r.points[i]
		x, y, z := p.at[0]-picked[0], p.at[1]-picked[1], p.at[2]-picked[2]
		if gap := float64(x*x) + float64(y*y) + float64(z*z); gap < p.gap {
			p.gap = gap
		}
		if p.gap > widest {
			r.farthest, widest = i, p.gap
		}
	}
}

// farthest returns the index of the first plan with the widest gap.
func (all runs) farthest() int {
	var widest int
	for i := range all {
		if all[i].widestGap() > all[widest].widestGap() {
			widest = i
		}
	}
	return widest*runLength + all[widest].farthest
}
