package fetch

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// plateau is a tile at 700 m.
var plateau = gzipped(bytes.Repeat([]byte{700 >> 8, 700 & 0xff}, 1201*1201))

func nodesAt(points ...orb.Point) (nodes []roadmodel.Point) {
	for _, p := range points {
		nodes = append(nodes, roadmodel.PointAt(p))
	}
	return nodes
}

func TestOnlyTilesUnderNodesAreNamed(t *testing.T) {
	got := fmt.Sprint(tilesUnder(nodesAt(
		orb.Point{0.5, 0.5}, orb.Point{3.5, 42}, orb.Point{-0.0000001, -0.5}, orb.Point{-66, -45.2}, orb.Point{180, 90}, orb.Point{3.9, 42.9})))
	if want := "[S46W066 S01W001 N00E000 N42E003 N89E179]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTilesAreKeptForUseOffline(t *testing.T) {
	m := serve(t, func(_ int64, w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/N42/N42E001.hgt.gz" {
			http.NotFound(w, r)
			return
		}
		_, _ = w.Write(plateau)
	})
	land := orb.Point{1.5, 42.5}
	fetch := func() string {
		t.Helper()
		paths, missing, err := m.client.Tiles(t.Context(), nodesAt(land, orb.Point{3.5, 41.5}))
		if err != nil || len(paths) != 1 || !slices.Equal(missing, []string{"N41E003"}) {
			t.Fatalf("got %v, missing %v, %v", paths, missing, err)
		}
		dem, err := elevation.Open(paths...)
		if err != nil {
			t.Fatal(err)
		}
		if h, _ := dem.Height(land); h < 699.9 || h > 700.1 {
			t.Errorf("the height is %v", h)
		}
		return paths[0]
	}
	if err := os.Truncate(fetch(), 500); err != nil {
		t.Fatal(err)
	}
	fetch() // mends the cache
	m.Close()
	fetch()
	if _, _, err := m.client.Tiles(t.Context(), nodesAt(orb.Point{9, 9})); err == nil {
		t.Error("a tile that could not be asked for was taken to be sea")
	}
}

func TestBadTileStaysOutOfTheCache(t *testing.T) {
	flipped := slices.Clone(plateau)
	flipped[len(flipped)-6] ^= 1 // in the checksum
	for name, body := range map[string][]byte{"cut": plateau[:len(plateau)/2], "flipped": flipped, "page": []byte("<html>")} {
		t.Run(name, func(t *testing.T) {
			m := serve(t, func(_ int64, w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(body) })
			_, _, err := m.client.Tiles(t.Context(), nodesAt(orb.Point{1.5, 42.5}))
			if err == nil || !strings.Contains(err.Error(), "N42E001.hgt.gz: the server sent something else") {
				t.Errorf("got %v", err)
			}
			m.wantEmptyCache(t)
		})
	}
}

func TestTemplateMustNameTheTile(t *testing.T) {
	m := serve(t, func(int64, http.ResponseWriter, *http.Request) { t.Error("a request was made") })
	for _, path := range []string{"/dem.hgt", "/{lat}.hgt", "/{z}/{tile}.hgt"} {
		m.client.DEMURL = m.URL + path
		if _, _, err := m.client.Tiles(t.Context(), nodesAt(orb.Point{})); !fault.IsInput(err) {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestForbiddenTileIsMissingOnlyIfOthersCome(t *testing.T) {
	m := serve(t, func(_ int64, w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/N42/N42E001.hgt.gz" {
			http.Error(w, "<Error><Code>AccessDenied</Code></Error>", http.StatusForbidden)
			return
		}
		_, _ = w.Write(plateau)
	})
	land, sea := orb.Point{1.5, 42.5}, orb.Point{3.5, 41.5}
	if _, _, err := m.client.Tiles(t.Context(), nodesAt(sea)); err == nil || !strings.Contains(err.Error(), "403") {
		t.Errorf("a source that forbids all gave %v", err)
	}
	m.wantEmptyCache(t)
	for range 2 {
		paths, missing, err := m.client.Tiles(t.Context(), nodesAt(land, sea))
		if err != nil || len(paths) != 1 || !slices.Equal(missing, []string{"N41E003"}) {
			t.Fatalf("got %v, missing %v, %v", paths, missing, err)
		}
		m.Close()
	}
}

func TestEverySourceOfTilesHasACredit(t *testing.T) {
	for template, want := range map[string]string{
		"": terrainTilesCredit,
		"https://mirror.example/{lat}/{tile}.hgt.gz":           terrainTilesCredit,
		"https://me:secret@dem.example:8443/{tile}.tif?key=77": "dem.example",
	} {
		if got := (&Client{DEMURL: template}).DEMCredit(); got != want {
			t.Errorf("%q is credited to %q", template, got)
		}
	}
}
