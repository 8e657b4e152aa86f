package present

import (
	"iter"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// RoadLayer lays out some sections, with the speed of each size along each line.
func RoadLayer(g *roadmodel.Graph, speeds *solver.Speeds, sections iter.Seq[roadmodel.Section]) layer.Layer {
	return layer.Layer{
		Name: "roads", Geometry: layer.LineString,
		Fields: []layer.Field{
			integer("osm_way"), text("highway"), text("name"), number("length_m"), number("radius_m"), number("grade_pct"),
			number("width_m"), text("width_source"), flag("tunnel"), flag("bridge"),
			number("speed_small_kmh"), number("speed_medium_kmh"), number("speed_large_kmh"),
			number("back_small_kmh"), number("back_medium_kmh"), number("back_large_kmh"),
		},
		Features: func(yield func(layer.Feature) bool) {
			for s := range sections {
				if !yield(RoadFeature(g, speeds, s)) {
					return
				}
			}
		},
	}
}

// RoadFeature is one feature of [RoadLayer]. Its line runs in the order of the way's nodes.
func RoadFeature(g *roadmodel.Graph, speeds *solver.Speeds, s roadmodel.Section) layer.Feature {
	road := g.Road(s)
	values := append(make([]any, 0, 16),
		g.WayID(s), road.Highway(), nonEmpty(g.Name(s)), rounded(g.LengthM(s), 1), known(g.RadiusM(s)), known(g.GradePct(s)),
		rounded(float64(road.WidthM), 2), road.WidthSource.String(), road.Tunnel, road.Bridge)
	for _, a := range [...]roadmodel.Arc{s.Arc(roadmodel.Forward), s.Arc(roadmodel.Backward)} {
		for _, size := range roadmodel.Sizes() {
			speed := speeds.Factors(a, size).SpeedKmh
			if speed > 0 {
				speed = max(rounded(speed, 1), 0.1) // only "cannot pass" is 0
			}
			values = append(values, speed)
		}
	}
	return layer.Feature{Geometry: lineOf(g.AppendLine(nil, g.Whole(s.Arc(roadmodel.Forward)))), Values: values}
}

func known(v float64, ok bool) any {
	if !ok {
		return nil
	}
	return rounded(v, 1)
}

// SectionsMeeting yields the sections whose line, and not only its box, meets a bound.
func SectionsMeeting(g *roadmodel.Graph, bound orb.Bound) iter.Seq[roadmodel.Section] {
	return func(yield func(roadmodel.Section) bool) {
		for s := range g.SectionsIn(bound) {
			if meets(g.Points(s), bound) && !yield(s) {
				return
			}
		}
	}
}

func meets(points []roadmodel.Point, bound orb.Bound) bool {
	if bound.Contains(points[0].Degrees()) {
		return true
	}
	line := make(orb.LineString, len(points))
	for i, p := range points {
		line[i] = p.Degrees()
	}
	return len(clip.LineString(bound, line)) > 0
}
