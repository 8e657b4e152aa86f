// Package mapmatch finds the roads that a GPS track followed.
//
// [Runs] cuts a track where the vehicle stood or was not seen. A [Matcher] then
// lays each run on the roads with a hidden Markov model (Newson and Krumm 2009).
package mapmatch

import (
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
)

// Fix is where a vehicle was at some time.
type Fix struct {
	Time     time.Time
	Location orb.Point
}

// Losses counts what was left out of some tracks.
type Losses struct {
	Repeats, Jumps, OffRoad int // fixes
	Stops, Gaps, Breaks     int // places where a track was cut
}

// Add adds other losses to these.
func (l *Losses) Add(other Losses) {
	l.Repeats += other.Repeats
	l.Jumps += other.Jumps
	l.OffRoad += other.OffRoad
	l.Stops += other.Stops
	l.Gaps += other.Gaps
	l.Breaks += other.Breaks
}

const (
	// spacingM is the least distance between the fixes that are matched. Nearer
	// ones tell more about the receiver's noise than about the road.
	spacingM = 60
	// longestWait is more than a red light or a queue takes. A longer one is a stop.
	longestWait = 2 * time.Minute
	// A silence is a gap if it is over gapIntervals of the track's usual interval, within these limits.
	gapIntervals            = 5
	shortestGap, longestGap = time.Minute, 6 * time.Minute
	// topSpeed, in m/s, is 200 km/h.
	topSpeed = 55
	// mostSkipped is how many bad fixes in a row a track may have and still go on.
	mostSkipped = 3
)

// Runs returns the parts of a track in which the vehicle is on the move, thinned
// to a fix every 60 m or so. A run begins and ends at speed.
func Runs(track []Fix, lost *Losses) (runs [][]Fix) {
	fixes := slices.Clone(track)
	slices.SortStableFunc(fixes, func(a, b Fix) int { return a.Time.Compare(b.Time) })
	fixes = slices.CompactFunc(fixes, func(a, b Fix) bool { return a.Time.Equal(b.Time) })
	lost.Repeats += len(track) - len(fixes)
	if len(fixes) < 2 {
		return nil
	}
	gap := min(max(gapIntervals*usualInterval(fixes), shortestGap), longestGap)
	fixes = withoutJumps(fixes, lost)

	// The anchor is the last fix that was kept, or else where the vehicle may have been standing.
	var run []Fix
	anchor := fixes[0]
	for i, fix := range fixes[1:] {
		last := fixes[i]
		switch {
		case fix.Time.Sub(last.Time) > gap || tooFast(last, fix):
			lost.Gaps++
			runs, run = append(runs, run), nil
		case distanceM(anchor, fix) < spacingM:
			continue
		case last.Time.Sub(anchor.Time) > longestWait && len(run) > 0:
			lost.Stops++
			runs, run = append(runs, run), []Fix{fix}
		default:
			run = append(run, fix)
		}
		anchor = fix
	}
	return slices.DeleteFunc(append(runs, run), func(run []Fix) bool { return len(run) < 2 })
}

func usualInterval(fixes []Fix) time.Duration {
	intervals := make([]time.Duration, len(fixes)-1)
	for i := range intervals {
		intervals[i] = fixes[i+1].Time.Sub(fixes[i].Time)
	}
	slices.Sort(intervals)
	return intervals[len(intervals)/2]
}

// withoutJumps removes, in place, the fixes that leap away from the track and back.
func withoutJumps(fixes []Fix, lost *Losses) []Fix {
	kept := fixes[:1]
	for i := 1; i < len(fixes); i++ {
		last, ahead := kept[len(kept)-1], fixes[i+1:min(i+1+mostSkipped, len(fixes))]
		comesBack := slices.ContainsFunc(ahead, func(next Fix) bool { return !tooFast(last, next) })
		if tooFast(last, fixes[i]) && comesBack || len(ahead) > 0 && isSpike(last, fixes[i], ahead[0]) {
			lost.Jumps++
			continue
		}
		kept = append(kept, fixes[i])
	}
	return kept
}

// isSpike reports whether going by way of a fix means turning round at an unlikely speed.
func isSpike(before, fix, after Fix) bool {
	byFixM := distanceM(before, fix) + distanceM(fix, after)
	return byFixM > 2*distanceM(before, after)+spacingM && byFixM > topSpeed/2*after.Time.Sub(before.Time).Seconds()
}

func tooFast(a, b Fix) bool { return distanceM(a, b) > reachM(a, b) }

// reachM is the farthest that a vehicle can seem to drive between two fixes.
func reachM(a, b Fix) float64 { return topSpeed*b.Time.Sub(a.Time).Seconds() + spacingM }

func distanceM(a, b Fix) float64 {
	return ruler.At(a.Location.Lat()).Distance(a.Location, b.Location)
}
