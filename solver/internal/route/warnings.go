package route

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

func (p Path) warnings(ungradedM float64) []roadmodel.Notice {
	g, warnings := p.Roads.Graph, p.Roads.PathNotices(p.Stretches)
	warn := func(kind string, m notice.Message, at network.Spot) {
		warnings = append(warnings, Warning(kind, m, at.Location(g)))
	}
	if p.From.SnapM > network.FarSnapM {
		warn("snapped", notice.RouteStartsAway(p.From.SnapM), p.From)
	}
	if p.From.NoStreet {
		warn("snapped", notice.RouteStartsOffTheStreets(network.MaxSnapM), p.From)
	}
	if p.To.Bypassed != nil {
		warn("snapped", notice.RouteEndsOffIsolatedWay(p.To.SnapM, g.WayID(p.To.Bypassed.Section)), p.To)
	} else if p.To.SnapM > network.FarSnapM {
		warn("snapped", notice.RouteEndsAway(p.To.SnapM), p.To)
	}
	if ungradedM >= 50 {
		warn("grade_unknown", notice.RouteGradeUnknown(ungradedM/1000), p.From)
	}
	return warnings
}

// Warning is a notice about a route as a whole, which lies on no one way.
func Warning(kind string, m notice.Message, at orb.Point) roadmodel.Notice {
	return roadmodel.Notice{Kind: kind, Text: m.String(), Message: m, Cause: m, Location: at}
}
