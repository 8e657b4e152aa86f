package roadmodel

import "math"

// The functions named Paper… are the regressions of Cui, Liu, Yang and Zhu
// (2022), as published. They were fitted on expressways and give nonsense
// elsewhere, so routing clamps what goes in and what comes out.

// PaperCurveFactor is k1, for a bend's radius (Eq. 2 and 3).
func PaperCurveFactor(s Size, radiusM float64) float64 {
	if s == Large {
		return 0.04 * math.Pow(radiusM, 0.3615)
	}
	return 0.26 * math.Pow(radiusM, 0.1623)
}

// PaperSlopeFactor is k2, for a grade and the length of its slope (Eq. 4 to 6).
func PaperSlopeFactor(s Size, gradePct, slopeM float64) float64 {
	g := gradePct
	switch {
	case s == Small && g <= 3:
		return -0.29*g*g + 1.07*g - 3.6e-4*slopeM + 0.694
	case s == Small:
		return -0.06*g - 3.6e-4*slopeM + 1.53
	case s == Medium:
		return 0.12*g + 6.9e-4*slopeM + 0.29
	case g <= 3:
		return -0.11*g*g + 0.6*g - 2.8e-4*slopeM - 0.12
	}
	return 0.11*g - 2.8e-4*slopeM + 0.24
}

// PaperFlowFactor is k3, for the traffic per lane (Eq. 7).
func PaperFlowFactor(pcuPerHour float64) float64 { return 2.89 * math.Pow(pcuPerHour, -0.2392) }

// PaperCompositionFactor is k4, for the share of large vehicles (Eq. 8).
func PaperCompositionFactor(largePct float64) float64 {
	return 8.46e-5*largePct*largePct - 0.02*largePct + 1.47
}

// PaperPavementFactor is k5, for the pavement condition index (Table 4). The
// table stops at 31; below that the factor falls in a straight line to 0.
func PaperPavementFactor(pci float64) float64 {
	if pci > 60 {
		return 1
	}
	for step, least := range [...]float64{54, 49, 45, 41.5, 39, 37, 35, 33.7, 32.8, 31.8, 31} {
		if pci >= least {
			return float64(96-4*step) / 100
		}
	}
	return 0.56 * pci / 31
}

// The ranges that inputs are clamped to. Medium's grades are the paper's own;
// large's begin where its regression stops falling towards zero.
var paperGradePct = [...]struct{ least, most float64 }{Small: {0, 6}, Medium: {2, 5}, Large: {2, 6}}

const (
	paperLongestSlopeM = 1000
	leastFlowPcuH      = 85 // where k3 reaches 1
	mostFlowPcuH       = 2400
)

// trafficFactors returns k3 and k4. Each is 1 where its own figure is not known.
func trafficFactors(r *Road) (flow, composition float64) {
	flow, composition = 1, 1
	if r.FlowPcuH > 0 {
		flow = min(PaperFlowFactor(min(max(float64(r.FlowPcuH), leastFlowPcuH), mostFlowPcuH)), 1)
	}
	if r.LargeSharePct > 0 {
		composition = PaperCompositionFactor(min(float64(r.LargeSharePct), 100))
	}
	return flow, composition
}

// paperSlope is k2 for routing. A descent counts as level.
func paperSlope(s Size, gradePct, slopeM float64) float64 {
	if gradePct < levelPct {
		slopeM = 0
	}
	limits := paperGradePct[s]
	return PaperSlopeFactor(s, min(max(gradePct, limits.least), limits.most), min(slopeM, paperLongestSlopeM))
}
