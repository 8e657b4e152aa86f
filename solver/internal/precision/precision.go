// Package precision rounds figures as results show them. Plans are made from the
// rounded times too, so that anyone can check a plan against its travel table.
package precision

import (
	"math"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Round keeps some decimals, and never returns minus zero.
func Round(v float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(v*scale)/scale + 0
}

// Time rounds a time to a thousandth of a minute.
func Time(t roadmodel.Millis) roadmodel.Millis {
	if t > roadmodel.Never-60 {
		return roadmodel.Never
	}
	return (t + 30) / 60 * 60
}

// LastWithin returns the greatest time that [Time] rounds to no more than some minutes.
func LastWithin(minutes float64) roadmodel.Millis {
	return roadmodel.Millis(math.Floor(1000*minutes+1e-6))*60 + 29
}
