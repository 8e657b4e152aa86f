package roadmodel

import "math"

// The terrain model's vehicle physics. Speeds are in m/s.
const (
	kmh       = 1 / 3.6
	gravity   = 9.81
	crawl     = 5 * kmh
	truckTop  = 90 * kmh // where speed limiters are set
	banking   = 0.04     // the usual superelevation
	rolling   = 0.01     // resistance, as a share of weight
	driveline = 0.87     // the share of engine power that reaches the road
	retarder  = 0.9      // the share of engine power that can brake without fading
	airDrag   = 0.3      // half the air's density times the drag coefficient, kg/m³

	// momentumShare is the share of its kinetic energy that a vehicle spends on a
	// rise, or that its brakes absorb on a descent, before the grade limits its speed.
	momentumShare = 0.3
)

// sideFriction is AASHTO's, by speed in km/h.
var sideFriction = [...]struct{ kmh, f float64 }{
	{20, 0.35}, {30, 0.28}, {40, 0.23}, {50, 0.19}, {60, 0.17}, {80, 0.14}, {100, 0.12},
}

func (v *Vehicle) sideFrictionAt(speed float64) float64 {
	f := sideFriction[0].f
	for i, next := range sideFriction[1:] {
		last := sideFriction[i]
		f += (next.f - last.f) * min(max((speed/kmh-last.kmh)/(next.kmh-last.kmh), 0), 1)
	}
	if v.weightClass() == Heavy {
		return min(f, 0.15) // a truck rolls over before it skids
	}
	return f
}

// bendSpeed solves v² = g·R·(e + f), in which f itself falls with speed.
func (v *Vehicle) bendSpeed(radiusM float64) float64 {
	return highestSpeed(func(speed float64) bool {
		return speed*speed <= gravity*radiusM*(banking+v.sideFrictionAt(speed))
	})
}

// gradeSpeed returns the speed that a vehicle can hold on an endless slope:
// by its power uphill, and by its engine brake downhill.
func (v *Vehicle) gradeSpeed(gradePct float64) float64 {
	weight, watts := v.WeightT*1000*gravity, v.PowerKW*1000
	return highestSpeed(func(speed float64) bool {
		resistance := weight*(gradePct/100+rolling) + airDrag*v.WidthM*v.HeightM*speed*speed
		return resistance*speed <= driveline*watts && -resistance*speed <= retarder*watts
	})
}

// highestSpeed bisects for the speed at which possible stops holding.
func highestSpeed(possible func(speed float64) bool) float64 {
	low, high := crawl, 200*kmh
	for range 14 {
		if middle := (low + high) / 2; possible(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// acceleration is what the engine gives at about 40 km/h, up to what is
// comfortable; braking is as hard as the load or the patient allows. In m/s².
func (v *Vehicle) acceleration() float64 {
	return min(driveline*v.PowerKW/v.WeightT/(40*kmh), 1.5)
}

func (v *Vehicle) braking() float64 {
	if v.weightClass() == Heavy {
		return 1.5
	}
	return 2.5
}

// clearanceSpeed is how fast a driver goes with some metres of road to spare.
func clearanceSpeed(spareM float64) float64 { return (10 + 25*spareM) * kmh }

// travelTime returns the seconds for a stretch, given the squares of the speed at
// its start, the speed at its end and the speed limit. The stretch must be long
// enough to change from the first speed to the second.
func travelTime(lengthM, entry2, exit2, limit2, up, down float64) float64 {
	if entry2 == limit2 && exit2 == limit2 {
		return lengthM / math.Sqrt(limit2)
	}
	peak2 := min((2*up*down*lengthM+down*entry2+up*exit2)/(up+down), limit2)
	entry, exit, peak := math.Sqrt(entry2), math.Sqrt(exit2), math.Sqrt(peak2)
	// Changing speed loses this much ground against holding the peak throughout.
	lostM := (peak-entry)*(peak-entry)/(2*up) + (peak-exit)*(peak-exit)/(2*down)
	return (lengthM + lostM) / peak
}
