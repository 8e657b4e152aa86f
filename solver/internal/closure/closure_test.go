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
		{"a polygon", orb.Polygon{box(400, 100, 600, 300)}, []string{"2: 500,100 500,300"}},
		{"a polygon with a hole", orb.Polygon{box(400, 100, 600, 400), box(450, 200, 550, 300)}, []string{"2: 500,100 500,200", "2: 500,300 500,400"}},
		{"a polygon beside the roads", orb.Polygon{box(100, 100, 200, 200)}, nil},
		{"a collection", orb.Collection{at(200, 0), orb.MultiPoint{at(500, 400)}}, []string{"1: 200,0 200,0", "2: 500,400 500,400"}},
	} {
		parts, err := OfGeometry(t.Context(), g, "geometry", c.geometry)
		if got := describe(g, parts); err != nil || !slices.Equal(got, c.want) {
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
		if _, err := OfGeometry(t.Context(), g, "geometry", geometry); err == nil || err.Error() != "geometry: "+want {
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
