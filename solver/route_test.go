package solver_test

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type xy = testmap.XY

// scenarioOf parses JSON in which each $ stands for the next position.
func scenarioOf(t testing.TB, text string, positions ...xy) solver.Scenario {
	t.Helper()
	for _, p := range positions {
		lonLat, _ := json.Marshal(testmap.At(p[0], p[1]))
		text = strings.Replace(text, "$", string(lonLat), 1)
	}
	sc, err := solver.ParseScenario([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

// drive returns the route, or else what stops it.
func drive(t *testing.T, m *testmap.Map, sc solver.Scenario, from, to xy, size roadmodel.Size) (*solver.Route, solver.Obstacle) {
	t.Helper()
	route, err := solver.New(m.Graph(t)).Route(t.Context(), sc, testmap.At(from[0], from[1]), testmap.At(to[0], to[1]), size)
	if no, ok := errors.AsType[*solver.NoRouteError](err); ok {
		return nil, no.Obstacle
	} else if err != nil {
		t.Fatal(err)
	}
	return route, solver.Obstacle{}
}

func wantKm(t *testing.T, route *solver.Route, km float64) {
	t.Helper()
	if route == nil {
		t.Fatalf("no route, want %v km", km)
	}
	if math.Abs(route.LengthKm-km) > 0.003 {
		t.Errorf("got %v km, want %v", route.LengthKm, km)
	}
}

func warned(route *solver.Route, kind string) bool {
	return route != nil && slices.ContainsFunc(route.Warnings, func(n roadmodel.Notice) bool { return n.Kind == kind })
}

func isAt(p orb.Point, want xy) bool {
	east, north := testmap.Metres(p)
	return math.Hypot(east-want[0], north-want[1]) < 1
}

// threeWays is a straight road, with some tags on its middle way (2) or on a node of that.
func threeWays(wayTags, nodeTags string) *testmap.Map {
	var m testmap.Map
	m.Way("", xy{0, 0}, xy{300, 0})
	m.Way(wayTags, xy{300, 0}, xy{450, 0}, xy{600, 0})
	m.Way("", xy{600, 0}, xy{900, 0})
	m.Node(xy{450, 0}, nodeTags)
	return &m
}

func TestPassage(t *testing.T) {
	// How many sizes pass, from the smallest up.
	ways := map[int][]string{
		0: {"access=no", "highway=footway", "highway=construction & construction=secondary", "smoothness=impassable", "oneway=-1"},
		1: {"maxheight=3,5", "maxheight=350 cm", "maxweight=7,5", "maxweight=10,000 lbs", "maxaxleload=8", "maxwidth=2.2"},
		2: {
			"maxheight=12 ft", `maxheight=12'6"`, "maxheight=4.5 & maxheight:physical=3.8", "maxweight=50 st", "maxweight:hgv=30",
			"maxlength=12", "width=2.8",
		},
		3: {
			"maxheight=4", "maxheight=default", "maxheight=none", "access=no & emergency=yes", "access=private", "hgv=no",
			"highway=service & service=emergency_access & access=no", "highway=pedestrian & emergency=yes", "construction=minor",
			"oneway=-1 & oneway:emergency=no", "maxweight=49", "maxwidth=3", "width=3", "maxaxleload=11.5", "maxlength=17",
			"highway=construction & access=no & emergency=yes", "access=no & hgv=yes",
		},
	}
	nodes := map[int][]string{
		0: {"barrier=bollard", "barrier=block", "maxheight=1.9"},
		1: {"barrier=height_restrictor & maxheight=3"},
		3: {"barrier=gate", "barrier=bollard & bollard=removable", "ford=yes"},
	}
	check := func(m *testmap.Map, tags string, passing int) {
		for _, size := range roadmodel.Sizes() {
			for _, ends := range [][2]xy{{{0, 0}, {900, 0}}, {{250, 5}, {650, 5}}} {
				if route, stop := drive(t, m, solver.Scenario{}, ends[0], ends[1], size); (route != nil) != (int(size) < passing) {
					t.Errorf("%s, %s, from %v: route %v, stopped by %q", tags, size, ends[0], route != nil, stop.Text)
				}
			}
		}
	}
	for passing := range 4 {
		for _, tags := range ways[passing] {
			check(threeWays(tags, ""), tags, passing)
		}
		for _, tags := range nodes[passing] {
			check(threeWays("", tags), tags, passing)
		}
	}
}

func TestGuessedWidthClosesNoRightAngle(t *testing.T) {
	var m testmap.Map
	m.Way("highway=track", xy{0, 0}, xy{300, 0}, xy{600, 0})
	m.Way("highway=track", xy{300, 0}, xy{300, 300})
	if route, stop := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{300, 300}, roadmodel.Large); !warned(route, "tight_turn") {
		t.Errorf("no route with a warning; stopped by %q", stop.Text)
	}
}

func TestOneBendIsOneWarning(t *testing.T) {
	var m testmap.Map
	m.Way("highway=service", xy{0, 0}, xy{300, 0})
	m.Way("highway=service", xy{300, 0}, xy{300, 300})
	route, _ := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{300, 300}, roadmodel.Large)
	wantKm(t, route, 0.6)
	bends := slices.DeleteFunc(route.Warnings, func(n roadmodel.Notice) bool { return n.Kind != "tight_bend" })
	if len(bends) != 1 {
		t.Errorf("got %+v", bends)
	}
}

func TestObstacleIsNamedAndPlaced(t *testing.T) {
	for _, c := range []struct {
		way, node, want string
		at              xy
	}{
		{"maxheight=3.5", "", "maxheight 3.5 m on way 2", xy{300, 0}},
		{"", "barrier=block", "barrier=block at node 3 on way 2", xy{450, 0}},
		{"oneway=-1", "", "against the one-way on way 2", xy{300, 0}},
		{"highway=footway", "", "no road leads there", xy{300, 0}},
		{"highway=construction", "", "road under construction on way 2", xy{600, 0}},
	} {
		_, got := drive(t, threeWays(c.way, c.node), solver.Scenario{}, xy{0, 0}, xy{900, 0}, roadmodel.Large)
		if got.Text != c.want || !isAt(got.Location, c.at) || math.Abs(got.ShortM-(900-c.at[0])) > 1 {
			t.Errorf("got %s; want %s at %v", got, c.want, c.at)
		}
	}
}

func TestObstacleWithADetourIsNotBlamed(t *testing.T) {
	m := threeWays("maxweight=7.5", "")
	m.Way("", xy{300, 0}, xy{300, 5000}, xy{600, 5000}, xy{600, 0})
	last := m.Way("maxheight=3", xy{900, 0}, xy{1200, 0})
	if _, got := drive(t, m, solver.Scenario{}, xy{0, 0}, xy{1100, 0}, roadmodel.Large); got.Way != last {
		t.Errorf("got %s", got)
	}
}

func TestRoutesStartAndEndPartWay(t *testing.T) {
	m := threeWays("", "")
	m.Terrain = func(east, _ float64) float64 { return 1000 + 0.05*east }
	route, _ := drive(t, m, solver.Scenario{}, xy{100, 30}, xy{700, -40}, roadmodel.Small)
	wantKm(t, route, 0.6)
	first, last := route.Line[0], route.Line[len(route.Line)-1]
	if route.FromSnapM != 30 || route.ToSnapM != 40 || !isAt(first.Location, xy{100, 0}) || !isAt(last.Location, xy{700, 0}) || len(route.Line) != 5 {
		t.Errorf("got %+v", route)
	}
	if math.Abs(first.HeightM-1005) > 1 || math.Abs(*route.ClimbM-30) > 1 || math.Abs(*route.MaxGradePct-5) > 0.3 || route.MinRadiusM != nil {
		t.Errorf("starts at %v m, climbs %v m at %v %%", first.HeightM, *route.ClimbM, *route.MaxGradePct)
	}
	for _, ends := range [][2]xy{{{200, 0}, {100, 0}}, {{100, 0}, {100, 0}}, {{300, 0}, {300, 0}}, {{300, 0}, {0, 0}}} {
		route, _ = drive(t, m, solver.Scenario{}, ends[0], ends[1], roadmodel.Small)
		if wantKm(t, route, (ends[0][0]-ends[1][0])/1000); len(route.Line) != 2 {
			t.Errorf("%v has %d vertices", ends, len(route.Line))
		}
	}
}

func TestUnknownGradeIsSaid(t *testing.T) {
	route, _ := drive(t, threeWays("", ""), solver.Scenario{}, xy{0, 0}, xy{900, 0}, roadmodel.Large)
	if route.ClimbM != nil || !warned(route, "grade_unknown") {
		t.Errorf("got %+v", route)
	}
}

func TestFarFromAnyRoadIsNoRoute(t *testing.T) {
	m := threeWays("", "")
	if route, _ := drive(t, m, solver.Scenario{}, xy{0, 990}, xy{900, 0}, roadmodel.Small); !warned(route, "snapped") {
		t.Errorf("990 m from the road: got %+v", route)
	}
	for _, ends := range [][2]xy{{{0, 1010}, {900, 0}}, {{0, 0}, {900, 1010}}} {
		if _, stop := drive(t, m, solver.Scenario{}, ends[0], ends[1], roadmodel.Small); stop.Kind != "off_road" {
			t.Errorf("%v: got %+v", ends, stop)
		}
	}
}

func TestOriginAvoidsTunnelsBridgesFerriesAndFragments(t *testing.T) {
	for _, tags := range []string{"tunnel=yes", "bridge=yes", "route=ferry & motor_vehicle=yes", "highway=construction"} {
		m := threeWays("", "")
		m.Way(tags, xy{300, 0}, xy{300, 500})
		route, _ := drive(t, m, solver.Scenario{}, xy{290, 200}, xy{0, 0}, roadmodel.Small)
		wantKm(t, route, 0.29)
	}
	m := threeWays("", "")
	m.Way("", xy{250, 200}, xy{330, 200})
	route, _ := drive(t, m, solver.Scenario{}, xy{290, 200}, xy{0, 0}, roadmodel.Small)
	wantKm(t, route, 0.29)
}

func TestRoadUnderConstructionIsForTheLastStretch(t *testing.T) {
	m := threeWays("highway=construction & construction=primary & access=no", "")
	route, _ := drive(t, m, solver.Scenario{}, xy{0, 0}, xy{500, 0}, roadmodel.Large)
	if wantKm(t, route, 0.5); !warned(route, "construction") {
		t.Errorf("not flagged: %v", route.Warnings)
	}
	route, _ = drive(t, m, scenarioOf(t, `{"open_ways": [2]}`), xy{0, 0}, xy{900, 0}, roadmodel.Large)
	wantKm(t, route, 0.9)
}

func TestSiteInATunnelIsReachedFromEitherPortal(t *testing.T) {
	var m testmap.Map
	m.Way("", xy{-3000, 0}, xy{0, 0})
	m.Way("oneway=yes & tunnel=yes", xy{0, 0}, xy{2000, 0})
	m.Way("oneway=yes", xy{2000, 0}, xy{2300, 0})
	m.Way("", xy{2300, 0}, xy{5000, 0})
	route, _ := drive(t, &m, solver.Scenario{}, xy{3000, 0}, xy{1500, 0}, roadmodel.Large)
	if wantKm(t, route, 1.5); !warned(route, "one_way") {
		t.Errorf("not flagged: %v", route.Warnings)
	}
	if route, _ := drive(t, &m, solver.Scenario{}, xy{3000, 0}, xy{-500, 0}, roadmodel.Large); route != nil {
		t.Error("through traffic went against the one-way")
	}
}

func TestSiteOnARoadThatIsTooLowDoesNotMove(t *testing.T) {
	m := threeWays("tunnel=yes & maxheight=3.8", "")
	m.Way("", xy{300, 0}, xy{350, 8}, xy{550, 8}, xy{600, 0})
	if _, stop := drive(t, m, solver.Scenario{}, xy{0, 0}, xy{450, 3}, roadmodel.Large); stop.Kind != "limit" {
		t.Errorf("got %+v", stop)
	}
}

// square is a road from (0,0) to (900,0) by ways 1 to 3, with a detour of 1 km round way 2.
func square() *testmap.Map {
	m := threeWays("", "")
	m.Way("", xy{300, 0}, xy{300, 500}, xy{600, 500}, xy{600, 0})
	return m
}

func TestEveryKindOfClosureSendsTheRouteRound(t *testing.T) {
	const point, line = `{"geometry": {"type": "Point", "coordinates": $}}`, `{"geometry": {"type": "LineString", "coordinates": [$, $]}}`
	for name, c := range map[string]struct {
		closure string
		at      []xy
	}{
		"way":         {`{"osm_way": 2}`, nil},
		"point":       {point, []xy{{400, 20}}},
		"node":        {point, []xy{{450, 0}}},
		"cordon":      {line, []xy{{450, -50}, {450, 50}}},
		"traced":      {line, []xy{{300, 0}, {600, 0}}},
		"rough trace": {line, []xy{{330, 6}, {570, 4}}},
		"polygon":     {`{"geometry": {"type": "Polygon", "coordinates": [[$, $, $, $]]}}`, []xy{{350, -30}, {420, -30}, {380, 40}, {350, -30}}},
	} {
		t.Run(name, func(t *testing.T) {
			sc := scenarioOf(t, `{"closures": [`+c.closure+`]}`, c.at...)
			route, _ := drive(t, square(), sc, xy{0, 0}, xy{900, 0}, roadmodel.Small)
			wantKm(t, route, 1.9)
		})
	}
}

func TestSpikeInAMainRoadIsPassedAtACrawl(t *testing.T) {
	var m testmap.Map
	m.Way("highway=tertiary", xy{0, 0}, xy{1000, 0}, xy{0, 30})
	if route, stop := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{0, 30}, roadmodel.Large); !warned(route, "tight_bend") {
		t.Errorf("no route with a warning; stopped by %q", stop.Text)
	}
}

