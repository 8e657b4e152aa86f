package roadmodel

import "math"

// An arc's time is that of through traffic. This file has what a trip takes on
// top of that, because it begins and ends at rest. The paper's model has no
// acceleration, and so loses nothing.

// StartTime returns the time that a vehicle loses by starting from rest on a
// section, with the correction's constant.
//
// It is low-level, like [Driver.ArcTime].
func (d *Driver) StartTime(s Section) Millis {
	return MillisOf(d.correction.ConstantS + d.speedToGain(s)/(2*d.up))
}

// StopTime returns the time that a vehicle loses by stopping on a section.
//
// It is low-level, like [Driver.ArcTime].
func (d *Driver) StopTime(s Section) Millis { return MillisOf(d.speedToGain(s) / (2 * d.down)) }

// HopTime returns the time from rest to rest over a distance that is too short
// to reach the speed of through traffic, which takes some time for it. It has
// the correction's constant. It is Never if the distance is not that short.
//
// It is low-level, like [Driver.ArcTime].
func (d *Driver) HopTime(lengthM float64, through Millis) Millis {
	seconds := math.Sqrt(2 * lengthM * (1/d.up + 1/d.down))
	// At a steady rate of change, the peak speed is twice the mean.
	if d.model == Paper || seconds/2 < float64(through)/1000 {
		return Never
	}
	return MillisOf(d.correction.ConstantS + seconds)
}

// speedToGain returns the mean speed along a section in its quicker direction.
func (d *Driver) speedToGain(s Section) float64 {
	if d.model == Paper {
		return 0
	}
	if t := min(d.loneArcTime(s.Arc(Forward)), d.loneArcTime(s.Arc(Backward))); t != Never {
		return 1000 * d.g.LengthM(s) / float64(t)
	}
	// It is blocked part-way, or closed unless a request opens it.
	if costs := d.costsFor(s.Arc(Forward), 0); costs.cruise > 0 {
		return costs.cruise
	}
	return max(d.costsFor(s.Arc(Forward), Opened).cruise, d.costsFor(s.Arc(Backward), Opened).cruise)
}
