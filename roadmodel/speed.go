package roadmodel

import (
	"math"
	"sync"
)

// A driver tabulates its speeds, since a search needs them for millions of pieces.
const (
	radiusStepDm = 5
	gradeStepBp  = 10
	steepestBp   = 4000
)

type bendCosts struct {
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
		d.bends = append(d.bends, bendCosts{float32(speed), float32(need)})
	}
	for bp := -steepestBp; bp <= steepestBp; bp += gradeStepBp {
		d.grades = append(d.grades, float32(d.vehicle.gradeSpeed(float64(bp)/100)))
	}
}

func (d *Driver) bendAt(radiusDm int) bendCosts {
	return d.bends[min((radiusDm+radiusStepDm/2)/radiusStepDm, len(d.bends)-1)]
}

// Span is a stretch of an arc with one radius and one grade, as it is driven.
type Span struct {
	FromM, ToM float64
	Seconds    float64
	RadiusM    float64 // 0 if straight
	GradePct   float64 // in the direction of travel; 0 if not known
}

// pieceTiming is how a piece is driven.
type pieceTiming struct {
	piece
	fit           fit
	limit2, exit2 float64 // the squares of the highest speed and the speed at the end
	seconds       float64
}

// timingBuffer is room for the pieces of one arc. A mountain road has hundreds.
type timingBuffer struct{ pieces []pieceTiming }

var timingBuffers = sync.Pool{New: func() any { return new(timingBuffer) }}

func newTimingBuffer() *timingBuffer { return timingBuffers.Get().(*timingBuffer) }

func (b *timingBuffer) release() { timingBuffers.Put(b) }

// Time returns the time for a stretch, or Never.
//
// It is low-level, like [Driver.ArcTime].
func (d *Driver) Time(s Stretch, leeway Leeway) Millis {
	buffer := newTimingBuffer()
	defer buffer.release()
	return d.time(buffer, s, leeway)
}

