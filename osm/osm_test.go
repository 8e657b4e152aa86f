package osm

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func extractOf(t testing.TB, body string) string { return write(t, "a.osm", "<osm>"+body+"</osm>") }

func readXML(t testing.TB, bodies ...string) *roadmodel.Source {
	t.Helper()
	var paths []string
	for _, body := range bodies {
		paths = append(paths, extractOf(t, body))
	}
	s, err := Read(t.Context(), paths, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func tagsXML(tags string) (text string) {
	for pair := range strings.FieldsSeq(tags) {
		key, value, _ := strings.Cut(pair, "=")
		text += fmt.Sprintf("<tag k=%q v=%q/>", key, value)
	}
	return text
}

// nodesXML puts each node a hundredth of a degree east for each of its id.
func nodesXML(ids ...int) (text string) {
	for _, id := range ids {
		text += nodeXML(id, "", "")
	}
	return text
}

func nodeXML(id int, attributes, tags string) string {
	return fmt.Sprintf(`<node id="%d" lon="%g" lat="0" %s>%s</node>`, id, float64(id)/100, attributes, tagsXML(tags))
}

func wayXML(id int, attributes, tags string, nodes ...int) string {
	text := fmt.Sprintf(`<way id="%d" %s>`, id, attributes)
	for _, n := range nodes {
		text += fmt.Sprintf(`<nd ref="%d"/>`, n)
	}
	return text + tagsXML(tags) + "</way>"
}

// sketch lists the ways with their nodes, and the controls.
func sketch(s *roadmodel.Source) string {
	var parts []string
	for _, w := range s.Ways {
		var east []int32
		for _, n := range w.Nodes {
			east = append(east, s.Nodes[n].LonE7/1e5)
		}
		parts = append(parts, fmt.Sprint(w.ID, s.Roads[w.Road].Class, east))
	}
	for _, c := range s.Controls {
		parts = append(parts, fmt.Sprint(c.Rules[0].Tag, "@", s.Nodes[c.Node].LonE7/1e5))
	}
	return strings.Join(parts, ", ")
}

func TestFilesAreMerged(t *testing.T) {
	const primary, track, v1, v2 = "highway=primary", "highway=track", `version="1"`, `version="2"`
	four := nodesXML(1, 2, 3, 4)
	base := nodesXML(1, 3, 4) + nodeXML(2, v2, "barrier=block") + wayXML(7, v2, primary, 1, 2, 3) + wayXML(8, v1, track, 3, 4)
	for name, c := range map[string]struct {
		files    []string
		anyOrder bool
		want     string
	}{
		"a missing node splits": {[]string{nodesXML(1, 2, 4, 5, 7) + wayXML(7, "", primary, 1, 2, 2, 3, 4, 5, 6, 7)}, false, "7 primary [1 2], 7 primary [4 5]"},
		"the higher version":    {[]string{four + wayXML(7, v2, primary, 1, 2), wayXML(7, v1, track, 1, 2, 3)}, true, "7 primary [1 2]"},
		"else the later file":   {[]string{four + wayXML(7, v2, primary, 1, 2), wayXML(7, "", track, 1, 2)}, false, "7 track [1 2]"},
		"no longer a road":      {[]string{base, wayXML(7, `version="3"`, "building=yes", 1, 2, 3)}, true, "8 track [3 4]"},
		"no longer a barrier":   {[]string{base, nodeXML(2, `version="3"`, "")}, true, "7 primary [1 2 3], 8 track [3 4]"},
		"invisible":             {[]string{base, `<way id="7" version="3" visible="false"/>`}, true, "8 track [3 4]"},
		"nodes clipped": {[]string{nodesXML(1, 2) + wayXML(7, v1, primary, 1, 2, 3, 4), nodesXML(3, 4) + wayXML(7, v1, primary, 1, 2, 3, 4)},
			true, "7 primary [1 2 3 4]"},
		"list clipped":          {[]string{four + wayXML(7, v1, primary, 1, 2, 3, 4), wayXML(7, v1, primary, 2, 3)}, true, "7 primary [1 2 3 4]"},
		"both lists clipped":    {[]string{four + wayXML(7, "", primary, 1, 2, 3), wayXML(7, "", primary, 2, 3, 4)}, true, "7 primary [1 2 3 4]"},
		"reversed, not clipped": {[]string{four + wayXML(7, "", primary, 1, 2, 3), wayXML(7, "", primary, 3, 2, 1)}, false, "7 primary [3 2 1]"},
		"a lifecycle prefix":    {[]string{four + wayXML(7, "", "construction:highway=trunk", 1, 2)}, false, "7 trunk [1 2]"},
		"skeletons keep tags": {[]string{base, nodesXML(2) + wayXML(7, "", "", 1, 2, 3) + wayXML(8, v1, "", 3, 4)},
			true, "7 primary [1 2 3], 8 track [3 4], barrier=block@2"},
		"a JOSM edit": {[]string{base, nodesXML(-5) + nodeXML(2, v1+` action="modify"`, "") + wayXML(-1, `action="modify"`, track, 2, -5) +
			wayXML(7, v1+` action="modify"`, primary, 1, 2) + wayXML(8, v1+` action="delete"`, track, 3, 4)}, true, "-1 track [2 -5], 7 primary [1 2]"},
		"negative ids": {[]string{nodesXML(-1, -2) + wayXML(-1, "", primary, -1, -2), `<node id="-1" lon="0.09" lat="0"/>` + nodesXML(-3) + wayXML(-1, "", track, -1, -3)},
			false, "-1000000001 track [9 -3], -1 primary [-1 -2]"},
		"out geom": {[]string{`<way id="7"><nd ref="1" lon="0.01" lat="0"/><nd ref="2" lon="0.02" lat="0"/><nd ref="3"/>` + tagsXML(primary) + `</way>`},
			false, "7 primary [1 2]"},
	} {
		if got := sketch(readXML(t, c.files...)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		slices.Reverse(c.files)
		if c.anyOrder && sketch(readXML(t, c.files...)) != c.want {
			t.Errorf("%s: the order of the files matters", name)
		}
	}
}

func TestWaysWithoutNodeIDsJoinByPosition(t *testing.T) {
	const way = `<way id="%d"><nd lon="%d" lat="-5"/><nd lon="2" lat="-5"/><tag k="highway" v="primary"/></way>`
	if s := readXML(t, fmt.Sprintf(way+way, 1, 1, 2, 3)); len(s.Nodes) != 3 || len(s.Roads) != 1 || s.Ways[0].Nodes[1] != s.Ways[1].Nodes[1] {
		t.Errorf("%+v", s)
	}
}

func TestWaysGetNamesSeasonsAndFerrySpeeds(t *testing.T) {
	s := readXML(t, nodesXML(1, 10)+`<node id="2" lon="0" lat="-40"/><node id="3" lon="0.01" lat="-40"/>`+
		wayXML(1, "", "route=ferry motorcar=yes duration=00:30 name=Boat ref=F", 1, 10)+
		wayXML(2, "", "highway=primary seasonal=summer ref=R1 tunnel:name=Deep", 2, 3))
	if kmh := s.Roads[s.Ways[0].Road].DesignKmh[0]; kmh < 20 || kmh > 20.1 { // 10 km in half an hour
		t.Errorf("the ferry makes %v km/h", kmh)
	}
	if got := fmt.Sprintln(s.Ways[0].Name, s.Ways[1].Name, s.Ways[1].TunnelName, s.Roads[s.Ways[1].Road].Rules[0].Unless); got != "Boat R1 Deep Nov-Apr\n" {
		t.Error(got)
	}
}

var oneRoad = nodesXML(1, 2) + wayXML(7, "", "highway=primary maxheight=3 maxweight=heavy maxspeed=50", 1, 2)

func TestEachStationAndPlaceIsListedOnce(t *testing.T) {
	square := `<node id="11" lon="1" lat="1"/><node id="12" lon="3" lat="1"/><node id="13" lon="3" lat="3"/><node id="14" lon="1" lat="3"/>`
	inside := func(id int, tags string) string {
		return fmt.Sprintf(`<node id="%d" lon="2.5" lat="2">%s</node>`, id, tagsXML(tags))
	}
	s := readXML(t, oneRoad+square+inside(15, "amenity=hospital name=General")+inside(16, "amenity=fire_station fleet:small=2 fleet:large=1")+
		inside(17, "place=village name=Pal")+inside(18, "place=locality name=Nobody")+
		wayXML(21, "", "", 11, 12, 13)+wayXML(22, "", "", 11, 14, 13)+wayXML(23, "", "place=village name=Pal population=1,200", 11, 12, 13, 14, 11)+
		`<relation id="5"><member type="way" ref="21" role="outer"/><member type="way" ref="22" role="outer"/>`+tagsXML("type=multipolygon amenity=hospital")+`</relation>`)
	stations := []roadmodel.Station{
		{ID: "node/16", Kind: "fire_station", Location: [2]float64{2.5, 2}, Fleet: &[3]int{2, 0, 1}},
		{ID: "relation/5", Name: "General", Kind: "hospital", Location: [2]float64{2, 2}},
	}
	places := []roadmodel.Place{{ID: "node/17", Name: "Pal", Kind: "village", Location: [2]float64{2.5, 2}, Population: 1200}}
	if !reflect.DeepEqual(s.Stations, stations) || !reflect.DeepEqual(s.Places, places) || len(s.Nodes) != 2 {
		t.Errorf("%+v\n%+v\n%d nodes", s.Stations, s.Places, len(s.Nodes))
	}
}

func TestTheReportCreditsAndBlames(t *testing.T) {
	for attribution, want := range map[string]string{"": osmAttribution, "http://www.openstreetmap.org/copyright": osmAttribution, "Made up": "Made up"} {
		path := write(t, "a.osm", `<osm attribution="`+attribution+`">`+oneRoad+"</osm>")
		r := must(Read(t.Context(), []string{path, path}, Options{})).Report
		if r.Attribution != want || fmt.Sprint(r.Sources, r.NotUnderstood) != "[a.osm] [{limits (flagged on routes) 1 [way 7: maxweight=heavy] [路段 7：maxweight=heavy]}]" {
			t.Errorf("%+v", r)
		}
	}
}

func TestASurveyReplacesTheMap(t *testing.T) {
	path := extractOf(t, oneRoad+wayXML(8, "", "highway=primary maxheight=3 maxweight=heavy maxspeed=50", 1, 2))
	survey := write(t, "s.csv", "Way ID;Flow;large_share_pct;PCI;Radius (m);grade;width;max height;maxweight;maxlength;maxspeed;note\n"+
		"way/7;800;20;70;45;-6,5;5,5;none;12,5;40 ft;30;checked\n99;;;50;;;;;;;;\n")
	s := must(Read(t.Context(), []string{path}, Options{Survey: survey}))
	want := roadmodel.Road{
		Class: roadmodel.Primary, DesignKmh: [2]float32{30, 30}, WidthM: 5.5, WidthSource: roadmodel.WidthSurveyed,
		GradePct: new(float32(-6.5)), RadiusM: 45, FlowPcuH: 800, LargeSharePct: 20, PCI: 70,
		Rules: []roadmodel.Rule{
			{Effect: roadmodel.MaxLength, Value: 12.192, Tag: "maxlength=40 ft (survey)"},
			{Effect: roadmodel.MaxWeight, Value: 12.5, Tag: "maxweight=12.5 (survey)"},
		},
	}
	if got := s.Roads[s.Ways[0].Road]; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if got := s.Roads[s.Ways[1].Road]; !reflect.DeepEqual(got, readXML(t, oneRoad).Roads[0]) {
		t.Errorf("a way that was not surveyed changed: %+v", got)
	}
	if first := s.Report.NotUnderstood[0]; first.What != straySurveyRows.what || !slices.Equal(first.Examples, []string{"way 99: row 3"}) {
		t.Errorf("the report begins with %+v", first)
	}
}

func TestASurveyIsReadInTheEncodingGiven(t *testing.T) {
	survey := write(t, "s.csv", "osm_way,maxheight\n7,4 \xec\n") // "4 м"
	s := must(Read(t.Context(), []string{extractOf(t, oneRoad)}, Options{Survey: survey, Encoding: "windows-1251"}))
	if rules := s.Roads[0].Rules; rules[len(rules)-1].Value != 4 {
		t.Error(rules)
	}
}

func TestABadSurveyNamesTheRow(t *testing.T) {
	for table, want := range map[string]string{
		"osm_way,pci\n7,50\n7,60\n":    "row 3: osm_way: way 7 is also in row 2",
		"osm_way,pci\n7,150\n":         "row 2: pci: 150 is not from 0 to 100",
		"osm_way,maxheight\n7,350\n":   "row 2: maxheight",
		"osm_way,maxweight\n7,heavy\n": "row 2: maxweight",
		"osm_way,pci\n,50\n":           "row 2: osm_way",
		"osm_way,tonnage\n7,50\n":      "tonnage",
		"pci\n50\n":                    "osm_way",
		"osm_way,pci\n":                "no rows",
	} {
		_, err := Read(t.Context(), []string{extractOf(t, oneRoad)}, Options{Survey: write(t, "s.csv", table)})
		if !fault.IsInput(err) || !strings.Contains(err.Error(), "s.csv") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", table, err, want)
		}
	}
}

func TestUselessInputIsRefusedWithItsName(t *testing.T) {
	for path, want := range map[string]string{
		filepath.Join(t.TempDir(), "absent.pbf"): "absent.pbf",
		t.TempDir():                              "folder",
		write(t, "empty.pbf", ""):                "empty",
		extractOf(t, nodesXML(1)):                "nodes but no ways",
		extractOf(t, nodesXML(1, 2)+wayXML(1, "", "highway=footway", 1, 2)): "no roads",
		extractOf(t, wayXML(1, "", "highway=primary", 1, 2)):                "out geom",
	} {
		if _, err := Read(t.Context(), []string{path}, Options{}); !fault.IsInput(err) || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestACutBetweenBlocksIsRefused(t *testing.T) {
	data := must(os.ReadFile(testenv.Data(t, "osm/andorra.osm.pbf")))
	var ends []int
	for at := 0; at < len(data); { // in each header of this file, the blob's size follows the type
		size := int(binary.BigEndian.Uint32(data[at:]))
		blob, _ := binary.Uvarint(data[at+4+2+int(data[at+5])+1:])
		at += 4 + size + int(blob)
		ends = append(ends, at)
	}
	// The last two blocks are the relations and the last of the ways.
	for _, end := range []int{ends[0], ends[1], ends[len(ends)-4], ends[len(ends)-3]} {
		if _, err := Read(t.Context(), []string{write(t, "cut.pbf", string(data[:end]))}, Options{}); err == nil || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("cut at %d: %v", end, err)
		}
	}
	s := must(Read(t.Context(), []string{write(t, "cut.pbf", string(data[:ends[len(ends)-2]]))}, Options{}))
	if !strings.Contains(s.Report.NotUnderstood[0].What, "no relations") {
		t.Errorf("cut before the relations: %v", s.Report.NotUnderstood)
	}
}

func TestTheFormOfAnExtractChangesNothing(t *testing.T) {
	t.Parallel()
	program, original, dir := testenv.Program(t, "osmium"), testenv.Data(t, "formats/monaco-zlib.osm.pbf"), t.TempDir()
	osmium := func(name string, args ...string) string {
		path := filepath.Join(dir, name)
		if out, err := exec.Command(program, append(args, "-o", path)...).CombinedOutput(); err != nil {
			t.Fatalf("osmium %v: %s", args, out)
		}
		return path
	}
	original = osmium("small-ids.pbf", "renumber", original) // osmium is slow with large ones
	lines := strings.SplitAfter(string(must(os.ReadFile(osmium("a.opl", "cat", original)))), "\n")
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })

	want := must(Read(t.Context(), []string{original}, Options{}))
	for name, paths := range map[string][]string{
		"lz4":       {osmium("e.pbf", "cat", original, "-f", "pbf,pbf_compression=lz4")},
		"bz2":       {osmium("a.osm.bz2", "cat", original, "-f", "osm.bz2,add_metadata=version")},
		"not dense": {osmium("b.pbf", "cat", original, "-f", "pbf,pbf_dense_nodes=false,pbf_compression=none")},
		"unsorted":  {osmium("c.osm", "cat", write(t, "shuffled.opl", strings.Join(lines, "")))},
		"located":   {osmium("d.pbf", "add-locations-to-ways", "-i", "sparse_mem_array", "--ignore-missing-nodes", original)},
		"halves": {
			osmium("west.pbf", "extract", "-s", "simple", "-b", "0,40,7.425,50", original),
			osmium("east.pbf", "extract", "-s", "simple", "-b", "7.42,40,10,50", original),
		},
	} {
		got := must(Read(t.Context(), paths, Options{}))
		got.Report.Sources = want.Report.Sources
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s differs:\n%v\n%v", name, got.Report, want.Report)
		}
	}
}

