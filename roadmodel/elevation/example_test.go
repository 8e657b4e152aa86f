package elevation_test

import (
	"encoding/binary"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// writeTile makes a folder with one SRTM tile, which covers 1° to 2° east and
// 42° to 43° north. Its ground rises from 0 m in the west to 1,200 m in the east.
func writeTile() (folder string) {
	const side = 1201
	var tile []byte
	for i := range side * side {
		tile = binary.BigEndian.AppendUint16(tile, uint16(i%side))
	}
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "N42E001.hgt"), tile, 0o600); err != nil {
		log.Fatal(err)
	}
	return folder
}

// A model can be asked for heights, or be given to an import as osm.Options.Elevation.
func ExampleOpen() {
	folder := writeTile()
	terrain, err := elevation.Open(folder)
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	defer terrain.Close()

	fmt.Println(terrain.Height(orb.Point{1.25, 42.5}))
	fmt.Println(terrain.Height(orb.Point{3, 42.5}))
	// Files are read only when a height needs them, so check for damage afterwards.
	fmt.Println(terrain.Err())
	// Output:
	// 300 true
	// 0 false
	// <nil>
}
