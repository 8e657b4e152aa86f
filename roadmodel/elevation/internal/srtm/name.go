package srtm

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Tile is a square degree, known by its south-west corner.
type Tile struct{ Lon, Lat int }

// tileName finds the corner in names such as N42E001.hgt, n42_e001_1arc_v3.hgt,
// N38W010.SRTMGL1.hgt.zip and NASADEM_HGT_n38w010.zip.
var tileName = regexp.MustCompile(`(?:^|[^A-Z])([NS])(\d\d)_?([EW])(\d\d\d)(?:\D|$)`)

// Named returns the tile that a file's name stands for. The format has no
// header, so the name is all that says where a tile lies.
func Named(name string) (Tile, bool) {
	m := tileName.FindStringSubmatch(strings.ToUpper(name))
	if m == nil {
		return Tile{}, false
	}
	lat, _ := strconv.Atoi(m[2]) // the pattern admits only digits
	lon, _ := strconv.Atoi(m[4])
	if m[1] == "S" {
		lat = -lat
	}
	if m[3] == "W" {
		lon = -lon
	}
	return Tile{lon, lat}, lat >= -90 && lat < 90 && lon >= -180 && lon < 180
}

// String gives the tile's usual name, such as N42E001.
func (t Tile) String() string {
	ns, ew := 'N', 'E'
	if t.Lat < 0 {
		ns, t.Lat = 'S', -t.Lat
	}
	if t.Lon < 0 {
		ew, t.Lon = 'W', -t.Lon
	}
	return fmt.Sprintf("%c%02d%c%03d", ns, t.Lat, ew, t.Lon)
}
