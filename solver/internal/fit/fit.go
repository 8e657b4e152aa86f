package fit

import (
	"math"
	"slices"
)

// Sample is a path with the time that it really took.
type Sample struct {
	Path    *Path
	Hour    int
	Seconds float64
}

// How far each figure is expected to lie from the default, as a standard deviation.
// With few samples, these keep the figures near the default.
const (
	constantDeviationS = 30
	junctionDeviationS = 2
	groupDeviation     = 0.3
	shapeDeviation     = 0.2 // bends, climbs and descents
	// quickerDeviation takes the place of the last two for a factor below 1. The default
	// is near what the roads and the vehicles allow, so it is far more often too quick than too slow.
	quickerDeviation = 0.1
	// hourMemory is how alike two hours in a row are expected to be.
	hourMemory = 0.9
)

const (
	// leastEvidenceS is how much driving a factor needs in order to be fitted at all.
	leastEvidenceS = 120
	// tailFreedom is the degrees of freedom of Student's t, whose long tails let a fit ignore wild samples.
	tailFreedom = 4
	// mostIndependent is the most that samples count for. Those of one fleet share their
	// roads and drivers, so a thousand do not justify a figure that is far-fetched elsewhere.
	mostIndependent = 300
	// leastNoise keeps samples that agree by chance from counting as certain.
	leastNoise = 0.03
	mostRounds = 40
)

// Solve returns the likeliest figures, by Gauss and Newton's method with weights that are
// worked out anew in each round. The error of a sample is the logarithm of real over
// predicted time. hourDeviation is how far the hours are expected to differ, or 0 for not at all.
func Solve(samples []Sample, hourDeviation float64) Figures {
	var f Figures
	evidence := evidenceOf(samples)
	prior := priorOf(&evidence, hourDeviation)
	weights, errs, slopes := weightsOf(samples), make([]float64, len(samples)), make([]Figures, len(samples))
	worth := min(mostIndependent/float64(len(samples)), 1)
	for range mostRounds {
		for i, s := range samples {
			predicted := f.predict(s.Path, s.Hour, &slopes[i])
			errs[i] = weights[i] * math.Log(s.Seconds/predicted)
			slopes[i].scale(weights[i] / predicted)
		}
		equations := equations{matrix: prior}
		for place := Bends; place < FirstHour; place++ {
			if f[place] < 0 {
				equations.matrix[place][place] = 1 / (quickerDeviation * quickerDeviation)
			}
		}
		for place := range f {
			equations.right[place] = -dot(&equations.matrix[place], &f)
		}
		noise := noiseOf(errs)
		for i, err := range errs {
			equations.add(&slopes[i], err, worth*(tailFreedom+1)/(tailFreedom*noise*noise+err*err))
		}
		for place := range f {
			least, most := limits(place)
			pressed := f[place] <= least && equations.right[place] < 0 || f[place] >= most && equations.right[place] > 0
			if pressed || !fitted(place, &evidence, hourDeviation) {
				equations.hold(place)
			}
		}
		if f.move(equations.solve()) < 1e-3 {
			break
		}
	}
	return f
}

// evidenceOf returns, for each factor, the seconds of driving that it applies to.
func evidenceOf(samples []Sample) (evidence Figures) {
	var none, slopes Figures
	for _, s := range samples {
		none.predict(s.Path, s.Hour, &slopes)
		for place, slope := range slopes {
			evidence[place] += slope
		}
	}
	return evidence
}

func fitted(place int, evidence *Figures, hourDeviation float64) bool {
	switch {
	case place >= FirstHour:
		return hourDeviation > 0 // an hour with no samples follows its neighbours
	case place == ConstantS || place == JunctionS:
		return evidence[place] > 0
	}
	return evidence[place] >= leastEvidenceS
}

// priorOf returns the inverse of the covariance that the figures have before any sample is seen.
func priorOf(evidence *Figures, hourDeviation float64) (prior matrix) {
	for place := range FirstHour {
		deviation := groupDeviation
		switch place {
		case ConstantS:
			deviation = constantDeviationS
		case JunctionS:
			deviation = junctionDeviationS
		case Bends, Climbs, Descents:
			deviation = shapeDeviation
		}
		prior[place][place] = 1 / (deviation * deviation)
	}
	if hourDeviation == 0 {
		return prior
	}
	// Each hour is the one before it, shrunk a little, plus a surprise.
	surprise := 1 / (hourDeviation * hourDeviation * (1 - hourMemory*hourMemory))
	var shares Figures
	var total float64
	for hour := range Hours {
		var change Figures
		change[FirstHour+hour], change[FirstHour+(hour+1)%Hours] = -hourMemory, 1
		prior.addSquare(&change, surprise)
		shares[FirstHour+hour] = evidence[FirstHour+hour]
		total += evidence[FirstHour+hour]
	}
	// The samples' mean hour has the factor 1, so that the roads' factors can be read alone.
	shares.scale(1 / max(total, 1))
	prior.addSquare(&shares, 1e6)
	return prior
}

// weightsOf lets a short drive count for less, since one red light changes its time more.
func weightsOf(samples []Sample) []float64 {
	const halfNoiseS = 120 // the drive on which chance delays make half of the variance
	var none Figures
	weights := make([]float64, len(samples))
	for i, s := range samples {
		weights[i] = 1 / math.Sqrt(1+halfNoiseS/max(none.Predict(s.Path, s.Hour), 30))
	}
	return weights
}

// noiseOf returns the scale of some errors, from their median size.
func noiseOf(errs []float64) float64 {
	const medianOfT = 0.741 // of the size of Student's t with 4 degrees of freedom
	sizes := make([]float64, len(errs))
	for i, err := range errs {
		sizes[i] = math.Abs(err)
	}
	return max(Quantile(sizes, 0.5)/medianOfT, leastNoise)
}

// move takes a step, within the limits, and returns the largest change. It shortens
// a step that would change a factor by so much that the slopes no longer hold.
func (f *Figures) move(step Figures) (largest float64) {
	const longest = 0.5
	factors := step[Bends:]
	step.scale(longest / max(slices.Max(factors), -slices.Min(factors), longest))
	for place, before := range f {
		least, most := limits(place)
		f[place] = min(max(before+step[place], least), most)
		change := math.Abs(f[place] - before)
		if place == ConstantS {
			change /= 100 // as a share of a short trip
		}
		largest = max(largest, change)
	}
	return largest
}

// Quantile returns the value that a share of some values lie below, or 0 if there are none. It sorts them.
func Quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	whole, fraction := math.Modf(share * float64(len(values)-1))
	low, high := values[int(whole)], values[min(int(whole)+1, len(values)-1)]
	return low + fraction*(high-low)
}
