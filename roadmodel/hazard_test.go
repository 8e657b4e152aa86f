package roadmodel_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func driverOf(g *roadmodel.Graph, size roadmodel.Size) *roadmodel.Driver {
	return g.Driver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{})
}

func firstArc(g *roadmodel.Graph, way int64) roadmodel.Arc {
	return g.WaySections(way)[0].Arc(roadmodel.Forward)
}

// sizesThat gives the initials of the sizes of which something holds.
func sizesThat(g *roadmodel.Graph, holds func(*roadmodel.Driver) bool) (initials string) {
	for _, size := range roadmodel.Sizes() {
		if holds(driverOf(g, size)) {
			initials += strings.ToUpper(size.String()[:1])
		}
	}
	return initials
}

func TestHazardsWarnTheVehiclesTheyConcern(t *testing.T) {
	for _, c := range []struct{ tags, kind, want string }{
		{"highway=service & tunnel=building_passage", "clearance", "SML"},
		{"highway=residential & covered=yes", "clearance", "SML"},
		{"highway=secondary & tunnel=building_passage", "clearance", "ML"},
		{"highway=primary & tunnel=avalanche_protector", "clearance", ""},
		{"highway=motorway & covered=yes", "clearance", ""},
		{"highway=service & covered=yes & maxheight=4.5", "clearance", ""},
		{"highway=service & covered=yes & maxheight=default", "clearance", ""},
		{"highway=track & surface=mud", "traction", "ML"},
		{"highway=track & surface=gravel & incline=-15%", "traction", "ML"},
		{"highway=track & surface=gravel & incline=5%", "traction", ""},
		{"highway=track & surface=asphalt & incline=15%", "traction", ""},
		{"maxunladenweight=30", "caution", "L"},
		{"oneway:conditional=-1 @ (length>12)", "one_way", "L"},
	} {
		var m testmap.Map
		way := m.Way(c.tags, xy{0, 0}, xy{200, 0})
		g := m.Graph(t)
		got := sizesThat(g, func(d *roadmodel.Driver) bool {
			notices := d.Notices(g.Whole(firstArc(g, way)), 0)
			return len(notices) == 1 && notices[0].Kind == c.kind
		})
		if got != c.want {
			t.Errorf("%s: %q get %s, want %q", c.tags, got, c.kind, c.want)
		}
	}
}

func TestATurningCircleTakesTheVehiclesThatFit(t *testing.T) {
	for tags, want := range map[string]string{"": "", "highway=turning_circle": "SM", "highway=turning_loop & diameter=24": "SML"} {
		var m testmap.Map
		way := m.Way("", xy{0, 0}, xy{200, 0})
		m.Node(xy{200, 0}, tags)
		g := m.Graph(t)
		in := firstArc(g, way)
		if got := sizesThat(g, func(d *roadmodel.Driver) bool { return d.TurnTime(in, in.Reverse(), 0, 0) != roadmodel.Never }); got != want {
			t.Errorf("%q: %q can turn, want %q", tags, got, want)
		}
	}
}

func TestAUTurnAcrossANarrowMedianIsFlagged(t *testing.T) {
	for _, c := range []struct {
		name           string
		gapM           float64
		north, south   bool // side roads
		warned, slowed string
	}{
		{"crossover", 6, false, false, "ML", "ML"},
		{"wider", 15, false, false, "L", "L"},
		{"wide", 25, false, false, "", ""},
		{"side road ahead", 6, true, false, "ML", "ML"},
		{"side road behind", 6, false, true, "ML", "ML"},
		{"crossroads", 6, true, true, "ML", ""},
	} {
		const carriageway = "highway=primary & oneway=yes"
		var m testmap.Map
		near, middle, far := xy{0, 0}, xy{0, c.gapM / 2}, xy{0, c.gapM}
		ways := []int64{m.Way(carriageway, xy{-200, 0}, near), m.Way("", near, middle), m.Way("", middle, far), m.Way(carriageway, far, xy{-200, c.gapM})}
		m.Way(carriageway, near, xy{200, 0})
		m.Way(carriageway, xy{200, c.gapM}, far)
		if c.north {
			m.Way("", far, xy{0, 200})
		}
		if c.south {
			m.Way("", near, xy{0, -200})
		}
		g := m.Graph(t)
		var path []roadmodel.Stretch
		for _, way := range ways {
			path = append(path, g.Whole(firstArc(g, way)))
		}
		warned := sizesThat(g, func(d *roadmodel.Driver) bool { return len(d.UTurnNotices(path)) > 0 })
		slowed := sizesThat(g, func(d *roadmodel.Driver) bool {
			return d.TurnTime(path[0].Arc, path[1].Arc, 0, 0).Plus(d.TurnTime(path[2].Arc, path[3].Arc, 0, 0)).Minutes() > 1
		})
		if warned != c.warned || slowed != c.slowed {
			t.Errorf("%s: %q are warned and %q slowed, want %q and %q", c.name, warned, slowed, c.warned, c.slowed)
		}
	}
}

func TestOpeningOverrulesOnlyAGuessedWidth(t *testing.T) {
	for tags, opens := range map[string]bool{"highway=track": true, "highway=track & width=3": false} {
		var m testmap.Map
		hairpin := m.Way(tags, xy{0, 0}, xy{100, 0}, xy{0, 5})
		into, sharp := m.Way(tags, xy{0, 100}, xy{100, 100}), m.Way(tags, xy{100, 100}, xy{0, 120})
		m.Way(tags, xy{100, 100}, xy{200, 100})
		g := m.Graph(t)
		d := driverOf(g, roadmodel.Large)
		for leeway, want := range map[roadmodel.Leeway]bool{0: false, roadmodel.Opened: opens} {
			bend := d.Time(g.Whole(firstArc(g, hairpin)), leeway) != roadmodel.Never
			turn := d.TurnTime(firstArc(g, into), firstArc(g, sharp), 0, leeway) != roadmodel.Never
			notices := d.Notices(g.Whole(firstArc(g, hairpin)), leeway)
			if bend != want || turn != want || len(notices) == 0 || notices[0].Blocks == want {
				t.Errorf("%s with leeway %d: the bend is open: %v, the turn: %v; %v", tags, leeway, bend, turn, notices)
			}
		}
	}
}

func TestSurveyingOnlyTheFlowLeavesTheShareOfLorriesUnknown(t *testing.T) {
	road := highway()
	road.FlowPcuH = 100
	if f := onRoad(t, road, roadmodel.Small, roadmodel.DefaultVehicle(roadmodel.Small), roadmodel.Paper); f.Composition != 1 || f.Flow >= 1 {
		t.Errorf("got %+v", f)
	}
}
