package directions

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// legWarning is a warning, and the leg whose step is to have it.
type legWarning struct {
	Warning
	leg int
}

// hazards places each of a route's warnings, and words it with the road's name.
func (d *drive) hazards(warnings []roadmodel.Notice) []legWarning {
	if len(warnings) == 0 {
		return nil
	}
	legs := d.legsOfNotices()
	placed := make([]legWarning, len(warnings))
	for i, n := range warnings {
		leg, onRoad := legs[noticeKey{n.Text, n.Location}]
		if !onRoad {
			leg = d.nearestLeg(n.Location)
		}
		alongM := math.Round(d.alongLeg(leg, n.Location))
		message := notice.ForDriver(n.Cause)
		if onRoad {
			message = notice.StepHazard(alongM, d.namer.Way(n.Way, n.Location), message)
		} else if alongM > 0 && alongM == math.Round(d.lengthM) {
			leg = len(d.legs) // it is about the arrival
		}
		placed[i] = legWarning{Warning{reworded(n, message), alongM}, leg}
	}
	return placed
}

func reworded(n roadmodel.Notice, m notice.Message) roadmodel.Notice {
	n.Message, n.Text = m, m.String()
	return n
}

type noticeKey struct {
	text     string
	location orb.Point
}

// legsOfNotices tells on which leg each notice first arises. Its location would
// not tell, since a route may pass a point twice. A turn belongs to the leg that it enters.
func (d *drive) legsOfNotices() map[noticeKey]int {
	roads, legs := d.Roads, map[noticeKey]int{}
	path := driven(d.Stretches)
	for i := len(d.legs) - 1; i >= 0; i-- {
		out := d.legs[i]
		notices := roads.Notices(out.Stretch)
		if i > 0 {
			in := d.legs[i-1].Arc
			notices = append(notices, roads.Driver.TurnNotices(in, out.Arc, roads.Leeway(in), roads.Leeway(out.Arc))...)
			notices = append(notices, roads.Driver.UTurnNotices(path[:i+1])...)
		}
		for _, n := range notices {
			legs[noticeKey{n.Text, n.Location}] = i
		}
	}
	return legs
}

// nearestLeg is for warnings about the whole route, which mostly lie at one of its ends.
func (d *drive) nearestLeg(p orb.Point) (nearest int) {
	if p == d.location(len(d.legs)) {
		return len(d.legs) - 1
	}
	leastM := math.Inf(1)
	for i, l := range d.legs {
		if _, distanceM := d.g.Project(l.Arc.Section(), p); distanceM < leastM-0.5 {
			nearest, leastM = i, distanceM
		}
	}
	return nearest
}

// alongLeg returns the distance from the route's start to a point on a leg.
func (d *drive) alongLeg(leg int, p orb.Point) float64 {
	l := d.legs[leg]
	switch p {
	case d.location(leg):
		return l.beforeM
	case d.location(leg + 1):
		return d.alongM(leg + 1)
	}
	forwardM, _ := d.g.Project(l.Arc.Section(), p)
	onArcM := network.Position{Section: l.Arc.Section(), AlongM: forwardM}.On(d.g, l.Arc)
	return l.beforeM + min(max(onArcM, l.FromM), l.ToM) - l.FromM
}
