package roadmodel

import "math"

// fit says how well a vehicle gets through a bend, a turn or a narrow road.
type fit uint8

const (
	fits     fit = iota
	squeezes     // at a crawl
	shunts       // only by reversing, which takes a junction
	impossible
)

const (
	// vergeM is how far the body may overhang the carriageway in a bend.
	vergeM = 0.5
	// flareM is how far back from a junction its kerbs begin to curve.
	flareM = 8
	// lorryWidthM is what a main road offers at its tightest hairpin or corner,
	// however narrow its straights are mapped. It takes a low-loader round a
	// hairpin that is drawn as a spike with one node.
	lorryWidthM = 15
)

// clearWidth is the width that a road offers.
type clearWidth struct {
	widthM float64 // as far as we know
	mostM  float64 // the most that it may really be
}

// clearWidthInBends returns the width in a road's bends. A small roundabout has an apron
// or an island to run over, which no mapped width includes. A guessed width
// never closes a bend that the vehicle can steer through, needing fullLockNeedM.
func clearWidthInBends(r *Road, fullLockNeedM float64) clearWidth {
	in := clearWidthOf(float64(r.WidthM), r.WidthSource.Measured(), r.builtForLorries())
	if r.Roundabout {
		in.mostM = math.Inf(1)
	} else if !r.WidthSource.Measured() {
		in.mostM = max(in.mostM, fullLockNeedM+vergeM)
	}
	return in
}

func clearWidthOf(widthM float64, measured, builtForLorries bool) clearWidth {
	switch {
	case measured:
		return clearWidth{widthM, 1.1*widthM + vergeM}
	case builtForLorries:
		return clearWidth{widthM, max(1.75*widthM, lorryWidthM)}
	}
	return clearWidth{widthM, 1.75 * widthM}
}

func (r clearWidth) fitFor(needM float64) fit {
	switch {
	case needM <= r.widthM+vergeM:
		return fits
	case needM <= r.mostM:
		return squeezes
	}
	return impossible
}

// fullLockM returns the radius of the tightest path of the front axle.
func (v *Vehicle) fullLockM() float64 { return 1.2 * v.wheelbaseM() }

// sweptM returns the width that a vehicle covers on a path of some radius.
// The rear cuts in by R − √(R² − L²) in the end, but gets there only over a
// few wheelbases of travel.
func (v *Vehicle) sweptM(radiusM, turnRad float64) float64 {
	wheelbase := v.wheelbaseM()
	steady := radiusM - math.Sqrt(radiusM*radiusM-wheelbase*wheelbase)
	return v.WidthM + steady*(1-math.Exp(-radiusM*turnRad/wheelbase))
}

// bendNeedM returns the width of road that a vehicle needs in a bend. If the
// bend is tighter than it can steer, it must swing wide as well.
func (v *Vehicle) bendNeedM(radiusM, turnRad float64) float64 {
	path := max(radiusM, v.fullLockM())
	return v.sweptM(path, turnRad) + (path-radiusM)*(1-math.Cos(min(turnRad, math.Pi)/2))
}

// turnNeedM returns the width that two roads need for a vehicle to turn from
// one into the other at full lock: its front brushes both outer kerbs, and its
// rear must clear the rounded inner corner.
func (v *Vehicle) turnNeedM(turnRad float64) float64 {
	outer := v.fullLockM() + v.WidthM/2
	sin, cos := math.Sincos(turnRad / 2)
	kerb := flareM * cos / max(sin, 1e-9)
	return max(outer-(outer-v.sweptM(v.fullLockM(), turnRad))*cos-kerb*(1-cos), v.WidthM)
}

// shuntNeedM returns the width of road from which a vehicle can back into a side road.
func (v *Vehicle) shuntNeedM() float64 { return max(v.LengthM/3, v.WidthM) }
