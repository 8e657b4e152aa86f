package srtm

import (
	"regexp"
	"strconv"
	"strings"
)

// corner is the south-west corner of a tile, in degrees.
type corner struct{ lon, lat int }

// tileName finds the corner in names such as N42E001.hgt, n42_e001_1arc_v3.hgt,
// N38W010.SRTMGL1.hgt.zip and NASADEM_HGT_n38w010.zip.
var tileName = regexp.MustCompile(`(?:^|[^A-Z])([NS])(\d\d)_?([EW])(\d\d\d)(?:\D|$)`)

// named returns the corner that a file's name stands for. The format has no
// header, so the name is all that says where a tile lies.
func named(name string) (corner, bool) {
	m := tileName.FindStringSubmatch(strings.ToUpper(name))
	if m == nil {
		return corner{}, false
	}
	lat, _ := strconv.Atoi(m[2]) // the pattern admits only digits
	lon, _ := strconv.Atoi(m[4])
	if m[1] == "S" {
		lat = -lat
	}
	if m[3] == "W" {
		lon = -lon
	}
	return corner{lon, lat}, lat >= -90 && lat < 90 && lon >= -180 && lon < 180
}
