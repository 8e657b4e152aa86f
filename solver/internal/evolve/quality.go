package evolve

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

const (
	// settled is how near its last value the weighted objective must come for a run to have converged.
	settled = 0.005
	// reference bounds the hypervolume on every normalised axis. It lies past
	// the front's worst, so that the extreme plans count too.
	reference = 1.1
)

// Quality measures a run against the exact front, on that front's scale.
type Quality struct {
	Objective   float64   // the least weighted objective among the run's plans; the weights add up to 1
	Curve       []float64 // the same at the start and after each generation
	Generations int       // until the curve first came within 0.005 of Objective
	Hypervolume float64   // as a share of the exact front's
	Optimal     float64   // the share of the run's plans that none of the exact front dominates
}

// Judge measures runs against one front.
type Judge struct {
	exact  allocate.Front
	volume float64
}

// NewJudge returns the judge for an exact front. With an approximate one, a
// Quality's Hypervolume and Optimal are upper bounds.
func NewJudge(exact allocate.Front) Judge {
	return Judge{exact, hypervolume(normalised(exact.Scale, objectivesOf(exact.Plans)))}
}

// Assess measures a run.
func (j Judge) Assess(r Result) Quality {
	exact, found := j.exact, objectivesOf(r.Front.Plans)
	q := Quality{Objective: leastScore(exact.Scale, found)}
	for _, held := range r.History {
		q.Curve = append(q.Curve, leastScore(exact.Scale, held))
	}
	q.Generations = max(0, slices.IndexFunc(q.Curve, func(score float64) bool { return score <= q.Objective+settled }))
	q.Hypervolume = hypervolume(normalised(exact.Scale, found)) / j.volume
	optimal := 0
	for _, p := range r.Front.Plans {
		// A plan's dominators come before it in a front's order.
		end, onFront := slices.BinarySearchFunc(exact.Plans, p, allocate.Plan.Compare)
		if onFront || !slices.ContainsFunc(exact.Plans[:end], func(e allocate.Plan) bool { return e.Covers(p) }) {
			optimal++
		}
	}
	q.Optimal = float64(optimal) / float64(len(r.Front.Plans))
	return q
}

func leastScore(scale allocate.Scale, points []allocate.Objectives) float64 {
	least := math.Inf(1)
	for _, z := range points {
		least = min(least, scale.Score(z))
	}
	return least / cmp.Or(scale.Weights[0]+scale.Weights[1]+scale.Weights[2], 1)
}

// normalised puts points on a scale. Where the scale has no range, a point that
// is any worse lies out at the reference.
func normalised(scale allocate.Scale, points []allocate.Objectives) []allocate.Objectives {
	units := make([]allocate.Objectives, len(points))
	for i, z := range points {
		units[i] = scale.Normalise(z)
		for k := range z {
			if scale.Best[k] == scale.Worst[k] && z[k] > scale.Worst[k] {
				units[i][k] = reference
			}
		}
	}
	return units
}

// hypervolume returns the volume that the points dominate, up to the reference.
// It rises through the third axis, keeping the area dominated in the other two.
func hypervolume(points []allocate.Objectives) (volume float64) {
	points = slices.DeleteFunc(slices.Clone(points), func(p allocate.Objectives) bool { return slices.Max(p[:]) >= reference })
	slices.SortFunc(points, func(a, b allocate.Objectives) int {
		return cmp.Or(cmp.Compare(a[2], b[2]), cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	})
	steps := outline{{math.Inf(-1), reference}, {reference, math.Inf(-1)}}
	for _, p := range points {
		volume += float64(steps.add(p[0], p[1]) * (reference - p[2]))
	}
	return volume
}

// outline is the corners of a dominated area, with x rising and y falling. The
// first and last are sentinels.
type outline []struct{ x, y float64 }

// add extends the area to a corner, and returns how much that adds.
func (o *outline) add(x, y float64) (gain float64) {
	steps := *o
	from := sort.Search(len(steps), func(i int) bool { return steps[i].x >= x })
	left, top := x, steps[from-1].y
	if top <= y || steps[from].x == x && steps[from].y <= y {
		return 0
	}
	to := from
	for ; steps[to].y >= y; to++ {
		gain += float64((steps[to].x - left) * (top - y))
		left, top = steps[to].x, steps[to].y
	}
	gain += float64((steps[to].x - left) * (top - y))
	*o = slices.Replace(steps, from, to, outline{{x, y}}...)
	return gain
}
