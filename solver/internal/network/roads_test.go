package network_test

import (
	"math"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// straightRoad returns a region of one section, 1 km long.
func straightRoad(t *testing.T) *network.Roads {
	var m testmap.Map
	m.Way("", xy{0, 0}, xy{1000, 0})
	return roadsFor(m.Graph(t), roadmodel.Small)
}

func TestACutBlocksOnlyWhatOverlapsIt(t *testing.T) {
	open := straightRoad(t)
	lengthM := open.Graph.LengthM(0)
	for _, cut := range []network.Cut{{FromM: 200, ToM: 300, Name: "slide"}, {FromM: 300, ToM: 300, Name: "slide"}} {
		roads := open.With(func(c network.Changes) { c.Cut(0, cut) })
		for fromM := 0.0; fromM < 900; fromM += 50 {
			for toM := fromM + 50; toM <= 900; toM += 50 {
				want := fromM < cut.ToM && toM > cut.FromM
				forward := roadmodel.Stretch{Arc: roadmodel.Section(0).Arc(roadmodel.Forward), FromM: fromM, ToM: toM}
				backward := roadmodel.Stretch{Arc: forward.Arc.Reverse(), FromM: lengthM - toM, ToM: lengthM - fromM}
				for _, s := range []roadmodel.Stretch{forward, backward} {
					blocked := roads.Time(s) == roadmodel.Never
					named := slices.ContainsFunc(roads.Notices(s), func(n roadmodel.Notice) bool {
						return n.Blocks && n.Text == "closure on way 1 (slide)" && n.Message.String() == n.Text
					})
					if blocked != want || named != want || open.Time(s) == roadmodel.Never {
						t.Fatalf("cut %+v, stretch %+v: blocked is %t and named is %t, want %t", cut, s, blocked, named, want)
					}
				}
			}
		}
	}
}

func TestASlowdownMultipliesOnlyItsPart(t *testing.T) {
	open := straightRoad(t)
	arc := roadmodel.Section(0).Arc(roadmodel.Forward)
	slowed := open.With(func(c network.Changes) { c.Cut(0, network.Cut{FromM: 200, ToM: 300, Slowdown: 4}) })
	want := open.ArcTime(arc) + 3*open.Time(roadmodel.Stretch{Arc: arc, FromM: 200, ToM: 300})
	if got := slowed.ArcTime(arc); math.Abs(float64(got)-float64(want)) > 1 {
		t.Errorf("got %d ms, want %d", got, want)
	}
	if !slowed.Allows([]roadmodel.Stretch{open.Graph.Whole(arc)}) {
		t.Error("a slowdown blocks the road")
	}
}
