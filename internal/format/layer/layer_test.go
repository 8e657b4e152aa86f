package layer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

var (
	routes = Layer{
		Name: "routes", Geometry: LineString,
		Fields: []Field{{"depot", String}, {"size", String}, {"osm_way", Int}, {"time_min", Float}, {"late", Bool}},
		Features: slices.Values([]Feature{
			{geom.NewLineStringFlat(geom.XYZ, []float64{1.50000004, 42.5, 1000.26, -0.00000001, -0.05, -3}), []any{`合肥 "A" <&>`, "small", int64(5e9), 12.0, true}},
			{geom.NewLineStringFlat(geom.XY, []float64{1, 2, 3.1234567, 4}), []any{"vella", "large", 7, math.NaN(), false}},
		}),
	}
	depots = Layer{
		Name: "depots", Geometry: Point, Fields: []Field{{"name", String}, {"small", Int}},
		Features: slices.Values([]Feature{{geom.NewPointFlat(geom.XY, []float64{117.25, 31}), []any{"Julià", 3}}}),
	}
	areas = Layer{
		Name: "areas", Geometry: MultiPolygon, Fields: []Field{{"minutes", Float}},
		Features: slices.Values([]Feature{{geom.NewMultiPolygonFlat(geom.XY, []float64{
			0, 0, 0, 9, 9, 0, 0, 0 /**/, 1, 1, 2, 1, 1, 2, 1, 1 /**/, 20, 0, 21, 0, 20, 1, 20, 0,
		}, [][]int{{8, 16}, {24}}), []any{10}}}),
	}
	matrix = Layer{
		Name: "matrix", Fields: []Field{{"from", String}, {"time_min", Float}},
		Features: slices.Values([]Feature{{nil, []any{"a", 1.5}}, {nil, []any{"b", nil}}}),
	}
)

func document(layers ...Layer) Document { return Document{Layers: layers} }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func written(t *testing.T, f Format, d Document) string {
	t.Helper()
	var b bytes.Buffer
	must(t, Write(&b, f, d))
	return b.String()
}

func expectText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// scattered returns n short roads at random places.
func scattered(n int) Layer {
	l := routes
	l.Features = func(yield func(Feature) bool) {
		rng := rand.New(rand.NewPCG(1, 2))
		for i := range n {
			flat := []float64{100 + 4*rng.Float64(), 24 + 4*rng.Float64(), 900}
			for j := range 9 * 3 {
				flat = append(flat, flat[j]+rng.Float64()/1000)
			}
			if !yield(Feature{geom.NewLineStringFlat(geom.XYZ, flat), []any{"vella", "small", i, float64(i%900) / 10, false}}) {
				return
			}
		}
	}
	return l
}

func TestGeoJSONIsRoundedAndKeepsFloatsApart(t *testing.T) {
	d := Document{Layers: []Layer{routes, depots}, Members: []Member{{"plan", map[string]int{"chosen": 1}}}}
	expectText(t, written(t, GeoJSON, d), `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"depot":"合肥 \"A\" <&>","size":"small","osm_way":5000000000,"time_min":12.0,"late":true},"geometry":{"type":"LineString","coordinates":[[1.5,42.5,1000.3],[0,-0.05,-3]]}},
{"type":"Feature","properties":{"depot":"vella","size":"large","osm_way":7,"time_min":null,"late":false},"geometry":{"type":"LineString","coordinates":[[1,2],[3.1234567,4]]}}
],
"plan":{"chosen":1}}
`)
}

func TestAwkwardFeaturesMakeValidGeoJSON(t *testing.T) {
	l := Layer{Geometry: LineString, Fields: []Field{{"s", String}, {"x", Float}}}
	got, err := l.AppendFeature(nil, 7, Feature{
		geom.NewLineStringFlat(geom.XYZ, []float64{1, 2, math.NaN()}), []any{"a\n\xFF", math.Copysign(0, -1)},
	})
	must(t, err)
	expectText(t, string(got), `{"type":"Feature","id":7,"properties":{"s":"a\u000a`+"\uFFFD"+
		`","x":0.0},"geometry":{"type":"LineString","coordinates":[[1,2],[1,2]]}}`)
}

func TestCSVKeepsFormulasAsText(t *testing.T) {
	l := Layer{Fields: []Field{{"name", String}, {"n", Int}}, Features: func(yield func(Feature) bool) {
		for _, name := range []any{"=1+1", "+86", "-a", "@b", "-12", "合肥, 东", nil} {
			yield(Feature{Values: []any{name, -1}})
		}
	}}
	want := "name,n\n'=1+1,-1\n'+86,-1\n'-a,-1\n'@b,-1\n-12,-1\n\"合肥, 东\",-1\n,-1\n"
	expectText(t, written(t, PlainCSV, document(l)), want)
	expectText(t, written(t, CSV, document(l)), "\uFEFF"+strings.ReplaceAll(want, "\n", "\r\n"))
}

