// Package areatest has GEOS judge areas, through GDAL's SQLite dialect.
package areatest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/testenv"
)

const faults = `
	SELECT 'invalid' AS fault, series, band FROM areas WHERE ST_IsValid(geometry) IS NOT 1
	UNION ALL
	SELECT 'not nested', a.series, a.band FROM areas a JOIN areas b ON b.series = a.series AND b.band = a.band + 1
	WHERE ST_Covers(b.geometry, a.geometry) IS NOT 1
	UNION ALL
	SELECT 'checked', '', '' FROM (SELECT 1 FROM areas LIMIT 1)`

// Faults returns what GEOS finds wrong with some series of areas, in each of
// which every area should be valid and cover the one before.
func Faults(t testing.TB, series ...[]orb.MultiPolygon) string {
	t.Helper()
	areas := geojson.NewFeatureCollection()
	for i, bands := range series {
		begun := false
		for band, shape := range bands {
			begun = begun || len(shape) > 0
			if begun {
				areas.Append(&geojson.Feature{Geometry: shape, Properties: geojson.Properties{"series": i, "band": band}})
			}
		}
	}
	data, err := areas.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "areas.geojson")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	// A GeoPackage can be joined with itself without being parsed again for each row.
	ogr2ogr, store := testenv.Program(t, "ogr2ogr"), path+".gpkg"
	if out, err := exec.CommandContext(t.Context(), ogr2ogr, store, path, "-lco", "GEOMETRY_NAME=geometry").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	out, err := exec.CommandContext(t.Context(), ogr2ogr, "-f", "CSV", "/vsistdout/", store, "-dialect", "sqlite", "-sql", faults).Output()
	_, rows, _ := strings.Cut(string(out), "\n")
	found, _, checked := strings.Cut(rows, "checked")
	if err != nil || !checked {
		t.Fatalf("GEOS checked nothing: %v: %s", err, out)
	}
	return found
}
