package mapmatch

import (
	"slices"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

type xy = testmap.XY

func fixAt(second int, east, north float64) Fix {
	return Fix{time.Unix(int64(second), 0), testmap.At(east, north)}
}

func TestRunsAreCutAtStopsAndGaps(t *testing.T) {
	var track []Fix
	second, east := 0, 0.0
	drive := func(seconds int, speed float64) {
		for range seconds {
			second, east = second+1, east+speed
			track = append(track, fixAt(second, east, 0))
		}
	}
	drive(100, 10)
	drive(60, 0) // a red light
	drive(100, 10)
	drive(300, 0)
	drive(100, 10)
	second, east = second+100, east+1000
	drive(100, 10)
	track[50].Location = testmap.At(0, 5000)
	track = append(track, track[7])
	slices.Reverse(track)

	var lost Losses
	runs := Runs(track, &lost)
	if want := (Losses{Repeats: 1, Jumps: 1, Stops: 1, Gaps: 1}); lost != want || len(runs) != 3 {
		t.Fatalf("got %d runs and %+v", len(runs), lost)
	}
	for i, wantWaitS := range []float64{60, 0, 0} {
		first, last := runs[i][0], runs[i][len(runs[i])-1]
		if waitS := last.Time.Sub(first.Time).Seconds() - distanceM(first, last)/10; waitS < wantWaitS-1 || waitS > wantWaitS+1 {
			t.Errorf("run %d has %.0f s of waiting, want %v", i, waitS, wantWaitS)
		}
	}
}

func TestMatchKeepsToTheRoadThatConnects(t *testing.T) {
	var m testmap.Map
	main := m.Way("", xy{0, 0}, xy{1000, 0})
	m.Way("", xy{0, 0}, xy{0, 25}, xy{1000, 25}, xy{1000, 0}) // some fixes lie nearer to this one
	onward := m.Way("", xy{1000, 0}, xy{1000, -500})
	beyond := m.Way("", xy{1000, -1500}, xy{1000, -2000})
	g := m.Graph(t)
	roads := network.New(g.Driver(roadmodel.Small, roadmodel.DefaultVehicle(roadmodel.Small), roadmodel.Terrain, time.Time{}), network.NewRegion(g), nil)

	var run []Fix
	for i, north := range []float64{0, -4, 16, 18, 3, 15, -2, 0, 1} {
		run = append(run, fixAt(10*i, 100+100*float64(i), north))
	}
	for i := range 19 {
		run = append(run, fixAt(100+10*i, 1002, -100-100*float64(i)))
	}
	var lost Losses
	var got [][]int64
	for _, steps := range NewMatcher(roads, &lost).Match(run) {
		var ways []int64
		for _, step := range steps {
			for _, s := range step.Path {
				ways = append(ways, g.WayID(s.Arc.Section()))
			}
		}
		got = append(got, slices.Compact(ways))
	}
	if !slices.EqualFunc(got, [][]int64{{main, onward}, {beyond}}, slices.Equal) || lost != (Losses{OffRoad: 9, Breaks: 1}) {
		t.Errorf("got the ways %v, and %+v", got, lost)
	}
}
