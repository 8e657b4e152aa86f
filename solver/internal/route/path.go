package route

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Path is a route as a search found it.
type Path struct {
	Roads     *network.Roads
	Stretches []roadmodel.Stretch
	Time      roadmodel.Millis
	From, To  network.Spot

	// Portal names the tunnel's portal that the path enters or stops at, or is zero.
	Portal notice.Message
	// ShortM, if above 0, is how far from the site the path ends, because the tunnel does not admit the vehicle.
	ShortM float64
	// SiteRoad, unless it is empty, is a drawn line on which the path goes on. It
	// begins at To. Time includes SiteRoadTime.
	SiteRoad     orb.LineString
	SiteRoadTime roadmodel.Millis
	// Warnings are about the path as a whole, and follow those that its roads give.
	Warnings []roadmodel.Notice
}

// SiteRoadLine returns the site road, measured on from a distance along the route.
func (p Path) SiteRoadLine(fromM float64) []roadmodel.Vertex {
	line := make([]roadmodel.Vertex, len(p.SiteRoad))
	for i, point := range p.SiteRoad {
		if i > 0 {
			fromM += ruler.At(p.SiteRoad[0].Lat()).Distance(p.SiteRoad[i-1], point)
		}
		line[i] = roadmodel.Vertex{Location: point, HeightM: math.NaN(), AlongM: fromM}
	}
	return line
}

// Details is what a driver is told of a path. The solver's public Route describes the fields.
type Details struct {
	LengthM                         float64
	ClimbM, MaxGradePct, MinRadiusM *float64
	Warnings                        []roadmodel.Notice
	Line                            []roadmodel.Vertex
	Spans                           []roadmodel.Span
}

// Details draws and measures the path.
func (p Path) Details() Details {
	var vertices int
	for _, s := range p.Stretches {
		vertices += len(p.Roads.Graph.Points(s.Arc.Section()))
	}
	d := Details{Line: make([]roadmodel.Vertex, 0, vertices), Spans: make([]roadmodel.Span, 0, vertices/2)}
	var gradedM float64
	for _, s := range p.Stretches {
		d.append(p.Roads, s, d.LengthM-s.FromM)
		d.LengthM += s.ToM - s.FromM
		if _, known := p.Roads.Graph.GradePct(s.Arc.Section()); known {
			gradedM += s.ToM - s.FromM
		}
	}
	d.measure(gradedM > 0)
	d.Warnings = append(p.warnings(d.LengthM-gradedM), p.Warnings...)
	if drawn := p.SiteRoadLine(d.LengthM); len(drawn) > 1 {
		endM := drawn[len(drawn)-1].AlongM
		d.Line = append(d.Line, drawn[1:]...)
		d.Spans = append(d.Spans, roadmodel.Span{FromM: d.LengthM, ToM: endM, Seconds: float64(p.SiteRoadTime) / 1000})
		d.LengthM = endM
	}
	return d
}

// append adds a stretch, whose arc begins some metres from the route's start.
func (d *Details) append(roads *network.Roads, s roadmodel.Stretch, shiftM float64) {
	vertices, spans := len(d.Line), len(d.Spans)
	if s.FromM == s.ToM && vertices > 0 {
		return
	}
	d.Line, d.Spans = roads.Graph.AppendLine(d.Line, s), roads.AppendSpans(d.Spans, s)
	for i := vertices; i < len(d.Line); i++ {
		d.Line[i].AlongM += shiftM
	}
	for i := spans; i < len(d.Spans); i++ {
		d.Spans[i].FromM += shiftM
		d.Spans[i].ToM += shiftM
	}
	if vertices > 0 {
		// The junction is in both stretches, and a first one of no length is only that.
		keep := vertices
		if d.Line[vertices-1].AlongM == 0 {
			keep = 1
		}
		d.Line = slices.Delete(d.Line, keep, vertices+1)
	}
}

func (d *Details) measure(graded bool) {
	const windowM = 100
	var climb, steepest, rise float64
	tail := 0
	riseOf := func(s roadmodel.Span) float64 { return s.GradePct / 100 * (s.ToM - s.FromM) }
	for i, s := range d.Spans {
		if s.RadiusM > 0 && (d.MinRadiusM == nil || s.RadiusM < *d.MinRadiusM) {
			d.MinRadiusM = new(s.RadiusM)
		}
		climb += max(riseOf(s), 0)
		rise += riseOf(s)
		for ; tail < i && s.ToM-d.Spans[tail+1].FromM >= windowM; tail++ {
			rise -= riseOf(d.Spans[tail])
		}
		if length := s.ToM - d.Spans[tail].FromM; length >= windowM || i == len(d.Spans)-1 {
			steepest = max(steepest, 100*math.Abs(rise)/length)
		}
	}
	if graded {
		d.ClimbM, d.MaxGradePct = new(math.Round(climb)), new(precision.Round(steepest, 1))
	}
}