func TestEveryRealExtractImports(t *testing.T) {
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Data(t, "osm"), "*"))) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			if _, err := Import(t.Context(), []string{path}, Options{}); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestReadTellsProgressAndStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	path := extractOf(t, strings.Repeat(oneRoad, 20_000))
	var done, total atomic.Int64
	_, err := Read(ctx, []string{path}, Options{Progress: func(_ string, d, n int64) {
		done.Store(d)
		total.Store(n)
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || fault.IsInput(err) || done.Load() == 0 || done.Load() >= total.Load() {
		t.Errorf("%v after %d of %d bytes", err, done.Load(), total.Load())
	}
}

func FuzzImport(f *testing.F) {
	f.Add(nodesXML(1, 3, -4) + nodeXML(2, "", "barrier=gate amenity=hospital") + wayXML(1, "", "highway=trunk", 1, 2) +
		wayXML(2, "", "highway=trunk oneway=yes", 2, 3, 2) + wayXML(3, "", "route=ferry duration=5", 2, -4) + wayXML(1, "", "place=town name=A", 1, 2, 3) +
		`<relation id="1"><member type="way" ref="3" role="from"/><member type="way" ref="2" role="via"/><member type="node" ref="2" role="via"/>` +
		`<member type="way" ref="3" role="to"/>` + tagsXML("type=restriction restriction=only_u_turn") + "</relation>")
	path := filepath.Join(f.TempDir(), "a.osm")
	f.Fuzz(func(t *testing.T, body string) {
		if err := os.WriteFile(path, []byte("<osm>"+body+"</osm>"), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Import(t.Context(), []string{path}, Options{}); err != nil && !fault.IsInput(err) {
			t.Error(err)
		}
	})
}

// BenchmarkRead reads the extract that RESCUEROUTE_EXTRACT names, or else Andorra.
func BenchmarkRead(b *testing.B) {
	path := os.Getenv("RESCUEROUTE_EXTRACT")
	if path == "" {
		path = testenv.Data(b, "osm/andorra.osm.pbf")
	}
	for b.Loop() {
		must(Read(b.Context(), []string{path}, Options{}))
	}
}
