package gpkg

import (
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// saved returns a GeoPackage and its log, while the statements are still only in the log.
func saved(t testing.TB, statements string) (data, wal []byte) {
	path := filepath.Join(t.TempDir(), "a.gpkg")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	_, err = db.Exec(`PRAGMA page_size = 512; PRAGMA synchronous = off;
		CREATE TABLE gpkg_contents (table_name, data_type); INSERT INTO gpkg_contents VALUES ('depots', 'attributes');
		CREATE TABLE depots (fid INTEGER PRIMARY KEY, name TEXT); INSERT INTO depots (name) VALUES ('saved');
		PRAGMA journal_mode = wal;` + statements)
	data, dataErr := os.ReadFile(path)
	wal, walErr := os.ReadFile(path + "-wal")
	if err := errors.Join(err, dataErr, walErr); err != nil {
		t.Fatal(err)
	}
	return data, wal
}

func decode(data, wal []byte) (*dataset.Dataset, error) {
	return Decode(data, wal, dataset.NewBudget(dataset.Limits{Bytes: 1 << 20}))
}

func TestTheLogCountsUpToItsLastWholeCommit(t *testing.T) {
	data, wal := saved(t, `UPDATE depots SET name = 'first'; UPDATE depots SET name = 'second'`)
	torn := slices.Clone(wal)
	torn[len(torn)-1]++
	for _, c := range []struct {
		wal  []byte
		want string
	}{{nil, "saved"}, {wal, "second"}, {wal[:len(wal)-1], "first"}, {torn, "first"}} {
		set, err := decode(data, c.wal)
		if err != nil {
			t.Fatal(err)
		}
		if got := set.Layers[0].Features[0].Cells[0].Text; got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestNoSQLFromTheFileIsRun(t *testing.T) {
	const endless = ` AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n;`
	set, err := decode(saved(t, `CREATE VIEW v`+endless+`INSERT INTO gpkg_contents VALUES ('V', 'attributes');
		ALTER TABLE depots ADD COLUMN computed AS (upper(name))`))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(set.Layers[0].Fields, []string{"name"}) || !errors.Is(set.Layers[1].Err, notice.GeoPackageNotATable("V")) {
		t.Errorf("got %v", set.Layers)
	}
	_, err = decode(saved(t, `DROP TABLE gpkg_contents; CREATE VIEW gpkg_contents`+endless))
	if !errors.Is(err, notice.GeoPackageNotATable("gpkg_contents")) {
		t.Error(err)
	}
}

const geometryHeader = "GP\x00\x01\x00\x00\x00\x00"

func TestBigEndianAndNestedGeometry(t *testing.T) {
	g, err := readGeometry(append([]byte(geometryHeader), wkb.MustMarshal(orb.Collection{orb.MultiPoint{{1, 2}}, orb.Point{3, 4}}, binary.BigEndian)...))
	if err != nil || fmt.Sprint(g) != "[[1 2] [3 4]]" {
		t.Errorf("got %v, %v", g, err)
	}
	_, err = readGeometry(append([]byte(geometryHeader), slices.Repeat([]byte{1, 7, 0, 0, 0, 1, 0, 0, 0}, 100)...))
	if !errors.Is(err, notice.DatasetTooDeep()) {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	data, wal := saved(f, `UPDATE depots SET name = 'first'`)
	shapes := orb.Collection{orb.Point{1, 2}, orb.LineString{{1, 2}, {3, 4}}, orb.MultiPolygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}}}}
	f.Add(data, wal, append([]byte(geometryHeader), wkb.MustMarshal(shapes)...))
	f.Fuzz(func(t *testing.T, data, wal, blob []byte) {
		if set, err := decode(data, wal); (set == nil) == (err == nil) {
			t.Fatalf("got %v and %v", set, err)
		}
		if g, err := readGeometry(blob); err == nil && g != nil {
			g.Bound() // panics for an empty part
		}
	})
}
