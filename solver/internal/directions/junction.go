package directions

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Angles are in degrees from straight ahead, and positive to the right.
const (
	straightDeg = 20  // up to here a road goes straight on
	slightDeg   = 50  // and up to here it lies ahead
	sharpDeg    = 135 // from here a turn is sharp
	clearDeg    = 30  // a driver takes the straighter of two roads if they differ by this much

	// sightM is how far along a road its direction is judged. Its first few metres often flare into the junction.
	sightM = 20
)

// junction is what a driver sees on arriving from one leg at the next.
type junction struct {
	from, to leg
	angle    float64
	others   []branch // without the road that the driver comes from
}

// branch is a road at a junction that the route does not take.
type branch struct {
	road  *roadmodel.Road
	label names.Label
	angle float64
	open  bool // it is not a one-way that only comes in, nor still being built
}

// junctionBefore returns the junction at the start of a leg other than the first.
func (d *drive) junctionBefore(leg int) junction {
	from, to := d.legs[leg-1], d.legs[leg]
	heading := d.headingInto(leg)
	j := junction{from: from, to: to, angle: turnBetween(heading, d.bearing(to.Arc, 0))}
	for _, a := range d.g.Exits(d.g.Tail(to.Arc)) {
		if a == to.Arc || a == from.Arc.Reverse() {
			continue
		}
		road := d.g.Road(a.Section())
		j.others = append(j.others, branch{
			road: road, label: names.LabelOf(d.g, a.Section()), angle: turnBetween(heading, d.bearing(a, 0)),
			open: !road.Construction && !d.hasRule(a, roadmodel.OneWay) && (road.Class <= roadmodel.Residential || !d.hasRule(a, roadmodel.Closed)),
		})
	}
	return j
}

func (d *drive) hasRule(a roadmodel.Arc, effect roadmodel.Effect) bool {
	return slices.ContainsFunc(d.g.Road(a.Section()).Rules, func(r roadmodel.Rule) bool {
		return r.Effect == effect && !r.Exempt[a.Direction()] && d.Roads.Driver.Binds(r.Scope)
	})
}

// bearing returns the direction of an arc from a point of it on, clockwise from north.
func (d *drive) bearing(a roadmodel.Arc, fromM float64) float64 {
	lengthM := d.g.LengthM(a.Section())
	fromM = max(min(fromM, lengthM-1), 0)
	return bearingOf(d.g.At(a, fromM).Location, d.g.At(a, min(fromM+sightM, lengthM)).Location)
}

func bearingOf(from, to orb.Point) float64 {
	return math.Atan2(ruler.At(from.Lat()).Offset(from, to)) * 180 / math.Pi
}

// headingInto returns the direction in which the driver arrives at the start of a leg.
func (d *drive) headingInto(leg int) float64 { return d.bearing(d.legs[leg-1].Arc.Reverse(), 0) + 180 }

// finalHeading returns the direction in which the driver comes to the end of the last leg.
func (d *drive) finalHeading() float64 {
	last := d.legs[len(d.legs)-1]
	return d.bearing(last.Arc.Reverse(), d.g.LengthM(last.Arc.Section())-last.ToM) + 180
}

func turnBetween(heading, next float64) float64 { return math.Remainder(next-heading, 360) }

func modifierOf(angle float64) string {
	switch size := math.Abs(angle); {
	case size <= straightDeg:
		return straight
	case size <= slightDeg:
		return "slight " + sideOf(angle)
	case size < sharpDeg:
		return sideOf(angle)
	}
	return "sharp " + sideOf(angle)
}

func sideOf(angle float64) string {
	if angle < 0 {
		return "left"
	}
	return "right"
}

// rank groups the classes that look alike from the cab. Lower is more important.
func rank(r *roadmodel.Road) int {
	switch {
	case r.Class <= roadmodel.Tertiary:
		return 0
	case r.Class <= roadmodel.LivingStreet:
		return 1
	}
	return 2
}

func fast(r *roadmodel.Road) bool { return r.Class <= roadmodel.Trunk && !r.Link }

// keepsRoad reports whether the route stays on its road, as far as names or their lack can tell.
func (j junction) keepsRoad() bool {
	if j.from.label.IsZero() && j.to.label.IsZero() {
		return j.from.road.Class == j.to.road.Class && j.from.road.Link == j.to.road.Link
	}
	return j.from.label.SameRoad(j.to.label)
}

// rivals returns the branches that a driver with no instruction might take by mistake.
func (j junction) rivals() (rivals []branch) {
	for _, b := range j.others {
		continues := b.label.SameRoad(j.from.label)
		switch {
		case !b.open:
		case math.Abs(j.angle) > slightDeg && math.Abs(b.angle) <= straightDeg && b.road.Class <= roadmodel.Residential:
			rivals = append(rivals, b) // a lesser road goes straight on where ours turns
		case rank(b.road) > max(rank(j.from.road), rank(j.to.road)):
		case b.road.Link && !j.to.road.Link && !j.from.road.Link && math.Abs(j.angle) <= slightDeg:
		case math.Abs(b.angle) < math.Abs(j.angle)+clearDeg && (!j.staysOnMainRoad(b) || continues):
			rivals = append(rivals, b)
		case continues && !j.keepsRoad() && math.Abs(b.angle) < sharpDeg && rank(b.road) <= rank(j.to.road):
			rivals = append(rivals, b) // the driver's own road turns off
		}
	}
	return rivals
}

