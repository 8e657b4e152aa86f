package roadmodel

// terms is what one kind of road, in one direction, means to a driver before
// any bend or grade. Speeds are in m/s.
type terms struct {
	design float64
	// The factors k3 to k6. Passage is 0 if the vehicle cannot pass.
	flow, composition, surface, passage float64

	cruise float64 // the design speed times those factors
	delayS float64
	room   room
	ferry  bool
}

const (
	restrictedFactor = 0.8 // the care that a private or forbidden road takes
	contraflowFactor = 0.5
	siteSpeed        = 30 * kmh // on a road under construction
	minorTunnelM     = 3.5      // the clearance assumed where a road may be low
)

func (d *Driver) termsOf(r *Road, dir Direction, leeway Leeway) terms {
	t := terms{
		design: float64(r.DesignKmh[dir]) * kmh, flow: 1, composition: 1, surface: 1, passage: 1,
		room: roomIn(r, d.fullLockNeedM), ferry: r.Class == Ferry,
	}
	care := 1.0
	for _, rule := range r.Rules {
		if !d.applies(rule, dir) {
			continue
		}
		switch {
		case d.stoppedBy(rule, leeway):
			t.passage = 0
		case rule.Effect == OneWay:
			care = min(care, contraflowFactor)
		case rule.Effect == Restricted || rule.Effect == Closed:
			care = min(care, restrictedFactor)
		case rule.Effect == Caution || rule.Effect == Delay:
			t.delayS += rule.Value
		case rule.Effect == MaxSpeed:
			t.design = min(t.design, max(rule.Value*kmh, crawl))
		}
	}
	if !t.ferry {
		d.correct(&t, r, care)
	}
	t.cruise = t.design * t.flow * t.composition * t.surface * t.passage
	return t
}

// correct fills in the factors. Each is the speed with its cause over the
// speed without, in turn, so that limits on speed do not stack.
func (d *Driver) correct(t *terms, r *Road, care float64) {
	t.flow, t.composition = trafficFactors(r)
	if d.model != Paper {
		t.design, t.composition = min(t.design, d.vehicle.TopSpeedKmh*kmh), min(t.composition, 1)
		if d.vehicle.weightClass() == Heavy {
			t.design = min(t.design, truckTop)
		}
	}
	speed := t.design * t.flow * t.composition
	if r.PCI > 0 {
		t.surface = PaperPavementFactor(float64(r.PCI))
	} else if r.SurfaceKmh > 0 {
		t.surface = min(float64(r.SurfaceKmh)*kmh/speed, 1)
	}
	speed *= t.surface

	limit := speed
	switch d.fitOnStraight(r) {
	case impossible:
		limit = 0
	case squeezes:
		limit = crawl
	default:
		if d.model != Paper {
			limit = clearanceSpeed(max(float64(r.WidthM)-d.vehicle.WidthM, 0))
		}
	}
	if r.Construction {
		limit = min(limit, siteSpeed)
	}
	if r.lowPerhaps() && exceeds(d.vehicle.HeightM, minorTunnelM) {
		limit = min(limit, crawl)
	}
	t.passage *= care * min(limit/speed, 1)
}

func (d *Driver) fitOnStraight(r *Road) fit {
	switch width := float64(r.WidthM); {
	case r.Class == Ferry || !exceeds(d.vehicle.WidthM, width):
		return fits
	case r.WidthSource.Measured():
		return impossible
	default:
		return max(roomOf(width, false, r.builtForLorries()).takes(d.vehicle.WidthM), squeezes)
	}
}

func (d *Driver) applies(r Rule, dir Direction) bool { return !r.Exempt[dir] && d.Binds(r.Scope) }

// stoppedBy reports whether a rule that applies keeps the vehicle out.
func (d *Driver) stoppedBy(r Rule, leeway Leeway) bool {
	switch r.Effect {
	case Closed:
		return leeway&Opened == 0
	case OneWay:
		return leeway&Contraflow == 0
	}
	figure, isLimit := d.vehicle.limited(r.Effect)
	return isLimit && exceeds(figure, r.Value)
}

// gate is the time that a node's rules cost, without leeway and when opened.
type gate struct{ plain, opened Millis }

func (d *Driver) gateOf(rules []Rule) (g gate) {
	for _, rule := range rules {
		var cost Millis
		if !d.Binds(rule.Scope) {
			continue
		}
		if rule.Effect == Caution || rule.Effect == Delay || rule.Effect == Restricted {
			cost = MillisOf(rule.Value)
		}
		g.plain, g.opened = g.plain.Plus(cost), g.opened.Plus(cost)
		if d.stoppedBy(rule, 0) {
			g.plain = Never
		}
		if d.stoppedBy(rule, Opened) {
			g.opened = Never
		}
	}
	return g
}
