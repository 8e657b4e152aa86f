package network_test

import (
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

func TestARelaxedPathHasTheFewestObstacles(t *testing.T) {
	const closed = "closed by the scenario"
	for _, c := range []struct {
		name   string
		direct [2]string // the tags of the short road's two ways
		detour string
		want   string // the first obstacle
	}{
		{"an open detour beats one obstacle", [2]string{"maxheight=3", ""}, "", ""},
		{"one obstacle beats two", [2]string{"maxheight=3", "maxweight=5"}, "maxheight=2.5", "maxheight 2.5 m on way 5"},
		{"one limit on two ways counts once", [2]string{"maxheight=3", "maxheight=3"}, "maxheight=2.5", "maxheight 3 m on way 2"},
		{"two different limits count twice", [2]string{"maxheight=3", "maxheight=2.8"}, "maxheight=2.5", "maxheight 2.5 m on way 5"},
		{"closures in a row count once", [2]string{closed, closed}, "maxheight=2.5", "closure on way 2 (slide)"},
		{"a limit beats a one-way", [2]string{"oneway=-1", ""}, "maxheight=2.5", "maxheight 2.5 m on way 5"},
	} {
		var m testmap.Map
		start := m.Way("", xy{-500, 0}, xy{0, 0})
		direct := [2]int64{m.Way(c.direct[0], xy{0, 0}, xy{300, 0}), m.Way(c.direct[1], xy{300, 0}, xy{600, 0})}
		end := m.Way("", xy{600, 0}, xy{1100, 0})
		m.Way(c.detour, xy{0, 0}, xy{300, 400}, xy{600, 0})
		g := m.Graph(t)
		roads := roadsFor(g, roadmodel.Large).With(func(changes network.Changes) {
			for i, way := range direct {
				if s := g.WaySections(way)[0]; c.direct[i] == closed {
					changes.Cut(s, network.Cut{ToM: g.LengthM(s), Name: "slide"})
				}
			}
		})

		for _, direction := range []network.Direction{network.Forward, network.Backward} {
			root, target := positionOn(t, g, start, xy{-400, 0}), positionOn(t, g, end, xy{1000, 0})
			if direction == network.Backward {
				root, target = target, root
			}
			s := search.New(roads.Relaxed().Walk(direction), root, []network.Position{target})
			if _, ok := s.Next(t.Context(), search.Unlimited); !ok {
				t.Fatalf("%s: no path", c.name)
			}
			got := firstBlocking(roads.PathNotices(s.Path(0)))
			if got != c.want || network.Crossed(s.Time(0)) != (c.want != "") {
				t.Errorf("%s, direction %d: got %q after %d ms, want %q", c.name, direction, got, s.Time(0), c.want)
			}
			s.Close()
		}
	}
}

func firstBlocking(notices []roadmodel.Notice) string {
	for _, n := range notices {
		if n.Blocks {
			return n.Text
		}
	}
	return ""
}
