package roadmodel

import (
	"math"
	"slices"
)

// A driver tabulates its speeds, since a search needs them for millions of pieces.
const (
	radiusStepDm = 5
	gradeStepBp  = 10
	steepestBp   = 4000
)

type bendTerms struct {
	speed float32 // the terrain model's in m/s, or the paper's factor
	needM float32 // the width for a half circle, which no shorter bend exceeds
}

func (d *Driver) tabulateSpeeds() {
	for dm := 0; dm <= 20_000; dm += radiusStepDm {
		radius := max(float64(dm)/10, 0.1)
		speed := min(PaperCurveFactor(d.size, radius), 1)
		if d.model != Paper {
			speed = d.vehicle.bendSpeed(radius)
		}
		need := d.vehicle.bendNeedM(max(radius-radiusStepDm/20.0, 0), 2*math.Pi)
		d.bends = append(d.bends, bendTerms{float32(speed), float32(need)})
	}
	for bp := -steepestBp; bp <= steepestBp; bp += gradeStepBp {
		d.grades = append(d.grades, float32(d.vehicle.gradeSpeed(float64(bp)/100)))
	}
}

func (d *Driver) bendAt(radiusDm int) bendTerms {
	return d.bends[min((radiusDm+radiusStepDm/2)/radiusStepDm, len(d.bends)-1)]
}

// Span is a stretch of an arc with one radius and one grade, as it is driven.
type Span struct {
	FromM, ToM float64
	Seconds    float64
	RadiusM    float64 // 0 if straight
	GradePct   float64 // in the direction of travel; 0 if not known
}

// pace is how a piece is driven.
type pace struct {
	piece
	fit           fit
	limit2, exit2 float64 // the squares of the highest speed and the speed at the end
	seconds       float64
}

// shortArc is the number of pieces that need no allocation.
const shortArc = 12

// Time returns the time for a stretch, or Never.
func (d *Driver) Time(s Stretch, leeway Leeway) Millis {
	var buffer [shortArc]pace
	return d.time(buffer[:0], s, leeway)
}

func (d *Driver) time(buffer []pace, s Stretch, leeway Leeway) Millis {
	t := d.termsFor(s.Arc, leeway)
	if t.cruise == 0 {
		return Never
	}
	var seconds, at float64
	paces := d.drive(buffer, s.Arc, t, true)
	for i := range paces {
		p := &paces[i]
		end := at + float64(p.lengthM)
		covered, share := float64(p.lengthM), 1.0
		if at < s.FromM || end > s.ToM+overlapM {
			covered = max(min(end, s.ToM)-max(at, s.FromM), 0)
			share = covered / max(float64(p.lengthM), overlapM)
		}
		if p.fit == impossible && covered > overlapM {
			return Never
		}
		seconds, at = seconds+p.seconds*share, end
	}
	return max(MillisOf(seconds), 1)
}

// overlapM is the rounding by which a stretch may reach into the next piece.
const overlapM = 0.005

// AppendSpans appends the spans of a stretch that the vehicle can drive.
func (d *Driver) AppendSpans(spans []Span, s Stretch, leeway Leeway) []Span {
	var buffer [shortArc]pace
	var at float64
	for _, p := range d.drive(buffer[:0], s.Arc, d.termsFor(s.Arc, leeway), true) {
		end := at + float64(p.lengthM)
		if from, to := max(at, s.FromM), min(end, s.ToM); to-from > overlapM {
			seconds := p.seconds * (to - from) / float64(p.lengthM)
			spans = append(spans, Span{from, to, seconds, float64(p.radiusDm) / 10, float64(p.gradeBp) / 100})
		}
		at = end
	}
	return spans
}

func (d *Driver) termsFor(a Arc, leeway Leeway) *terms {
	if leeway != 0 {
		t := d.termsOf(d.g.Road(a.Section()), a.Direction(), leeway)
		return &t
	}
	return &d.terms[d.g.sections[a.Section()].road][a.Direction()]
}

// drive works out the pieces of an arc in the order of travel, with or without its bends.
func (d *Driver) drive(paces []pace, a Arc, t *terms, bends bool) []pace {
	pieces := d.g.piecesOf(a.Section())
	paces = slices.Grow(paces, len(pieces))[:len(pieces)]
	for i := range paces {
		p := &paces[i]
		if p.piece = pieces[i]; a.Direction() == Backward {
			p.piece = pieces[len(pieces)-1-i]
			p.gradeBp = -p.gradeBp
		}
		if !bends || t.ferry {
			p.radiusDm = 0
		}
		p.fit = d.fitInBend(p.piece, t.room)
		speed := d.speedOn(p.piece, t)
		if p.fit != fits {
			speed = lesser(speed, crawl)
		}
		p.limit2 = speed * speed
	}

	switch {
	case d.model == Paper || t.ferry:
		for i := range paces {
			paces[i].seconds = float64(paces[i].lengthM) / math.Sqrt(paces[i].limit2)
		}
	case bends:
		d.accelerate(paces, d.speedPast(&d.g.mouths[a], d.up), d.speedPast(&d.g.mouths[a.Reverse()], d.down))
	default:
		d.accelerate(paces, math.Inf(1), math.Inf(1))
	}
	for i := 0; t.delayS > 0 && i < len(paces); i++ {
		paces[i].seconds += t.delayS * float64(paces[i].lengthM) / max(d.g.LengthM(a.Section()), overlapM)
	}
	return paces
}

