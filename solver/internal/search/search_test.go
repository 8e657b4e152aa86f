package search

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb/geo"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// history is the last arcs driven, newest last: all that any ban can depend on.
type history struct {
	arcs [10]roadmodel.Arc
	n    int
}

// then drives on into an arc. It keeps the longest tail that begins some ban,
// and reports false if the history now ends in a whole one.
func (h history) then(roads *network.Roads, a roadmodel.Arc) (history, bool) {
	all := append(slices.Clone(h.arcs[:h.n]), a)
	keep := 1
	for _, ban := range roads.Graph.Bans() {
		for n := min(len(ban.Arcs), len(all)); n > 1 && roads.Driver.Binds(ban.Scope); n-- {
			if slices.Equal(all[len(all)-n:], ban.Arcs[:n]) {
				if n == len(ban.Arcs) {
					return h, false
				}
				keep = max(keep, n)
			}
		}
	}
	h = history{n: keep}
	copy(h.arcs[:], all[len(all)-keep:])
	return h, true
}

// plainDijkstra is the textbook algorithm, forwards, with no automaton, buckets or pages.
func plainDijkstra(roads *network.Roads, from, to network.Position) roadmodel.Millis {
	g, best := roads.Graph, roadmodel.Never
	open, done := map[history]roadmodel.Millis{}, map[history]bool{}
	enter := func(h history, a roadmodel.Arc, fromM float64, t roadmodel.Millis, first bool) {
		for _, goal := range to.Positions(g) {
			last := roadmodel.Stretch{Arc: a, FromM: fromM, ToM: goal.On(g, a)}
			switch {
			case goal.Section != a.Section() || last.ToM < fromM:
			case first:
				best = min(best, roads.DirectTime(last))
			default:
				best = min(best, t.Plus(roads.Time(last)).Plus(roads.StopTime(to)))
			}
		}
		t = t.Plus(roads.Time(roadmodel.Stretch{Arc: a, FromM: fromM, ToM: g.LengthM(a.Section())}))
		if known, ok := open[h]; !done[h] && t != roadmodel.Never && (!ok || t < known) {
			open[h] = t
		}
	}
	for _, p := range from.Positions(g) {
		for _, a := range []roadmodel.Arc{p.Section.Arc(roadmodel.Forward), p.Section.Arc(roadmodel.Backward)} {
			h, _ := history{}.then(roads, a)
			enter(h, a, p.On(g, a), roads.StartTime(from), true)
		}
	}
	for len(open) > 0 {
		h, t := history{}, roadmodel.Never
		for other, otherT := range open {
			if otherT < t {
				h, t = other, otherT
			}
		}
		delete(open, h)
		done[h] = true
		in := h.arcs[h.n-1]
		for _, out := range g.Exits(g.Head(in)) {
			if next, ok := h.then(roads, out); ok {
				enter(next, out, 0, t.Plus(roads.Driver.TurnTime(in, out, roads.Leeway(in), roads.Leeway(out))), false)
			}
		}
	}
	return best
}

func randomPosition(r *rand.Rand, g *roadmodel.Graph) network.Position {
	s := roadmodel.Section(r.IntN(g.Sections()))
	return network.Position{Section: s, AlongM: g.LengthM(s) * float64(r.IntN(5)) / 4}
}

func randomRoads(r *rand.Rand, g *roadmodel.Graph) *network.Roads {
	changes := network.Changes{}
	for range 6 {
		p := randomPosition(r, g)
		changes.Cut(p.Section, network.Cut{FromM: p.AlongM * 0.9, ToM: p.AlongM, Slowdown: float64(3 * r.IntN(2))})
		changes.Allow(roadmodel.Arc(r.IntN(2*g.Sections())), roadmodel.Leeway(1+r.IntN(3)))
	}
	size := roadmodel.Size(r.IntN(3))
	c := roadmodel.NoCorrection()
	if r.IntN(2) == 0 {
		c.ConstantS, c.JunctionS, c.Traffic, c.Bends, c.Climbs = 60*r.Float64(), 5*r.Float64(), 0.7+r.Float64(), 0.7+r.Float64(), 1.3
		for class := range c.Classes {
			c.Classes[class] = 0.7 + r.Float64()
		}
	}
	return network.New(g.CorrectedDriver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{}, c), network.NewRegion(g), changes)
}

// timeOf drives a path again, and fails the test if it is broken or blocked.
func timeOf(t *testing.T, roads *network.Roads, path []roadmodel.Stretch) roadmodel.Millis {
	t.Helper()
	for i := 1; i < len(path); i++ {
		if roads.Graph.Head(path[i-1].Arc) != roads.Graph.Tail(path[i].Arc) {
			t.Fatalf("the path %v breaks at %d", path, i)
		}
	}
	if i := slices.IndexFunc(roads.PathNotices(path), func(n roadmodel.Notice) bool { return n.Blocks }); i >= 0 {
		t.Fatalf("the path passes %s", roads.PathNotices(path)[i].Text)
	}
	return roads.TripTime(path)
}