func TestClosureLeavesTheRestOfItsSectionOpen(t *testing.T) {
	sc := scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}}]}`, xy{500, 0})
	for to, km := range map[float64]float64{480: 0.48, 500: 0.5, 520: 1.68} {
		route, _ := drive(t, square(), sc, xy{0, 0}, xy{to, 0}, roadmodel.Small)
		wantKm(t, route, km)
	}
}

func TestSlowdownMultipliesTheTime(t *testing.T) {
	m := threeWays("", "")
	plain, _ := drive(t, m, solver.Scenario{}, xy{0, 0}, xy{900, 0}, roadmodel.Small)
	for _, sc := range []solver.Scenario{
		scenarioOf(t, `{"closures": [{"osm_way": 2, "slowdown": 4}]}`),
		scenarioOf(t, `{"closures": [{"geometry": {"type": "Point", "coordinates": $}, "slowdown": 4}]}`, xy{400, 0}),
	} {
		if slow, _ := drive(t, m, sc, xy{0, 0}, xy{900, 0}, roadmodel.Small); math.Abs(slow.TimeMin-plain.TimeMin-0.9) > 0.01 {
			t.Errorf("a third of the road at a quarter of the speed: %v min, from %v", slow.TimeMin, plain.TimeMin)
		}
	}
}

func TestDateDecidesASeasonalClosure(t *testing.T) {
	m := threeWays("access:conditional=no @ (Nov-Apr)", "")
	for date, open := range map[string]bool{"2027-01-15T08:00": false, "2027-07-15": true} {
		if route, _ := drive(t, m, solver.Scenario{Date: date}, xy{0, 0}, xy{900, 0}, roadmodel.Small); (route != nil) != open {
			t.Errorf("%s: open is %v", date, route != nil)
		}
	}
}

func TestTurnRestrictionsBindOnlyTheirWholeSequence(t *testing.T) {
	m := square()
	m.RestrictWays("restriction=no_straight_on", 1, 2, 3)
	route, _ := drive(t, m, solver.Scenario{}, xy{0, 0}, xy{900, 0}, roadmodel.Small)
	if route == nil || route.LengthKm < 1 && !warned(route, "u_turn") {
		t.Errorf("went straight through: %+v", route)
	}
	route, _ = drive(t, m, solver.Scenario{}, xy{400, 0}, xy{900, 0}, roadmodel.Small)
	wantKm(t, route, 0.5)
}

func TestSweptPathAtAHairpin(t *testing.T) {
	for _, c := range []struct {
		radius float64
		tags   string
		want   [3]string // by size
	}{
		{15, "width=6", [3]string{"", "", ""}},
		{15, "width=4.2", [3]string{"", "", "closed"}},
		{15, "highway=unclassified & lanes=1", [3]string{"", "crawl", "crawl"}},
		{12, "highway=track", [3]string{"", "crawl", "crawl"}},
		{8, "width=4", [3]string{"", "closed", "closed"}},
		{8, "highway=track", [3]string{"", "crawl", "closed"}},
		{8, "highway=primary", [3]string{"", "", "crawl"}},
	} {
		// The hairpin is mapped as two ways that join at its apex.
		var m testmap.Map
		bend := testmap.Arc(xy{0, 0}, c.radius, 0, 180)
		m.Way("", xy{c.radius, -2000}, xy{c.radius, -200})
		m.Way(c.tags, append([]xy{{c.radius, -200}}, bend[:10]...)...)
		m.Way(c.tags, append(bend[9:], xy{-c.radius, -200})...)
		m.Way("", xy{-c.radius, -200}, xy{-c.radius, -2000})
		var got [3]string
		for _, size := range roadmodel.Sizes() {
			if route, stop := drive(t, &m, solver.Scenario{}, xy{c.radius, -1000}, xy{-c.radius, -1000}, size); stop.Kind == "tight_bend" {
				got[size] = "closed"
			} else if route == nil || warned(route, "tight_bend") {
				got[size] = "crawl" + stop.Kind
			}
		}
		if got != c.want {
			t.Errorf("radius %v, %s: got %q, want %q", c.radius, c.tags, got, c.want)
		}
	}
}

func TestOriginDoesNotJumpATightBend(t *testing.T) {
	var m testmap.Map
	m.Way("width=4", append(append([]xy{{8, -400}}, testmap.Arc(xy{0, 0}, 8, 0, 180)...), xy{-8, -200})...)
	m.Way("", xy{-8, -200}, xy{-8, -2000})
	if _, stop := drive(t, &m, solver.Scenario{}, xy{8, -300}, xy{-8, -1000}, roadmodel.Large); stop.Kind != "tight_bend" {
		t.Errorf("got %+v", stop)
	}
}

func TestSweptPathAtAJunction(t *testing.T) {
	var m testmap.Map
	m.Way("width=3.5", xy{0, 0}, xy{500, 0}, xy{1000, 0})
	m.Way("width=3.5", xy{500, 0}, xy{0, 200})
	small, _ := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{0, 200}, roadmodel.Small)
	_, stop := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{0, 200}, roadmodel.Large)
	straightOn, _ := drive(t, &m, solver.Scenario{}, xy{0, 0}, xy{1000, 0}, roadmodel.Large)
	if small == nil || straightOn == nil || !strings.HasPrefix(stop.Text, "tight turn from way 1 into way 2") {
		t.Errorf("small turns: %v; large goes straight on: %v; large is stopped by %q", small != nil, straightOn != nil, stop.Text)
	}
}