func TestLongLineFitsASpreadsheetCellAndSaysSo(t *testing.T) {
	var flat []float64
	for i := range 5000 {
		flat = append(flat, 100+float64(i)/7000, 30+math.Sin(float64(i)/30)/100)
	}
	d := document(Layer{Geometry: LineString, Features: slices.Values([]Feature{{Geometry: geom.NewLineStringFlat(geom.XY, flat)}})})
	rows, err := csv.NewReader(strings.NewReader(written(t, CSV, d))).ReadAll()
	must(t, err)
	note, text := rows[1][0], rows[1][1]
	if !strings.HasPrefix(note, "simplified by") || len(text) > maxCellChars || !strings.HasPrefix(text, "LINESTRING (100 30,") {
		t.Errorf("got %q and %d characters: %.30s", note, len(text), text)
	}
	if n := strings.Count(written(t, PlainCSV, d), ",") + 1; n != 5000 {
		t.Errorf("plain CSV has %d positions", n)
	}
}

func TestKMLColoursLinesBySize(t *testing.T) {
	got := written(t, KML, document(routes))
	for _, want := range []string{`id="large"><LineStyle><color>ffa779cc<`, "<name>vella, large</name><styleUrl>#large<"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

func TestTransformMovesFeaturesAndLocations(t *testing.T) {
	type stop struct {
		Text     string    `json:"text"`
		Location orb.Point `json:"location"`
		Range    [2]int    `json:"range"`
	}
	d := Document{Layers: []Layer{depots}, Members: []Member{{"plan", []stop{{`,"location":[1,2]`, orb.Point{1, 2}, [2]int{1, 2}}}}}}
	before := written(t, GeoJSON, d)
	moved := d.Transform(func(p orb.Point) orb.Point { return orb.Point{p[0] + 0.5, -p[1]} })
	want := strings.NewReplacer("[117.25,31]", "[117.75,-31]", `"location":[1,2]`, `"location":[1.5,-2]`).Replace(before)
	expectText(t, written(t, GeoJSON, moved), want)
	expectText(t, written(t, GeoJSON, d), before)
}

func TestSameDocumentGivesSameBytesInFileAndStream(t *testing.T) {
	d := document(scattered(300), depots, areas, matrix)
	for _, f := range []Format{GeoJSON, CSV, GeoPackage, KML, GPX} {
		path := filepath.Join(t.TempDir(), "a #1 100%计划"+strings.ToUpper(f.Extension()))
		must(t, WriteFile(path, d))
		got, err := os.ReadFile(path)
		must(t, err)
		if string(got) != written(t, f, d) {
			t.Errorf("%s differs", f.Extension())
		}
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	mistyped := depots
	mistyped.Fields = []Field{{"name", Int}, {"small", Int}}
	for name, c := range map[string]struct {
		layer   Layer
		want    string
		isInput bool
	}{
		"a.shp":     {depots, "must end in .geojson, .json, .csv, .gpkg, .kml, .gpx or .html", true},
		"a.gpx":     {areas, "GPX holds only points and lines", true},
		"a.gpkg":    {mistyped, "field name cannot hold a string", false},
		"a.geojson": {mistyped, "field name cannot hold a string", false},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, name)
		must(t, os.WriteFile(path, []byte("old"), 0o600))
		err := WriteFile(path, document(c.layer))
		if !strings.Contains(fmt.Sprint(err), c.want) || fault.IsInput(err) != c.isInput {
			t.Errorf("%s: got %v", name, err)
		}
		files, _ := os.ReadDir(dir)
		if got, _ := os.ReadFile(path); string(got) != "old" || len(files) != 1 {
			t.Errorf("%s: holds %.20q, among %d files", name, got, len(files))
		}
	}
}

func TestWriteErrorsAreReported(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	for f := range formats {
		for _, n := range []int{1, 1000} {
			d := document(scattered(n))
			d.Page = func(w io.Writer) error {
				_, err := io.WriteString(w, strings.Repeat("<p>Text</p>\n", 10*n))
				return err
			}
			if err := Write(w, Format(f), d); !errors.Is(err, io.ErrClosedPipe) {
				t.Errorf("%s: got %v", Format(f).Extension(), err)
			}
		}
	}
}

func BenchmarkWrite100kRoads(b *testing.B) {
	d := document(scattered(100_000))
	for _, f := range []Format{GeoJSON, CSV, GeoPackage, KML, GPX} {
		b.Run(f.Extension()[1:], func(b *testing.B) {
			for b.Loop() {
				must(b, Write(io.Discard, f, d))
			}
		})
	}
}

func TestTitlesFollowTheDocumentsWording(t *testing.T) {
	d := document(routes)
	d.Words = notice.Wording{Language: notice.Chinese}
	for _, f := range []Format{KML, GPX} {
		if text := written(t, f, d); !strings.Contains(text, "<name>vella、大型</name>") {
			t.Errorf("got %s", text)
		}
	}
}
