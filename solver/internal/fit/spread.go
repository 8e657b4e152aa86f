package fit

import (
	"math"

	"github.com/rescueroute/rescueroute/solver/internal/spread"
)

// Outcome is a real time beside what was predicted without knowing it.
type Outcome struct{ PredictedS, RealS float64 }

// Ratio returns the real time over the predicted one.
func (o Outcome) Ratio() float64 { return o.RealS / o.PredictedS }

// tail is the share of past outcomes that a range leaves on either side. It is under
// a tenth, because later drives meet other drivers and weather, and so stray further.
const tail = 0.085

// Spread returns the spread that some outcomes lead one to expect of later trips.
func Spread(outcomes []Outcome) spread.Spread {
	shortP10, longP10 := bound(outcomes, tail, LeastP10, MostP10)
	shortP90, longP90 := bound(outcomes, 1-tail, LeastP90, MostP90)
	return spread.Spread{
		Short: spread.Ratios{P10: shortP10, P50: 1, P90: shortP90},
		Long:  spread.Ratios{P10: longP10, P50: 1, P90: longP90},
	}
}

// bound finds the ratios, for short and for long trips, that a share of the outcomes stay
// within. It is a quantile regression that tries some ways for short trips to be wider.
func bound(outcomes []Outcome, share, least, most float64) (short, long float64) {
	// usualWidening is kept unless another lowers the loss by more than chance would.
	const usualWidening, mostWidening, step = 2, 4, 0.25
	// A new trip falls outside more often than those that the bound was drawn round.
	n := float64(len(outcomes))
	level := min(max((share*(n+1)-1)/max(n-1, 1), 0), 1)
	leastLoss, scaled := math.Inf(1), make([]float64, len(outcomes))
	for widening := 1.25; widening <= mostWidening; widening += step {
		width := func(o Outcome) float64 { return 1 + (widening-1)*spread.Shortness(o.PredictedS/60) }
		for i, o := range outcomes {
			scaled[i] = math.Log(o.Ratio()) / width(o)
		}
		limit := Quantile(scaled, level)
		var loss float64
		for _, o := range outcomes {
			over := math.Log(o.Ratio()) - limit*width(o)
			loss += max(share*over, (share-1)*over)
		}
		loss *= 1 + 2*math.Pow(math.Log(widening/usualWidening), 2)/n
		if loss < leastLoss {
			leastLoss, short, long = loss, math.Exp(limit*widening), math.Exp(limit)
		}
	}
	return min(max(short, least), most), min(max(long, least), most)
}
