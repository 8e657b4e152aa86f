package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
)

func TestTilesWritesAnArchiveAndRefusesWhatItCannotDo(t *testing.T) {
	var m testmap.Map
	m.Way("", testmap.XY{0, 0}, testmap.XY{900, 0})
	m.Node(testmap.XY{10, 10}, "amenity=fire_station")
	region, dir := m.File(t), t.TempDir()
	archive, other := filepath.Join(dir, "map.pmtiles"), filepath.Join(dir, "relief.pmtiles")

	for _, c := range []struct {
		flags  []string
		status int
		says   string
	}{
		{[]string{"-o", archive}, 0, "is assumed"},
		{[]string{"-o", archive}, 0, "Wrote " + archive},
		{[]string{"-o", filepath.Join(dir, "map.mbtiles")}, exitBadInput, "ends in .pmtiles"},
		{[]string{"-o", archive, "--layers", "rivers"}, exitBadInput, `--layers: "rivers" is not a layer`},
		{[]string{"-o", archive, "--hillshade", archive}, exitBadInput, "needs a file of its own"},
		{[]string{"-o", archive, "--hillshade", other}, exitBadInput, "has no terrain"},
	} {
		var stdout, stderr bytes.Buffer
		status := run(t.Context(), append([]string{"tiles", region}, c.flags...), &stdout, &stderr)
		if status != c.status || strings.Count(stderr.String(), c.says) != 1 {
			t.Errorf("%v ends with %d and says %s", c.flags, status, &stderr)
		}
		data, _ := os.ReadFile(archive)
		if files, _ := os.ReadDir(dir); len(files) != 1 || !bytes.HasPrefix(data, []byte("PMTiles")) {
			t.Errorf("%v leaves %v", c.flags, files)
		}
	}
}
