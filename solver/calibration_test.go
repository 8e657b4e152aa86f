package solver_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// storedCalibration is a file of version 1. Users keep such files, so it must never be edited.
const storedCalibration = "testdata/calibration-1.json"

func calibrated(t *testing.T, date string) solver.Scenario {
	t.Helper()
	c, err := solver.ReadCalibration(storedCalibration)
	if err != nil {
		t.Fatal(err)
	}
	return solver.Scenario{Calibration: c, Date: date}
}

// street is 3 km of straight road at 10 m/s, with one side road.
func street(t *testing.T, tags string) *solver.Solver {
	var m testmap.Map
	m.Way("highway=residential & width=8 & maxspeed=36"+tags, xy{0, 0}, xy{1500, 0}, xy{3000, 0})
	m.Way("highway=service", xy{1500, 0}, xy{1500, 200})
	return solver.New(m.Graph(t))
}

func secondsAlong(t *testing.T, s *solver.Solver, sc solver.Scenario, fromM, toM float64, size roadmodel.Size) float64 {
	t.Helper()
	return 60 * routeOrNil(t, s, sc, testmap.At(fromM, 0), testmap.At(toM, 0), size).TimeMin
}

func TestTripStartsAndEndsAtRest(t *testing.T) {
	// The crane gains 0.655 m/s² and brakes at 1.5, so reaching 10 m/s and stopping again takes 110 m.
	const perSpeed = 1/0.655 + 1/1.5
	s := street(t, "")
	for _, metres := range []float64{0, 5, 100, 120, 1000, 2500} {
		want := metres/10 + 10*perSpeed/2
		if metres < 110 {
			want = math.Sqrt(2 * metres * perSpeed)
		}
		if got := secondsAlong(t, s, solver.Scenario{}, 200, 200+metres, roadmodel.Large); math.Abs(got-want) > 0.1+want/500 {
			t.Errorf("%v m take %.2f s, want %.2f", metres, got, want)
		}
	}
}

func TestStoredCalibrationKeepsItsMeaning(t *testing.T) {
	const endsS = 10 * (1/0.783 + 1/1.5) / 2 // at 10 m/s
	level, sloped := street(t, ""), street(t, " & incline=2%")
	for _, c := range []struct {
		name, date string
		s          *solver.Solver
		fromM, toM float64
		wantS      float64
	}{
		{"at night", "2027-01-15T03:00", level, 1000, 2000, 30 + 4 + 100*1.5 + endsS/1.5},
		{"in the slow hour", "2027-01-15T08:59", level, 1000, 2000, 30 + 2*(4+100*1.5) + endsS/3},
		{"uphill", "2027-01-15T03:00", sloped, 100, 1100, 30 + 150*math.Pow(1.3, 0.25) + endsS/1.5},
		{"downhill", "2027-01-15T03:00", sloped, 1100, 100, 30 + 150*math.Pow(1.1, 0.25) + endsS/1.5},
		{"to itself", "2027-01-15T03:00", level, 700, 700, 0},
		{"to itself at a junction", "2027-01-15T03:00", level, 1500, 1500, 0},
	} {
		if got := secondsAlong(t, c.s, calibrated(t, c.date), c.fromM, c.toM, roadmodel.Medium); math.Abs(got-c.wantS) > c.wantS/300 {
			t.Errorf("%s: got %.2f s, want %.2f", c.name, got, c.wantS)
		}
	}
	sc := calibrated(t, "2027-01-15T08:00")
	if got, want := secondsAlong(t, level, sc, 0, 3000, roadmodel.Small), secondsAlong(t, level, solver.Scenario{}, 0, 3000, roadmodel.Small); got != want {
		t.Errorf("a size with no figures takes %v s, and not %v", got, want)
	}
	for minutes, want := range map[float64]solver.TimeRange{0.5: {0.3, 1, true}, 40: {32, 50, true}} {
		if got := sc.TimeRange(roadmodel.Medium, minutes); got != want || sc.TimeRange(roadmodel.Small, minutes).Calibrated {
			t.Errorf("the range round %v min is %v, want %v", minutes, got, want)
		}
	}

	var stored, written any
	data, _ := os.ReadFile(storedCalibration)
	again, _ := json.Marshal(sc.Calibration)
	if json.Unmarshal(data, &stored) != nil || json.Unmarshal(again, &written) != nil || !reflect.DeepEqual(stored, written) {
		t.Errorf("it is written as %s", again)
	}
}

