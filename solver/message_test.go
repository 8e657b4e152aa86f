package solver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// lowRoad returns a region whose only road is too low for a large vehicle in its eastern half.
func lowRoad(t *testing.T) *solver.Solver {
	var m testmap.Map
	m.Way("", testmap.XY{-1000, 0}, testmap.XY{0, 0})
	m.Way("maxheight=3", testmap.XY{0, 0}, testmap.XY{1000, 0})
	return solver.New(m.Graph(t))
}

func TestOnlyThePositionsOfAResultAreShifted(t *testing.T) {
	s, start := lowRoad(t), testmap.At(-900, 0)
	shifted := notice.Wording{Language: notice.Chinese, Shift: func(p orb.Point) orb.Point { return orb.Point{p[0] + 100, p[1]} }}
	for _, c := range []struct {
		to   orb.Point
		want string
	}{
		{testmap.At(900, 0), "最远可到 110,45，距目的地还有 900 米"},
		{orb.Point{10, 46}, "没有路线：终点（110,46）距可用道路超过 1000 米"},
		{orb.Point{45, 10}, "45,10 在区域之外，而 10,45 在区域之内"},
	} {
		_, err := s.Route(t.Context(), solver.Scenario{}, start, c.to, roadmodel.Large)
		if err == nil || !strings.Contains(shifted.Error(err), c.want) {
			t.Errorf("to %v: got %v, want it worded with %q", c.to, err, c.want)
		}
	}
}

func TestMessagesSayWhatTheEnglishDoes(t *testing.T) {
	s := lowRoad(t)
	sc := solver.Scenario{
		Site:   new(testmap.At(900, 0)),
		Rescue: &solver.Rescue{Demand: solver.Counts{Large: 1}},
		Depots: []solver.Depot{
			{ID: "west", Location: testmap.At(-900, 0), Vehicles: solver.Counts{Large: 1}, FleetAssumed: true},
			{ID: "lost", Location: orb.Point{10, 46}, Vehicles: solver.Counts{Small: 1, Large: 1}},
		},
	}
	d, dispatchErr := s.Dispatch(t.Context(), sc)
	r, readinessErr := s.Readiness(t.Context(), sc, solver.ReadinessOptions{Sites: []solver.Place{{ID: "east", Location: *sc.Site}}})
	if err := errors.Join(dispatchErr, readinessErr); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"the fleet of 1 of the 2 depots is assumed: give your own depots for a plan to act on",
		"depot lost (10,46) is more than 1000 m from a usable road, so its large vehicles are left out",
	}
	var english notice.Wording
	for _, got := range [][]string{d.Plan.Warnings, english.Texts(d.Plan.Messages), r.Warnings, english.Texts(r.Messages)} {
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	site := r.Sites[0]
	if want := "from west: maxheight 3 m on way 2"; site.Causes.Large != want || site.CauseMessages.Large.String() != want {
		t.Errorf("got %q and %q, want %q", site.Causes.Large, site.CauseMessages.Large, want)
	}
}
