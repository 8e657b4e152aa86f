// Package directions turns a path into the steps that a driver follows.
//
// It judges each junction of the path (junction.go), merges what a driver would
// take as one manoeuvre (manoeuvre.go), words the rest (text.go), and then puts the
// hazards (hazard.go) and the departures from a car's route (detour.go) at their steps.
package directions

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Step is a manoeuvre and the drive to the next. The solver's public type of this name describes the fields.
type Step struct {
	Type, Modifier string
	Exit           int
	Label          names.Label
	Location       orb.Point
	AlongM         float64
	DistanceM      float64
	TimeMin        float64
	Message        notice.Message
	Warnings       []Warning
}

// Warning is a notice with its place along the route.
type Warning struct {
	roadmodel.Notice
	AlongM float64
}

// Trip is what the steps are made from.
type Trip struct {
	Path     route.Path
	Warnings []roadmodel.Notice
	// Car is the route of an ordinary car between the same ends, or nil if there is none.
	Car []roadmodel.Stretch
}

// Steps returns the directions for a trip. They begin with a departure and end with an arrival.
func Steps(namer *names.Namer, trip Trip) []Step {
	d := newDrive(namer, trip.Path)
	manoeuvres := d.manoeuvres()
	steps := make([]Step, len(manoeuvres))
	for i, m := range manoeuvres {
		next := len(d.legs)
		if i+1 < len(manoeuvres) {
			next = manoeuvres[i+1].leg
		}
		// Differences of rounded totals add up exactly.
		from, to := math.Round(d.alongM(m.leg)), math.Round(d.alongM(next))
		steps[i] = Step{
			Type: m.kind, Modifier: m.modifier, Exit: m.exit, Label: d.labelAfter(m), Location: d.location(m.leg),
			AlongM: from, DistanceM: to - from, TimeMin: (d.timeTo(next) - d.timeTo(m.leg)).Minutes(), Message: d.text(m),
		}
	}
	if len(d.SiteRoad) > 1 {
		steps = append(steps, d.goOnAlongSiteRoad(&steps[len(steps)-1]))
	}
	for _, w := range slices.Concat(d.detours(trip.Car), d.hazards(trip.Warnings)) {
		step := &steps[stepOf(manoeuvres, w.leg)]
		if w.Kind == detourKind && w.leg > manoeuvres[stepOf(manoeuvres, w.leg)].onto {
			w.Notice = reworded(w.Notice, notice.StepPartsAfter(w.Message, w.AlongM))
		}
		step.Warnings = append(step.Warnings, w.Warning)
	}
	for _, step := range steps {
		slices.SortStableFunc(step.Warnings, func(a, b Warning) int { return cmp.Compare(a.AlongM, b.AlongM) })
	}
	return steps
}

// goOnAlongSiteRoad turns the arrival at the end of the mapped roads into the
// step along the drawn one, and returns the arrival at the end of that.
func (d *drive) goOnAlongSiteRoad(last *Step) Step {
	drawn := d.SiteRoadLine(d.lengthM)
	end := drawn[len(drawn)-1]
	modifier := modifierOf(turnBetween(d.finalHeading(), bearingOf(drawn[0].Location, drawn[1].Location)))
	*last = Step{
		Type: turn, Modifier: modifier, Location: last.Location, AlongM: last.AlongM, DistanceM: math.Round(end.AlongM) - last.AlongM,
		TimeMin: (precision.Time(d.Time) - d.timeTo(len(d.legs))).Minutes(), Message: notice.StepOnto(notice.StepTurn(modifier), notice.StepSiteRoad()),
	}
	return Step{Type: arrive, Location: end.Location, AlongM: math.Round(end.AlongM), Message: d.arrival()}
}

// stepOf returns the index of the last manoeuvre before a leg is driven.
func stepOf(manoeuvres []manoeuvre, leg int) int {
	after, _ := slices.BinarySearchFunc(manoeuvres, leg+1, func(m manoeuvre, leg int) int { return m.leg - leg })
	return after - 1
}

// drive is a path as its driver meets it.
type drive struct {
	route.Path
	g     *roadmodel.Graph
	namer *names.Namer
	legs  []leg // at least one

	lengthM float64
	time    roadmodel.Millis // of the legs and the turns between them
}

// leg is a stretch of the path, from one junction to the next.
type leg struct {
	roadmodel.Stretch
	road  *roadmodel.Road
	label names.Label
	// The route up to the leg, without the turn into it.
	beforeM float64
	before  roadmodel.Millis
}

func newDrive(namer *names.Namer, path route.Path) *drive {
	roads := path.Roads
	d := &drive{Path: path, g: roads.Graph, namer: namer}
	for i, s := range driven(path.Stretches) {
		d.legs = append(d.legs, leg{s, d.g.Road(s.Arc.Section()), names.LabelOf(d.g, s.Arc.Section()), d.lengthM, d.time})
		if i > 0 {
			in := d.legs[i-1].Arc
			d.time = d.time.Plus(roads.Driver.TurnTime(in, s.Arc, roads.Leeway(in), roads.Leeway(s.Arc)))
		}
		d.lengthM += s.ToM - s.FromM
		d.time = d.time.Plus(roads.Time(s))
	}
	return d
}

// driven drops the stretches of no length with which a path may begin and end at a junction.
func driven(path []roadmodel.Stretch) []roadmodel.Stretch {
	for len(path) > 1 && path[0].FromM == path[0].ToM {
		path = path[1:]
	}
	for last := len(path) - 1; last > 0 && path[last].FromM == path[last].ToM; last-- {
		path = path[:last]
	}
	return path
}

// alongM returns the distance to the start of a leg. Here and below, the leg after the last is the route's end.
func (d *drive) alongM(leg int) float64 {
	if leg == len(d.legs) {
		return d.lengthM
	}
	return d.legs[leg].beforeM
}

// timeTo returns the rounded time to the start of a leg. The first leg has the time
// lost in starting, and the last has what is left, which is that lost in stopping.
func (d *drive) timeTo(leg int) roadmodel.Millis {
	onRoads := d.Time - d.SiteRoadTime
	switch leg {
	case 0:
		return 0
	case len(d.legs):
		return precision.Time(onRoads)
	}
	return precision.Time(min(d.Roads.StartTime(d.From.Position).Plus(d.legs[leg].before), onRoads))
}

func (d *drive) location(leg int) orb.Point {
	l := d.legs[min(leg, len(d.legs)-1)]
	if leg == len(d.legs) {
		return pointOn(d.g, l.Arc, l.ToM)
	}
	return pointOn(d.g, l.Arc, l.FromM)
}

func pointOn(g *roadmodel.Graph, a roadmodel.Arc, alongM float64) orb.Point {
	return roadmodel.PointAt(g.At(a, alongM).Location).Degrees()
}

// runEnd returns the first leg, from a given one on, that fails a test.
func (d *drive) runEnd(from int, test func(leg) bool) int {
	for from < len(d.legs) && test(d.legs[from]) {
		from++
	}
	return from
}

func onLink(l leg) bool       { return l.road.Link && !l.road.Roundabout }
func onRoundabout(l leg) bool { return l.road.Roundabout }
func inTunnel(l leg) bool     { return l.road.Tunnel }
func onFerry(l leg) bool      { return l.road.Class == roadmodel.Ferry }
