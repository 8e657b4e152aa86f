package solver_test

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

// mountain has a tunnel from 1000 to 3000 in two ways (2 and 3), and a pass road round it.
// The depots w and e lie at 0 and 4500.
func mountain(westTags, eastTags string, pass bool) *testmap.Map {
	var m testmap.Map
	m.Way("", xy{0, 0}, xy{500, 0}, xy{1000, 0})
	m.Way("tunnel=yes & "+westTags, xy{1000, 0}, xy{1500, 0})
	m.Way("tunnel=yes & "+eastTags, xy{1500, 0}, xy{3000, 0})
	m.Way("", xy{3000, 0}, xy{3500, 0}, xy{4500, 0})
	if pass {
		m.Way("", xy{500, 0}, xy{500, 2000}, xy{3500, 2000}, xy{3500, 0})
	}
	return &m
}

const (
	open     = "lit=yes"
	low      = "maxheight=3.6"
	building = "highway=construction & construction=secondary"
	twoTowns = `"depots": [{"id": "w", "location": $, "vehicles": {"large": 1}}, {"id": "e", "location": $, "vehicles": {"large": 1}, "phone": "118"}]`
	twoLarge = `"rescue": {"demand": {"large": 2}}`
)

func dispatchIn(t *testing.T, m *testmap.Map, fields string, positions ...xy) (*solver.Dispatch, error) {
	t.Helper()
	sc := scenarioOf(t, `{`+twoTowns+`, `+fields+`}`, append([]xy{{0, 0}, {4500, 0}}, positions...)...)
	return solver.New(m.Graph(t)).Dispatch(t.Context(), sc)
}

// brief gives each trip's depot, incident, portal, length and distance short, in order of their text.
func brief(d *solver.Dispatch) string {
	var trips []string
	for _, trip := range d.Trips {
		text := fmt.Sprintf("%s>%s%s %.2f", trip.Depot.ID, trip.Incident, trip.Portal, trip.LengthKm)
		if trip.ShortM > 0 {
			text += fmt.Sprintf(" short %v", trip.ShortM)
		}
		if trip.UnderWay {
			text += " under way"
		}
		trips = append(trips, text)
	}
	slices.Sort(trips)
	return strings.Join(trips, ", ")
}

