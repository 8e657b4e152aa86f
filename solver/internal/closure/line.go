package closure

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

const (
	// lineReachM is how far a line may stray from the road that it traces.
	lineReachM = 12
	// slantM is how far a road that merely branches off at a slant runs beside a line.
	slantM = 3 * lineReachM
	// overshootM is how far a trace may run on past the junction at which it was meant to end.
	overshootM = 6
	// exactM is how near a line that was copied from a map passes its road's junctions.
	exactM = 1
	// onCarriagewayM is how near to its centre line a line lies on a road, and not beside it.
	onCarriagewayM = 4
	// A straight line that is shorter than these may be meant to cross a road, and only by chance lie along another.
	shortestExactTraceM, shortestRoughTraceM = 100, 250
)

// crossed is a point at which a line crosses a road.
type crossed struct {
	Part
	at    orb.Point
	lineM float64 // from the start of the line
}

// drawnLine is a closure's line, laid over the roads.
type drawnLine struct {
	g       *roadmodel.Graph
	points  orb.LineString
	measure ruler.Ruler
	lengthM float64
	traced  map[roadmodel.Section][]Part
}

// addLine adds the roads that a line runs along, and the points where it crosses
// others. In doubt a road is closed: only a clear trace spares the roads that it passes.
func (f *finder) addLine(ctx context.Context, points orb.LineString) {
	line := drawnLine{g: f.g, points: points, measure: ruler.At(points[0].Lat()), traced: map[roadmodel.Section][]Part{}}
	var parts []Part
	var crossings []crossed
	for i := 1; i < len(points) && ctx.Err() == nil; i++ {
		along, across := f.onLeg(line.measure, points[i-1], points[i], line.lengthM)
		parts, crossings = append(parts, along...), append(crossings, across...)
		line.lengthM += line.measure.Distance(points[i-1], points[i])
	}
	parts = slices.DeleteFunc(merge(parts), func(p Part) bool {
		return p.ToM-p.FromM < min(slantM, 0.8*f.g.LengthM(p.Section), 0.8*line.lengthM)
	})
	for _, p := range parts {
		line.traced[p.Section] = append(line.traced[p.Section], p)
	}
	isTrace := f.way == 0 && len(parts) > 0 && line.mostlyTraces()
	for _, c := range crossings {
		way := f.g.WayID(c.Section)
		switch {
		case ctx.Err() != nil || line.covers(c.middle()):
		case !isTrace:
			parts = append(parts, c.Part)
		case !line.spares(c):
			parts, f.alsoClosed = append(parts, c.Part), append(f.alsoClosed, way)
		case line.fromEndM(c) > exactM:
			f.spared = append(f.spared, way)
		}
	}
	f.addNarrow(merge(parts))
}

// onLeg returns the parts of road that run beside ab, and the points where it
// crosses roads. The leg begins some metres along its line.
func (f *finder) onLeg(measure ruler.Ruler, a, b orb.Point, startM float64) (along []Part, across []crossed) {
	for s := range f.sectionsIn(measure.Pad(a.Bound().Extend(b), lineReachM)) {
		for from, to := range segments(f.g, s) {
			alongM := func(share float64) float64 { return from.AlongM + share*(to.AlongM-from.AlongM) }
			if share, ok := crossing(from.Location, to.Location, a, b); ok {
				at := ruler.Between(from.Location, to.Location, share)
				across = append(across, crossed{pointPart(f.g, network.Position{Section: s, AlongM: alongM(share)}), at, startM + measure.Distance(a, at)})
			}
			if first, last, ok := beside(measure, from.Location, to.Location, a, b); ok {
				along = append(along, Part{s, alongM(first), alongM(last)})
			}
		}
	}
	return along, across
}

// covers reports whether the line traces the road at a position.
func (l *drawnLine) covers(at network.Position) bool {
	return slices.ContainsFunc(l.traced[at.Section], func(p Part) bool { return p.FromM <= at.AlongM && at.AlongM <= p.ToM })
}

// tracedNear returns the roads that the line traces at one of its points, nearest first.
func (l *drawnLine) tracedNear(p orb.Point) []network.Spot {
	return slices.DeleteFunc(network.Near(l.g, p, lineReachM), func(spot network.Spot) bool {
		return !slices.ContainsFunc(l.traced[spot.Section], func(p Part) bool {
			return p.FromM-overshootM <= spot.AlongM && spot.AlongM <= p.ToM+overshootM
		})
	})
}

// mostlyTraces reports whether more than half of the line runs along roads.
func (l *drawnLine) mostlyTraces() bool {
	const samples = 40
	stepM, tracing := l.lengthM/samples, 0
	aheadM := stepM / 2 // to the next sample, from the start of the leg
	for i := 1; i < len(l.points); i++ {
		legM := l.measure.Distance(l.points[i-1], l.points[i])
		for ; aheadM < legM; aheadM += stepM {
			if len(l.tracedNear(ruler.Between(l.points[i-1], l.points[i], aheadM/legM))) > 0 {
				tracing++
			}
		}
		aheadM -= legM
	}
	return tracing > samples/2
}

func (l *drawnLine) fromEndM(c crossed) float64 { return min(c.lineM, l.lengthM-c.lineM) }

// spares reports whether a trace only passes a road, on its way along another.
func (l *drawnLine) spares(c crossed) bool {
	road := l.g.Road(c.Section)
	return slices.ContainsFunc(l.tracedNear(c.at), func(spot network.Spot) bool {
		traced := l.g.Road(spot.Section)
		switch {
		case l.fromEndM(c) <= min(overshootM, l.lengthM/10):
			return true
		case spot.SnapM <= exactM && (len(l.points) > 2 || l.lengthM >= shortestExactTraceM):
			return true
		case l.lengthM < shortestRoughTraceM:
			return false
		}
		otherLevel := road.Tunnel != traced.Tunnel || road.Bridge != traced.Bridge
		return road.Class > traced.Class || spot.SnapM <= onCarriagewayM && (otherLevel || road.Class == traced.Class)
	})
}

// beside returns the part of pq, as shares of it, that runs next to ab and the same way, or the opposite.
func beside(measure ruler.Ruler, p, q, a, b orb.Point) (first, last float64, ok bool) {
	const steepest = 0.6 // the tangent of about 30°
	bx, by := measure.Offset(a, b)
	length := math.Hypot(bx, by)
	frame := func(point orb.Point) (along, across float64) {
		x, y := measure.Offset(a, point)
		return (x*bx + y*by) / length, (y*bx - x*by) / length
	}
	pAlong, pAcross := frame(p)
	qAlong, qAcross := frame(q)
	if parallel := math.Abs(qAcross-pAcross) < steepest*math.Abs(qAlong-pAlong); !parallel {
		return 0, 0, false
	}
	first, last = 0, 1
	keep := func(from, to, least, most float64) {
		if from == to {
			to += 1e-9
		}
		s, t := (least-from)/(to-from), (most-from)/(to-from)
		first, last = max(first, min(s, t)), min(last, max(s, t))
	}
	keep(pAlong, qAlong, 0, length)
	keep(pAcross, qAcross, -lineReachM, lineReachM)
	return first, last, first < last
}
