package solver_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// simulation makes up the drives of a medium fleet whose true times are a scenario's.
type simulation struct {
	tb    testing.TB
	s     *solver.Solver
	truth solver.Scenario
	r     *rand.Rand
}

// route returns a random route of at least 2 km between two open roads.
func (sim simulation) route() *solver.Route {
	g := sim.s.Graph()
	point := func() orb.Point {
		for {
			s := roadmodel.Section(sim.r.IntN(g.Sections()))
			if road := g.Road(s); road.Class <= roadmodel.Residential && !road.Tunnel && !road.Bridge {
				return g.At(s.Arc(roadmodel.Forward), g.LengthM(s)/2).Location
			}
		}
	}
	for {
		if r, err := sim.s.Route(sim.tb.Context(), sim.truth, point(), point(), roadmodel.Medium); err == nil && r.LengthKm > 2 {
			return r
		}
	}
}

func (sim simulation) start() time.Time {
	return time.Date(2027, 7, 1+sim.r.IntN(20), 12, 0, 0, 0, time.UTC)
}

// log returns trips whose times scatter by some share.
func (sim simulation) log(trips int, noise float64) (log []solver.LoggedTrip) {
	for range trips {
		r := sim.route()
		log = append(log, solver.LoggedTrip{
			From: r.Line[0].Location, To: r.Line[len(r.Line)-1].Location, Start: sim.start(),
			Seconds: 60 * r.TimeMin * math.Exp(noise*sim.r.NormFloat64()),
		})
	}
	return log
}

// track drives a route with a fix at some interval. It has 6 m of noise, a jump now and then, and a long stop half way.
func (sim simulation) track(interval float64) (fixes []solver.Fix) {
	r, start := sim.route(), sim.start()
	pace := math.Exp(0.03 * sim.r.NormFloat64())
	var clockS, nextS float64
	vertex := 0
	record := func(fromM, toM, seconds float64) {
		for ; nextS < clockS+seconds; nextS += interval {
			atM := fromM + (toM-fromM)*(nextS-clockS)/seconds
			for vertex+2 < len(r.Line) && r.Line[vertex+1].AlongM < atM {
				vertex++
			}
			a, b, noiseM := r.Line[vertex], r.Line[vertex+1], 6.0
			if sim.r.IntN(200) == 0 {
				noiseM = 2000
			}
			p := ruler.Between(a.Location, b.Location, (atM-a.AlongM)/max(b.AlongM-a.AlongM, 0.01))
			p = ruler.At(p.Lat()).Move(p, noiseM*sim.r.NormFloat64(), noiseM*sim.r.NormFloat64())
			fixes = append(fixes, solver.Fix{Time: start.Add(time.Duration(nextS) * time.Second), Location: p})
		}
		clockS += seconds
	}
	spans := slices.Concat(solver.TurnsOf(r), r.Spans)
	slices.SortFunc(spans, func(a, b roadmodel.Span) int { return cmp.Compare(a.FromM+a.ToM, b.FromM+b.ToM) })
	for i, span := range spans {
		if i == len(spans)/2 {
			record(span.FromM, span.FromM, 600)
		}
		record(span.FromM, span.ToM, pace*span.Seconds)
	}
	return fixes
}

func (sim simulation) calibrate(drives solver.Drives) *solver.CalibrationReport {
	sim.tb.Helper()
	report, err := sim.s.Calibrate(sim.tb.Context(), solver.Scenario{}, roadmodel.Medium, drives, nil)
	if err != nil {
		sim.tb.Fatal(err)
	}
	return report
}

func planted() solver.Scenario {
	return solver.Scenario{Date: "2027-07-10", Calibration: &solver.Calibration{Version: 1, Medium: &solver.SizeCalibration{
		Roads: solver.RoadFactors{Primary: new(1.1), Secondary: new(1.4)}, Bends: 1.25, Climbs: 1.5, Descents: 0.9,
	}}}
}

func warns(r *solver.CalibrationReport, like notice.Message) bool {
	return slices.ContainsFunc(r.Messages, func(m notice.Message) bool { return m.Kind() == like.Kind() })
}

func TestTracksGiveBackPlantedFactors(t *testing.T) {
	s := solver.New(testmap.Andorra(t))
	for _, interval := range []float64{1, 20} {
		sim := simulation{t, s, planted(), rand.New(rand.NewPCG(1, 2))}
		var drives solver.Drives
		for range 80 {
			drives.Tracks = append(drives.Tracks, sim.track(interval))
		}
		report := sim.calibrate(drives)
		got := report.Calibration.Medium
		for name, f := range map[string][2]float64{
			"primary": {*got.Roads.Primary, 1.1}, "secondary": {*got.Roads.Secondary, 1.4},
			"bends": {got.Bends, 1.25}, "climbs": {got.Climbs, 1.5}, "descents": {got.Descents, 0.9},
		} {
			if t.Logf("a fix every %v s: %s %v, planted %v", interval, name, f[0], f[1]); math.Abs(f[0]/f[1]-1) > 0.06 {
				t.Fail()
			}
		}
		if got.Roads.Motorway != nil || got.Hours != nil || report.HeldOut.After.MedianErrorPct > 5 {
			t.Errorf("a fix every %v s: got %+v and %+v", interval, got, report.HeldOut.After)
		}
	}
}

