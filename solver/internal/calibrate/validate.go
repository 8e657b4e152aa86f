package calibrate

import (
	"context"
	"math"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
)

// Checks has each trip's real time beside two predictions. It is empty if the
// drives are a single trip or track, so that nothing can be held out.
type Checks struct {
	// Before has no calibration. After has figures that were fitted without the trip's fold.
	Before, After []fit.Outcome
	Folds         []int  // by trip
	Unit          string // what a fold is made of: "tracks", "days" or "trips"
}

// folds is how many parts the trips are dealt into.
const folds = 5

// hourDeviations are the strengths of the time of day that are tried, weakest first.
var hourDeviations = []float64{0, 0.05, 0.25}

// crossValidate predicts each fold from the others. It also picks the strength of the
// time of day that predicts best, so that a fleet with no rush hour is given none.
func crossValidate(ctx context.Context, trips []*trip, detour float64) (c Checks, hourDeviation float64, err error) {
	dealt, unit, units := deal(trips)
	if units < 2 {
		return Checks{}, 0, nil
	}
	c = Checks{Folds: dealt, Unit: unit}
	for _, t := range trips {
		c.Before = append(c.Before, fit.Outcome{PredictedS: t.plainS, RealS: t.seconds})
	}
	for _, deviation := range hourDeviations {
		after := make([]fit.Outcome, len(trips))
		err := parallel.Each(ctx, min(units, folds), func(fold int) error {
			f := fit.Solve(samplesOf(Outside(trips, dealt, fold), detour), deviation)
			for i, t := range trips {
				if dealt[i] == fold {
					after[i] = fit.Outcome{PredictedS: f.Predict(t.quickest, t.hour()), RealS: t.seconds}
				}
			}
			return nil
		})
		if err != nil {
			return Checks{}, 0, err
		}
		if c.After == nil || ClearlyBetter(after, c.After) {
			c.After, hourDeviation = after, deviation
		}
	}
	return c, hourDeviation, nil
}

// Outside returns the items that are not in a fold.
func Outside[T any](items []T, dealt []int, fold int) (others []T) {
	for i, item := range items {
		if dealt[i] != fold {
			others = append(others, item)
		}
	}
	return others
}

// ClearlyBetter reports whether one prediction of some trips beats another by more than
// chance might: its mean gain must exceed the standard error of that mean, and a
// thousandth of the time.
func ClearlyBetter(outcomes, others []fit.Outcome) bool {
	var sum, squares float64
	for i, o := range outcomes {
		gain := math.Abs(math.Log(others[i].Ratio())) - math.Abs(math.Log(o.Ratio()))
		sum, squares = sum+gain, squares+gain*gain
	}
	return sum > max(math.Sqrt(squares), 0.001*float64(len(outcomes)))
}

// unit is trips that are too alike to be on both sides of a check.
type unit struct{ track, day, trip int }

// deal gives each trip a fold. It keeps whole days together if there are enough of them, since a
// day has one weather. Otherwise it keeps each track together, and deals logged trips singly.
func deal(trips []*trip) (dealt []int, name string, units int) {
	day := func(t *trip) int { return 366*t.start.Year() + t.start.YearDay() }
	dealBy := func(unitOf func(i int, t *trip) unit) {
		numbers := map[unit]int{}
		dealt = make([]int, len(trips))
		for i, t := range trips {
			u := unitOf(i, t)
			if _, known := numbers[u]; !known {
				numbers[u] = len(numbers)
			}
			dealt[i] = numbers[u] % folds
		}
		units = len(numbers)
	}
	dealBy(func(_ int, t *trip) unit { return unit{day: day(t)} })
	if units >= folds {
		return dealt, "days", units
	}
	name = "trips"
	dealBy(func(i int, t *trip) unit {
		if t.track == 0 {
			return unit{trip: i}
		}
		name = "tracks"
		return unit{track: t.track}
	})
	return dealt, name, units
}
