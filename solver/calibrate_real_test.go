package solver_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/format/drives"
	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// driveSet is one of the sets of timed drives in docs/reference/calibration.md.
type driveSet struct {
	name, extract, log, tracks string
	dems                       []string
	size                       roadmodel.Size
}

var (
	fireEngines = driveSet{
		name: "fire", extract: "drives/sf-fire/sf-streets.osm.pbf", dems: []string{"drives/sf-fire/N37W123.hgt"},
		log: "drives/sf-fire/trips.csv", size: roadmodel.Medium,
	}
	jiangxi = driveSet{
		name: "jiangxi", extract: "drives/jiangxi/traced.osm.pbf",
		log: "drives/jiangxi/legs.csv", tracks: "drives/jiangxi/tracks.csv.gz", size: roadmodel.Medium,
	}
	taxis = driveSet{
		name: "porto", extract: "osm/porto-region.osm.pbf",
		log: "drives/porto-taxi/legs.csv", tracks: "drives/porto-taxi/tracks.csv.gz", size: roadmodel.Small,
	}
)

func readDrives(tb testing.TB, name string) solver.Drives {
	records, err := drives.Read(tb.Context(), []string{testenv.Data(tb, name)}, drives.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return records.Drives
}

func (set driveSet) calibrate(tb testing.TB, s *solver.Solver, d solver.Drives) *solver.CalibrationReport {
	report, err := s.Calibrate(tb.Context(), solver.Scenario{}, set.size, d, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return report
}

// scoreLater calibrates on the drives before the log's last 30 %, and routes that part as a user would.
func (set driveSet) scoreLater(tb testing.TB, s *solver.Solver, d solver.Drives, log []solver.LoggedTrip) (errorPct, inRangePct float64) {
	log = slices.SortedFunc(slices.Values(log), func(a, b solver.LoggedTrip) int { return a.Start.Compare(b.Start) })
	later := log[len(log)*7/10:]
	earlier := solver.Drives{
		Log:    slices.DeleteFunc(slices.Clone(d.Log), func(t solver.LoggedTrip) bool { return !t.Start.Before(later[0].Start) }),
		Tracks: slices.DeleteFunc(slices.Clone(d.Tracks), func(t []solver.Fix) bool { return !t[len(t)-1].Time.Before(later[0].Start) }),
	}
	sc := solver.Scenario{Calibration: set.calibrate(tb, s, earlier).Calibration}
	var errs []float64
	for _, trip := range later {
		sc.Date = trip.Start.Format(time.DateTime)
		r, err := s.Route(tb.Context(), sc, trip.From, trip.To, set.size)
		if err != nil {
			tb.Fatal(err)
		}
		errs = append(errs, 100*math.Abs(60*r.TimeMin/trip.Seconds-1))
		if within := sc.TimeRange(set.size, r.TimeMin); 60*within.P10Min <= trip.Seconds && trip.Seconds <= 60*within.P90Min {
			inRangePct += 100 / float64(len(later))
		}
	}
	slices.Sort(errs)
	return errs[len(errs)/2], inRangePct
}

func TestRealDrivesArePredicted(t *testing.T) {
	for _, c := range []struct {
		driveSet
		mostErrorPct float64
	}{{fireEngines, 22}, {jiangxi, 9}} {
		s := solver.New(testmap.Real(t, c.extract, c.dems...))
		h := c.calibrate(t, s, readDrives(t, c.log)).HeldOut
		if h.By != "days" || h.After.MedianErrorPct > c.mostErrorPct || math.Abs(h.After.InRangePct-80) > 5 || h.Before.InRangePct < 65 {
			t.Errorf("%s, by %s: %+v before and %+v after", c.name, h.By, h.Before, h.After)
		}
	}
}

// BenchmarkRealDrives gives the figures in docs/reference/calibration.md.
func BenchmarkRealDrives(b *testing.B) {
	for _, set := range []driveSet{fireEngines, jiangxi, taxis} {
		b.Run(set.name, func(b *testing.B) {
			s, log := solver.New(testmap.Real(b, set.extract, set.dems...)), readDrives(b, set.log)
			for b.Loop() {
				h := set.calibrate(b, s, log).HeldOut
				b.Logf("held out: %+v before, %+v after", h.Before, h.After)
				errorPct, inRangePct := set.scoreLater(b, s, log, log.Log)
				b.Logf("later trips, from the log: error %.1f %%, in range %.1f %%", errorPct, inRangePct)
				if set.tracks != "" {
					errorPct, inRangePct = set.scoreLater(b, s, readDrives(b, set.tracks), log.Log)
					b.Logf("later trips, from the tracks: error %.1f %%, in range %.1f %%", errorPct, inRangePct)
				}
			}
		})
	}
}