func TestBothDirectionsEqualPlainDijkstra(t *testing.T) {
	var routes, unreachable int
	for seed := range uint64(25) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := testmap.RandomTown(r, 6).Graph(t)
		roads, root := randomRoads(r, g), randomPosition(r, g)
		targets := []network.Position{{Section: root.Section, AlongM: g.LengthM(root.Section) / 3}}
		for range 10 {
			targets = append(targets, randomPosition(r, g))
		}
		for _, direction := range []network.Direction{network.Forward, network.Backward} {
			s := New(roads.Walk(direction), root, targets)
			got := slices.Repeat([]roadmodel.Millis{roadmodel.Never}, len(targets))
			var last roadmodel.Millis
			for i, ok := s.Next(t.Context(), Unlimited); ok; i, ok = s.Next(t.Context(), Unlimited) {
				if got[i] = s.Time(i); got[i] < last || timeOf(t, roads, s.Path(i)) != got[i] {
					t.Errorf("seed %d: target %d came at %d after %d, by a path of %d", seed, i, got[i], last, timeOf(t, roads, s.Path(i)))
				}
				last = got[i]
			}
			s.Close()
			for i, target := range targets {
				from, to := root, target
				if direction == network.Backward {
					from, to = to, from
				}
				if want := plainDijkstra(roads, from, to); got[i] != want {
					t.Errorf("seed %d, direction %d, target %d: got %d ms, want %d", seed, direction, i, got[i], want)
				} else if routes++; want == roadmodel.Never {
					unreachable++
				}
			}
		}
	}
	if unreachable == 0 || unreachable > routes*2/3 {
		t.Errorf("%d of %d cases have no route, so the towns test too little", unreachable, routes)
	}
}

func TestMeetingInTheMiddleEqualsOneSearch(t *testing.T) {
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := testmap.RandomTown(r, 16).Graph(t)
		roads := randomRoads(r, g)
		for range 100 {
			to, from := randomPosition(r, g), []network.Position{randomPosition(r, g)}
			one, both := New(roads.Walk(network.Backward), to, from), New(roads.Walk(network.Backward), to, from)
			_, want := one.Next(t.Context(), Unlimited)
			path, got, ok := Between(t.Context(), both, 1)
			if ok != want || ok && (got != one.Time(0) || timeOf(t, roads, path) != got) {
				t.Errorf("seed %d, %v to %v: got %d ms, want %d", seed, from, to, got, one.Time(0))
			}
		}
	}
}

func TestFrontierNeverOverstatesALength(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	g := testmap.Andorra(t)
	targets, bounds := make([]network.Position, 200), make([]float64, 200)
	for i := range targets {
		targets[i] = randomPosition(r, g)
	}
	root := network.Position{Section: g.WaySections(6176755)[0]}
	s := New(randomRoads(r, g).Walk(network.Backward), root, targets)
	var straight, bounded float64
	for steps := 0; s.Horizon() != roadmodel.Never; steps += 500 {
		for i, ok := s.Next(t.Context(), steps); ok; i, ok = s.Next(t.Context(), steps) {
			straight, bounded = straight+geo.Distance(root.Location(g), targets[i].Location(g)), bounded+bounds[i]
			if bounds[i] > s.LengthM(i) {
				t.Errorf("target %d is %.0f m away, under its bound of %.0f", i, s.LengthM(i), bounds[i])
			}
		}
		frontier := s.Frontier()
		for i := range bounds {
			bounds[i] = max(bounds[i], frontier.LeastM(i, targets[i].Location(g)))
		}
	}
	if bounded < 1.15*straight {
		t.Errorf("the bounds add up to %.0f m, little more than the straight lines' %.0f", bounded, straight)
	}
}

func TestNoticesBlockExactlyWhatCannotBeDriven(t *testing.T) {
	blocks := func(notices []roadmodel.Notice) bool {
		return slices.ContainsFunc(notices, func(n roadmodel.Notice) bool { return n.Blocks })
	}
	r := rand.New(rand.NewPCG(1, 0))
	g := testmap.Andorra(t)
	for range 4 {
		roads := randomRoads(r, g)
		for in := range roadmodel.Arc(2 * g.Sections()) {
			if blocks(roads.Notices(g.Whole(in))) != (roads.ArcTime(in) == roadmodel.Never) {
				t.Fatalf("arc %d takes %d ms, with %v", in, roads.ArcTime(in), roads.Notices(g.Whole(in)))
			}
			for _, out := range g.Exits(g.Head(in)) {
				if blocks(roads.Driver.TurnNotices(in, out, 0, 0)) != (roads.Driver.TurnTime(in, out, 0, 0) == roadmodel.Never) {
					t.Fatalf("the turn from %d to %d disagrees with %v", in, out, roads.Driver.TurnNotices(in, out, 0, 0))
				}
			}
		}
	}
}