func TestRoutesUseTheRightPortal(t *testing.T) {
	oneWay := func() *testmap.Map {
		var m testmap.Map
		m.Way("", xy{0, 0}, xy{500, 0}, xy{1000, 0})
		m.Way("tunnel=yes & oneway=yes", xy{1000, 0}, xy{3000, 0})
		m.Way("oneway=yes", xy{3000, 0}, xy{3500, 0})
		m.Way("", xy{3500, 0}, xy{4500, 0})
		m.Way("", xy{500, 0}, xy{500, 2000}, xy{3500, 2000}, xy{3500, 0})
		return &m
	}
	for _, c := range []struct {
		name          string
		m             *testmap.Map
		fields        string
		at            []xy
		want, warning string
	}{
		{"open", mountain(open, open, true), ``, []xy{{2200, 0}}, "e>east 2.30, w>west 2.20", ""},
		{"one portal", mountain(open, open, true), `, "portals": [$]`, []xy{{2200, 0}, {900, 50}}, "e>west 9.70, w>west 2.20", ""},
		{"being built", mountain(building, building, true), ``, []xy{{2200, 0}}, "e>east 2.30, w>east 8.80", "goes to the east portal"},
		{"being built, the far portal", mountain(building, building, true), `, "portals": [$]`, []xy{{2200, 0}, {1000, 0}}, "e>west 9.70, w>west 2.20", ""},
		{"being built, no way round", mountain(building, building, false), ``, []xy{{2200, 0}}, "e>east 2.30", "goes to the east portal"},
		{"too low", mountain(low, low, true), ``, []xy{{2200, 0}}, "e>east 1.50 short 800, w>west 1.00 short 1200", ""},
		{"too low, one portal", mountain(low, low, true), `, "portals": [$]`, []xy{{2200, 0}, {3000, 0}}, "e>east 1.50 short 800, w>east 8.00 short 800", ""},
		{"half too low", mountain(low, open, true), ``, []xy{{2200, 0}}, "e>east 2.30, w>east 8.80", ""},
		{"half too low, no way round", mountain(low, open, false), ``, []xy{{2200, 0}}, "e>east 2.30, w>west 1.00 short 1200", ""},
		{"closed", mountain(open, open, true), `, "closures": [{"osm_way": 3}]`, []xy{{2200, 0}}, "e>east 1.50 short 800, w>west 1.00 short 1200", ""},
		{"stopped outside", mountain(low, low, false), `, "closures": [{"osm_way": 1}]`, []xy{{2200, 0}}, "e>east 1.50 short 800", ""},
		{"at the portal", mountain(open, open, true), ``, []xy{{3000, 0}}, "e>east 1.50, w>east 8.00", "only from outside"},
		{"just inside", mountain(open, open, true), ``, []xy{{2910, 0}}, "e>east 1.59, w>east 8.09", "only from outside"},
		{"just outside", mountain(open, open, true), ``, []xy{{3090, 0}}, "e>east 1.41, w>east 7.91", "only from outside"},
		{"well outside", mountain(open, open, true), ``, []xy{{3110, 0}}, "e> 1.39, w> 3.11", ""},
		{"outside, opened", mountain(open, open, true), `, "open_ways": [3]`, []xy{{3090, 0}}, "e>east 1.41, w>west 3.09", ""},
		{"outside, from within", mountain(open, open, true), `, "portals": [$]`, []xy{{3090, 0}, {1000, 0}}, "e>west 10.59, w>west 3.09", ""},
		{"on the one-way out", oneWay(), ``, []xy{{3050, 0}}, "e>east 1.45, w>east 7.95", "only from outside"},
		{"a closed one-way", oneWay(), `, "closures": [{"osm_way": 2}]`, []xy{{2200, 0}}, "e>east 1.50 short 800, w>west 1.00 short 1200", ""},
	} {
		d, err := dispatchIn(t, c.m, twoLarge+`, "site": $`+c.fields, c.at...)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		warnings := strings.Join(d.Plan.Warnings, "\n")
		if got := brief(d); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %s with %q, want %s", c.name, got, warnings, c.want)
		}
		for _, p := range d.Plan.Portals {
			if p.Used != strings.Contains(c.want, p.Label) || !isAt(p.Location, map[string]xy{"west": {1000, 0}, "east": {3000, 0}}[p.Label]) {
				t.Errorf("%s: got the portal %+v", c.name, p)
			}
		}
		if short := d.Plan.Rescue.Shortfall.Large; short != 2-len(d.Trips) || warned(d.Trips[0].Route, "stops_short") != (d.Trips[0].ShortM > 0) {
			t.Errorf("%s: got a shortfall of %d, and the warnings %v", c.name, short, d.Trips[0].Warnings)
		}
	}
}

func TestVehiclesHeldUpInTheSitesTunnelHaveArrived(t *testing.T) {
	const closed = `, "closures": [{"osm_way": 3}]`
	for _, c := range []struct {
		name, fields string
		m            *testmap.Map
		at           xy
		want         string
	}{
		{"closed", closed, mountain(open, open, true), xy{1800, 0}, "w>west 0.00 short 1200 under way"},
		{"closed, from the east", closed, mountain(open, open, true), xy{2900, 0}, "w>east 0.00 short 800 under way"},
		{"closed, at the site", closed, mountain(open, open, true), xy{2200, 0}, " 0.00 short "},
		{"too low", ``, mountain(low, low, true), xy{1015, 0}, "w>west 0.00 short 1200 under way"},
		{"past the low part", ``, mountain(low, open, true), xy{1800, 0}, "w> 0.40 under way"},
	} {
		fields := `"rescue": {"demand": {"large": 1}}, "site": $, "sent": [{"depot": "w", "size": "large", "vehicles": 1, "location": $}]`
		d, err := dispatchIn(t, c.m, fields+c.fields, xy{2200, 0}, c.at)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if got := brief(d); !strings.Contains(got, c.want) || len(d.Trips) != 1 || len(d.Plan.Warnings) > 0 {
			t.Errorf("%s: got %s with %q, want %s", c.name, got, d.Plan.Warnings, c.want)
		}
	}
}

