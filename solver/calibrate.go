package solver

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/calibrate"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/mapmatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Drives is a fleet's records for one size. The clock of each time gives its hour of the day.
type Drives struct {
	Log    []LoggedTrip
	Tracks [][]Fix // each is one vehicle's, in any order
}

// LoggedTrip is a trip of which only the ends and the times are known: From, To, Start and Seconds.
type LoggedTrip = calibrate.LoggedTrip

// Fix is a vehicle's Location at some Time.
type Fix = mapmatch.Fix

// Calibrate learns from some drives how to correct the times of a size. The scenario gives
// the vehicle, and the other sizes' calibration, which the result keeps. If the figures do not
// predict held-out trips better, the result leaves the times as they are, and says so.
func (s *Solver) Calibrate(ctx context.Context, sc Scenario, size roadmodel.Size, drives Drives, progress roadmodel.Progress) (*CalibrationReport, error) {
	if err := cmp.Or(sc.check(), checkSize(size)); err != nil {
		return nil, err
	}
	if sc.SpeedModel == roadmodel.Paper {
		return nil, fault.InField("speed_model", notice.PaperIsNotCalibrated())
	}
	sc.Date = cmp.Or(sc.Date, drives.middleDay())
	problem := calibrate.Problem{
		Log: drives.Log, Tracks: drives.Tracks, ShortSteps: s.shortSearch, Progress: progress,
		Roads: func(f fit.Figures) (*network.Roads, error) {
			trial := sc
			trial.Calibration = sc.Calibration.with(size, sizeCalibrationOf(f))
			view, err := s.view(ctx, trial)
			if err != nil {
				return nil, err
			}
			return view.roads[size](), nil
		},
	}
	result, err := problem.Solve(ctx)
	if err != nil {
		return nil, err
	}
	report := reportOf(size, drives, result)
	misplaced := s.misplaced(problem.SomePoints())
	if result.Trips+result.Legs == 0 {
		return nil, &fault.Input{Err: notice.NoUsableDrive(notice.Join(notice.Semicolon, append(misplaced, report.droppedCounts()...)...))}
	}
	report.Calibration = sc.Calibration.with(size, report.judge(result))
	report.Messages = append(misplaced, report.Messages...)
	report.Warnings = english(report.Messages)
	return report, nil
}

// middleDay returns the date whose seasonal rules the drives are taken to have met.
func (d Drives) middleDay() string {
	var starts []time.Time
	for _, t := range d.Log {
		starts = append(starts, t.Start)
	}
	for _, track := range d.Tracks {
		if len(track) > 0 {
			starts = append(starts, track[len(track)/2].Time)
		}
	}
	if len(starts) == 0 {
		return ""
	}
	slices.SortFunc(starts, time.Time.Compare)
	return starts[len(starts)/2].Format(time.DateOnly)
}

// misplaced tells if some points look as if they were in another system than the map.
func (s *Solver) misplaced(points []orb.Point) []notice.Message {
	switch {
	case calibrate.NearerIfShifted(s.g, points, gcj02.ToWGS84):
		return []notice.Message{notice.DrivesLookLikeGCJ02()}
	case calibrate.NearerIfShifted(s.g, points, gcj02.FromWGS84):
		return []notice.Message{notice.DrivesDoNotLookLikeGCJ02()}
	case calibrate.NearerIfShifted(s.g, points, func(p orb.Point) orb.Point { return orb.Point{p[1], p[0]} }):
		return []notice.Message{notice.DrivesLookSwapped()}
	}
	return nil
}

// with returns a copy of the calibration, which may be nil, that has other figures for a size.
func (c *Calibration) with(size roadmodel.Size, figures *SizeCalibration) *Calibration {
	var changed Calibration
	if c != nil {
		changed = *c
	}
	changed.Version, *changed.at(size) = CalibrationVersion, figures
	return &changed
}

// sizeCalibrationOf rounds a fit's figures for people to read.
func sizeCalibrationOf(f fit.Figures) *SizeCalibration {
	factor := func(place int) float64 { return precision.Round(f.Factor(place), 3) }
	c := &SizeCalibration{
		ConstantS: precision.Round(f[fit.ConstantS], 1), JunctionS: precision.Round(f[fit.JunctionS], 2),
		Bends: factor(fit.Bends), Climbs: factor(fit.Climbs), Descents: factor(fit.Descents),
	}
	for group, field := range c.Roads.byGroup() {
		if f[fit.FirstGroup+group] != 0 {
			*field = new(factor(fit.FirstGroup + group))
		}
	}
	if [fit.Hours]float64(f[fit.FirstHour:]) != [fit.Hours]float64{} {
		for hour := range fit.Hours {
			c.Hours = append(c.Hours, precision.Round(f.Factor(fit.FirstHour+hour), 2))
		}
	}
	return c
}
