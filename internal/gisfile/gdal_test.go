package gisfile

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/testenv"
)

// sample is a layer of one feature, which GDAL writes in a coordinate system.
type sample struct {
	name, system, geometry string
	want                   string // the geometry if it comes back in another form, or "refused"
}

const (
	hefei   = "POINT(117.25 31.75)"
	andorra = "POINT(1.5 42.5)"
	line    = "LINESTRING(1 2,3 4)"
	yards   = "MULTIPOLYGON(((0 0,0 4,4 4,4 0,0 0),(1 1,2 1,2 2,1 1)),((5 5,5 9,9 9,9 5,5 5),(6 6,7 6,7 7,6 6)))"
)

var samples = []sample{
	{"degrees", "EPSG:4326", hefei, ""},
	{"cgcs2000", "EPSG:4490", hefei, ""},
	{"prefixed", "EPSG:4527", hefei, ""},
	{"unprefixed", "EPSG:4548", hefei, ""},
	{"city", "+proj=tmerc +lon_0=117.3 +lat_0=31 +x_0=50000 +y_0=1000 +ellps=GRS80", hefei, ""},
	{"web", "EPSG:3857", hefei, ""},
	{"mollweide", "ESRI:54009", hefei, ""},
	{"south", "EPSG:32750", "POINT(117.25 -31.75)", ""},
	{"etrs89", "EPSG:25831", andorra, ""},
	{"laea", "EPSG:3035", andorra, ""},
	{"heights", "EPSG:25831+5782", andorra, ""},
	{"feet", "EPSG:2236", "POINT(-81.25 28.5)", ""},
	{"beijing", "EPSG:4214", hefei, "refused"},
	{"xian", "EPSG:2384", hefei, "refused"},
	{"greek", "EPSG:2100", "POINT(23 38)", "refused"},
	{"lambert", "EPSG:2154", andorra, "refused"},
	{"mercator", "EPSG:3395", andorra, "refused"},
	{"measured", "EPSG:4326", "POINT ZM(1.5 42.5 7 8)", andorra},
	{"points", "EPSG:4326", "MULTIPOINT((1 2),(3 4))", ""},
	{"line", "EPSG:4326", "LINESTRING Z(1 2 9,3 4 9)", line},
	{"lines", "EPSG:4326", "MULTILINESTRING((1 2,3 4),(5 6,7 8))", ""},
	{"yards", "EPSG:4326", yards, ""},
	{"curve", "EPSG:4326", "CURVEPOLYGON(COMPOUNDCURVE((0 0,0 4),(0 4,4 4,0 0)))", "POLYGON((0 0,0 4,4 4,0 0))"},
}

// writeSamples returns a folder with all.vrt, which has a layer for each sample.
func writeSamples(t *testing.T) string {
	dir := t.TempDir()
	var vrt strings.Builder
	for _, s := range samples {
		write(t, dir, s.name+".csv", fmt.Sprintf("WKT,name,small,turnout\n%q,甲站,3,1.5\n", s.geometry))
		fmt.Fprintf(&vrt, `<OGRVRTWarpedLayer><OGRVRTLayer name="%s"><SrcDataSource relativeToVRT="1">%[1]s.csv</SrcDataSource><LayerSRS>EPSG:4326</LayerSRS>
			<Field name="name"/><Field name="small" type="Integer"/><Field name="turnout" type="Real"/>
			</OGRVRTLayer><TargetSRS>%s</TargetSRS></OGRVRTWarpedLayer>`, s.name, s.system)
	}
	write(t, dir, "all.vrt", "<OGRVRTDataSource>"+vrt.String()+"</OGRVRTDataSource>")
	return dir
}

func write(t *testing.T, dir, name, contents string) string {
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func texts(cells []dataset.Cell) (all []string) {
	for _, c := range cells {
		all = append(all, c.Text)
	}
	return all
}

func (s sample) check(t *testing.T, l dataset.Layer, f dataset.Feature) {
	want := cmp.Or(s.want, s.geometry)
	// Five decimals are a metre, which GDAL may shift NAD83 by.
	rounded := project.Geometry(f.Geometry, func(p orb.Point) orb.Point { return orb.Round(p, 1e5).(orb.Point) })
	if got := wkt.MarshalString(rounded); got != want {
		t.Errorf("%s: got %s, want %s", s.name, got, want)
	}
	for field, want := range map[string]string{"name": "甲站", "small": "3", "turnout": "1.5"} {
		if i := slices.Index(l.Fields, field); i < 0 || f.Cells[i].Text != want {
			t.Errorf("%s: %s is not %s in %q, %q", s.name, field, want, l.Fields, texts(f.Cells))
		}
	}
}

func TestReadsWhatGDALWrites(t *testing.T) {
	if testing.Short() {
		t.Skip("starting GDAL is slow")
	}
	program, dir := testenv.Program(t, "ogr2ogr"), writeSamples(t)
	convert := func(t *testing.T, name string, args ...string) *dataset.Dataset {
		cmd := exec.Command(program, append([]string{name, "all.vrt"}, args...)...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		set, err := Read(filepath.Join(dir, name), Options{})
		if err != nil {
			t.Fatal(err)
		}
		return set
	}
	named := func(name string) sample {
		return samples[slices.IndexFunc(samples, func(s sample) bool { return s.name == name })]
	}
	for name, args := range map[string][]string{
		"all.gpkg":    {"-lco", "SPATIAL_INDEX=NO"},
		"all.shp.zip": {"-lco", "ENCODING=GBK"},
	} {
		t.Run(name, func(t *testing.T) {
			layers := convert(t, name, args...).Layers
			if len(layers) != len(samples) {
				t.Fatalf("got %d layers", len(layers))
			}
			for _, l := range layers {
				switch s := named(l.Name); {
				case s.want == "refused" && strings.Contains(fmt.Sprint(l.Err), "ogr2ogr -t_srs"):
				case s.want == "refused" || l.Err != nil:
					t.Errorf("%s: %v", s.name, l.Err)
				default:
					s.check(t, l, l.Features[0])
				}
			}
		})
	}
	for name, args := range map[string][]string{
		"a.kmz": {"-f", "LIBKML", "yards"},
		"a.kml": {"-f", "KML", "lines"},
		"a.gpx": {"-dsco", "GPX_USE_EXTENSIONS=YES", "-nlt", "POINT", "degrees"},
		"a.shp": {"-lco", "ENCODING=UTF-8", "prefixed"},
	} {
		t.Run(name, func(t *testing.T) {
			l := convert(t, name, args...).Layers[0]
			named(args[len(args)-1]).check(t, l, l.Features[0])
		})
	}
	t.Run("a.ods", func(t *testing.T) {
		rows := convert(t, "a.ods", "degrees").Sheets[0].Rows
		if got := fmt.Sprint(texts(rows[0].Cells), texts(rows[1].Cells)); got != "[name small turnout] [甲站 3 1.5]" {
			t.Error(got)
		}
	})
}
