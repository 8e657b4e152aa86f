package roadmodel

// turnCosts holds the time and the width of road that a vehicle needs to turn by one angle.
type turnCosts struct {
	time  Millis
	needM float32
}

// Manoeuvres take time in proportion to the vehicle's length: seconds per metre.
const (
	squeezeS = 1.5
	shuntS   = 5
	uTurnS   = 8
)

// sharpestGuessedTurn is 120°, in the units of deflection. A width that is only
// guessed never closes a turn that is this sharp or gentler.
const sharpestGuessedTurn = 128 * 120 / 180

// onlyAtRouteEnd reports whether an arc may only be driven as part of a route's last stretch.
func (d *Driver) onlyAtRouteEnd(a Arc, leeway Leeway) bool {
	return d.g.arcEnds[a].flags&endConstruction != 0 && leeway&Opened == 0
}

// TurnTime returns the time to go from one arc into another at their
// junction, or Never. It covers the manoeuvre and the junction's own rules,
// and keeps a route that has entered a road under construction on such roads.
// It does not cover the graph's bans, which may span several junctions.
//
// It is low-level: only a routing algorithm needs it.
func (d *Driver) TurnTime(in, out Arc, inLeeway, outLeeway Leeway) Millis {
	t := d.plainTurnTime(in, out, inLeeway, outLeeway)
	if d.corrected {
		return d.correction.turnTime(t, d.g.arcEnds[out].flags&endForks != 0)
	}
	return t
}

func (d *Driver) plainTurnTime(in, out Arc, inLeeway, outLeeway Leeway) Millis {
	from, to := &d.g.arcEnds[in.Reverse()], &d.g.arcEnds[out]
	t, _ := d.manoeuvre(from, to, inLeeway|outLeeway)
	if (from.flags|to.flags)&endMedian != 0 {
		t = t.Plus(d.medianTime(from, to))
	}
	if from.flags&(endControlled|endConstruction) == 0 {
		return t
	}
	if d.onlyAtRouteEnd(in, inLeeway) && !d.onlyAtRouteEnd(out, outLeeway) {
		return Never
	}
	if c, ok := d.g.controlAt(to.junction); ok {
		if (inLeeway|outLeeway)&Opened != 0 {
			return t.Plus(d.nodeCosts[c.rules].opened)
		}
		return t.Plus(d.nodeCosts[c.rules].plain)
	}
	return t
}

func (d *Driver) manoeuvre(from, to *arcEnd, leeway Leeway) (Millis, fit) {
	if from == to {
		return d.turnRound(from, leeway)
	}
	if from.runsInto(to) {
		return 0, fits // any bend here is part of the two arcs
	}
	angle := deflection(from, to)
	turn := d.turns[angle]
	widthM := float64(int(from.widthDm)+int(to.widthDm)) / 20
	if float64(turn.needM) <= widthM+vergeM {
		return turn.time, fits
	}
	measured := from.flags&to.flags&endMeasured != 0
	r := clearWidthOf(widthM, measured, (from.flags|to.flags)&endMainRoad != 0)
	switch {
	case r.fitFor(float64(turn.needM)) == squeezes:
		return turn.time + MillisOf(squeezeS*d.vehicle.LengthM), squeezes
	case r.mostM >= d.vehicle.shuntNeedM(), !measured && (angle <= sharpestGuessedTurn || leeway&Opened != 0):
		return MillisOf(shuntS * d.vehicle.LengthM), shunts
	}
	return Never, impossible
}
