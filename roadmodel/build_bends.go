package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/shape"
)

// bendPart is the part of a bend that lies on one section, forwards.
type bendPart struct {
	fromM, toM        float32
	radiusDm, turnDeg uint16
}

// findBends looks for bends along whole strokes, so that a hairpin stays one
// where it is mapped as three ways or has a driveway at its apex.
func (b *builder) findBends() error {
	partner, err := b.pairArcEnds(b.bendMismatch)
	if err != nil {
		return err
	}
	for j := range Junction(b.Junctions()) {
		for i, a := range b.Exits(j) {
			if other := partner[a]; other != noArc && other < a {
				b.arcEnds[a].stroke, b.arcEnds[other].stroke = uint8(i), uint8(i)
			}
		}
	}

	all := followStrokes(partner)
	batches := make([][]ofSection[bendPart], (all.count()+batchSize-1)/batchSize)
	counts := make([]int, len(batches))
	err = parallel.Batches(b.ctx, all.count(), batchSize, func(from, to int) {
		var line shape.Line
		var finder shape.BendFinder
		for i := from; i < to; i++ {
			b.trace(&line, all.of(i))
			bends := finder.Find(&line)
			counts[from/batchSize] += len(bends)
			batches[from/batchSize] = b.shareBends(batches[from/batchSize], all.of(i), bends)
		}
	})
	for _, n := range counts {
		b.meta.Totals.Bends += n
	}
	b.bends = gather(b.Sections(), batches)
	return err
}

// bendMismatch lets a stroke through a fork only where the road runs on
// smoothly. A sharper corner is a junction turn, which binds only the
// vehicles that make it.
func (b *builder) bendMismatch(x, y Arc) int {
	roadX, roadY := b.Road(x.Section()), b.Road(y.Section())
	angle := b.angleBetween(x, y)
	sameWay := b.sections[x.Section()].way == b.sections[y.Section()].way
	switch {
	case roadX.Roundabout != roadY.Roundabout:
		return -1
	case roadX.Roundabout:
		return angle
	case angle > 60, angle > 40 && !sameWay && roadX.Class != roadY.Class:
		return -1
	case sameWay:
		return angle
	}
	return angle + 15 + 10*classGap(roadX, roadY)
}

func (b *builder) trace(line *shape.Line, stroke []Arc) {
	line.Reset()
	for _, a := range stroke {
		points := b.Points(a.Section())
		measure := rulerOf(points)
		for i := 1; i < len(points); i++ {
			from, to := points[i-1], points[i]
			if a.Direction() == Backward {
				from, to = points[len(points)-i], points[len(points)-i-1]
			}
			line.Step(measure.Offset(from.Degrees(), to.Degrees()))
		}
	}
}

// shareBends gives each section of a stroke its parts of the bends, and tells
// its arc ends of the bends just beyond them.
func (b *builder) shareBends(parts []ofSection[bendPart], stroke []Arc, bends []shape.Bend) []ofSection[bendPart] {
	const slackM = 0.05 // shorter parts are rounding

	var start float64
	next := 0 // the first bend that ends after start
	for _, a := range stroke {
		length := b.LengthM(a.Section())
		end := start + length
		for next < len(bends) && bends[next].ToM <= start+slackM {
			next++
		}
		first, beyond := len(parts), next
		for ; beyond < len(bends) && bends[beyond].FromM < end-slackM; beyond++ {
			bend := bends[beyond]
			from, to := max(bend.FromM-start, 0), min(bend.ToM-start, length)
			if a.Direction() == Backward {
				from, to = length-to, length-from
			}
			parts = append(parts, ofSection[bendPart]{a.Section(), bendPart{
				float32(from), float32(to), decimetres(bend.RadiusM), uint16(min(math.Round(bend.TurnRad*180/math.Pi), 360)),
			}})
		}
		if a.Direction() == Backward {
			slices.Reverse(parts[first:])
		}
		for i := next - 1; i >= 0 && b.arcEnds[a].noteBend(bends[i].RadiusM, start-bends[i].ToM); {
			i--
		}
		for i := beyond; i < len(bends) && b.arcEnds[a.Reverse()].noteBend(bends[i].RadiusM, bends[i].FromM-end); {
			i++
		}
		start = end
	}
	return parts
}

// noteBend keeps the bend that allows the lowest speed at the arc end, and reports
// whether this bend is near enough to matter. The square of the allowed speed is
// roughly proportional to twice the bend's radius plus its distance.
func (e *arcEnd) noteBend(radiusM, gapM float64) bool {
	if gapM > math.MaxUint8 {
		return false
	}
	radiusM, gapM = max(math.Round(radiusM), 1), max(math.Round(gapM), 0)
	if radiusM <= math.MaxUint8 && (e.bendRadiusM == 0 || 2*radiusM+gapM < 2*float64(e.bendRadiusM)+float64(e.bendGapM)) {
		e.bendRadiusM, e.bendGapM = uint8(radiusM), uint8(gapM)
	}
	return true
}

func decimetres(radiusM float64) uint16 {
	return uint16(min(max(math.Round(10*radiusM), 1), math.MaxUint16))
}
