package layer

import (
	"database/sql"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/testenv"
)

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, program), args...)
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &complaints)
	}
	return string(out)
}

func saved(t *testing.T, name string, layers ...Layer) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, WriteFile(path, document(layers...)))
	return path
}

// readBack returns the features as GDAL reads them, a line each.
func readBack(t *testing.T, path string, args ...string) string {
	args = append([]string{"-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "/vsistdout/", path}, args...)
	r := csv.NewReader(strings.NewReader(run(t, "ogr2ogr", args...)))
	r.FieldsPerRecord = -1
	rows, err := r.ReadAll()
	must(t, err)
	var lines []string
	for _, row := range rows[1:] {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, "\n")
}

func TestGDALReadsBackTheSameFeatures(t *testing.T) {
	for _, c := range []struct {
		layer Layer
		want  string
	}{
		{routes, `LINESTRING Z (1.5 42.5 1000.3,0.0 -0.05 -3)|合肥 "A" <&>|small|5000000000|12|1` + "\nLINESTRING (1 2,3.1234567 4.0)|vella|large|7||0"},
		{depots, "POINT (117.25 31.0)|Julià|3"},
		{areas, "MULTIPOLYGON (((0 0,9 0,0 9,0 0),(1 1,1 2,2 1,1 1)),((20 0,21 0,20 1,20 0)))|10"},
	} {
		var fields []string
		for _, f := range c.layer.Fields {
			fields = append(fields, f.Name)
		}
		for _, extension := range []string{".geojson", ".gpkg", ".kml", ".csv"} {
			t.Run(c.layer.Name+extension, func(t *testing.T) {
				t.Parallel()
				args := []string{c.layer.Name, "-select", strings.Join(fields, ",")}
				layers := []Layer{routes, depots, areas, matrix}
				if extension == ".geojson" || extension == ".csv" {
					layers = []Layer{c.layer}
				}
				if extension == ".csv" {
					args = append(args, "-oo", "AUTODETECT_TYPE=YES", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat")
				}
				expectText(t, readBack(t, saved(t, c.layer.Name+extension, layers...), args...), c.want)
			})
		}
	}
}

func TestGDALReadsGPXTracksAndWaypoints(t *testing.T) {
	t.Parallel()
	path := saved(t, "a.gpx", routes, areas, depots)
	expectText(t, readBack(t, path, "tracks", "-select", "name", "-oo", "ELE_AS_25D=YES", "--config", "GPX_ELE_AS_25D", "YES"),
		`MULTILINESTRING Z ((1.5 42.5 1000.3,0.0 -0.05 -3))|合肥 "A" <&>, small`+"\nMULTILINESTRING ((1 2,3.1234567 4.0))|vella, large")
	expectText(t, readBack(t, path, "waypoints", "-select", "desc"), "POINT (117.25 31.0)|name: Julià; small: 3")
}

func TestGeoPackagePassesGDALsValidator(t *testing.T) {
	t.Parallel()
	const validator = "osgeo_utils.samples.validate_gpkg"
	if exec.Command(testenv.Program(t, "/usr/bin/python3"), "-c", "import "+validator).Run() != nil {
		testenv.Missing(t, "python3-gdal is not installed")
	}
	gaps := areas
	gaps.Name, gaps.Features = "gaps", slices.Values([]Feature{{nil, []any{1}}, {geom.NewMultiPolygon(geom.XY), []any{2}}})
	none := Layer{Name: "none", Geometry: Point}
	path := saved(t, "a.gpkg", routes, depots, areas, matrix, gaps, none)
	run(t, "/usr/bin/python3", "-m", validator, "--extra", "--warning-as-error", path)
	expectText(t, run(t, "ogr2ogr", "-f", "CSV", "/vsistdout/", path, "matrix"), "from,time_min\na,1.5\nb,\n")
}

func TestSpatialIndexIsSoundAtEveryDepth(t *testing.T) {
	for _, n := range []int{0, 1, 51, 52, 51*51 + 1} { // a node holds 51
		db, err := sql.Open("sqlite", saved(t, "a.gpkg", scattered(n)))
		must(t, err)
		var verdict string
		var count int
		must(t, db.QueryRow("SELECT rtreecheck('rtree_routes_geom'), count(*) FROM rtree_routes_geom").Scan(&verdict, &count))
		must(t, db.Close())
		if verdict != "ok" || count != n {
			t.Errorf("%d features: %d are indexed: %s", n, count, verdict)
		}
	}
}

func TestGDALSearchesAndEditsThroughTheIndex(t *testing.T) {
	t.Parallel()
	roads := scattered(3000)
	path := saved(t, "a.gpkg", roads)
	run(t, "ogrinfo", "-q", path, "-sql", "DELETE FROM routes WHERE osm_way % 2 = 1")
	window := geom.NewBounds(geom.XY).Set(101, 25, 102, 26)
	var want []string
	for f := range roads.Features {
		if way := f.Values[2].(int); way%2 == 0 && window.Overlaps(geom.XY, f.Geometry.Bounds()) {
			want = append(want, fmt.Sprint(way))
		}
	}
	var got []string
	for line := range strings.SplitSeq(readBack(t, path, "-spat", "101", "25", "102", "26", "-select", "osm_way"), "\n") {
		_, way, _ := strings.Cut(line, "|")
		got = append(got, way)
	}
	slices.Sort(got)
	slices.Sort(want)
	if len(want) < 50 || !slices.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestGeoPackageAndKMLCarryTheCredit(t *testing.T) {
	const credit = "© OpenStreetMap contributors & others"
	d := Document{Layers: []Layer{depots}, Members: []Member{{"attribution", credit}}}.Transform(func(p orb.Point) orb.Point { return p })
	dir := t.TempDir()
	must(t, WriteFile(filepath.Join(dir, "a.kml"), d))
	data, err := os.ReadFile(filepath.Join(dir, "a.kml"))
	must(t, err)
	var kml struct {
		Credit string `xml:"Document>description"`
	}
	must(t, xml.Unmarshal(data, &kml))
	if kml.Credit != credit {
		t.Errorf("the KML credits %q", kml.Credit)
	}
	must(t, WriteFile(filepath.Join(dir, "a.gpkg"), d))
	if info := run(t, "ogrinfo", "-so", "-al", filepath.Join(dir, "a.gpkg")); !strings.Contains(info, "DESCRIPTION="+credit) {
		t.Errorf("GDAL finds no credit in\n%s", info)
	}
}

func TestLeftoverJournalDoesNotReachTheNextGeoPackage(t *testing.T) {
	path := saved(t, "plan.gpkg", routes, areas)
	editor, err := sql.Open("sqlite", path+"?_pragma=journal_mode(wal)")
	must(t, err)
	_, err = editor.Exec("DELETE FROM gpkg_contents; CREATE TABLE edits (note)")
	must(t, err)
	log, err := os.ReadFile(path + "-wal")
	must(t, err)
	must(t, editor.Close())
	must(t, os.WriteFile(path+"-wal", log, 0o666)) // as if the editor had been killed
	must(t, os.WriteFile(path+"-shm", nil, 0o666))
	must(t, os.WriteFile(path+"-journal", nil, 0o666))

	must(t, WriteFile(path, document(depots)))
	if left, _ := filepath.Glob(path + "-*"); left != nil {
		t.Errorf("%v are left", left)
	}
	if got := readBack(t, path); got != "POINT (117.25 31.0)|Julià|3" {
		t.Errorf("GDAL reads %q", got)
	}
}