func TestTheObstacleIsOnTheWayToTheAllowedPortal(t *testing.T) {
	d, err := dispatchIn(t, mountain(building, building, true), twoLarge+`, "site": $, "closures": [{"osm_way": 5}]`, xy{2200, 0})
	if err != nil {
		t.Fatal(err)
	}
	if o := d.Plan.Travel[0].Obstacle; o == nil || o.Way != 5 {
		t.Errorf("got %+v", d.Plan.Travel[0])
	}
}

func TestReadinessReportsTheWorseHeading(t *testing.T) {
	var faces testmap.Map
	faces.Way("", xy{0, 0}, xy{500, 0}, xy{1000, 0})
	faces.Way("tunnel=yes & tunnel:name=Base & "+building, xy{1000, 0}, xy{1800, 0})
	faces.Way("tunnel=yes & tunnel:name=Base & "+building, xy{2400, 0}, xy{3000, 0})
	faces.Way("", xy{500, 0}, xy{500, 2000}, xy{3500, 2000}, xy{3500, 0}, xy{3000, 0})
	for _, m := range []*testmap.Map{mountain(building, building, true), &faces} {
		s := solver.New(m.Graph(t))
		sc := scenarioOf(t, `{"rescue": {"demand": {"small": 1}}, "depots": [{"id": "w", "location": $, "vehicles": {"small": 1}}]}`, xy{0, 0})
		row := readinessOf(t, s, sc, solver.ReadinessOptions{})[0]
		if row.Heading == nil || row.Heading.Label != "east" || row.Tunnel.Minor || row.Rescue.LastArrivalMin < 6 {
			t.Fatalf("got %+v at %+v", row, row.Heading)
		}
		checkRow(t, s, sc, row)
	}
}

func TestASiteRoadIsPartOfTheRoute(t *testing.T) {
	m := mountain(open, open, false)
	plain, err := dispatchIn(t, m, twoLarge+`, "site": $`, xy{500, 0})
	if err != nil {
		t.Fatal(err)
	}
	line := []xy{{500, 0}, {500, -1000}, {1500, -2000}}
	for range 2 {
		d, err := dispatchIn(t, m, twoLarge+`, "site": $, "site_road": {"speed_kmh": 12, "geometry": {"type": "LineString", "coordinates": [$, $, $]}}`,
			append([]xy{{1500, -2000}}, line...)...)
		if err != nil {
			t.Fatal(err)
		}
		km := 1 + math.Sqrt2
		for i, trip := range d.Trips {
			wantKm(t, trip.Route, plain.Trips[i].LengthKm+km)
			if math.Abs(trip.TimeMin-plain.Trips[i].TimeMin-5*km) > 0.01 || trip.ArrivalMin != trip.TimeMin ||
				!warned(trip.Route, "site_road") || !isAt(trip.Line[len(trip.Line)-1].Location, xy{1500, -2000}) {
				t.Errorf("got %v min, an arrival at %v and %v", trip.TimeMin, trip.ArrivalMin, trip.Warnings)
			}
		}
		if len(d.Trips) != 2 || !isAt(d.Plan.Site.Location, xy{1500, -2000}) {
			t.Errorf("got %s to %+v", brief(d), d.Plan.Site)
		}
		slices.Reverse(line)
	}

	_, err = dispatchIn(t, m, twoLarge+`, "site": $`, xy{500, -2000})
	no, ok := errors.AsType[*solver.NoRouteError](err)
	if !ok || no.Obstacle.NearestRoad.DistanceM != 2000 || !isAt(no.Obstacle.NearestRoad.Location, xy{500, 0}) {
		t.Errorf("with no site road: got %v", err)
	}
}

