package solver

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/calibrate"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/spread"
)

// CalibrationReport is a new calibration, with what it was made from and how well it predicts.
type CalibrationReport struct {
	Size    roadmodel.Size  `json:"size"`
	Read    DrivesRead      `json:"read"`
	Used    DrivesUsed      `json:"used"`
	Dropped []DroppedDrives `json:"dropped"`
	// HeldOut is nil if the drives are a single trip or track.
	HeldOut *HeldOut `json:"held_out"`
	// Applied is false if the figures did not help, so that the calibration leaves the size's times as they are.
	Applied bool `json:"applied"`
	// DetourPct is how much longer the tracks' own ways took than the quickest. The factors include it.
	DetourPct   float64      `json:"detour_pct"`
	Calibration *Calibration `json:"calibration"`
	Warnings    []string     `json:"warnings"`
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// DrivesRead counts the records that were given.
type DrivesRead struct {
	Trips  int `json:"trips"`
	Tracks int `json:"tracks"`
	Fixes  int `json:"fixes"`
}

// DrivesUsed counts what the figures were fitted on: logged trips, and legs cut from the tracks.
type DrivesUsed struct {
	Trips int `json:"trips"`
	Legs  int `json:"legs"`
}

// DroppedDrives counts what was left out for one reason.
type DroppedDrives struct {
	Reason string `json:"reason"` // a fixed word
	Count  int    `json:"count"`
	Text   string `json:"text"`
	// Message is the Text, for any language.
	Message notice.Message `json:"-"`
}

// HeldOut is how well trips are predicted by figures that were fitted without them.
type HeldOut struct {
	By     string         `json:"by"` // what was held out whole: "days", "tracks" or "trips"
	Before PredictionFit  `json:"before"`
	After  PredictionFit  `json:"after"`
	Trips  []HeldOutTimes `json:"trips"`
}

// PredictionFit sums up some predictions.
type PredictionFit struct {
	MedianErrorPct float64 `json:"median_error_pct"` // as a share of the real time
	MedianRatio    float64 `json:"median_ratio"`     // predicted over real
	InRangePct     float64 `json:"in_range_pct"`     // of trips, within their 10 % to 90 % range
}

// HeldOutTimes is one trip's real time, and its predictions before and after calibration.
type HeldOutTimes struct {
	RealMin   float64 `json:"real_min"`
	BeforeMin float64 `json:"before_min"`
	AfterMin  float64 `json:"after_min"`
}

const (
	// With fewer than enoughTrips the figures are rough, and the user is told.
	enoughTrips = 100
	// With fewer than leastForSpread, each tail has too few to be measured.
	leastForSpread = 15
)

func reportOf(size roadmodel.Size, drives Drives, result *calibrate.Result) *CalibrationReport {
	r := &CalibrationReport{
		Size: size, Read: DrivesRead{Trips: len(drives.Log), Tracks: len(drives.Tracks)}, Used: DrivesUsed{result.Trips, result.Legs},
		Dropped: []DroppedDrives{}, DetourPct: precision.Round(100*(result.Detour-1), 1),
	}
	for _, track := range drives.Tracks {
		r.Read.Fixes += len(track)
	}
	d := result.Dropped
	r.Drop(d.Repeats, notice.DroppedRepeats())
	r.Drop(d.Jumps, notice.DroppedJumps())
	r.Drop(d.OffRoad, notice.DroppedOffRoad())
	r.Drop(d.Stops, notice.DroppedStops())
	r.Drop(d.Gaps, notice.DroppedGaps())
	r.Drop(d.Breaks, notice.DroppedBreaks())
	r.Drop(d.OffMap, notice.DroppedOffMap())
	r.Drop(d.NoRoute, notice.DroppedNoRoute())
	r.Drop(d.TooShort, notice.DroppedTooShort())
	r.Drop(d.Implausible, notice.DroppedImplausible())
	r.Drop(d.Indirect, notice.DroppedIndirect())
	r.Drop(d.Surplus, notice.DroppedSurplus())
	return r
}

// Drop adds to the list of what was left out, unless the count is 0.
func (r *CalibrationReport) Drop(count int, why notice.Message) {
	if count > 0 {
		r.Dropped = append(r.Dropped, DroppedDrives{why.Kind(), count, why.String(), why})
	}
}

func (r *CalibrationReport) droppedCounts() (counts []notice.Message) {
	for _, d := range r.Dropped {
		counts = append(counts, notice.Colon(d.Message, notice.Verbatim(notice.Grouped(d.Count))))
	}
	return counts
}

// judge scores a fit, and returns the figures that are fit for use.
func (r *CalibrationReport) judge(result *calibrate.Result) *SizeCalibration {
	trips := result.Trips + result.Legs
	if trips < enoughTrips {
		r.Messages = append(r.Messages, notice.TooFewTrips(trips, enoughTrips))
	}
	if dropped := result.Dropped; dropped.OffMap+dropped.NoRoute+dropped.Implausible > trips {
		r.Messages = append(r.Messages, notice.MostTripsDropped())
	}
	r.Applied = calibrate.ClearlyBetter(result.After, result.Before)
	figures, outcomes := sizeCalibrationOf(result.Figures), result.After
	if !r.Applied {
		figures, outcomes = sizeCalibrationOf(fit.Figures{}), result.Before
	}
	figures.Trips = trips
	if len(outcomes) == 0 {
		r.Messages = append(r.Messages, notice.NothingToHoldOut())
		return figures
	}
	r.HeldOut = heldOutOf(result.Checks)
	if !r.Applied {
		r.Messages = append(r.Messages, notice.CalibrationDoesNotHelp(r.HeldOut.Before.MedianErrorPct, r.HeldOut.After.MedianErrorPct))
	}
	if len(outcomes) >= leastForSpread {
		s := fit.Spread(outcomes)
		figures.Spread = &Spread{Short: spreadRatiosOf(s.Short), Long: spreadRatiosOf(s.Long)}
	}
	return figures
}

func spreadRatiosOf(r spread.Ratios) SpreadRatios {
	return SpreadRatios{precision.Round(r.P10, 3), precision.Round(r.P90, 3)}
}

func heldOutOf(c calibrate.Checks) *HeldOut {
	// Each fold's ranges are drawn round the other folds' errors.
	spreads := slices.Repeat([]spread.Spread{spread.Default}, slices.Max(c.Folds)+1)
	if len(c.After) >= leastForSpread {
		for fold := range spreads {
			spreads[fold] = fit.Spread(calibrate.Outside(c.After, c.Folds, fold))
		}
	}
	h := &HeldOut{
		By:     c.Unit,
		Before: predictionFitOf(c.Before, func(int) spread.Spread { return spread.Default }),
		After:  predictionFitOf(c.After, func(trip int) spread.Spread { return spreads[c.Folds[trip]] }),
	}
	minutes := func(seconds float64) float64 { return precision.Round(seconds/60, 2) }
	for i, o := range c.After {
		h.Trips = append(h.Trips, HeldOutTimes{minutes(o.RealS), minutes(c.Before[i].PredictedS), minutes(o.PredictedS)})
	}
	return h
}

func predictionFitOf(outcomes []fit.Outcome, spreadOf func(trip int) spread.Spread) PredictionFit {
	var errs, ratios []float64
	inRange := 0
	for i, o := range outcomes {
		errs, ratios = append(errs, math.Abs(1/o.Ratio()-1)), append(ratios, 1/o.Ratio())
		if r := spreadOf(i).At(o.PredictedS / 60); r.P10 <= o.Ratio() && o.Ratio() <= r.P90 {
			inRange++
		}
	}
	return PredictionFit{
		MedianErrorPct: precision.Round(100*fit.Quantile(errs, 0.5), 1),
		MedianRatio:    precision.Round(fit.Quantile(ratios, 0.5), 2),
		InRangePct:     precision.Round(100*float64(inRange)/float64(len(outcomes)), 1),
	}
}
