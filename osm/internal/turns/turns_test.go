package turns

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// grid lays ways, numbered from 0, on nodes that are numbered in rows of four from the south-west.
func grid(ways ...[]uint32) *roadmodel.Source {
	s := &roadmodel.Source{Roads: []roadmodel.Road{{}}}
	for i := range int32(16) {
		s.Nodes = append(s.Nodes, roadmodel.Point{LonE7: i % 4 * 1e4, LatE7: i / 4 * 1e4})
	}
	for i, nodes := range ways {
		s.Ways = append(s.Ways, roadmodel.SourceWay{ID: int64(i), Nodes: nodes})
	}
	return s
}

// banned gives the nodes of each ban, and checks the form that a SourceBan promises.
func banned(t *testing.T, r *Resolver) (walks [][]uint32) {
	for _, ban := range r.Bans() {
		legs := path(ban.Legs)
		if len(legs) < 2 || len(legs[:1].segments()) != 1 || len(legs[len(legs)-1:].segments()) != 1 {
			t.Errorf("malformed: %v", legs)
		}
		walk := []uint32{r.start(legs[0])}
		for _, segment := range legs.segments() {
			if r.start(segment) != walk[len(walk)-1] {
				t.Errorf("broken: %v", legs)
			}
			walk = append(walk, r.end(segment))
		}
		walks = append(walks, walk)
	}
	slices.SortFunc(walks, slices.Compare)
	return slices.CompactFunc(walks, slices.Equal)
}

func TestTurnsAtANode(t *testing.T) {
	// Ways 0, 1 and 2 meet at node 5 from the west, the east and the south. Way 3 is apart.
	split, through := grid([]uint32{4, 5}, []uint32{7, 6, 5}, []uint32{1, 5}, []uint32{12, 13}), grid([]uint32{4, 5, 6}, []uint32{1, 5})
	for _, c := range []struct {
		source   *roadmodel.Source
		kind     string
		from, to []int64
		want     string
	}{
		{split, "no_left_turn", []int64{1}, []int64{2}, "[[6 5 1]]"},
		{split, "no_u_turn", []int64{1}, []int64{1}, "[[6 5 6]]"},
		{split, "no_entry", []int64{0, 1, 99}, []int64{2}, "[[4 5 1] [6 5 1]]"},
		{split, "no_exit", []int64{2}, []int64{0, 1}, "[[1 5 4] [1 5 6]]"},
		{split, "only_straight_on", []int64{0}, []int64{1}, "[[4 5 1] [4 5 4]]"},
		{split, "only_straight_on", []int64{0}, []int64{0}, "same way"},
		{split, "only_straight_on", []int64{0}, []int64{99}, "not a road"},
		{split, "no_left_turn", []int64{0}, []int64{3}, "do not meet"},
		{split, "no_left_turn", []int64{0}, nil, "lacks"},
		{through, "no_left_turn", []int64{1}, []int64{0}, "[[1 5 4]]"},
		{through, "no_u_turn", []int64{0}, []int64{0}, "[[4 5 4] [6 5 6]]"},
		{through, "no_straight_on", []int64{0}, []int64{0}, "several turns"},
	} {
		r := NewResolver(c.source)
		verb, maneuver, _ := strings.Cut(c.kind, "_")
		err := r.Add(1, Members{From: c.from, To: c.to, ViaNodes: []uint32{5}}, tagging.Turn{Only: verb == "only", Maneuver: maneuver})
		if got := fmt.Sprint(banned(t, r), err); !strings.Contains(got, c.want) || strings.HasPrefix(c.want, "[") != (err == nil) {
			t.Errorf("%s from %v to %v: got %s, want %s", c.kind, c.from, c.to, got, c.want)
		}
	}
}

func TestMandatoryTurnsFromOneApproachAllowTheirUnion(t *testing.T) {
	r := NewResolver(grid([]uint32{4, 5}, []uint32{5, 6}, []uint32{5, 1}, []uint32{5, 9}))
	for _, to := range []int64{1, 2} {
		if err := r.Add(to, Members{From: []int64{0}, To: []int64{to}, ViaNodes: []uint32{5}}, tagging.Turn{Only: true}); err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(banned(t, r)); got != "[[4 5 4] [4 5 9]]" {
		t.Error(got)
	}
}

func TestViaWaysMayComeInAnyOrderAndDirection(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		// From 0, via 1 and 2, to 3. Way 4 leaves the middle of a via way; node 7 is only a bend.
		ways := [][]uint32{{0, 4}, {4, 5, 6}, {6, 7, 11}, {11, 15}, {5, 9}}
		for _, nodes := range ways {
			if random.IntN(2) == 0 {
				slices.Reverse(nodes)
			}
		}
		first := random.Int64N(2)
		for only, want := range map[bool]string{
			false: "[[0 4 5 6 7 11 15]]",
			true:  "[[0 4 0] [0 4 5 4] [0 4 5 6 5] [0 4 5 6 7 11 7] [0 4 5 9]]",
		} {
			r := NewResolver(grid(ways...))
			err := r.Add(1, Members{From: []int64{0}, To: []int64{3}, ViaWays: []int64{1 + first, 2 - first}}, tagging.Turn{Only: only})
			if got := fmt.Sprint(banned(t, r)); err != nil || got != want {
				t.Fatalf("%v: got %s, want %s (%v)", ways, got, want, err)
			}
		}
	}
}
