package solver

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/spread"
)

// TimeRange is how long a drive may really take: one in ten is quicker than
// P10Min, and one in ten is slower than P90Min.
type TimeRange struct {
	P10Min, P90Min float64
	// Calibrated says that the spread is the fleet's own, and not the default one.
	Calibrated bool
}

// TimeRange returns the range round a time that the scenario gives for a size's drive.
func (sc *Scenario) TimeRange(size roadmodel.Size, timeMin float64) TimeRange {
	s, calibrated := sc.spread(size)
	ratios := s.At(timeMin)
	return TimeRange{precision.Round(timeMin*ratios.P10, 3), precision.Round(timeMin*ratios.P90, 3), calibrated}
}

func (sc *Scenario) spread(size roadmodel.Size) (s spread.Spread, calibrated bool) {
	if c := sc.calibrationOf(size); c != nil && c.Spread != nil {
		return spread.Spread{Short: c.Spread.Short.ratios(), Long: c.Spread.Long.ratios()}, true
	}
	return spread.Default, false
}

// timedDrive is some vehicles on their way to a rescue.
type timedDrive struct {
	from       orb.Point // where they set out
	size       roadmodel.Size
	timeMin    float64 // the drive alone
	arrivalMin float64 // with the turnout, which is taken as certain
}

// onTimePct returns the chance that all of a rescue arrives by a deadline, or nil
// if that is 0, for none. Vehicles that set out from one place are delayed together.
func (sc *Scenario) onTimePct(deadlineMin float64, shortfall Counts, drives []timedDrive) *float64 {
	if deadlineMin == 0 {
		return nil
	}
	if shortfall != (Counts{}) {
		return new(0.0)
	}
	convoys := map[orb.Point]float64{}
	for _, d := range drives {
		s, _ := sc.spread(d.size)
		slack := s.Slack(d.timeMin, deadlineMin-(d.arrivalMin-d.timeMin))
		if other, ok := convoys[d.from]; !ok || slack < other {
			convoys[d.from] = slack
		}
	}
	return new(math.Round(100 * spread.AllInTime(slices.Sorted(maps.Values(convoys)))))
}
