package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel/internal/shape"
)

// Chains are smoothed one by one, so those that meet disagree on the height
// there: by ten metres and more in a gorge. Forcing one's height on another
// would put a cliff in the next short section. So the junctions' heights are
// a least-squares fit, in which every section keeps its own rise as well as it
// can and is only loosely tied to its own height. That spreads a disagreement
// over a few hundred metres of the less important road.
const (
	spreadM = 300
	// The fit is by over-relaxation, and ends when nothing moves by more than settledM.
	overRelaxation = 1.7
	settledM       = 0.01
	mostSweeps     = 400
)

// tierWeight keeps the track that climbs away from a highway from putting a hump in it.
var tierWeight = [...]float32{100, 10, 1}

// riseConstraint asks for a difference in height between a junction and a
// neighbour. The constraints are stored in the order of Graph.exits.
type riseConstraint struct {
	to     Junction
	weight float32
	rise   float32 // from this junction to the other
}

// weightedHeights sums up the heights that a junction's sections would give it.
// Their weighted mean is total / weight.
type weightedHeights struct{ weight, total float32 }

// levelJunctions gives every junction one height.
func (b *builder) levelJunctions() error {
	constraints, ownHeights := b.listConstraints()
	b.levels = slices.Repeat([]float32{shape.Unknown()}, b.Junctions())
	for j, a := range ownHeights {
		if a.weight > 0 {
			b.levels[j] = a.total / a.weight
		}
	}
	pending := slices.Repeat([]bool{true}, b.Junctions())
	// A patch of junctions stays in the cache while it settles.
	const patch, rounds = 1 << 12, 4
	for range rounds {
		for from := 0; from < len(pending) && b.ctx.Err() == nil; from += patch {
			for sweep, moved := 0, true; moved && sweep < mostSweeps/rounds; sweep++ {
				moved = false
				for j := from; j < min(from+patch, len(pending)); j++ {
					if pending[j] {
						pending[j], moved = false, true
						b.relax(Junction(j), constraints[b.firstExit[j]:b.firstExit[j+1]], ownHeights[j], pending)
					}
				}
			}
		}
	}
	return b.ctx.Err()
}

func (b *builder) listConstraints() ([]riseConstraint, []weightedHeights) {
	constraints, ownHeights := make([]riseConstraint, len(b.exits)), make([]weightedHeights, b.Junctions())
	constrain := func(a Arc, weight, own, other float32, onGround bool) {
		j := b.Tail(a)
		s := &constraints[int(b.firstExit[j])+slices.Index(b.Exits(j), a)]
		*s = riseConstraint{to: b.Head(a), weight: weight / float32(max(b.LengthM(a.Section()), 1))}
		if shape.Known(other - own) {
			s.rise = other - own
		} else if onGround {
			s.weight = 0
		}
		if shape.Known(own) && (onGround || len(b.Exits(j)) == 1) {
			weight = shape.Product(weight, float32(min(max(b.LengthM(a.Section()), 5), 2*spreadM)/(2*spreadM*spreadM)))
			ownHeights[j] = weightedHeights{ownHeights[j].weight + weight, ownHeights[j].total + shape.Product(weight, own)}
		}
	}
	for chain := range b.chains.count() {
		profile := b.profileOf(chain)
		for a, start := range b.along(b.chains.of(chain)) {
			road := b.Road(a.Section())
			tail, head := profile.At(start), profile.At(start+b.LengthM(a.Section()))
			constrain(a, tierWeight[tier(road)], tail, head, !road.offGround())
			constrain(a.Reverse(), tierWeight[tier(road)], head, tail, !road.offGround())
		}
	}
	return constraints, ownHeights
}

// relax moves a junction towards the height that best meets its constraints.
// If it moves, its neighbours become pending again. A junction inside a tunnel
// has no height until its neighbours give it one.
func (b *builder) relax(j Junction, constraints []riseConstraint, sum weightedHeights, pending []bool) {
	for _, s := range constraints {
		if other := b.levels[s.to]; shape.Known(other) && s.to != j {
			sum = weightedHeights{sum.weight + s.weight, sum.total + shape.Product(s.weight, other-s.rise)}
		}
	}
	if sum.weight == 0 {
		return
	}
	best, old := sum.total/sum.weight, b.levels[j]
	switch {
	case !shape.Known(old):
		b.levels[j] = best
	case math.Abs(float64(best-old)) < settledM:
		return
	default:
		b.levels[j] += shape.Product(overRelaxation, best-old)
	}
	pending[j] = true
	for _, s := range constraints {
		pending[s.to] = true
	}
}
