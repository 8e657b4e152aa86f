package closure

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// junction returns way 1, which runs 1 km east, and way 2, which leaves its middle northwards.
func junction(t *testing.T) *roadmodel.Graph {
	var m testmap.Map
	m.Way("", testmap.XY{0, 0}, testmap.XY{500, 0}, testmap.XY{1000, 0})
	m.Way("", testmap.XY{500, 0}, testmap.XY{500, 500})
	return m.Graph(t)
}

// describe gives each part's way and its ends, in whole metres east and north.
func describe(g *roadmodel.Graph, parts []Part) (texts []string) {
	at := func(s roadmodel.Section, alongM float64) string {
		east, north := testmap.Metres(network.Position{Section: s, AlongM: alongM}.Location(g))
		return fmt.Sprintf("%d,%d", int(east+0.5), int(north+0.5))
	}
	for _, p := range parts {
		texts = append(texts, fmt.Sprintf("%d: %s %s", g.WayID(p.Section), at(p.Section, p.FromM), at(p.Section, p.ToM)))
	}
	slices.Sort(texts)
	return texts
}

func box(west, south, east, north float64) orb.Ring {
	return orb.Bound{Min: testmap.At(west, south), Max: testmap.At(east, north)}.ToRing()
}

func TestEachGeometryClosesItsParts(t *testing.T) {
	g, at := junction(t), testmap.At
	for _, c := range []struct {
		name     string
		geometry orb.Geometry
		want     []string
	}{
		{"a point", at(200, 20), []string{"1: 200,0 200,0"}},
		{"a point at a junction", at(500, 0), []string{"1: 500,0 500,0", "1: 500,0 500,0", "2: 500,0 500,0"}},
		{"a line across", orb.LineString{at(200, -80), at(200, 80)}, []string{"1: 200,0 200,0"}},
		{"a line along spares the side road", orb.LineString{at(300, 3), at(700, 3)}, []string{"1: 300,0 500,0", "1: 500,0 700,0"}},
		{"a short line along closes what it crosses", orb.LineString{at(510, -25), at(510, 45)}, []string{"1: 510,0 510,0", "2: 500,0 500,45"}},
		{"a trace may overshoot its junction", orb.LineString{at(502, 200), at(502, -4)}, []string{"2: 500,0 500,200"}},
		{"a line of no length", orb.LineString{at(200, 20), at(200, 20)}, []string{"1: 200,0 200,0"}},
		{"a polygon of no width", orb.Polygon{{at(190, -50), at(210, 50), at(210, 50), at(190, -50)}}, []string{"1: 200,0 200,0"}},
		{"separate areas as rings", orb.Polygon{box(100, -9, 200, 9), box(400, 100, 600, 300)}, []string{"1: 100,0 200,0", "2: 500,100 500,300"}},
		{"a hole that sticks out", orb.Polygon{box(400, 100, 600, 300), box(450, 200, 550, 400)}, []string{"2: 500,100 500,300", "2: 500,200 500,400"}},
		{"a hole before its outline", orb.Polygon{box(450, 200, 550, 300), box(400, 100, 600, 400)}, []string{"2: 500,100 500,400", "2: 500,200 500,300"}},
		{"a ring given twice", orb.Polygon{box(100, -9, 200, 9), box(100, -9, 200, 9)}, []string{"1: 100,0 200,0", "1: 100,0 200,0"}},
		{"a ring that goes round twice", orb.Polygon{append(box(100, -9, 200, 9), box(100, -9, 200, 9)...)}, []string{"1: 100,0 200,0"}},
		{"a bow tie", orb.Polygon{{at(400, 100), at(620, 300), at(420, 300), at(640, 100), at(400, 100)}}, []string{"2: 500,100 500,191", "2: 500,227 500,300"}},
		{
			"an island in a hole", orb.Polygon{box(100, -50, 400, 50), box(240, -9, 260, 9), box(200, -30, 300, 30)},
			[]string{"1: 100,0 200,0", "1: 240,0 260,0", "1: 300,0 400,0"},
		},
		{"a polygon", orb.Polygon{box(400, 100, 600, 300)}, []string{"2: 500,100 500,300"}},
		{"a polygon with a hole", orb.Polygon{box(400, 100, 600, 400), box(450, 200, 550, 300)}, []string{"2: 500,100 500,200", "2: 500,300 500,400"}},
		{"a polygon beside the roads", orb.Polygon{box(100, 100, 200, 200)}, nil},
		{"a collection", orb.Collection{at(200, 0), orb.MultiPoint{at(500, 400)}}, []string{"1: 200,0 200,0", "2: 500,400 500,400"}},
	} {
		found, err := OfGeometry(t.Context(), g, "geometry", c.geometry, 0)
		if got := describe(g, found.Parts); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q and %v, want %q", c.name, got, err, c.want)
		}
	}
}

func TestBadGeometryIsRefused(t *testing.T) {
	g := junction(t)
	for want, geometry := range map[string]orb.Geometry{
		"needs at least 2 positions, not 1":                         orb.LineString{testmap.At(0, 0)},
		"a ring must end where it begins":                           orb.Polygon{box(0, 0, 100, 100)[:4]},
		"must be a GeoJSON point, line or polygon with coordinates": orb.Polygon{},
		"no road is within 50 m of 10,45.002":                       orb.Point{10, 45.002},
	} {
		if _, err := OfGeometry(t.Context(), g, "geometry", geometry, 0); err == nil || err.Error() != "geometry: "+want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASlowdownAtAPointSlowsItsSection(t *testing.T) {
	g := junction(t)
	for slowdown, want := range map[float64]network.Cut{
		0: {FromM: 100, ToM: 100, Name: "slide"},
		3: {ToM: g.LengthM(0), Slowdown: 3, Name: "slide"},
	} {
		changes := network.Changes{}
		Apply(changes, g, []Part{{Section: 0, FromM: 100, ToM: 100}}, "slide", slowdown)
		if got := changes[0].Cuts; !slices.Equal(got, []network.Cut{want}) {
			t.Errorf("slowdown %g: got %+v, want %+v", slowdown, got, want)
		}
	}
}