func TestBadCalibrationsAreRefused(t *testing.T) {
	good, _ := os.ReadFile(storedCalibration)
	for _, c := range []struct{ old, new, want string }{
		{`"version": 1,`, ``, "version: is missing"},
		{`"version": 1,`, `"version": 2, "weather": 3,`, "version: is 2"},
		{`"bends": 1.2,`, ``, "medium.bends: must be between"},
		{`"trunk": 1.02`, `"trunk": 0`, "medium.roads.trunk: must be between"},
		{`"trunk"`, `"autobahn"`, "medium.roads.autobahn"},
		{`"constant_s": 30`, `"constant_s": -1`, "medium.constant_s"},
		{`[1, 1, `, `[`, "medium.hours: must have 24"},
		{`1, 2, 1`, `1, 200, 1`, "medium.hours[8]"},
		{`"p90": 2`, `"p90": 0.9`, "medium.spread.short.p90"},
	} {
		path := filepath.Join(t.TempDir(), "c.json")
		if err := os.WriteFile(path, []byte(strings.Replace(string(good), c.old, c.new, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := solver.ReadCalibration(path); err == nil || !strings.Contains(err.Error(), c.want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("with %s: got %v, want %s", c.new, err, c.want)
		}
	}
	if _, err := solver.ParseScenario([]byte(`{"calibration": {}}`)); err != nil {
		t.Errorf("an empty calibration in a scenario: %v", err)
	}
}

func TestCachesFollowTheHoursFactor(t *testing.T) {
	s, at := street(t, ""), func(hour int) time.Time { return time.Date(2027, 1, 15, hour, 30, 0, 0, time.UTC) }
	sc, dated := calibrated(t, ""), calibrated(t, "2027-01-15T08:00")
	if s.InForce(sc, at(7)) == s.InForce(sc, at(8)) || s.InForce(sc, at(7)) != s.InForce(sc, at(9)) || s.InForce(dated, at(7)) != s.InForce(sc, at(8)) {
		t.Errorf("the keys for 7, 8 and 9 o'clock are %q, %q and %q", s.InForce(sc, at(7)), s.InForce(sc, at(8)), s.InForce(sc, at(9)))
	}
}

func TestEveryQuestionAgreesUnderACalibration(t *testing.T) {
	s, sc := solver.New(testmap.Andorra(t)), calibrated(t, "2027-07-15T08:00")
	trips := simulation{t, s, sc, rand.New(rand.NewPCG(5, 5))}
	for range 5 {
		r := trips.route()
		from, to := r.Line[0].Location, r.Line[len(r.Line)-1].Location
		sc.Depots = []solver.Depot{{ID: "a", Location: from, Vehicles: solver.Counts{Medium: 1}}}
		sc.Site, sc.Rescue = &to, &solver.Rescue{Demand: solver.Counts{Medium: 1}}
		want := routeOrNil(t, s, sc, from, to, roadmodel.Medium).TimeMin
		d, err := s.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		served := servedAt(t, coverageOf(t, s, sc, roadmodel.Medium), solver.Place{ID: "b", Location: to})
		if d.Plan.Rescue.LastArrivalMin != want || *served[0].TimeMin != want {
			t.Errorf("the route takes %v min, the dispatch %v and the coverage %v", want, d.Plan.Rescue.LastArrivalMin, *served[0].TimeMin)
		}
	}
}