func TestVehiclesUnderWayStayWithTheirIncident(t *testing.T) {
	const (
		oneLarge = `"rescue": {"demand": {"large": 1}}`
		twoSites = `"incidents": [{"id": "a", "site": $, ` + oneLarge + `}, {"id": "b", "site": $, ` + oneLarge + `}]`
	)
	for _, c := range []struct {
		name, fields  string
		at            []xy
		want, warning string
	}{
		{"nearest first", twoSites, []xy{{300, 0}, {4000, 0}}, "e>b 0.50, w>a 0.30", ""},
		{"already sent", twoSites + `, "sent": [{"depot": "w", "size": "large", "vehicles": 1, "incident": "b", "location": $}]`,
			[]xy{{500, 1000}, {3300, 0}, {2000, 0}}, "e>a 7.00, w>b 1.30 under way", ""},
		{"from the depot", oneLarge + `, "site": $, "sent": [{"depot": "e", "size": "large", "vehicles": 1}]`, []xy{{300, 0}}, "e> 4.20 under way", ""},
		{"cut off", oneLarge + `, "site": $, "closures": [{"osm_way": 3}, {"osm_way": 5}], "sent": [{"depot": "e", "size": "large", "vehicles": 1}]`,
			[]xy{{300, 0}}, "w> 0.30", "1 large under way from depot e cannot arrive"},
		{"behind another collapse", twoSites, []xy{{700, 0}, {300, 0}}, "e>a 3.80, w>b 0.30", ""},
	} {
		d, err := dispatchIn(t, mountain(open, open, true), c.fields, c.at...)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if got := brief(d); got != c.want || !strings.Contains(strings.Join(d.Plan.Warnings, "\n"), c.warning) {
			t.Errorf("%s: got %s with %q, want %s", c.name, got, d.Plan.Warnings, c.want)
		}
	}
}

func TestStageTwoTakesTheSitesInOrder(t *testing.T) {
	const stage = `"reconstruction": {"demand": {"large": 1}}`
	d, err := dispatchIn(t, mountain(open, open, true), `"incidents": [{"id": "a", "site": $, `+stage+`}, {"id": "b", "site": $, `+stage+`}]`, xy{700, 0}, xy{500, 100})
	if err != nil {
		t.Fatal(err)
	}
	if got := brief(d); got != "e>b 7.90, w>a 0.70" {
		t.Errorf("got %s", got)
	}
}

func TestOneIncidentIsOneSite(t *testing.T) {
	s, sc := solver.New(testmap.Andorra(t)), envalira(t)
	want, err := s.Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	sc.Incidents = []solver.Incident{{ID: "a", Site: sc.Site, Rescue: sc.Rescue, Reconstruction: sc.Reconstruction}}
	sc.Site, sc.Rescue, sc.Reconstruction = nil, nil, nil
	got, err := s.Dispatch(t.Context(), sc)
	if err != nil {
		t.Fatal(err)
	}
	got.Plan.Incidents[0].ID = ""
	if !reflect.DeepEqual(got.Plan.BySite(), want.Plan.BySite()) {
		t.Errorf("got %+v, want %+v", got.Plan.Incidents[0].Rescue, want.Plan.Rescue)
	}
}

func TestThePlanListsOnlyWhatCouldHaveMattered(t *testing.T) {
	s := solver.New(mountain(open, open, false).Graph(t))
	const depots = `"site": $, "closures": [{"osm_way": 3}], "depots": [{"id": "near", "location": $, "vehicles": {"small": 1, "large": 1}},
		{"id": "silent", "location": $, "vehicles": {"small": 9}, "available": false}, {"id": "cranes", "location": $, "vehicles": {"large": 1}},
		{"id": "behind", "location": $, "vehicles": {"small": 1, "large": 1}}, {"id": "peak", "location": $, "vehicles": {"small": 1, "large": 1}}]`
	for _, c := range []struct {
		rescue, travel, warning string
		onTime                  bool
	}{
		{`{}`, "", "asks for no vehicle", false},
		{`{"demand": {"small": 1}}`, "near small;", "", true},
		{`{"demand": {"small": 2}}`, "near small;behind small;peak small;", "so its small vehicles are left out", false},
	} {
		sc := scenarioOf(t, `{"rescue": `+c.rescue+`, `+depots+`}`, xy{300, 0}, xy{0, 0}, xy{200, 0}, xy{100, 0}, xy{4500, 0}, xy{0, 5000})
		d, err := s.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		var travel string
		for _, row := range d.Plan.Travel {
			travel += fmt.Sprint(row.Depot, " ", row.Size, ";")
		}
		warnings := strings.Join(d.Plan.Warnings, "\n")
		if travel != c.travel || d.Plan.Rescue.OnTime != c.onTime || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %s, on time %v, and %q", c.rescue, travel, d.Plan.Rescue.OnTime, warnings)
		}
	}
}