// staysOnMainRoad reports whether the route keeps to its road with no real turn,
// and a branch is either the lesser road or the less straight.
func (j junction) staysOnMainRoad(b branch) bool {
	return j.keepsRoad() && !j.to.road.Link && math.Abs(j.angle) <= slightDeg &&
		(b.road.Class > j.to.road.Class || !j.to.label.IsZero() && math.Abs(j.angle) <= straightDeg && math.Abs(b.angle) > math.Abs(j.angle)+straightDeg/2)
}

// judge says what a driver must be told at the junction. The kind is "" if the way on is plain.
func (j junction) judge() (kind, modifier string) {
	rivals := j.rivals()
	ahead := slices.DeleteFunc(slices.Clone(rivals), func(b branch) bool { return math.Abs(b.angle) > slightDeg })
	forks := len(ahead) > 0 && math.Abs(j.angle) <= slightDeg
	modifier = modifierOf(j.angle)
	switch {
	case j.to.Arc == j.from.Arc.Reverse():
		return continueOn, uTurn
	case fast(j.from.road) && onLink(j.to) && j.hasChoice():
		return offRamp, j.rampSide()
	case onLink(j.from) && fast(j.to.road) && !forks && math.Abs(j.angle) <= slightDeg && len(j.others) > 0:
		return merge, j.mergeSide()
	case forks && j.looksLikeFork(ahead):
		return fork, j.sideAmong(ahead)
	case forks && modifier == straight:
		return j.turnKind(), j.sideAmong(ahead)
	case j.endsRoad():
		return endOfRoad, sideOf(j.angle)
	case len(rivals) > 0, j.joinsRoad():
		return j.turnKind(), modifier
	}
	return "", modifier
}

func (j junction) hasChoice() bool {
	return slices.ContainsFunc(j.others, func(b branch) bool { return b.open })
}

func (j junction) turnKind() string {
	if j.from.label.SameRoad(j.to.label) {
		return continueOn
	}
	return turn
}

// joinsRoad reports whether the route turns into another road, although it has no real choice.
func (j junction) joinsRoad() bool {
	if math.Abs(j.angle) <= slightDeg || len(j.others) == 0 {
		return false
	}
	return !j.keepsRoad() || slices.ContainsFunc(j.others, func(b branch) bool {
		return !b.open && rank(b.road) <= rank(j.to.road) && math.Abs(turnBetween(j.angle, b.angle)) > sharpDeg
	})
}

// endsRoad reports whether the junction is a T that the driver meets from below.
func (j junction) endsRoad() bool {
	size := math.Abs(j.angle)
	if size <= slightDeg || size >= sharpDeg || len(j.others) != 1 || j.from.label.SameRoad(j.to.label) {
		return false
	}
	other := j.others[0]
	return other.angle*j.angle < 0 && math.Abs(other.angle) > slightDeg && rank(other.road) <= rank(j.to.road)
}

// looksLikeFork reports whether the road splits, and does not just have a side road at a narrow angle.
func (j junction) looksLikeFork(ahead []branch) bool {
	return slices.ContainsFunc(ahead, func(b branch) bool {
		return rank(b.road) == rank(j.to.road) && math.Abs(j.angle) < math.Abs(b.angle)+clearDeg
	})
}

// sideAmong tells the route's road from some branches beside it.
func (j junction) sideAmong(branches []branch) string {
	toLeft := slices.ContainsFunc(branches, func(b branch) bool { return b.angle < j.angle })
	toRight := slices.ContainsFunc(branches, func(b branch) bool { return b.angle > j.angle })
	switch {
	case toLeft == toRight:
		return straight
	case toLeft:
		return "slight right"
	}
	return "slight left"
}

// rampSide gives the side of a slip road from the road that it leaves, which may itself be in a bend.
func (j junction) rampSide() string {
	ahead := slices.DeleteFunc(slices.Clone(j.others), func(b branch) bool { return !b.open || math.Abs(b.angle) > slightDeg })
	if len(ahead) == 0 || math.Abs(j.angle) > slightDeg {
		return modifierOf(j.angle)
	}
	return j.sideAmong(ahead)
}

// mergeSide gives the side on which the joined road's traffic comes up from behind.
func (j junction) mergeSide() string {
	behind := slices.MaxFunc(j.others, func(a, b branch) int { return int(math.Abs(a.angle) - math.Abs(b.angle)) })
	return "slight " + sideOf(behind.angle)
}
