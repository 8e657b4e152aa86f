package crs

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	cgcs2000 = `GEOGCS["GCS_China_Geodetic_Coordinate_System_2000",DATUM["D_China_2000",SPHEROID["CGCS2000",6378137.0,298.257222101]],` +
		`PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`
	zone39 = `PROJCS["Zone_39",` + cgcs2000 + `,PROJECTION["Gauss_Kruger"],PARAMETER["False_Easting",39500000.0],` +
		`PARAMETER["Central_Meridian",117.0],PARAMETER["Scale_Factor",1.0],UNIT["Meter",1.0]]`
)

func TestNames(t *testing.T) {
	for name, origin := range map[string]orb.Point{
		"urn:ogc:def:crs:OGC:1.3:CRS84":               {117, 0},
		"urn:ogc:def:crs:EPSG::4490":                  {117, 0},
		"urn:ogc:def:crs:EPSG:6.6:4269":               {117, 0},
		"urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5":  {117, 0},
		"http://www.opengis.net/def/crs/EPSG/0/32650": {500_000, 0},
		"epsg:4527": {39_500_000, 0},
		"EPSG:3857": {117 * 6378137 * math.Pi / 180, 0},
	} {
		s, err := FromName(name)
		if got, _ := s.degrees(origin); err != nil || !(math.Hypot(got[0]-117, got[1]) < 1e-9) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
	for _, name := range []string{"", "EPSG:4214", "EPSG:2384", "EPSG:43260", "urn:ogc:def:crs:OGC:1.3:CRS27", "GCJ-02"} {
		if _, err := FromName(name); err == nil || !strings.Contains(err.Error(), "ogr2ogr") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestRefusedDefinitions(t *testing.T) {
	for _, c := range []struct{ old, new, kind string }{
		{"D_China_2000", "D_Xian_1980", "crs_other_datum"},
		{"298.257222101]", "298.257222101],TOWGS84[-199,74,246]", "crs_other_datum"},
		{"D_China_2000", "GCJ_02", "crs_shifted"},
		{`"Greenwich",0.0`, `"Paris",2.3`, "crs_unsupported"},
		{"0.0174532925199433", "0.0157", "crs_unsupported"},
		{"Gauss_Kruger", "Albers", "crs_unsupported"},
		{"Scale_Factor", "Azimuth", "crs_unsupported"},
		{"1.0]]", "1.0]", "crs_unreadable"},
	} {
		_, err := FromWKT(strings.Replace(zone39, c.old, c.new, 1))
		if m, _ := errors.AsType[notice.Message](err); m.Kind() != c.kind {
			t.Errorf("%s: %v", c.new, err)
		}
	}
}

func TestCoordinatesMustFitTheSystem(t *testing.T) {
	s, err := FromWKT(zone39 + `,VERTCS["Yellow_Sea_1985"]`)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []orb.Point{{500_000, 3_400_000}, {3_400_000, 39_500_000}, {math.NaN(), 0}} {
		if got, err := s.ToWGS84(p); err == nil {
			t.Errorf("%v gives %v", p, got)
		}
	}
}

func FuzzFromWKT(f *testing.F) {
	f.Add(zone39)
	f.Add(`COMPD_CS["a ""b""",` + cgcs2000 + `]`)
	f.Fuzz(func(t *testing.T, text string) {
		s, _ := FromWKT(text)
		if g, err := s.ToWGS84(orb.Point{39_500_000, 3e6}); err == nil && !(math.Abs(g.(orb.Point).Lat()) <= 90) {
			t.Fatal(g)
		}
	})
}