func TestBadIncidentsNameTheirField(t *testing.T) {
	const (
		site = twoLarge + `, "site": $, `
		road = `"site_road": {"geometry": {"type": "LineString", "coordinates": [$, $]}}`
		one  = `{"id": "a", "site": $, ` + twoLarge
	)
	s := solver.New(mountain(open, open, false).Graph(t))
	for _, c := range []struct {
		field, fields string
		at            []xy
	}{
		{"portals[1]", site + `"portals": [$, $]`, []xy{{2000, 0}, {1000, 0}, {2000, 0}}},
		{"portals", site + `"portals": [$]`, []xy{{300, 0}, {1000, 0}}},
		{"incidents[0].portals[0]", `"incidents": [` + one + `, "portals": [$]}]`, []xy{{2000, 0}, {0, 0}}},
		{"site_road", site + road, []xy{{0, 2000}, {0, 300}, {0, 2000}}},
		{"site_road", site + road, []xy{{0, 2000}, {0, 0}, {0, 1500}}},
		{"site_road.geometry", site + `"site_road": {}`, []xy{{0, 0}}},
		{"sent[1].vehicles", site + `"sent": [{"depot": "w", "size": "large", "vehicles": 1}, {"depot": "w", "size": "large", "vehicles": 1}]`, []xy{{0, 0}}},
		{"sent[0].depot", site + `"sent": [{"depot": "x", "size": "large", "vehicles": 1}]`, []xy{{0, 0}}},
		{"sent[0].size", site + `"sent": [{"depot": "w", "vehicles": 1}]`, []xy{{0, 0}}},
		{"sent[0].incident", `"incidents": [` + one + `}], "sent": [{"depot": "w", "size": "large", "vehicles": 1, "incident": "b"}]`, []xy{{0, 0}}},
		{"incidents[1].id", `"incidents": [` + one + `}, ` + one + `}]`, []xy{{0, 0}, {9, 0}}},
		{"incidents[0].rescue", `"incidents": [{"id": "a", "site": $}]`, []xy{{0, 0}}},
		{"site", site + `"incidents": [` + one + `}]`, []xy{{0, 0}, {9, 0}}},
	} {
		sc, err := solver.ParseScenario(withPositions(`{`+twoTowns+`, `+c.fields+`}`, append([]xy{{0, 0}, {4500, 0}}, c.at...)))
		if err == nil {
			_, err = s.Dispatch(t.Context(), sc)
		}
		if in, ok := errors.AsType[*solver.InputError](err); !ok || in.Field != c.field {
			t.Errorf("%s: got %v", c.field, err)
		}
	}
}

func withPositions(text string, positions []xy) []byte {
	for _, p := range positions {
		at := testmap.At(p[0], p[1])
		text = strings.Replace(text, "$", fmt.Sprintf("[%v, %v]", at.Lon(), at.Lat()), 1)
	}
	return []byte(text)
}

func TestAnAnswerOverALimitIsRefused(t *testing.T) {
	s, sc := solver.New(testmap.Andorra(t)), envalira(t)
	sc.Reconstruction.MaxPlans = new(0)
	for _, c := range []struct {
		want   string
		limits solver.DispatchLimits
	}{
		{"vehicles", solver.DispatchLimits{Vehicles: 70}}, // too few for the supplies
		{"vehicles", solver.DispatchLimits{Vehicles: 90}}, // too few for the chosen plan
		{"orders", solver.DispatchLimits{Orders: 1000}},
		{"route_km", solver.DispatchLimits{RouteKm: 50}},
	} {
		_, err := s.DispatchWithin(t.Context(), sc, c.limits)
		if large, ok := errors.AsType[*solver.TooLargeError](err); !ok || large.Limit != c.want {
			t.Errorf("%+v: got %v", c.limits, err)
		}
	}
}
