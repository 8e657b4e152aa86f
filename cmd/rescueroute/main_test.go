package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
)

// workspace is a folder with a small map in it, and the program run there.
type workspace struct{ *testing.T }

const smallScenario = `{"site": [10.01, 45], "rescue": {"demand": {"small": 2, "large": 1}},
	"reconstruction": {"demand": {"small": 1}, "supplies_m3": 16},
	"depots": [{"id": "west", "name": "西站", "location": [10, 45], "vehicles": {"small": 5, "large": 1}}]}`

func newWorkspace(t *testing.T) workspace {
	var m testmap.Map
	m.Way("name=Valley Road", testmap.XY{0, 0}, testmap.XY{300, 0})
	m.Way("maxheight=3.5", testmap.XY{300, 0}, testmap.XY{600, 0})
	m.Way("", testmap.XY{600, 0}, testmap.XY{900, 0})
	extract, _ := os.ReadFile(m.File(t))
	t.Chdir(t.TempDir())
	s := workspace{t}
	s.write("map.osm", string(extract))
	s.write("scenario.json", smallScenario)
	s.run(0, "import map.osm -o map.rrg")
	return s
}

func (s workspace) write(name, text string) {
	s.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		s.Fatal(err)
	}
}

func (s workspace) read(name string) string {
	text, _ := os.ReadFile(name)
	return string(text)
}

func (s workspace) run(status int, line string) (stdout, stderr string) {
	s.Helper()
	var out, errOut bytes.Buffer
	if got := run(s.Context(), strings.Fields(line), &out, &errOut); got != status {
		s.Fatalf("%s: exit status %d, want %d\n%s", line, got, status, &errOut)
	}
	return out.String(), errOut.String()
}

