package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// lowRoofM is the clearance assumed where a road may be low.
const lowRoofM = 3.5

func (r *Road) heightUnknown() bool {
	return !r.Construction && !r.FullHeight && !slices.ContainsFunc(r.Rules, func(rule Rule) bool { return rule.Effect == MaxHeight })
}

// lowPerhaps reports whether a minor road has a roof of unknown height. It may be
// a garage ramp, the escape gallery beside a highway's tunnel, or the arch into a yard.
func (r *Road) lowPerhaps() bool {
	minor := r.Tunnel && r.Class >= Service || r.Covered && r.Class > Tertiary
	return minor && r.Class != Busway && r.Class != Ferry && r.heightUnknown()
}

// clearanceHazard words a roof that the vehicle may not fit under. A covered main road
// mostly has its full height but may pass a town gate, so only tall vehicles hear of it.
func (d *Driver) clearanceHazard(r *Road) (notice.Message, bool) {
	if r.Tunnel {
		return notice.TunnelOfUnknownHeight(r.Class.String()), r.lowPerhaps()
	}
	gatePerhaps := r.Covered && r.Class > Trunk && r.heightUnknown() && exceeds(d.vehicle.HeightM, lowRoofM)
	return notice.PassageOfUnknownHeight(), r.lowPerhaps() || gatePerhaps
}

// A laden lorry may lose its grip on a loose slope that is this steep and this long.
const slipperyGradeBp, slipperySlopeM = 1200, 30

// tractionHazard words ground on which a heavy vehicle may stick or slide, and says where it begins.
func (d *Driver) tractionHazard(s Stretch) (cause notice.Message, atM float64, found bool) {
	section := s.Arc.Section()
	switch road := d.g.Road(section); {
	case d.vehicle.weightClass() != Heavy || !road.Loose:
		return cause, 0, false
	case road.Soft:
		return notice.SoftGround(), s.FromM, true
	}
	pieces := slices.All(d.g.piecesOf(section))
	if s.Arc.Direction() == Backward {
		pieces = slices.Backward(d.g.piecesOf(section))
	}
	for _, p := range pieces {
		end := atM + float64(p.lengthM)
		steep := math.Abs(float64(p.gradeBp)) >= slipperyGradeBp && p.slopeM >= slipperySlopeM
		if steep && min(end, s.ToM)-max(atM, s.FromM) > overlapM {
			return notice.SteepLooseRoad(slipperyGradeBp / 100), max(atM, s.FromM), true
		}
		atM = end
	}
	return cause, 0, false
}
