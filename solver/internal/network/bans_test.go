package network_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// endsInBan compares the end of a walk with every ban in turn.
func endsInBan(w *network.Walker, walk []roadmodel.Arc) bool {
	return slices.ContainsFunc(w.Graph.Bans(), func(ban roadmodel.Ban) bool {
		if len(ban.Arcs) > len(walk) || !w.Driver.Binds(ban.Scope) {
			return false
		}
		driven := slices.Clone(walk[len(walk)-len(ban.Arcs):])
		if w.Direction() == network.Backward {
			slices.Reverse(driven)
			for i := range driven {
				driven[i] = driven[i].Reverse()
			}
		}
		return slices.Equal(driven, ban.Arcs)
	})
}

func TestBansEqualBruteForce(t *testing.T) {
	var banned, insideLongBans int
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 1))
		g := testmap.RandomTown(r, 5).Graph(t)
		roads := roadsFor(g, roadmodel.Size(seed%3))
		for _, direction := range []network.Direction{network.Forward, network.Backward} {
			w := roads.Walk(direction)
			walk := []roadmodel.Arc{roadmodel.Arc(r.IntN(2 * g.Sections()))}
			state := network.State(walk[0])
			for range 5000 {
				on := walk[len(walk)-1]
				exits := g.Exits(g.Head(on))
				next := exits[r.IntN(len(exits))]
				walk = append(walk, next)

				want := roads.Driver.TurnTime(on, next, 0, 0)
				if direction == network.Backward {
					want = roads.Driver.TurnTime(next.Reverse(), on.Reverse(), 0, 0)
				}
				if want != roadmodel.Never && endsInBan(w, walk) {
					want = roadmodel.Never
					banned++
				}
				var got roadmodel.Millis
				state, got = w.Move(state, on, next)
				if got != want || w.Arc(state) != next {
					t.Fatalf("seed %d, direction %d: the turn from %d into %d takes %d ms and ends on %d, want %d ms",
						seed, direction, on, next, got, w.Arc(state), want)
				}
				if state != network.State(next) && got != roadmodel.Never {
					insideLongBans++
				}
			}
		}
	}
	if banned < 100 || insideLongBans < 100 {
		t.Errorf("the walks met only %d bans, and were inside a long one %d times", banned, insideLongBans)
	}
}
