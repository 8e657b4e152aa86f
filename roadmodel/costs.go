package roadmodel

import "math"

// roadCosts holds the speed and delay of one vehicle on one kind of road, in one
// direction, before any bend or grade is counted. Speeds are in m/s.
type roadCosts struct {
	design float64
	// The factors k3 to k6. Passage is 0 if the vehicle cannot pass.
	flow, composition, surface, passage float64

	cruise float64 // the design speed times those factors
	delayS float64
	width  clearWidth
	ferry  bool
}

const (
	restrictedFactor = 0.8 // the care that a private or forbidden road takes
	contraflowFactor = 0.5
	siteSpeed        = 30 * kmh // on a road under construction
)

func (d *Driver) costsOf(r *Road, dir Direction, leeway Leeway) roadCosts {
	c := roadCosts{
		design: float64(r.DesignKmh[dir]) * kmh, flow: 1, composition: 1, surface: 1, passage: 1,
		width: clearWidthInBends(r, d.fullLockNeedM), ferry: r.Class == Ferry,
	}
	if widthOverruled(r, leeway) {
		c.width.mostM = math.Inf(1)
	}
	care := 1.0
	for _, rule := range r.Rules {
		if !d.applies(rule, dir) {
			continue
		}
		switch {
		case d.stoppedBy(rule, leeway):
			c.passage = 0
		case rule.Effect == OneWay:
			care = min(care, contraflowFactor)
		case rule.Effect == Restricted || rule.Effect == Closed:
			care = min(care, restrictedFactor)
		case rule.Effect == Caution || rule.Effect == Delay:
			c.delayS += rule.Value
		case rule.Effect == MaxSpeed:
			c.design = min(c.design, max(rule.Value*kmh, crawl))
		}
	}
	if !c.ferry {
		d.correct(&c, r, care, leeway)
	}
	c.cruise = c.design * c.flow * c.composition * c.surface * c.passage
	return c
}

// correct fills in the factors k3 to k6, one after the other. A cause that caps
// the speed is measured against what the earlier factors have left. Two caps
// therefore give the lower of them, and not their product.
func (d *Driver) correct(c *roadCosts, r *Road, care float64, leeway Leeway) {
	c.flow, c.composition = trafficFactors(r)
	if d.model != Paper {
		c.design, c.composition = min(c.design, d.vehicle.TopSpeedKmh*kmh), min(c.composition, 1)
		if d.vehicle.weightClass() == Heavy {
			c.design = min(c.design, truckTop)
		}
	}
	speed := c.design * c.flow * c.composition
	if r.PCI > 0 {
		c.surface = PaperPavementFactor(float64(r.PCI))
	} else if r.SurfaceKmh > 0 {
		c.surface = min(float64(r.SurfaceKmh)*kmh/speed, 1)
	}
	speed *= c.surface

	limit := speed
	switch d.fitOnStraight(r, leeway) {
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
	if r.lowPerhaps() && exceeds(d.vehicle.HeightM, lowRoofM) {
		limit = min(limit, crawl)
	}
	c.passage *= care * min(limit/speed, 1)
}

// widthOverruled reports whether a request has opened a road whose width is only a guess.
func widthOverruled(r *Road, leeway Leeway) bool {
	return leeway&Opened != 0 && !r.WidthSource.Measured()
}

func (d *Driver) fitOnStraight(r *Road, leeway Leeway) fit {
	switch width := float64(r.WidthM); {
	case r.Class == Ferry || !exceeds(d.vehicle.WidthM, width):
		return fits
	case r.WidthSource.Measured():
		return impossible
	case widthOverruled(r, leeway):
		return squeezes
	default:
		return max(clearWidthOf(width, false, r.builtForLorries()).fitFor(d.vehicle.WidthM), squeezes)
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

// nodeCosts is the time that a node's rules cost, without leeway and when opened.
type nodeCosts struct{ plain, opened Millis }

func (d *Driver) nodeCostsOf(rules []Rule) (g nodeCosts) {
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
