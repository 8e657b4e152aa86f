package gisfile

import (
	"archive/zip"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// zipped takes names and contents in turn.
func zipped(files ...string) string {
	var data strings.Builder
	w := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		f, _ := w.Create(files[i])
		_, _ = f.Write([]byte(files[i+1]))
	}
	w.Close()
	return data.String()
}

func zeros(n int) string { return strings.Repeat("\x00", n) }

// A shapefile of one point at 2, 2, whose field n is "a".
var (
	shp = "\x00\x00\x27\x0A" + zeros(96) + "\x00\x00\x00\x01\x00\x00\x00\x0A\x01\x00\x00\x00" + zeros(7) + "\x40" + zeros(7) + "\x40"
	dbf = "\x03\x7E\x01\x01\x01\x00\x00\x00\x41\x00\x02" + zeros(21) + "n" + zeros(10) + "C" + zeros(4) + "\x01" + zeros(15) + "\r a"
)

func TestContentsDecideTheFormat(t *testing.T) {
	const placemark = "<kml:kml><Placemark/></kml:kml>"
	for layer, data := range map[string]string{
		"body":      "\uFEFF<?xml version='1.0'?>\n<!-- <html> -->" + placemark,
		"waypoints": "\xFF\xFE" + strings.Join(strings.Split(`<gpx><wpt lat="1" lon="2"/></gpx>`, ""), "\x00") + "\x00",
		"tracks":    zipped("d/a.GPX", `<gpx><trk><trkseg><trkpt lat="1" lon="2"/><trkpt lat="1" lon="3"/></trkseg></trk></gpx>`),
		"车场":        zipped("__MACOSX/._a.shp", "x", "d\\\xB3\xB5\xB3\xA1.SHP", shp, "d\\\xB3\xB5\xB3\xA1.dbf", dbf),
	} {
		set, err := Parse("body", []byte(data), Options{})
		if err != nil || len(set.Layers) != 1 || set.Layers[0].Name != layer || len(set.Layers[0].Features) != 1 {
			t.Errorf("%s: got %v, %v", layer, set, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]error{
		"":                                     ErrOtherFormat,
		"name,lon,lat\n":                       ErrOtherFormat,
		"<osm/>":                               ErrOtherFormat,
		zipped("xl/workbook.xml", ""):          ErrOtherFormat,
		"<!DOCTYPE html><table>":               notice.XLSIsWebPage(),
		"<?xml version='1.0'?><?a?><Workbook>": notice.XLSIsSpreadsheetML(),
		"<gpx/>":                               notice.DatasetNoLayers(),
		shp:                                    notice.ShapefileNoDBF(),
		zipped("a.shp", shp):                   notice.ShapefileNoDBF(),
		zipped("a.gpkg", "text"):               notice.DatasetBadStructure(),
		zipped("a.shp", shp)[:50]:              notice.DatasetCutShort(),
		zipped("doc.kml", zeros(2000)):         dataset.TooLargeError{Bytes: 1000},
		"<kml>" + strings.Repeat("<a/>", 100):  dataset.TooLargeError{Bytes: 1000},
		"<kml><Placemark><Point><coordinates>x " + strings.Repeat("1,2 ", 100) + "</coordinates>": dataset.TooLargeError{Bytes: 1000},
		"<kml>" + zeros(2000): dataset.TooLargeError{Bytes: 1000},
		zipped("content.xml", "", "META-INF/manifest.xml", "<encryption-data/>"): notice.DatasetHasPassword(),
	} {
		o := Options{Limits: dataset.Limits{Bytes: 1000}}
		path := write(t, t.TempDir(), "a.zip", data)
		_, parseErr := Parse(path, []byte(data), o)
		_, readErr := Read(path, o)
		for _, err := range []error{parseErr, readErr} {
			named := fault.IsInput(err) && strings.HasPrefix(err.Error(), path)
			if !errors.Is(err, want) || named == errors.Is(err, ErrOtherFormat) {
				t.Errorf("%.20q: got %v, want %v", data, err, want)
			}
		}
	}
}

func TestSidecarsAreFoundInAnyLetterCase(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{write(t, dir, "a.b.shp", shp), write(t, dir, "A.B.DBF", dbf)} {
		set, err := Read(path, Options{})
		if err != nil || set.Layers[0].Features[0].Geometry == nil || set.Layers[0].Features[0].Cells[0].Text != "a" {
			t.Errorf("%s: got %v, %v", path, set, err)
		}
	}
}

func TestAnOpenGeoPackageIsReadWithItsLogAndLeftAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.gpkg")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	_, err = db.Exec(`PRAGMA synchronous = off; PRAGMA journal_mode = wal;
		CREATE TABLE gpkg_contents AS SELECT 't' table_name, 'attributes' data_type; CREATE TABLE t AS SELECT 1 small`)
	data, dataErr := os.ReadFile(path)
	wal, walErr := os.ReadFile(path + "-wal")
	if err := errors.Join(err, dataErr, walErr); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	write(t, dir, "b.gpkg-wal", string(wal))
	if set, err := Read(write(t, dir, "b.gpkg", string(data)), Options{}); err != nil || len(set.Layers[0].Features) != 1 {
		t.Errorf("got %v, %v", set, err)
	}
	both := zipped("a.gpkg", string(data), "a.gpkg-wal", string(wal), "b.gpx", `<gpx><wpt lat="1" lon="2"/></gpx>`)
	if set, err := Parse("a.zip", []byte(both), Options{}); err != nil || set.Layers[0].Name != "a/t" || len(set.Layers[0].Features) != 1 {
		t.Errorf("in a zip file: got %v, %v", set, err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("the folder now has %v", entries)
	}
}
