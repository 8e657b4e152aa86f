package tiles_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

// askGDAL runs a query on a tile, which GDAL places by its path and clips to its square.
func askGDAL(t *testing.T, src *tiles.Source, tile maptile.Tile, query string, options ...string) []*geojson.Feature {
	path := filepath.Join(t.TempDir(), fmt.Sprintf("%d-%d-%d.pbf", tile.Z, tile.X, tile.Y))
	if err := os.WriteFile(path, must(src.Tile(t.Context(), tile)), 0o666); err != nil {
		t.Fatal(err)
	}
	args := append([]string{"-f", "GeoJSON", "/vsistdout/", path, "-t_srs", "EPSG:4326", "-dialect", "SQLite", "-sql", query}, options...)
	cmd := exec.Command(testenv.Program(t, "ogr2ogr"), args...)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("ogr2ogr: %v: %s", err, &complaints)
	}
	return must(geojson.UnmarshalFeatureCollection(out)).Features
}

func TestGDALReadsTheFeaturesWhereTheyAre(t *testing.T) {
	tile := maptile.At(testmap.At(0, 0), 14)
	east, north := testmap.Metres(tile.Center())
	var m testmap.Map
	m.Way("highway=primary & name=二郎山 & tunnel=yes & width=7.5 & maxheight=3", testmap.XY{east - 300, north}, testmap.XY{east, north})
	m.Way("", testmap.XY{east, north}, testmap.XY{east, north + 400})
	m.Node(testmap.XY{east + 50, north}, "place=village & name=Lòria & population=320")
	depot := solver.Depot{ID: "007", Location: testmap.At(east, north+400), Vehicles: solver.Counts{Small: 4}}
	src := sourceOf(t, m.Graph(t), solver.Scenario{Depots: []solver.Depot{depot}})

	got := askGDAL(t, src, tile, `
		SELECT ST_Centroid(geometry) AS geometry, typeof(osm_way) || osm_way || name || highway || tunnel || ' ' || width_m || ' ' || pass_small || pass_large AS text FROM roads WHERE tunnel
		UNION ALL SELECT geometry, name || kind || population FROM places
		UNION ALL SELECT geometry, id || ' ' || small || medium || large FROM depots
		UNION ALL SELECT d.geometry, size || sum(minutes) FROM coverage c, depots d WHERE ST_Contains(c.geometry, d.geometry)`,
		"-s_srs", "EPSG:3857")
	want := []struct {
		text string
		at   orb.Point
	}{
		{"text1二郎山primary1 7.5 10", testmap.At(east-150, north)}, {"Lòriavillage320", testmap.At(east+50, north)},
		{"007 400", depot.Location}, {"small60.0", depot.Location},
	}
	if len(got) != len(want) {
		t.Fatalf("GDAL finds %d features", len(got))
	}
	for i, w := range want {
		if off := geo.Distance(got[i].Geometry.Bound().Center(), w.at); got[i].Properties["text"] != w.text || off > 1 {
			t.Errorf("GDAL finds %q %.1f m from %q", got[i].Properties["text"], off, w.text)
		}
	}
}

func TestGEOSFindsTheReliefValid(t *testing.T) {
	src := sourceOf(t, sampleGraph(), solver.Scenario{Depots: []solver.Depot{}})
	for _, z := range []maptile.Zoom{10, 13} {
		bands := askGDAL(t, src, maptile.At(sampleGraph().Bound().Center(), z), "SELECT ST_Centroid(geometry) AS geometry, ST_IsValid(geometry) AS valid FROM hillshade", "-oo", "CLIP=NO", "-s_srs", "EPSG:3857")
		for i, f := range bands {
			if f.Properties["valid"] != 1.0 {
				t.Errorf("band %d at zoom %d is not valid", i, z)
			}
		}
		if len(bands) < 6 {
			t.Errorf("zoom %d has %d bands", z, len(bands))
		}
	}
}
