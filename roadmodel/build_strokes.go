package roadmodel

import (
	"math"

	"github.com/rescueroute/rescueroute/internal/parallel"
)

// strokes are the lines that roads make when followed across way joins and
// past side roads. Every section is on exactly one.
type strokes struct {
	first []uint32
	arcs  []Arc
}

func (s strokes) count() int     { return len(s.first) - 1 }
func (s strokes) of(i int) []Arc { return s.arcs[s.first[i]:s.first[i+1]] }

const noArc Arc = math.MaxUint32

// pairArcEnds decides which way the road goes on at each junction. For every
// arc it returns the other arc that leaves the same junction on the same
// stroke, or noArc. Where roads fork, the pairs with the least mismatch come
// first, and a negative mismatch never pairs.
func (b *builder) pairArcEnds(mismatch func(x, y Arc) int) ([]Arc, error) {
	// Pairing takes cubic time, and no real junction has this many arms.
	const mostArms = 16

	partner := make([]Arc, len(b.arcEnds))
	return partner, parallel.Batches(b.ctx, b.Junctions(), batchSize, func(from, to int) {
		for j := from; j < to; j++ {
			exits := b.Exits(Junction(j))
			for _, a := range exits {
				partner[a] = noArc
			}
			if len(exits) == 2 {
				partner[exits[0]], partner[exits[1]] = exits[1], exits[0]
				continue
			}
			for range min(len(exits), mostArms) / 2 {
				if x, y := bestPair(exits[:min(len(exits), mostArms)], partner, mismatch); x != noArc {
					partner[x], partner[y] = y, x
				}
			}
		}
	})
}

func bestPair(exits, partner []Arc, mismatch func(x, y Arc) int) (bestX, bestY Arc) {
	bestX, bestY = noArc, noArc
	least := math.MaxInt
	for i, x := range exits {
		for _, y := range exits[:i] {
			if partner[x] != noArc || partner[y] != noArc {
				continue
			}
			if m := mismatch(x, y); m >= 0 && m < least {
				bestX, bestY, least = x, y, m
			}
		}
	}
	return bestX, bestY
}

// followStrokes joins the sections into strokes.
func followStrokes(partner []Arc) strokes {
	s := strokes{first: []uint32{0}, arcs: make([]Arc, 0, len(partner)/2)}
	done := make([]bool, len(partner)/2)
	for _, rings := range [...]bool{false, true} {
		for start := range Arc(len(partner)) {
			if done[start.Section()] || !rings && partner[start] != noArc {
				continue
			}
			for a := start; a != noArc && !done[a.Section()]; a = partner[a.Reverse()] {
				s.arcs, done[a.Section()] = append(s.arcs, a), true
			}
			s.first = append(s.first, uint32(len(s.arcs)))
		}
	}
	return s
}

// angleBetween returns the change of heading, in degrees, from the reverse of x into y.
func (b *builder) angleBetween(x, y Arc) int {
	return deflection(&b.arcEnds[x], &b.arcEnds[y]) * 180 / 128
}

// classGap says how far apart two roads are in importance.
func classGap(x, y *Road) int { return int(max(x.Class, y.Class) - min(x.Class, y.Class)) }
