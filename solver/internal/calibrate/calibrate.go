// Package calibrate learns from a fleet's own drives how to correct the predicted times.
//
// Logged trips and matched tracks both become a list of trips. The figures are fitted to
// them, and the trips are routed again under the figures, since those may change which
// way is quickest. Each trip is then predicted by figures that were fitted without it.
package calibrate

import (
	"context"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/mapmatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// LoggedTrip is a trip of which only the ends and the times are known.
type LoggedTrip struct {
	From, To orb.Point
	Start    time.Time
	Seconds  float64
}

// Problem is some drives, and the roads that they were driven on.
type Problem struct {
	Log    []LoggedTrip
	Tracks [][]mapmatch.Fix
	// Roads returns the roads under some figures, which have no factors for the hours.
	Roads      func(fit.Figures) (*network.Roads, error)
	ShortSteps int // as for route.Quickest
	Progress   roadmodel.Progress
}

// Result is what was learnt. Only its counts are set if no trip could be used.
type Result struct {
	Figures fit.Figures
	// Detour is how much longer than the quickest route the tracks' own took, as a factor. The figures include it.
	Detour float64
	Checks // on trips that were held out

	Trips, Legs int // those used: from the log, and cut from tracks
	Dropped     Dropped
}

// Dropped counts what was left out.
type Dropped struct {
	mapmatch.Losses
	// These are trips and legs.
	OffMap, NoRoute, TooShort, Implausible, Indirect, Surplus int
}

// trip is a logged trip, or a leg of a track.
type trip struct {
	from, to network.Spot
	start    time.Time
	seconds  float64
	track    int // from 1; 0 for a logged trip

	driven   *fit.Path // nil for a logged trip, whose way is not known
	quickest *fit.Path // under the latest figures
	plainS   float64   // the prediction with no calibration
}

const (
	// mostTrips is far more than a few figures need. Each costs a few searches.
	mostTrips = 20_000
	reroutes  = 2
)

// Solve calibrates.
func (p *Problem) Solve(ctx context.Context) (*Result, error) {
	plain, err := p.Roads(fit.Figures{})
	if err != nil {
		return nil, err
	}
	r := &Result{Detour: 1}
	trips, err := p.trips(ctx, plain, &r.Dropped)
	if err != nil || len(trips) == 0 {
		return r, err
	}
	for range reroutes {
		r.Figures = fit.Solve(samplesOf(trips, r.Detour), slices.Max(hourDeviations))
		if err := p.reroute(ctx, plain, trips, r.Figures); err != nil {
			return nil, err
		}
		r.Detour = detourOf(trips, &r.Figures)
	}
	p.Progress.Tell("checking the fit", 0, 0)
	var hourDeviation float64
	if r.Checks, hourDeviation, err = crossValidate(ctx, trips, r.Detour); err != nil {
		return nil, err
	}
	r.Figures = fit.Solve(samplesOf(trips, r.Detour), hourDeviation)
	for _, t := range trips {
		if t.driven == nil {
			r.Trips++
		} else {
			r.Legs++
		}
	}
	return r, nil
}

// samplesOf takes a leg along the way that it was driven, which shows best what each kind of
// road takes. Its time is stretched by the usual detour, as predictions are for the quickest way.
func samplesOf(trips []*trip, detour float64) []fit.Sample {
	samples := make([]fit.Sample, len(trips))
	for i, t := range trips {
		samples[i] = fit.Sample{Path: t.quickest, Hour: t.hour(), Seconds: t.seconds}
		if t.driven != nil {
			samples[i].Path, samples[i].Seconds = t.driven, t.seconds*detour
		}
	}
	return samples
}

// detourOf returns the time for the legs' own ways over the time for the quickest ones.
func detourOf(trips []*trip, f *fit.Figures) float64 {
	var drivenS, quickestS float64
	for _, t := range trips {
		if t.driven != nil {
			drivenS += f.Predict(t.driven, t.hour())
			quickestS += f.Predict(t.quickest, t.hour())
		}
	}
	return max(drivenS/max(quickestS, 1), 1)
}

// hour is that of the start, which is all that a request knows.
func (t *trip) hour() int { return t.start.Hour() }
