package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type spot = testmap.XY

func stepsBetween(t *testing.T, m *testmap.Map, sc solver.Scenario, from, to spot, size roadmodel.Size) (*solver.Route, []solver.Step) {
	t.Helper()
	s := solver.New(m.Graph(t))
	r, err := s.Route(t.Context(), sc, testmap.At(from[0], from[1]), testmap.At(to[0], to[1]), size)
	if err != nil {
		t.Fatal(err)
	}
	steps, err := s.Directions(t.Context(), sc, r)
	if err != nil {
		t.Fatal(err)
	}
	return r, steps[0]
}

func TestStepsSayWhatADriverMeets(t *testing.T) {
	const motorway, ramp = "highway=motorway & oneway=yes & ref=", "highway=motorway_link & oneway=yes"
	for name, c := range map[string]struct {
		draw     func(m *testmap.Map)
		from, to spot
		want     []string // without the departure and the arrival
	}{
		"a bend past a side road": {func(m *testmap.Map) {
			m.Way("ref=CG-2", spot{0, 0}, spot{500, 0})
			m.Way("ref=CG 2 & name=High Street", spot{500, 0}, spot{900, 200})
			m.Way("highway=service", spot{500, 0}, spot{600, 0})
		}, spot{10, 0}, spot{880, 190}, nil},
		"a T junction": {func(m *testmap.Map) {
			m.Way("name=A", spot{0, 0}, spot{500, 0})
			m.Way("name=B & ref=S1", spot{500, -300}, spot{500, 0}, spot{500, 300})
		}, spot{10, 0}, spot{500, 200}, []string{"end of road/left: At the end of the road, turn left onto B (S1)"}},
		"a crossroads onto a road with no name": {func(m *testmap.Map) {
			m.Way("name=A", spot{0, 0}, spot{500, 0}, spot{900, 0})
			m.Way("highway=service", spot{500, -300}, spot{500, 0}, spot{500, 300})
			m.Node(spot{700, -700}, "place=village & name=Encamp")
		}, spot{10, 0}, spot{500, -200}, []string{"turn/right: Turn right onto the service road near Encamp"}},
		"a fork": {func(m *testmap.Map) {
			m.Way("name=A", spot{0, 0}, spot{500, 0})
			m.Way("name=B", spot{500, 0}, spot{900, 80})
			m.Way("name=C", spot{500, 0}, spot{900, -80})
		}, spot{10, 0}, spot{850, 70}, []string{"fork/slight left: Keep left at the fork onto B"}},
		"from one motorway to another": {func(m *testmap.Map) {
			m.Way(motorway+"G3", spot{0, 0}, spot{500, 0}, spot{2000, 0})
			m.Way(ramp+" & destination=Hefei", spot{500, 0}, spot{800, -60}, spot{950, -300}, spot{1000, -600})
			m.Way(motorway+"G50", spot{1000, 500}, spot{1000, -600}, spot{1000, -1500})
			m.Way("", spot{2000, 0}, spot{2000, 900}, spot{1000, 500}, spot{0, 500}, spot{0, 0}, spot{0, -1500}, spot{1000, -1500})
		}, spot{300, 0}, spot{1000, -900}, []string{"off ramp/slight right: Take the exit on the right towards Hefei", "merge/slight left: Merge onto G50"}},
		"a U-turn across a central reservation": {func(m *testmap.Map) {
			m.Way("name=A & oneway=yes", spot{0, 0}, spot{500, 0}, spot{900, 0}, spot{900, 24}, spot{500, 24}, spot{0, 24}, spot{0, 0})
			m.Way("", spot{500, 0}, spot{500, 24})
		}, spot{400, 0}, spot{300, 24}, []string{"continue/uturn: Make a U-turn onto A"}},
		"a tunnel, a new name and a ferry": {func(m *testmap.Map) {
			m.Way("name=A", spot{0, 0}, spot{500, 0})
			m.Way("name=Long Tunnel & tunnel=yes", spot{500, 0}, spot{1700, 0})
			m.Way("name=A", spot{1700, 0}, spot{2000, 0})
			m.Way("name=B", spot{2000, 0}, spot{2500, 0})
			m.Way("route=ferry & motor_vehicle=yes & name=F", spot{2500, 0}, spot{3000, 0})
			m.Way("name=C", spot{3000, 0}, spot{3500, 0})
		}, spot{10, 0}, spot{3400, 0}, []string{
			"notification/straight: Go through Long Tunnel (1.2 km)", "new name/straight: Continue onto B",
			"notification/straight: Take the ferry: F", "notification/straight: Leave the ferry onto C",
		}},
	} {
		var m testmap.Map
		c.draw(&m)
		_, steps := stepsBetween(t, &m, solver.Scenario{}, c.from, c.to, roadmodel.Small)
		var got []string
		for _, s := range steps[1 : len(steps)-1] {
			got = append(got, fmt.Sprintf("%s/%s: %s", s.Type, s.Modifier, s.Text))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestRoundaboutExitsAreCountedInEitherTraffic(t *testing.T) {
	for _, c := range []struct {
		clockwise bool
		to        spot
		exit      int
	}{{false, spot{200, 0}, 1}, {false, spot{0, 200}, 2}, {false, spot{-200, 0}, 3}, {true, spot{-200, 0}, 1}, {true, spot{200, 0}, 3}} {
		var m testmap.Map
		ring := testmap.Arc(spot{}, 30, 0, 350)
		for _, i := range []int{0, 9, 18, 27} {
			m.Way("", ring[i], spot{10 * ring[i][0], 10 * ring[i][1]})
		}
		m.Way("oneway=yes", spot{300, 0}, ring[4]) // it only comes in
		ring = append(ring, ring[0])
		if c.clockwise {
			slices.Reverse(ring)
		}
		m.Way("junction=roundabout", ring...)
		_, steps := stepsBetween(t, &m, solver.Scenario{}, spot{0, -200}, c.to, roadmodel.Small)
		if len(steps) != 3 || steps[1].Type != "roundabout" || steps[1].Exit != c.exit {
			t.Errorf("%+v: got %+v", c, steps)
		}
	}
}

func TestStepsTellRoadsOfOneNameApart(t *testing.T) {
	for tags, want := range map[string]string{
		"name=Long Tunnel & tunnel=yes": "Not by the other tube of Long Tunnel: road closed",
		"name=Ring Road":                "Not by the other part of Ring Road: road closed",
	} {
		var m testmap.Map
		m.Way("name=A", spot{0, 0}, spot{500, 0})
		closed := m.Way(tags, spot{500, 0}, spot{1500, 0})
		m.Way("name=A", spot{1500, 0}, spot{2000, 0})
		m.Way(tags, spot{500, 0}, spot{700, 100}, spot{1300, 100}, spot{1500, 0})
		_, steps := stepsBetween(t, &m, solver.Scenario{Closures: []solver.Closure{{Way: closed}}}, spot{10, 0}, spot{1900, 0}, roadmodel.Small)
		var got []string
		for _, s := range steps {
			for _, w := range s.Warnings {
				if w.Kind == "detour" {
					got = append(got, w.Text)
				}
			}
		}
		if len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestStepsSayWhyARouteLeavesTheCars(t *testing.T) {
	var m testmap.Map
	m.Way("ref=CG-2", spot{0, 0}, spot{500, 0})
	tunnel := m.Way("ref=CG-2 & tunnel=yes & maxheight=3.8", spot{500, 0}, spot{1500, 0})
	m.Way("ref=CG-2", spot{1500, 0}, spot{2000, 0})
	m.Way("name=Pass", spot{500, 0}, spot{600, 900}, spot{1400, 900}, spot{1500, 0})
	for _, c := range []struct {
		size roadmodel.Size
		sc   solver.Scenario
		want []string
	}{
		{roadmodel.Small, solver.Scenario{}, nil},
		{roadmodel.Large, solver.Scenario{}, []string{"turn 490 Not by the CG-2 tunnel: 3.8 m height limit 不要走CG-2隧道：限高 3.8 米"}},
		{roadmodel.Small, solver.Scenario{Closures: []solver.Closure{{Way: tunnel}}}, []string{"turn 490 Not by the CG-2 tunnel: road closed 不要走CG-2隧道：道路封闭"}},
	} {
		_, steps := stepsBetween(t, &m, c.sc, spot{10, 0}, spot{1900, 0}, c.size)
		var got []string
		for _, s := range steps {
			for _, w := range s.Warnings {
				if w.Kind == "detour" {
					got = append(got, fmt.Sprintf("%s %.0f %s %s", s.Type, w.AlongM, w.Text, notice.Wording{Language: notice.Chinese}.Text(w.Message)))
				}
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%v: got %q, want %q", c.size, got, c.want)
		}
	}

	s := solver.New(m.Graph(t))
	r, _ := s.Route(t.Context(), solver.Scenario{}, testmap.At(10, 0), testmap.At(1900, 0), roadmodel.Large)
	if r.Via != "CG-2, Pass" {
		t.Errorf("via %q", r.Via)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Directions(ended, solver.Scenario{}, r); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended: %v", err)
	}
	if _, err := s.Directions(t.Context(), solver.Scenario{}, &solver.Route{}); err == nil {
		t.Error("a route that no solver found has directions")
	}
}

func TestStepsAddUpToRandomRealRoutes(t *testing.T) {
	for _, g := range []*roadmodel.Graph{testmap.Andorra(t), testmap.Real(t, "osm/heidelberg.osm.pbf")} {
		s, random := solver.New(g), rand.New(rand.NewPCG(1, 2))
		anywhere := func() orb.Point {
			section := roadmodel.Section(random.IntN(g.Sections()))
			return g.At(section.Arc(roadmodel.Forward), float64(random.IntN(3))/2*g.LengthM(section)).Location
		}
		for trips := 0; trips < 100; {
			r, err := s.Route(t.Context(), solver.Scenario{}, anywhere(), anywhere(), roadmodel.Size(trips%3))
			if err != nil {
				continue
			}
			trips++
			steps, err := s.Directions(t.Context(), solver.Scenario{}, r)
			if err != nil {
				t.Fatal(err)
			}
			checkSteps(t, r, steps[0])
		}
	}
}

var namesAnID = regexp.MustCompile(`\b(way|node) \d|%!`)

func checkSteps(t *testing.T, r *solver.Route, steps []solver.Step) {
	t.Helper()
	var metres, minutes float64
	var hazards int
	onLine := func(alongM float64, p orb.Point) bool {
		i := max(slices.IndexFunc(r.Line, func(v roadmodel.Vertex) bool { return v.AlongM >= alongM-0.5 }), 0)
		return math.Abs(geo.Distance(r.Line[i].Location, p)-math.Abs(r.Line[i].AlongM-alongM)) < 2+0.01*math.Abs(r.Line[i].AlongM-alongM)
	}
	for _, s := range steps {
		if s.AlongM != metres || s.DistanceM < 0 || s.TimeMin < 0 || !onLine(metres, s.Location) || namesAnID.MatchString(s.Text) {
			t.Errorf("after %v m: %+v", metres, s)
		}
		for _, w := range s.Warnings {
			if w.Kind != "detour" {
				hazards++
			}
			if w.AlongM < metres || w.AlongM > metres+s.DistanceM || w.Way != 0 && !onLine(w.AlongM, w.Location) || namesAnID.MatchString(w.Text) {
				t.Errorf("at the step from %v m for %v m: %v m, %s", metres, s.DistanceM, w.AlongM, w.Text)
			}
		}
		metres, minutes = metres+s.DistanceM, minutes+s.TimeMin
	}
	if math.Abs(metres-1000*r.LengthKm) > 1e-6 || math.Abs(minutes-r.TimeMin) > 1e-9 || hazards != len(r.Warnings) {
		t.Errorf("steps have %v m, %v min and %d hazards; the route %v km, %v min and %d", metres, minutes, hazards, r.LengthKm, r.TimeMin, len(r.Warnings))
	}
	if steps[0].Type != "depart" || steps[len(steps)-1].Type != "arrive" || strings.TrimSpace(r.Via) == "" {
		t.Errorf("via %q, from %+v to %+v", r.Via, steps[0], steps[len(steps)-1])
	}
}
