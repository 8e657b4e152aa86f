// Package spread tells how real times scatter round a predicted one, and from
// that the chance that some vehicles all arrive by a deadline.
//
// The logarithm of real over predicted time is taken to be normal on each side of
// its median, and wider on the late side. It narrows as trips get longer (Budge,
// Ingolfsson and Zerom 2010; Westgate and others 2016).
package spread

import "math"

// Ratios are the real time over the predicted one that 10, 50 and 90 % of trips stay within.
type Ratios struct{ P10, P50, P90 float64 }

// Spread has the ratios for trips of up to ShortMin and of at least LongMin.
type Spread struct{ Short, Long Ratios }

// The predicted times, in minutes, between which the spread changes.
const (
	ShortMin = 1
	LongMin  = 20
)

// Default is the spread round times that are not calibrated. It is taken from
// the drives in docs/reference/calibration.md, which were slower than predicted.
var Default = Spread{Short: Ratios{0.85, 1.4, 2.7}, Long: Ratios{0.9, 1.1, 1.4}}

// Shortness is 1 for a short trip and 0 for a long one. Between them it falls with
// the square root of the time, as a sum of many small delays does.
func Shortness(minutes float64) float64 {
	scale := func(minutes float64) float64 { return 1 / math.Sqrt(minutes) }
	return (scale(min(max(minutes, ShortMin), LongMin)) - scale(LongMin)) / (scale(ShortMin) - scale(LongMin))
}

// At returns the ratios for a trip that is predicted to take some minutes.
func (s Spread) At(minutes float64) Ratios {
	shortness := Shortness(minutes)
	between := func(short, long float64) float64 { return long * math.Pow(short/long, shortness) }
	return Ratios{between(s.Short.P10, s.Long.P10), between(s.Short.P50, s.Long.P50), between(s.Short.P90, s.Long.P90)}
}

// Slack tells by how many standard deviations a trip that is predicted to take
// some minutes may run late, and still take no more than the minutes allowed.
func (s Spread) Slack(minutes, allowedMin float64) float64 {
	const p90 = 1.2815515655446004 // of the standard normal distribution
	switch {
	case minutes == 0 && allowedMin >= 0:
		return math.Inf(1)
	case allowedMin <= 0:
		return math.Inf(-1)
	}
	r := s.At(minutes)
	margin := math.Log(allowedMin / minutes / r.P50)
	if margin > 0 {
		return p90 * margin / math.Log(r.P90/r.P50)
	}
	return p90 * margin / math.Log(r.P50/r.P10)
}

// correlation is assumed between the delays of two convoys to one site, which
// share the weather, the traffic and the last roads.
const correlation = 0.5

// AllInTime returns the chance, from 0 to 1, that no convoy runs later than its slack allows.
func AllInTime(slacks []float64) float64 {
	// Given the delay that all share, the convoys are independent. Sum over that delay.
	const step, steps = 0.125, 48
	var chance, total float64
	for i := -steps; i <= steps; i++ {
		shared := float64(i) * step
		weight := math.Exp(-shared * shared / 2)
		total += weight
		for _, slack := range slacks {
			weight *= normalBelow((slack - math.Sqrt(correlation)*shared) / math.Sqrt(1-correlation))
		}
		chance += weight
	}
	return chance / total
}

func normalBelow(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
