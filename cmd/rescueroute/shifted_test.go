package main

import (
	"slices"
	"testing"

	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
)

func TestAShiftedResultDoesNotPassForWGS84(t *testing.T) {
	s := newWorkspace(t)
	s.write("hefei.osm", hefei)
	d := layer.Document{Layers: []layer.Layer{{
		Name: "places", Geometry: layer.Point, Fields: []layer.Field{{Name: "name"}},
		Features: slices.Values([]layer.Feature{{Geometry: geom.NewPointFlat(geom.XY, []float64{117.25, 31.8}), Values: []any{"Hefei"}}}),
	}}}
	for _, name := range []string{"a.geojson", "a.csv", "a.gpkg", "a.kml", "a.gpx"} {
		readBack := func(crs input.CRS, status int) string {
			if err := layer.WriteFile(name, crs.Document(d)); err != nil {
				t.Fatal(err)
			}
			_, said := s.run(status, "matrix hefei.osm --from "+name+" --to "+name)
			return said
		}
		readBack(input.WGS84, 0)
		s.contains(readBack(input.GCJ02, 2), name, "GCJ-02")
		s.contains(readBack(input.BD09, 2), name, "BD-09")
	}
}
