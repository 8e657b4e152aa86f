package roadmodel_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func TestSeaFloorDoesNotTiltAQuayOrItsPier(t *testing.T) {
	for _, depth := range []float64{12, 40, 120, 900} {
		m := testmap.Map{Terrain: func(east, north float64) float64 {
			if north < -20 || east > 400 && east < 700 && north < 20 {
				return -depth
			}
			return 3
		}}
		ways := []int64{
			m.Way("", xy{0, 0}, xy{300, 0}), m.Way("", xy{300, 0}, xy{550, 0}), m.Way("", xy{550, 0}, xy{1200, 0}),
			m.Way("", xy{550, 0}, xy{550, -400}),
		}
		g := m.Graph(t)
		for _, way := range ways {
			near(t, "grade", gradeOf(t, g, way), 0, 1)
		}
	}
}

func TestRoadThatSinksGentlyBelowSeaLevelKeepsItsGrade(t *testing.T) {
	m := testmap.Map{Terrain: func(east, _ float64) float64 { return 30 - 0.08*east }}
	m.Way("", xy{0, 0}, xy{1000, 0})
	below := m.Way("", xy{1000, 0}, xy{3000, 0})
	near(t, "grade", gradeOf(t, m.Graph(t), below), -8, 0.2)
}

// cliffs has a plain that falls 5 % to the east from -300 m, with high ground just north of it.
type cliffs struct{ origin orb.Point }

func (c cliffs) Height(p orb.Point) (float64, bool) {
	east, north := ruler.At(c.origin.Lat()).Offset(c.origin, p)
	if north > 100 {
		return 200, true
	}
	return -300 - 0.05*east, true
}

func TestRoadUnderTheCliffsOfTheDeadSeaKeepsItsGrade(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shore.osm")
	const extract = `<osm version="0.6"><node id="1" lon="35.38" lat="31.45"/><node id="2" lon="35.39" lat="31.45"/>` +
		`<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>`
	if err := os.WriteFile(path, []byte(extract), 0o666); err != nil {
		t.Fatal(err)
	}
	src, err := osm.Read(t.Context(), []string{path}, osm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := roadmodel.Build(t.Context(), src, cliffs{orb.Point{35.38, 31.45}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "grade", gradeOf(t, g, 1), -5, 0.2)
}