func (d *Driver) time(buffer *timingBuffer, s Stretch, leeway Leeway) Millis {
	c := d.costsFor(s.Arc, leeway)
	if c.cruise == 0 {
		return Never
	}
	var seconds, at float64
	timings := d.drive(buffer, s.Arc, c, true)
	for i := range timings {
		p := &timings[i]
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
//
// It is low-level: package solver makes the profile of a route from it.
func (d *Driver) AppendSpans(spans []Span, s Stretch, leeway Leeway) []Span {
	buffer := newTimingBuffer()
	defer buffer.release()
	var at float64
	for _, p := range d.drive(buffer, s.Arc, d.costsFor(s.Arc, leeway), true) {
		end := at + float64(p.lengthM)
		if from, to := max(at, s.FromM), min(end, s.ToM); to-from > overlapM {
			seconds := p.seconds * (to - from) / float64(p.lengthM)
			spans = append(spans, Span{from, to, seconds, float64(p.radiusDm) / 10, float64(p.gradeBp) / 100})
		}
		at = end
	}
	return spans
}

func (d *Driver) costsFor(a Arc, leeway Leeway) *roadCosts {
	if leeway != 0 {
		c := d.costsOf(d.g.Road(a.Section()), a.Direction(), leeway)
		return &c
	}
	return &d.roadCosts[d.g.sections[a.Section()].road][a.Direction()]
}

// drive works out the pieces of an arc in the order of travel, with or without its bends.
func (d *Driver) drive(buffer *timingBuffer, a Arc, c *roadCosts, bends bool) []pieceTiming {
	pieces := d.g.piecesOf(a.Section())
	if len(buffer.pieces) < len(pieces) {
		buffer.pieces = make([]pieceTiming, 2*len(pieces))
	}
	timings := buffer.pieces[:len(pieces)]
	for i := range timings {
		p := &timings[i]
		if a.Direction() == Forward {
			p.piece = pieces[i]
		} else {
			p.piece = pieces[len(pieces)-1-i]
			p.gradeBp = -p.gradeBp
		}
		if !bends || c.ferry {
			p.radiusDm = 0
		}
		p.fit = d.fitInBend(&p.piece, c.width)
		speed := d.speedOn(&p.piece, c)
		if p.fit != fits {
			speed = lesser(speed, crawl)
		}
		p.limit2 = speed * speed
	}

	switch {
	case d.model == Paper || c.ferry:
		for i := range timings {
			timings[i].seconds = float64(timings[i].lengthM) / math.Sqrt(timings[i].limit2)
		}
	case bends:
		d.accelerate(timings, d.speedPast(&d.g.arcEnds[a], d.up), d.speedPast(&d.g.arcEnds[a.Reverse()], d.down))
	default:
		d.accelerate(timings, math.Inf(1), math.Inf(1))
	}
	if d.corrected && !c.ferry {
		d.correction.applyTo(timings, d.g.Road(a.Section()).Class)
	}
	for i := 0; c.delayS > 0 && i < len(timings); i++ {
		timings[i].seconds += c.delayS * float64(timings[i].lengthM) / max(d.g.LengthM(a.Section()), overlapM)
	}
	return timings
}

func (d *Driver) fitInBend(p *piece, r clearWidth) fit {
	if p.radiusDm == 0 || r.fitFor(float64(d.bendAt(int(p.radiusDm)).needM)) == fits {
		return fits
	}
	return r.fitFor(d.vehicle.bendNeedM(float64(p.radiusDm)/10, float64(p.turnDeg)*math.Pi/180))
}

// speedOn returns the highest speed on a piece.
func (d *Driver) speedOn(p *piece, c *roadCosts) float64 {
	speed := c.cruise
	switch {
	case c.ferry:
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

// lesser is a faster min for hot loops. It does not handle NaN or minus zero.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// slopeSpeed returns the speed on a slope of limited length. Momentum carries a
// vehicle over the first metres of height, so only the rest counts as grade.
func (d *Driver) slopeSpeed(p *piece, cruise float64) float64 {
	freeM := momentumShare / (2 * gravity) * cruise * cruise
	grade, free := int(p.gradeBp), int(1e4*freeM/(float64(p.slopeM)+1))
	return d.gradeLimit(grade - min(max(grade, -free), free))
}

// speedPast returns the square of the highest speed at an arc end, given the bend
// just beyond it and the rate at which the vehicle changes speed.
func (d *Driver) speedPast(end *arcEnd, rate float64) float64 {
	if end.bendRadiusM == 0 {
		return math.Inf(1)
	}
	speed := float64(d.bendAt(10 * int(end.bendRadiusM)).speed)
	return speed*speed + 2*rate*float64(end.bendGapM)
}

// accelerate times the pieces for a vehicle that brakes before each slow one
// and gathers speed after it, given the squared speeds allowed at the ends.
func (d *Driver) accelerate(timings []pieceTiming, entry2, exit2 float64) {
	for i := len(timings) - 1; i >= 0; i-- {
		p := &timings[i]
		p.exit2 = lesser(exit2, p.limit2)
		exit2 = lesser(p.exit2+2*d.down*float64(p.lengthM), p.limit2)
	}
	entry2 = lesser(entry2, exit2)
	for i := range timings {
		p := &timings[i]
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
	c := *d.costsFor(a, leeway)
	passable := d.Time(d.g.Whole(a), leeway) != Never && !d.onlyAtRouteEnd(a, leeway)
	if c.cruise == 0 {
		c.passage, c.cruise = 1, c.design*c.flow*c.composition*c.surface
	}
	delayS := c.delayS
	c.delayS = 0

	buffer := newTimingBuffer()
	defer buffer.release()
	meanSpeed := func(bends bool) float64 {
		var metres, seconds float64
		for _, p := range d.drive(buffer, a, &c, bends) {
			metres, seconds = metres+float64(p.lengthM), seconds+p.seconds
		}
		if metres == 0 {
			return c.cruise
		}
		return metres / seconds
	}
	graded, bent := meanSpeed(false), meanSpeed(true)
	traffic := d.correction.roadFactor(d.g.Road(a.Section()).Class) // counts towards the flow
	f := Factors{c.design / kmh, bent / graded, graded / c.cruise * traffic, c.flow / traffic, c.composition, c.surface, 0, 0}
	if passable {
		waiting := 1 / (1 + delayS*bent/max(d.g.LengthM(a.Section()), overlapM))
		f.Passage, f.SpeedKmh = c.passage*waiting, bent*waiting/kmh
	}
	return f
}

func (d *Driver) tabulateTurns() {
	rightAngleS := 2 + d.vehicle.LengthM/3
	for i := range d.turns {
		quarters := float64(i) / 64
		d.turns[i] = turnCosts{MillisOf(rightAngleS * math.Pow(quarters, 1.5)), float32(d.vehicle.turnNeedM(quarters * math.Pi / 2))}
	}
}
