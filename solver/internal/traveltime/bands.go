package traveltime

import (
	"context"
	"iter"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// RoadLengthsM returns the length of road, ferries apart, by the band of a [Piece].
func (m *Map) RoadLengthsM(ctx context.Context, limits []roadmodel.Millis) ([]float64, error) {
	const batch = 1 << 14
	g := m.walker.Graph
	sums := make([][]float64, g.Sections()/batch+1) // by batch, so that they add up in one order
	err := parallel.Batches(ctx, g.Sections(), batch, func(from, to int) {
		sum := make([]float64, len(limits)+2)
		var pieces []Piece
		for s := roadmodel.Section(from); int(s) < to; s++ {
			if g.Road(s).Class == roadmodel.Ferry {
				continue
			}
			pieces = m.AppendPieces(pieces[:0], s, limits)
			for _, p := range pieces {
				sum[p.Band] += p.ToM - p.FromM
			}
		}
		sums[from/batch] = sum
	})
	total := make([]float64, len(limits)+2)
	for _, sum := range sums {
		for band, metres := range sum {
			total[band] += metres
		}
	}
	return total, err
}

// GroundLines yields the road in the open air that lies in a band, with that band.
func (m *Map) GroundLines(bound orb.Bound, limits []roadmodel.Millis) iter.Seq2[int, orb.LineString] {
	return func(yield func(int, orb.LineString) bool) {
		g := m.walker.Graph
		var pieces []Piece
		var line orb.LineString
		for s := range g.SectionsIn(bound) {
			if road := g.Road(s); road.Tunnel || road.Class == roadmodel.Ferry {
				continue
			}
			pieces = m.AppendPieces(pieces[:0], s, limits)
			for _, p := range pieces {
				if p.Band >= len(limits) {
					continue
				}
				line = appendPiece(line[:0], g, s, p)
				if !yield(p.Band, line) {
					return
				}
			}
		}
	}
}

func appendPiece(line orb.LineString, g *roadmodel.Graph, s roadmodel.Section, p Piece) orb.LineString {
	if p.FromM == 0 && p.ToM == g.LengthM(s) { // needs no measuring
		for _, node := range g.Points(s) {
			line = append(line, node.Degrees())
		}
		return line
	}
	for _, v := range g.AppendLine(nil, roadmodel.Stretch{Arc: s.Arc(roadmodel.Forward), FromM: p.FromM, ToM: p.ToM}) {
		line = append(line, v.Location)
	}
	return line
}
