// Province makes up a province to measure rescueroute on. Nothing in it is real,
// and the same seed always gives the same province.
//
//	go run ./bench/province -out DIR [-cells N] [-seed N]
//
// The province is a square of cells, each about 5 km wide with a town in its
// middle. Roads join every town to its four neighbours, over a pass or through
// a tunnel. DIR gets province.osm.pbf, dem/*.hgt, depots.csv, and sites.csv with
// the middle of each tunnel. The default size has about 2.4 million junctions.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

const (
	defaultCells = 80
	mostCells    = 200
)

func main() {
	dir := flag.String("out", "", "the `folder` to write to")
	cells := flag.Int("cells", defaultCells, "the number of cells along each side")
	seed := flag.Uint64("seed", 1, "the random seed")
	flag.Parse()
	if *dir == "" || *cells < 2 || *cells > mostCells || flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "usage: province -out DIR [-cells 2..%d] [-seed N]\n", mostCells)
		os.Exit(2)
	}
	if err := write(*dir, *cells, *seed); err != nil {
		fmt.Fprintln(os.Stderr, "province:", err)
		os.Exit(1)
	}
}

func write(dir string, cells int, seed uint64) error {
	if err := writeTerrain(filepath.Join(dir, "dem"), cells); err != nil {
		return err
	}
	p := newProvince(cells, seed)
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "province.osm.pbf"), p.extract.bytes(), 0o644),
		os.WriteFile(filepath.Join(dir, "depots.csv"), p.depots.Bytes(), 0o644),
		os.WriteFile(filepath.Join(dir, "sites.csv"), p.sites.Bytes(), 0o644),
	)
}