func (s workspace) contains(text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestDispatchPrintsGeoJSONAndATable(t *testing.T) {
	s := newWorkspace(t)
	out, table := s.run(0, "dispatch map.rrg scenario.json")
	var result struct {
		Features []struct{ Properties map[string]any }
		Plan     struct {
			Rescue struct{ Shortfall map[string]int }
		}
	}
	if err := json.Unmarshal([]byte(out), &result); err != nil || len(result.Features) != 2 || result.Plan.Rescue.Shortfall["large"] != 1 {
		t.Fatalf("got %s (%v)", out, err)
	}
	for _, name := range strings.Fields("size time_min length_km climb_m max_grade_pct min_radius_m warnings stage depot vehicles cost late") {
		if _, ok := result.Features[0].Properties[name]; !ok {
			t.Errorf("the property %s is missing", name)
		}
	}
	s.contains(table, "西站", "SHORTFALL: 1 large", "maxheight 3.5 m on way 2", "grade unknown")

	direct, _ := s.run(0, "dispatch map.osm scenario.json")
	if s.run(0, "dispatch map.rrg scenario.json -o plan.geojson"); direct != out || s.read("plan.geojson") != out {
		t.Error("the extract, the region file and -o give different bytes")
	}
}

func TestInfoRepeatsTheReport(t *testing.T) {
	s := newWorkspace(t)
	_, report := s.run(0, "import map.osm -o again.rrg")
	info, _ := s.run(0, "info map.rrg")
	s.contains(report, info, "grades are unknown", "width from the road's class")
	if s.read("again.rrg") != s.read("map.rrg") {
		t.Error("two imports differ")
	}
}

func TestRoadsObeyTheBoxAndTheScenario(t *testing.T) {
	s := newWorkspace(t)
	s.write("low.json", `{"vehicles": {"large": {"height_m": 3.5}}}`)
	const middle = "roads map.rrg --bbox 10.005,44.9,10.006,45.1"
	high, _ := s.run(0, middle)
	low, _ := s.run(0, middle+" --scenario low.json")
	const closed = `"speed_large_kmh":0.0`
	if strings.Count(high, "osm_way") != 1 || !strings.Contains(high, closed) || strings.Contains(low, closed) {
		t.Errorf("got\n%s\nand\n%s", high, low)
	}
}

func TestFailuresAreExplainedAndLeaveTheOutputAlone(t *testing.T) {
	s := newWorkspace(t)
	s.write("cut.osm", s.read("map.osm")[:400])
	s.write("cut.rrg", s.read("map.rrg")[:900])
	s.write("typo.json", strings.Replace(smallScenario, "supplies_m3", "suplies_m3", 1))
	s.write("swapped.json", strings.Replace(smallScenario, "[10.01, 45]", "[45, 10.01]", 1))
	s.write("swapped.csv", "id,lon,lat,small\na,10,45,1\nb,45,10.001,1\n")
	s.write("slow.csv", "id,lon,lat,small,turnout_min\na,10,45,1,2\nb,10.001,45,1,99999\n")
	s.write("heavy.csv", "id,lon,lat,weight\na,10,45,1e16\n")
	for _, c := range []struct {
		status     int
		line, want string
	}{
		{2, "import cut.osm", "cut.osm: line"},
		{2, "import absent.pbf", "absent.pbf: no such file"},
		{2, "import map.osm --dem absent.hgt", "absent.hgt"},
		{2, "dispatch cut.rrg scenario.json", "cut.rrg: the region file is damaged"},
		{2, "dispatch map.rrg absent.json", "absent.json: no such file"},
		{2, "dispatch map.rrg typo.json", "typo.json: line 2: reconstruction.suplies_m3: unknown field"},
		{2, "dispatch map.rrg swapped.json", "swapped.json: site: 45,10.01 is outside the region"},
		{2, "dispatch map.rrg scenario.json --site 45,10.01", "--site: 45,10.01 is outside the region"},
		{2, "dispatch map.rrg scenario.json --depots swapped.csv", "swapped.csv: row 3"},
		{2, "dispatch map.rrg scenario.json --depots slow.csv", "slow.csv: row 3: turnout_min: must be between"},
		{2, "dispatch map.rrg scenario.json --depots slow.csv --lang zh", "slow.csv：第 3 行：turnout_min：必须在"},
		{2, "siting map.rrg --scenario scenario.json --add 1 --minutes 5 --demand heavy.csv", "heavy.csv: row 2: weight: must be between"},
		{2, "dispatch map.rrg scenario.json --deadline-min -1", "--deadline-min: must be between"},
		{3, "route map.rrg --from 10,45 --to 10.01,45 --closed-ways 2 --closed-ways 3", "closure on way 2"},
		{2, "dispatch map.rrg scenario.json --plan 9", "--plan: there is no plan 9"},
		{2, "dispatch map.rrg scenario.json --solver best", "--solver:"},
		{2, "dispatch map.rrg scenario.json --dem x.hgt", "map.rrg: is imported already"},
		{2, "dispatch map.rrg", "SCENARIO.json is missing"},
		{2, "route map.rrg --from 10,45", `"to" not set`},
		{2, "route map.rrg --from 10,45 --to 10.01", "is not LON,LAT"},
		{2, "route map.rrg --from 10,45 --to 10.01,45 --size huge", "is not a size"},
		{3, "route map.rrg --from 10,45 --to 10.01,45 --size large", "maxheight 3.5 m on way 2; the nearest point that it can reach is 10.003805,45"},
		{3, "dispatch map.rrg scenario.json --site 10,45.1", "more than 1000 m from a usable road"},
	} {
		s.write("kept.geojson", "kept")
		out, complaint := s.run(c.status, c.line+" -o kept.geojson")
		if s.contains(complaint, c.want); out != "" || s.read("kept.geojson") != "kept" {
			t.Errorf("%s: printed %q, and left %.20q", c.line, out, s.read("kept.geojson"))
		}
	}
	if left, _ := filepath.Glob(".*"); len(left) > 0 {
		t.Errorf("temporary files are left: %v", left)
	}
}

func TestOutputCannotReplaceAnInput(t *testing.T) {
	s := newWorkspace(t)
	for _, line := range []string{"import map.osm -o ./map.osm", "dispatch map.rrg scenario.json -o scenario.json"} {
		_, complaint := s.run(2, line)
		s.contains(complaint, "is also an input")
	}
}

func TestGCJ02IsOnlyEverAskedFor(t *testing.T) {
	s := newWorkspace(t)
	s.write("hefei.osm", `<osm version="0.6"><node id="1" lon="117.20" lat="31.8"/><node id="2" lon="117.30" lat="31.8"/>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>`)
	const line = "route hefei.osm --from 117.22,31.8 --to 117.25,31.8"
	plain, _ := s.run(0, line)
	s.contains(plain, `"snap_from_m":0.0`, "[117.22,31.8]")
	// GCJ-02 lies about 520 m east and 220 m south of WGS 84 here.
	_, summary := s.run(0, line+" --input-crs gcj02")
	s.contains(summary, "ends snapped by 2")
	shifted, _ := s.run(0, line+" --output-crs gcj02")
	s.contains(shifted, "[117.225", ",31.79", "GCJ-02")
}

func TestSampleFilesGiveTheSamplesPlan(t *testing.T) {
	s := newWorkspace(t)
	_, advice := s.run(0, "sample files")
	for _, line := range strings.Split(strings.TrimSpace(advice), "\n")[1:] {
		s.run(0, strings.TrimPrefix(strings.TrimSpace(line), "rescueroute"))
	}
	want, _ := s.run(0, "dispatch sample")
	if got, _ := s.run(0, "dispatch sample.rrg files/scenario.json"); got != want {
		t.Error("the plans differ")
	}
}
