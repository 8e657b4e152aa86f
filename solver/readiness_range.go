package solver

import "github.com/rescueroute/rescueroute/solver/internal/precision"

// lastArrivalRange returns the deadlines that some drives all meet with a chance of 10 and of 90 %, or nil if there are none.
func (sc *Scenario) lastArrivalRange(drives []timedDrive) *TimeRange {
	if len(drives) == 0 {
		return nil
	}
	latest := TimeRange{Calibrated: true} // the last of several is no earlier than any one
	for _, d := range drives {
		own, turnoutMin := sc.TimeRange(d.size, d.timeMin), d.arrivalMin-d.timeMin
		latest = TimeRange{max(latest.P10Min, turnoutMin+own.P10Min), max(latest.P90Min, turnoutMin+own.P90Min), latest.Calibrated && own.Calibrated}
	}
	deadlineFor := func(pct, early, late float64) float64 {
		for late-early > 0.01 {
			if middle := (early + late) / 2; *sc.onTimePct(middle, Counts{}, drives) < pct {
				early = middle
			} else {
				late = middle
			}
		}
		return precision.Round(early, 2)
	}
	return &TimeRange{deadlineFor(10, latest.P10Min, latest.P90Min), deadlineFor(90, latest.P90Min, 4*latest.P90Min), latest.Calibrated}
}
