package layer

import (
	"bytes"
	"database/sql"
	_ "embed" // for the schema
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/wkb"
	_ "modernc.org/sqlite" // the driver

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/notice"
)

//go:embed geopackage.sql
var geoPackageSchema string

// lastChange stands where GeoPackage wants the time of writing, which would make every file differ.
const lastChange = "1970-01-01T00:00:00.000Z"

var (
	sqlTypes         = [...]string{String: "TEXT", Int: "INTEGER", Float: "REAL", Bool: "BOOLEAN"}
	sqlGeometryTypes = [...]string{Point: "POINT", LineString: "LINESTRING", MultiPolygon: "MULTIPOLYGON"}
)

// writeGeoPackage goes through a temporary file, as SQLite cannot stream.
func writeGeoPackage(w stream, d Document) error {
	temp, err := os.CreateTemp("", "rescueroute-*.gpkg")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	defer temp.Close()
	if err := fillGeoPackage(temp.Name(), d); err != nil {
		return err
	}
	_, err = io.Copy(w, temp)
	return err
}

// saveGeoPackage has SQLite write beside the target, which saves copying the file.
func saveGeoPackage(path string, d Document) error {
	err := atomicfile.Replace(path, func(temp string) error {
		if err := fillGeoPackage(temp, d); err != nil {
			return notice.CannotWriteFile(path, err)
		}
		return d.err()
	})
	if err != nil {
		return err
	}
	return removeJournals(path)
}

// removeJournals deletes what a program such as QGIS left beside the file that
// was at path before. SQLite would apply those changes to the new file, and ruin it.
func removeJournals(path string) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return notice.CannotWriteFile(path, err)
	}
	for _, suffix := range []string{"-wal", "-shm", "-journal"} {
		if err := os.Remove(target + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return notice.StaleJournal(path, err)
		}
	}
	return nil
}

// fillGeoPackage turns the empty file at path into a GeoPackage. It keeps no
// journal, since a file that fails is thrown away.
func fillGeoPackage(path string, d Document) error {
	db, err := sql.Open("sqlite", "file:"+url.PathEscape(path)+"?_pragma=journal_mode(off)&_pragma=synchronous(off)")
	if err != nil {
		return err
	}
	defer db.Close()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	if _, err := tx.Exec(geoPackageSchema); err != nil {
		return err
	}
	system, err := addSystem(tx, d.System())
	if err != nil {
		return err
	}
	for _, l := range d.Layers {
		if err := addTable(tx, l, system, d.credit()); err != nil {
			return err
		}
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	return db.Close()
}

func addTable(tx *sql.Tx, l Layer, system uint32, description string) error {
	columns := []string{"fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"}
	if l.Geometry != None {
		columns = append(columns, "geom "+sqlGeometryTypes[l.Geometry])
	}
	for _, field := range l.Fields {
		columns = append(columns, quoteName(field.Name)+" "+sqlTypes[field.Type])
	}
	if _, err := tx.Exec("CREATE TABLE " + quoteName(l.Name) + " (" + strings.Join(columns, ", ") + ")"); err != nil {
		return fmt.Errorf("layer %s: %w", l.Name, err)
	}

	rows := newInserter(tx, l.Name, len(columns))
	shapes := shapeSummary{system: system, extent: geom.NewBounds(geom.XY)}
	var fid int64
	var row []any
	err := l.each(func(f Feature) error {
		fid++
		row = append(row[:0], fid)
		if l.Geometry != None {
			blob, err := shapes.add(fid, f.Geometry)
			if err != nil {
				return err
			}
			row = append(row, blob)
		}
		for _, v := range f.Values {
			row = append(row, sqlValue(v))
		}
		return rows.add(row...)
	})
	if err != nil {
		return err
	}
	if err := rows.flush(); err != nil {
		return err
	}
	return register(tx, l, description, &shapes)
}

func sqlValue(v any) any {
	if s, ok := v.(string); ok {
		return strings.ToValidUTF8(s, "\uFFFD")
	}
	if isNull(v) {
		return nil
	}
	return v
}

// register lists a filled table in the GeoPackage's own tables, and indexes it.
func register(tx *sql.Tx, l Layer, description string, shapes *shapeSummary) error {
	kind, srs, extent := "attributes", any(nil), [4]any{}
	if l.Geometry != None {
		kind, srs = "features", shapes.system
	}
	if e := shapes.extent; len(shapes.boxes) > 0 {
		extent = [4]any{e.Min(0), e.Min(1), e.Max(0), e.Max(1)}
	}
	_, err := tx.Exec("INSERT INTO gpkg_contents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
		l.Name, kind, l.Name, sqlValue(description), lastChange, extent[0], extent[1], extent[2], extent[3], srs)
	if err != nil || l.Geometry == None {
		return err
	}
	_, err = tx.Exec("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)",
		l.Name, sqlGeometryTypes[l.Geometry], shapes.system, shapes.zRule())
	if err != nil {
		return err
	}
	return addSpatialIndex(tx, l.Name, shapes.boxes)
}

// shapeSummary gathers what a GeoPackage records about a table's geometries.
type shapeSummary struct {
	system        uint32
	extent        *geom.Bounds
	boxes         []box
	anyXY, anyXYZ bool
}

// add notes a geometry and returns it as a GeoPackage blob. An empty one is
// stored as null, because readers disagree on the flag that marks it.
func (s *shapeSummary) add(fid int64, g geom.T) (any, error) {
	if g == nil || g.Empty() {
		return nil, nil
	}
	b := g.Bounds()
	envelope := [4]float64{b.Min(0), b.Max(0), b.Min(1), b.Max(1)}
	s.extent.Extend(g)
	s.boxes = append(s.boxes, newBox(fid, envelope))
	s.anyXY = s.anyXY || g.Layout() == geom.XY
	s.anyXYZ = s.anyXYZ || g.Layout() == geom.XYZ

	const version, littleEndian, withEnvelope = 0, 1 << 0, 1 << 1
	header := append(make([]byte, 0, 64+8*len(g.FlatCoords())), 'G', 'P', version, littleEndian|withEnvelope)
	header = binary.LittleEndian.AppendUint32(header, s.system)
	for _, x := range envelope {
		header = binary.LittleEndian.AppendUint64(header, math.Float64bits(x))
	}
	blob := bytes.NewBuffer(header)
	err := wkb.Write(blob, binary.LittleEndian, g)
	return blob.Bytes(), err
}

// zRule returns the z of gpkg_geometry_columns.
func (s *shapeSummary) zRule() int {
	const prohibited, mandatory, optional = 0, 1, 2
	switch {
	case !s.anyXYZ:
		return prohibited
	case !s.anyXY:
		return mandatory
	}
	return optional
}