func town(t *testing.T) *solver.Solver {
	var m testmap.Map
	for i := range 9 {
		var eastward, northward []xy
		for j := range 9 {
			eastward, northward = append(eastward, xy{500 * float64(j), 500 * float64(i)}), append(northward, xy{500 * float64(i), 500 * float64(j)})
		}
		m.Way("highway=primary", eastward...)
		m.Way("highway=residential", northward...)
	}
	return solver.New(m.Graph(t))
}

func TestLogGivesBackTheConstantAndTheHours(t *testing.T) {
	truth := solver.Scenario{Calibration: &solver.Calibration{Version: 1, Medium: &solver.SizeCalibration{
		ConstantS: 60, Roads: solver.RoadFactors{Residential: new(1.5)}, Bends: 1, Climbs: 1, Descents: 1, Hours: slices.Repeat([]float64{1}, 24),
	}}}
	truth.Calibration.Medium.Hours[17] = 1.4
	sim := simulation{t, town(t), truth, rand.New(rand.NewPCG(2, 2))}
	var log []solver.LoggedTrip
	for _, hour := range []int{5, 17} {
		sim.truth.Date = time.Date(2027, 7, 1, hour, 0, 0, 0, time.UTC).Format(time.DateTime)
		for i, trip := range sim.log(200, 0.05) {
			trip.Start = trip.Start.Add(time.Duration(hour-12) * time.Hour)
			if i%10 == 0 {
				trip.Seconds *= 3 // nobody pressed the button on arriving
			}
			log = append(log, trip)
		}
	}
	sc := solver.Scenario{Calibration: sim.calibrate(solver.Drives{Log: log}).Calibration}
	for _, date := range []string{"2027-08-01T05:00", "2027-08-01T17:00"} {
		sc.Date, sim.truth.Date = date, date
		for _, trip := range sim.log(20, 0) {
			if got := 60 * routeOrNil(t, sim.s, sc, trip.From, trip.To, roadmodel.Medium).TimeMin; math.Abs(got/trip.Seconds-1) > 0.04 {
				t.Errorf("at %s: got %.0f s, want %.0f, with %+v", date, got, trip.Seconds, sc.Calibration.Medium)
			}
		}
	}
}

func TestTwentyTripsDoNoHarm(t *testing.T) {
	s := town(t)
	var errs []float64
	for seed := range uint64(20) {
		sim := simulation{t, s, solver.Scenario{}, rand.New(rand.NewPCG(seed, 3))}
		report := sim.calibrate(solver.Drives{Log: sim.log(20, 0.25)})
		if !warns(report, notice.TooFewTrips(0, 0)) || report.Applied == warns(report, notice.CalibrationDoesNotHelp(0, 0)) {
			t.Errorf("seed %d: applied is %v, with %q", seed, report.Applied, report.Warnings)
		}
		for _, trip := range sim.log(5, 0) {
			got := routeOrNil(t, s, solver.Scenario{Calibration: report.Calibration}, trip.From, trip.To, roadmodel.Medium)
			errs = append(errs, math.Abs(60*got.TimeMin/trip.Seconds-1))
		}
	}
	if slices.Sort(errs); errs[len(errs)*8/10] > 0.001 || errs[len(errs)-1] > 0.2 {
		t.Errorf("where the default was right, the times moved by %.2f", errs)
	}
}

func TestCalibrateKeepsTheOtherSizes(t *testing.T) {
	sim, old := simulation{t, town(t), solver.Scenario{}, rand.New(rand.NewPCG(4, 4))}, calibrated(t, "")
	report, err := sim.s.Calibrate(t.Context(), old, roadmodel.Large, solver.Drives{Log: sim.log(10, 0.1)}, nil)
	if err != nil || report.Calibration.Medium != old.Calibration.Medium || report.Calibration.Large == nil || old.Calibration.Large != nil {
		t.Errorf("got %+v, %v", report, err)
	}
}

func TestShiftedTracksAreNamed(t *testing.T) {
	sim := simulation{t, solver.New(testmap.Real(t, "drives/jiangxi/traced.osm.pbf")), solver.Scenario{}, rand.New(rand.NewPCG(6, 6))}
	drives := solver.Drives{Tracks: [][]solver.Fix{sim.track(20), sim.track(20)}}
	if report := sim.calibrate(drives); strings.Contains(strings.Join(report.Warnings, ""), "shifted") {
		t.Errorf("true tracks: %q", report.Warnings)
	}
	for _, track := range drives.Tracks {
		for i := range track {
			track[i].Location = gcj02.FromWGS84(track[i].Location)
		}
	}
	report, err := sim.s.Calibrate(t.Context(), solver.Scenario{}, roadmodel.Medium, drives, nil)
	if err == nil && !warns(report, notice.DrivesLookLikeGCJ02()) || err != nil && !strings.Contains(err.Error(), "--input-crs gcj02") {
		t.Errorf("got %+v, %v", report, err)
	}
}

func BenchmarkCalibrateAMillionFixes(b *testing.B) {
	sim := simulation{b, solver.New(testmap.Andorra(b)), planted(), rand.New(rand.NewPCG(7, 7))}
	var drives solver.Drives
	for fixes := 0; fixes < 1_000_000; {
		track := sim.track(1)
		drives.Tracks, fixes = append(drives.Tracks, track), fixes+len(track)
	}
	for b.Loop() {
		sim.calibrate(drives)
	}
}
