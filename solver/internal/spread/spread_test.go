package spread

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestOneConvoyKeepsToItsOwnRange(t *testing.T) {
	for _, minutes := range []float64{0.3, 1, 7, 20, 300} {
		r := Default.At(minutes)
		for ratio, want := range map[float64]float64{r.P10: 0.1, r.P50: 0.5, r.P90: 0.9} {
			if got := AllInTime([]float64{Default.Slack(minutes, minutes*ratio)}); math.Abs(got-want) > 1e-6 {
				t.Errorf("%v min, with %v times that allowed: the chance is %v, want %v", minutes, ratio, got, want)
			}
		}
	}
}

func TestDefaultIsSkewedLateAndWiderOnShortTrips(t *testing.T) {
	last := Ratios{P10: 1, P90: math.Inf(1)}
	var lastP90 float64
	for minutes := 1.0; minutes <= 20; minutes += 0.25 {
		r := Default.At(minutes)
		if r.P10 > 1 || r.P90-r.P50 <= r.P50-r.P10 || r.P90/r.P10 >= last.P90/last.P10 || minutes*r.P90 <= lastP90 {
			t.Errorf("%v min has %v, after %v", minutes, r, last)
		}
		last, lastP90 = r, minutes*r.P90
	}
}

func TestChanceOfSeveralEqualsASimulation(t *testing.T) {
	const draws = 100_000
	r, slacks, inTime := rand.New(rand.NewPCG(1, 1)), []float64{0.3, 1.5, -0.2, math.Inf(1)}, 0
	for range draws {
		shared, all := r.NormFloat64(), true
		for _, slack := range slacks {
			all = all && (shared+r.NormFloat64())/math.Sqrt2 <= slack
		}
		if all {
			inTime++
		}
	}
	if got, want := AllInTime(slacks), float64(inTime)/draws; math.Abs(got-want) > 0.005 {
		t.Errorf("got %v, simulated %v", got, want)
	}
}

func TestSlackAtTheEdges(t *testing.T) {
	for _, c := range []struct{ minutes, allowed, want float64 }{{0, 0, 1}, {0, -1, 0}, {3, 0, 0}} {
		if got := AllInTime([]float64{Default.Slack(c.minutes, c.allowed)}); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
