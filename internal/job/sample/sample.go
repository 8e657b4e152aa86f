// Package sample makes up a mountain region with a tunnel under construction,
// for the demo and for tests. Nothing in it is real.
//
// The main roads are laid out in layout.go. Streets, terrain and forest
// tracks are grown from them, the same way every time.
package sample

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

const attribution = "Made-up sample region: not a real place"

type region struct {
	roads, streets, tracks []way
	stations               []station
}

// settle lays out all that does not depend on the terrain.
func settle(stretches []stretch) *region {
	r := &region{}
	for _, s := range stretches {
		r.roads = append(r.roads, s.way)
	}
	ring := roundabout(r.roads, marketCircus.vec, "Market Circus")
	r.roads = append(r.roads, ring)
	for _, t := range towns {
		plan := planStreets(t, r.roads)
		r.streets = append(r.streets, plan.streets()...)
		r.stations = append(r.stations, plan.stations()...)
	}
	return r
}

func generate() (*region, terrain) {
	stretches := trace(roads)
	r := settle(stretches)
	ground := raiseTerrain(slices.Concat(stretches, trace(streams)), r.streets)
	r.tracks = forestTracks(ground, r.roads, r.streets)
	return r, ground
}

// Write puts the region in dir, which it makes if need be, as an OSM XML file
// and an SRTM tile. It returns their paths.
func Write(dir string) (extract, dem string, err error) {
	r, ground := generate()
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", "", err
	}
	extract, dem = filepath.Join(dir, "sample.osm"), filepath.Join(dir, tileName)
	if err := writeFile(extract, r.xml()); err != nil {
		return "", "", err
	}
	if err := writeFile(dem, ground.hgt()); err != nil {
		return "", "", err
	}
	return extract, dem, nil
}

func writeFile(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Graph imports the region, by way of a temporary folder, as a user's own files would be.
func Graph(ctx context.Context) (*roadmodel.Graph, error) {
	dir, err := os.MkdirTemp("", "rescueroute-sample-")
	if err != nil {
		return nil, notice.SampleNeedsFolder(err)
	}
	defer os.RemoveAll(dir)
	extract, tile, err := Write(dir)
	if err != nil {
		return nil, err
	}
	dem, err := elevation.Open(tile)
	if err != nil {
		return nil, err
	}
	defer dem.Close()
	return osm.Import(ctx, []string{extract}, osm.Options{Elevation: dem})
}

// Scenario returns a collapse in the region's new tunnel, as JSON laid out for
// a user to edit. The fleets and demands are Tables 6 and 7 of the paper.
// It allows both portals, so that each of the two limits on large vehicles lies on a route.
func Scenario() []byte {
	var depots []string
	for _, s := range settle(trace(roads)).stations {
		p := s.at.degrees()
		depots = append(depots, fmt.Sprintf(`    {"id": %q, "name": %q, "location": [%v, %v],
     "vehicles": {"small": %d, "medium": %d, "large": %d}}`, s.id, s.name, p.Lon(), p.Lat(), s.fleet[0], s.fleet[1], s.fleet[2]))
	}
	p, west, east := site.degrees(), westPortal.degrees(), eastPortal.degrees()
	return fmt.Appendf(nil, `{
  "name": "Greyhorn Base Tunnel, after breakthrough",
  "site": [%v, %v],
  "portals": [[%v, %v], [%v, %v]],
  "depots": [
%s
  ],
  "rescue": {"demand": {"small": 17, "medium": 10, "large": 12}, "deadline_min": 25, "late_penalty_min": 30},
  "reconstruction": {"demand": {"small": 14, "medium": 10, "large": 20}, "supplies_m3": 4000}
}
`, p.Lon(), p.Lat(), west.Lon(), west.Lat(), east.Lon(), east.Lat(), strings.Join(depots, ",\n"))
}
