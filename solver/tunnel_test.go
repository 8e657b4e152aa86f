package solver_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

func TestOneTunnelIsOneRow(t *testing.T) {
	const (
		bore     = "tunnel=yes"
		tube     = "tunnel=yes & oneway=yes"
		building = "tunnel=yes & highway=construction & construction=trunk"
	)
	type way struct {
		tags string
		line []xy
	}
	east := func(tags string, from, to, north float64) way { return way{tags, []xy{{from, north}, {to, north}}} }
	for _, c := range []struct {
		name string
		ways []way
		want string // the ways and the length of each tunnel
	}{
		{"joined ways", []way{east(bore, 0, 300, 0), east(bore, 1000, 300, 0), east(bore, 1000, 1200, 0)}, "[1 2 3] 1200;"},
		{"twin tubes", []way{east(tube, 0, 1000, 0), east(tube, 980, 30, 40)}, "[1 2] 1000;"},
		{"twin tubes with their own names", []way{east(tube+" & name=East Tunnel", 0, 1000, 0), east(tube+" & name=West Tunnel", 1000, 10, 40)}, "[1 2] 1000;"},
		{"tubes that join at one portal", []way{east(tube, 0, 1000, 0), {tube, []xy{{990, 30}, {0, 0}}}, east("", -100, 0, 0)}, "[1 2] 1000;"},
		{"a second bore being built", []way{east(bore, 0, 1000, 0), east(building, 0, 900, 60)}, "[1 2] 1000;"},
		{"far tubes of one name", []way{east(tube+" & name=秦岭隧道", 0, 1000, 0), east(tube+" & name=秦岭隧道", 1000, 0, 250)}, "[1 2] 1000;"},
		{"two faces of one name", []way{east(building+" & tunnel:name=Base", 0, 500, 0), east(building+" & tunnel:name=Base", 1100, 1500, 0)}, "[1 2] 900;"},
		{"a loop", []way{{bore, []xy{{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}}}, east("", -100, 0, 0)}, "[1] 400;"},

		{"one road's tunnels", []way{east(bore+" & name=Pass Road", 0, 300, 0), east("", 300, 320, 0), east(bore+" & name=Pass Road", 320, 600, 0)}, "[1] 300;[3] 280;"},
		{"namesakes far apart", []way{east(bore+" & name=Old Tunnel", 0, 300, 0), east(bore+" & name=Old Tunnel", 3000, 3200, 0)}, "[1] 300;[2] 200;"},
		{"one above another", []way{east(bore, -30, 30, 0), {bore, []xy{{0, -25}, {0, 25}}}}, "[1] 60;[2] 50;"},
		{"underpasses a block apart", []way{east(bore, 0, 40, 0), east(bore, 0, 40, 60)}, "[1] 40;[2] 40;"},
		{"two streets side by side", []way{east(bore+" & name=A Street", 0, 90, 0), east(bore+" & name=B Street", 0, 90, 20)}, "[1] 90;[2] 90;"},
		{"a garage beside a tunnel", []way{east(bore, 0, 1000, 0), east(bore, 100, 130, 20)}, "[1] 1000;[2] 30;"},
		{"a shared portal", []way{east(bore+" & tunnel:name=A", 0, 300, 0), east(bore+" & tunnel:name=B", 300, 500, 0), {"", []xy{{300, 0}, {300, 99}}}}, "[1] 300;[2] 200;"},
		{"no road tunnel", []way{east("tunnel=building_passage", 0, 20, 0), east(bore+" & highway=footway & emergency=yes", 20, 90, 0)}, ""},
	} {
		var m testmap.Map
		for _, w := range c.ways {
			m.Way(w.tags, w.line...)
		}
		var got string
		for _, tunnel := range solver.New(m.Graph(t)).Tunnels() {
			got += fmt.Sprint(tunnel.Ways, tunnel.LengthM) + ";"
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestATunnelsSiteIsTheMiddleOfTheBoreBeingBuilt(t *testing.T) {
	var m testmap.Map
	m.Way("tunnel=yes & name=Pass Road", xy{0, 0}, xy{1000, 0})
	m.Way("tunnel=yes & highway=construction", xy{0, 50}, xy{100, 50})
	way := m.Way("tunnel=yes & highway=construction & tunnel:name=Summit", xy{900, 50}, xy{100, 50})
	got := solver.New(m.Graph(t)).Tunnels()
	if len(got) != 1 || got[0].ID != "way/1" || got[0].Name != "Summit" || !got[0].Construction || got[0].Way != way || !isAt(got[0].Location, xy{450, 50}) {
		t.Errorf("got %+v", got)
	}
}

func TestAndorrasTunnelsAreListedOnceEach(t *testing.T) {
	tunnels := solver.New(testmap.Andorra(t)).Tunnels()
	// Dos Valires has two tubes, which must not be added up.
	for name, lengthM := range map[string]float64{"Túnel d'Envalira": 3000, "Túnel de les dos Valires": 2900, "Túnel del Pont Pla": 1250} {
		named := slices.DeleteFunc(slices.Clone(tunnels), func(t solver.Tunnel) bool { return t.Name != name })
		if len(named) != 1 || math.Abs(named[0].LengthM/lengthM-1) > 0.1 {
			t.Errorf("%s: got %+v", name, named)
		}
	}
}

func TestSiteIsInTheCarriagewayAndNotItsGallery(t *testing.T) {
	for _, joined := range []bool{false, true} {
		var m testmap.Map
		m.Way("", xy{-500, 0}, xy{-50, 0}, xy{0, 0})
		bore := m.Way("tunnel=yes", xy{0, 0}, xy{100, 0}, xy{1000, -5}, xy{1900, 0}, xy{2000, 0})
		m.Way("", xy{2000, 0}, xy{2050, 0}, xy{2500, 0})
		m.Way("highway=service", xy{-50, 0}, xy{-40, 15})
		m.Way("highway=service & tunnel=yes", xy{-40, 15}, xy{100, 15}, xy{1900, 15}, xy{2040, 15})
		if joined {
			m.Way("highway=service & tunnel=yes", xy{100, 0}, xy{100, 15})
			m.Way("highway=service & tunnel=yes", xy{1900, 0}, xy{1900, 15})
		}
		if got := solver.New(m.Graph(t)).Tunnels(); len(got) != 1 || got[0].Way != bore || got[0].LengthM != 2000 {
			t.Errorf("joined %v: got %+v", joined, got)
		}
	}
}
