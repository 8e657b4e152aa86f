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

// spring ties a junction to a neighbour. They lie in the order of Graph.exits.
type spring struct {
	to        Junction
	stiffness float32
	rise      float32 // from this junction to the other
}

// anchor is the sum of the pulls of a junction's sections towards their own heights.
type anchor struct{ stiffness, pull float32 }

// levelJunctions gives every junction one height.
func (b *builder) levelJunctions() error {
	springs, anchors := b.tieJunctions()
	b.levels = slices.Repeat([]float32{shape.Unknown()}, b.Junctions())
	for j, a := range anchors {
		if a.stiffness > 0 {
			b.levels[j] = a.pull / a.stiffness
		}
	}
	restless := slices.Repeat([]bool{true}, b.Junctions())
	// A patch of junctions stays in the cache while it settles.
	const patch, rounds = 1 << 12, 4
	for range rounds {
		for from := 0; from < len(restless) && b.ctx.Err() == nil; from += patch {
			for sweep, moved := 0, true; moved && sweep < mostSweeps/rounds; sweep++ {
				moved = false
				for j := from; j < min(from+patch, len(restless)); j++ {
					if restless[j] {
						restless[j], moved = false, true
						b.relax(Junction(j), springs[b.firstExit[j]:b.firstExit[j+1]], anchors[j], restless)
					}
				}
			}
		}
	}
	return b.ctx.Err()
}

func (b *builder) tieJunctions() ([]spring, []anchor) {
	springs, anchors := make([]spring, len(b.exits)), make([]anchor, b.Junctions())
	tie := func(a Arc, stiffness, own, other float32, onGround bool) {
		j := b.Tail(a)
		s := &springs[int(b.firstExit[j])+slices.Index(b.Exits(j), a)]
		*s = spring{to: b.Head(a), stiffness: stiffness / float32(max(b.LengthM(a.Section()), 1))}
		if shape.Known(other - own) {
			s.rise = other - own
		} else if onGround {
			s.stiffness = 0
		}
		if shape.Known(own) && (onGround || len(b.Exits(j)) == 1) {
			stiffness *= float32(min(max(b.LengthM(a.Section()), 5), 2*spreadM) / (2 * spreadM * spreadM))
			anchors[j] = anchor{anchors[j].stiffness + stiffness, anchors[j].pull + stiffness*own}
		}
	}
	for chain := range b.chains.count() {
		profile := b.profileOf(chain)
		for a, start := range b.along(b.chains.of(chain)) {
			road := b.Road(a.Section())
			tail, head := profile.At(start), profile.At(start+b.LengthM(a.Section()))
			tie(a, tierWeight[tier(road)], tail, head, !road.offGround())
			tie(a.Reverse(), tierWeight[tier(road)], head, tail, !road.offGround())
		}
	}
	return springs, anchors
}

// relax moves a junction towards the balance of its springs, and wakes its
// neighbours if it moved. One inside a tunnel has no height until they give it one.
func (b *builder) relax(j Junction, springs []spring, sum anchor, restless []bool) {
	for _, s := range springs {
		if other := b.levels[s.to]; shape.Known(other) && s.to != j {
			sum = anchor{sum.stiffness + s.stiffness, sum.pull + s.stiffness*(other-s.rise)}
		}
	}
	if sum.stiffness == 0 {
		return
	}
	balance, old := sum.pull/sum.stiffness, b.levels[j]
	switch {
	case !shape.Known(old):
		b.levels[j] = balance
	case math.Abs(float64(balance-old)) < settledM:
		return
	default:
		b.levels[j] += overRelaxation * (balance - old)
	}
	restless[j] = true
	for _, s := range springs {
		restless[s.to] = true
	}
}
