package main

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
	"github.com/rescueroute/rescueroute/solver"
)

func TestATinyProvinceCanBeCrossed(t *testing.T) {
	dir := t.TempDir()
	if err := write(dir, 4, 1); err != nil {
		t.Fatal(err)
	}
	extract := filepath.Join(dir, "province.osm.pbf")
	dem, err := elevation.Open(filepath.Join(dir, "dem"))
	if err != nil {
		t.Fatal(err)
	}
	defer dem.Close()
	g, err := osm.Import(t.Context(), []string{extract}, osm.Options{Elevation: dem})
	if err != nil {
		t.Fatal(err)
	}
	s := solver.New(g)

	// The first row and column have tunnels. Between these towns, the roads climb passes by hairpins.
	from, to := position{1.5, 1.5}, position{3.5, 3.5}
	route, err := s.Route(t.Context(), solver.Scenario{}, orb.Point{from.lon(), from.lat()}, orb.Point{to.lon(), to.lat()}, roadmodel.Small)
	if err != nil {
		t.Fatal(err)
	}
	if route.LengthKm < 20 || *route.ClimbM < 200 || *route.MinRadiusM > 30 {
		t.Errorf("%.1f km, climbing %.0f m, with a tightest bend of %.0f m, is no mountain road", route.LengthKm, *route.ClimbM, *route.MinRadiusM)
	}

	for name, want := range map[string]int{"depots.csv": 2, "sites.csv": len(s.Tunnels())} {
		file, err := table.Read(filepath.Join(dir, name), table.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if points, err := table.Points(file); err != nil || len(points) != want {
			t.Errorf("%s has %d rows, want %d; error: %v", name, len(points), want, err)
		}
	}

	t.Run("osmium finds every reference", func(t *testing.T) {
		if out, err := exec.Command(testenv.Program(t, "osmium"), "check-refs", "-r", extract).CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, out)
		}
	})
}

func TestTheSeedDecidesTheProvince(t *testing.T) {
	extract := func(seed uint64) []byte { return newProvince(2, seed).extract.bytes() }
	first, again, other := extract(1), extract(1), extract(2)
	if !bytes.Equal(first, again) || bytes.Equal(first, other) {
		t.Error("want the same extract from the same seed, and another from another")
	}
}
