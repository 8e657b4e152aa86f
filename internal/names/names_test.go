package names_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
)

func TestDescribesWhatHasNoName(t *testing.T) {
	var m testmap.Map
	road := m.Way("highway=service", testmap.XY{0, 0}, testmap.XY{100, 0})
	tunnel := m.Way("tunnel=yes & ref=CG-2", testmap.XY{100, 0}, testmap.XY{300, 0})
	m.Node(testmap.XY{0, 500}, "place=village & name=Encamp")
	station := fmt.Sprintf("node/%d", m.Node(testmap.XY{0, 20}, "amenity=fire_station"))
	n, at := names.New(m.Graph(t)), testmap.At(0, 0)
	for want, got := range map[string]notice.Message{
		"service road near Encamp|Encamp附近的内部道路":  n.Way(road, at),
		"CG-2 tunnel near Encamp|Encamp附近的CG-2隧道": n.Way(tunnel, at),
		"fire station near Encamp|Encamp附近的消防站":   n.Depot(station, "", at),
		"fire station|消防站":                        n.Depot(station, "", testmap.At(50_000, 0)),
		"vella|vella":                             n.Depot("vella", "", at),
	} {
		if got := got.String() + "|" + (notice.Wording{Language: notice.Chinese}).Text(got); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNearestPlaceAgreesWithBruteForce(t *testing.T) {
	var m testmap.Map
	m.Way("", testmap.XY{0, 0}, testmap.XY{5000, 5000})
	random := rand.New(rand.NewPCG(1, 1))
	places := make([]testmap.XY, 50)
	for i := range places {
		places[i] = testmap.XY{5000 * random.Float64(), 5000 * random.Float64()}
		m.Node(places[i], fmt.Sprint("place=village & name=", i))
	}
	n := names.New(m.Graph(t))
	for range 100 {
		east, north := 5000*random.Float64(), 5000*random.Float64()
		want, leastM := "", math.Inf(1)
		for i, p := range places {
			if d := math.Hypot(p[0]-east, p[1]-north); d < leastM {
				want, leastM = fmt.Sprint(i), d
			}
		}
		if got := n.NearestPlace(testmap.At(east, north)); got != want {
			t.Errorf("at %.0f,%.0f: got %s, want %s", east, north, got, want)
		}
	}
}