func (d *Driver) fitInBend(p piece, r room) fit {
	if p.radiusDm == 0 || r.takes(float64(d.bendAt(int(p.radiusDm)).needM)) == fits {
		return fits
	}
	return r.takes(d.vehicle.bendNeedM(float64(p.radiusDm)/10, float64(p.turnDeg)*math.Pi/180))
}

// speedOn returns the highest speed on a piece.
func (d *Driver) speedOn(p piece, t *terms) float64 {
	speed := t.cruise
	switch {
	case t.ferry:
		return speed
	case d.model == Paper:
		speed *= paperSlope(d.size, float64(p.gradeBp)/100, float64(p.slopeM))
		if p.radiusDm != 0 {
			speed *= float64(d.bendAt(int(p.radiusDm)).speed)
		}
		return min(max(speed, crawl), d.vehicle.TopSpeedKmh*kmh)
	}
	if d.gradeLimit(int(p.gradeBp)) < speed {
		speed = lesser(speed, d.slopeSpeed(p, speed))
	}
	if p.radiusDm != 0 {
		speed = lesser(speed, float64(d.bendAt(int(p.radiusDm)).speed))
	}
	return speed
}

// gradeLimit returns the speed that can be held on an endless slope.
func (d *Driver) gradeLimit(gradeBp int) float64 {
	return float64(d.grades[uint(min(max(gradeBp, -steepestBp), steepestBp)+steepestBp+gradeStepBp/2)/gradeStepBp])
}

// lesser is min without its care for NaN and minus zero, which costs in a hot loop.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// slopeSpeed takes the height that momentum pays for off the slope, and
// returns the speed that can be held on what is left.
func (d *Driver) slopeSpeed(p piece, cruise float64) float64 {
	freeM := momentumShare / (2 * gravity) * cruise * cruise
	grade, free := int(p.gradeBp), int(1e4*freeM/(float64(p.slopeM)+1))
	return d.gradeLimit(grade - min(max(grade, -free), free))
}

// speedPast returns the square of the speed that the bend behind a mouth allows there.
func (d *Driver) speedPast(m *mouth, rate float64) float64 {
	if m.bendRadiusM == 0 {
		return math.Inf(1)
	}
	speed := float64(d.bendAt(10 * int(m.bendRadiusM)).speed)
	return speed*speed + 2*rate*float64(m.bendGapM)
}

// accelerate times the pieces for a vehicle that brakes before each slow one
// and gathers speed after it, given the squared speeds allowed at the ends.
func (d *Driver) accelerate(paces []pace, entry2, exit2 float64) {
	for i := len(paces) - 1; i >= 0; i-- {
		p := &paces[i]
		p.exit2 = lesser(exit2, p.limit2)
		exit2 = lesser(p.exit2+2*d.down*float64(p.lengthM), p.limit2)
	}
	entry2 = lesser(entry2, exit2)
	for i := range paces {
		p := &paces[i]
		p.exit2 = lesser(p.exit2, entry2+2*d.up*float64(p.lengthM))
		p.seconds = travelTime(float64(p.lengthM), entry2, p.exit2, p.limit2, d.up, d.down)
		entry2 = p.exit2
	}
}

// Factors explains a speed: SpeedKmh is DesignKmh times the six factors.
type Factors struct {
	DesignKmh   float64 `json:"design_kmh"`
	Bends       float64 `json:"k1"`
	Grade       float64 `json:"k2"`
	Flow        float64 `json:"k3"`
	Composition float64 `json:"k4"`
	Surface     float64 `json:"k5"`
	Passage     float64 `json:"k6"`
	SpeedKmh    float64 `json:"speed_kmh"`
}

// Factors explains the mean speed of through traffic along an arc.
func (d *Driver) Factors(a Arc, leeway Leeway) Factors {
	t := *d.termsFor(a, leeway)
	passable := d.Time(d.g.Whole(a), leeway) != Never && !d.deadEnd(a, leeway)
	if t.cruise == 0 {
		t.passage, t.cruise = 1, t.design*t.flow*t.composition*t.surface
	}
	delayS := t.delayS
	t.delayS = 0

	meanSpeed := func(bends bool) float64 {
		var buffer [shortArc]pace
		var metres, seconds float64
		for _, p := range d.drive(buffer[:0], a, &t, bends) {
			metres, seconds = metres+float64(p.lengthM), seconds+p.seconds
		}
		if metres == 0 {
			return t.cruise
		}
		return metres / seconds
	}
	graded, bent := meanSpeed(false), meanSpeed(true)
	f := Factors{t.design / kmh, bent / graded, graded / t.cruise, t.flow, t.composition, t.surface, 0, 0}
	if passable {
		waiting := 1 / (1 + delayS*bent/max(d.g.LengthM(a.Section()), overlapM))
		f.Passage, f.SpeedKmh = t.passage*waiting, bent*waiting/kmh
	}
	return f
}
