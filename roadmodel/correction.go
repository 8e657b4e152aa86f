package roadmodel

import "math"

// Correction adjusts a speed model's times to what a fleet really takes. Its
// factors multiply time, so one above 1 is slower. Ferries keep their times.
//
// It is low-level: package solver makes one from a scenario's calibration.
type Correction struct {
	ConstantS float64 // once for every trip
	JunctionS float64 // at every junction where three or more roads meet

	Traffic float64        // on everything but the constant: the time of day's factor
	Classes [Ferry]float64 // on the roads of each class
	// These apply to the power of the shares that [Span.Shares] gives.
	Bends, Climbs, Descents float64
}

// NoCorrection returns the correction that changes nothing.
func NoCorrection() Correction {
	c := Correction{Traffic: 1, Bends: 1, Climbs: 1, Descents: 1}
	for class := range c.Classes {
		c.Classes[class] = 1
	}
	return c
}

const (
	fullBendM    = 100 // the radius at which the factor for bends applies in full
	fullGradePct = 8   // likewise for climbs and descents
	// leastFactor keeps several low factors from adding up to a speed that no vehicle has.
	leastFactor = 0.5
)

// Shares tells how much of a correction's factors for bends, climbs and descents
// applies to the span. A bend counts in full up to a radius of 100 m, and by half
// at 200 m. A grade counts in proportion: in full at 8 %, and no more than at 12 %.
func (s Span) Shares() (bend, climb, descent float64) {
	if s.RadiusM > 0 {
		bend = min(fullBendM/s.RadiusM, 1)
	}
	grade := min(max(s.GradePct/fullGradePct, -1.5), 1.5)
	return bend, max(grade, 0), max(-grade, 0)
}

// roadFactor is the factor on a straight and level road.
func (c *Correction) roadFactor(class Class) float64 {
	if class >= Ferry {
		return 1
	}
	return c.Traffic * c.Classes[class]
}

// applyTo corrects the times of an arc's pieces.
func (c *Correction) applyTo(timings []pieceTiming, class Class) {
	bends, climbs, descents := math.Log(c.Bends), math.Log(c.Climbs), math.Log(c.Descents)
	for i := range timings {
		p := &timings[i]
		bend, climb, descent := Span{RadiusM: float64(p.radiusDm) / 10, GradePct: float64(p.gradeBp) / 100}.Shares()
		p.seconds *= max(c.roadFactor(class)*math.Exp(bend*bends+climb*climbs+descent*descents), leastFactor)
	}
}

// turnTime corrects the time for a turn.
func (c *Correction) turnTime(t Millis, fork bool) Millis {
	if t == Never {
		return Never
	}
	seconds := float64(t) / 1000
	if fork {
		seconds += c.JunctionS
	}
	return MillisOf(c.Traffic * seconds)
}
