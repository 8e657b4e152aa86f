package shape

import "math"

// SigmaM is the width of the smoothing. A 90 m terrain model is tens of metres
// off beside a cliff; this width leaves the shape of a pass and little of that.
const SigmaM = 150

// Profile is the heights of a road at even steps. NaN means not known.
type Profile struct {
	StepM   float64
	Heights []float32
}

// Unknown is the height of a sample that has none.
func Unknown() float32 { return float32(math.NaN()) }

// Known reports whether h is a height.
func Known(h float32) bool { return !math.IsNaN(float64(h)) }

// Product is a × b, rounded. Without the conversion, Go may fuse it with an addition
// on processors such as arm64, and heights would then depend on the processor.
func Product(a, b float32) float32 { return float32(a * b) }

// At interpolates the height at a distance along the profile.
func (p Profile) At(metres float64) float32 {
	at := min(max(metres/p.StepM, 0), float64(len(p.Heights)-1))
	i := min(int(at), len(p.Heights)-2)
	return p.Heights[i] + Product(float32(at-float64(i)), p.Heights[i+1]-p.Heights[i])
}

// Straighten puts the samples between two others on the line that joins them.
func (p Profile) Straighten(from, to int) {
	rise := (p.Heights[to] - p.Heights[from]) / float32(to-from)
	for i := from + 1; i < to; i++ {
		p.Heights[i] = p.Heights[from] + Product(rise, float32(i-from))
	}
}

// Smooth writes a Gaussian-weighted straight-line fit of p to out. A plain
// weighted mean would level off a steady climb at both its ends.
func (p Profile) Smooth(out []float32) {
	// The fit is damped where it rests on less road than this, because the
	// slope across one or two terrain cells is mostly noise.
	const dampingM = 25

	var buffer [64]float64
	weights := buffer[:min(int(3*SigmaM/p.StepM)+1, len(p.Heights), len(buffer))]
	for i := range weights {
		x := float64(i) * p.StepM / SigmaM
		weights[i] = math.Exp(-x * x / 2)
	}
	damping := dampingM * dampingM / (p.StepM * p.StepM)

	for i, centre := range p.Heights {
		out[i] = centre
		if !Known(centre) {
			continue
		}
		var sum, sumX, sumXX, sumH, sumXH float64
		for j := max(i-len(weights)+1, 0); j < min(i+len(weights), len(p.Heights)); j++ {
			if h := p.Heights[j]; Known(h) {
				w, x := weights[max(i-j, j-i)], float64(j-i)
				sum += w
				sumX += w * x
				sumXX += w * x * x
				sumH += w * float64(h)
				sumXH += w * x * float64(h)
			}
		}
		meanX, meanH := sumX/sum, sumH/sum
		slope := (sumXH/sum - meanX*meanH) / (sumXX/sum - meanX*meanX + damping)
		out[i] = float32(meanH - slope*meanX)
	}
}
