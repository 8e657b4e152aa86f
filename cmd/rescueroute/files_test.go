package main

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func init() {
	once := sync.OnceValues(func() (*roadmodel.Graph, error) { return sample.Graph(context.Background()) })
	importSample = func(context.Context) (*roadmodel.Graph, error) { return once() }
}

func TestSlipsInFileNamesAreRefused(t *testing.T) {
	s := newWorkspace(t)
	s.write("north.osm", "kept")
	for line, want := range map[string]string{
		"import -o north.osm map.osm":              "named like an extract",
		"import map.osm -o -":                      "standard output",
		"import map.rrg -o again.rrg":              "a region file, not an OSM extract",
		"roads map.rrg --scenario=":                "--scenario: the file name is empty",
		"dispatch map.rrg scenario.json --depots=": "--depots: the file name is empty",
	} {
		_, complaint := s.run(exitBadInput, line)
		s.contains(complaint, want)
	}
	if s.read("north.osm") != "kept" {
		t.Error("an extract was replaced")
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAFailure(t *testing.T) {
	newWorkspace(t)
	for _, command := range []string{"info", "roads"} {
		if status := run(t.Context(), []string{command, "map.rrg"}, fullDisk{}, io.Discard); status != exitFailed {
			t.Errorf("%s: exit status %d", command, status)
		}
	}
}

func TestResultsCanBeFedBackIn(t *testing.T) {
	s := newWorkspace(t)
	s.write("sites.csv", "id,lon,lat\na,10.001,45\nb,10.009,45\n")
	for _, name := range []string{"result.csv", "result.geojson"} {
		for _, line := range []string{
			"readiness map.rrg scenario.json --sites sites.csv",
			"siting map.rrg --no-depots --candidates sites.csv --demand sites.csv --add 1 --minutes 5",
		} {
			s.run(0, line+" -o "+name)
			out, _ := s.run(0, "matrix map.rrg --size small --to sites.csv --from "+name)
			s.contains(out, ",small,0.0,0.0")
		}
	}
	s.run(0, "readiness map.rrg scenario.json --sites sites.csv --output-crs gcj02 -o shifted.geojson")
	const line = "matrix map.rrg --from shifted.geojson --to shifted.geojson"
	_, complaint := s.run(exitBadInput, line)
	s.contains(complaint, "--input-crs gcj02")
	s.run(0, line+" --input-crs gcj02")
}

func TestGCJ02ReachesPositionsInText(t *testing.T) {
	s := newWorkspace(t)
	s.write("hefei.osm", `<osm><node id="1" lon="117.2" lat="31.8"/><node id="2" lon="117.25" lat="31.8"/><node id="3" lon="117.3" lat="31.8"/>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
		<way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="maxheight" v="3.5"/></way></osm>`)
	s.write("hefei.json", `{"site": [117.29, 31.8], "rescue": {"demand": {"small": 1, "large": 2}}, "depots": [
		{"id": "near", "location": [117.21, 31.8], "vehicles": {"small": 1, "large": 1}},
		{"id": "far", "location": [117.25, 31.85], "vehicles": {"large": 1}}]}`)
	const stop = "can reach is 117.255479,31.797995,"
	out, summary := s.run(0, "dispatch hefei.osm hefei.json --output-crs gcj02")
	s.contains(out, stop, `"location":[117.2554788,31.7979951]`)
	s.contains(summary, stop)
	if strings.Contains(out+summary, "117.25,31.8") {
		t.Errorf("a position is still in WGS 84:\n%s%s", out, summary)
	}
	_, complaint := s.run(exitNoRoute, "route hefei.osm --from 117.21,31.8 --to 117.29,31.8 --size large --output-crs gcj02")
	s.contains(complaint, stop)
}

func TestCountsMayHaveAZeroFraction(t *testing.T) {
	s := newWorkspace(t)
	s.write("python.json", strings.NewReplacer(`"small": 2`, `"small": 2.0`, `"large": 1`, `"large": 1.00`, "45]", "45.0]").Replace(smallScenario))
	want, _ := s.run(0, "dispatch map.rrg scenario.json")
	if got, _ := s.run(0, "dispatch map.rrg python.json"); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	s.write("half.json", strings.Replace(smallScenario, `"small": 2`, `"small": 2.50`, 1))
	_, complaint := s.run(exitBadInput, "dispatch map.rrg half.json")
	s.contains(complaint, "must be a whole number, not 2.50")
}

func TestBrokenClosureGeometryIsRefused(t *testing.T) {
	s := newWorkspace(t)
	for geometry, want := range map[string]string{
		`{"type": "GeometryCollection", "geometries": [null]}`: "must be a GeoJSON geometry",
		`{"type": "Feature"}`:                                                 `has a Feature with no geometry`,
		`{"type": "Point", "coordinates": null}`:                              "[longitude, latitude]",
		`{"type": "LineString", "coordinates": [[10.005], [10.005, 45.1]]}`:   "[longitude, latitude]",
		`{"type": "LineString", "coordinates": [[10, null], [10.005, 45.1]]}`: "[longitude, latitude]",
	} {
		s.write("closed.json", `{"closures": [{"geometry": `+geometry+`}]}`)
		_, complaint := s.run(exitBadInput, "roads map.rrg --scenario closed.json")
		s.contains(complaint, "closures[0].geometry", want)
	}
}
