package roadmodel_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func saved(t *testing.T, g *roadmodel.Graph) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "region.rrg")
	if err := g.Save(path); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(t *testing.T, data []byte) (*roadmodel.Graph, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "region.rrg")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return roadmodel.Open(path)
}

func TestSameInputGivesTheSameBytesAndReadsBack(t *testing.T) {
	m := testmap.RandomTown(rand.New(rand.NewPCG(7, 8)), 50) // several batches of work
	built := m.Graph(t)
	data := saved(t, built)
	g, err := open(t, data)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(saved(t, m.Graph(t)), data) || !bytes.Equal(saved(t, g), data) || g.Fingerprint() != built.Fingerprint() {
		t.Error("the bytes or the fingerprint differ")
	}
}

func TestDamagedFileIsRefusedByName(t *testing.T) {
	data := saved(t, threeWaysGraph(t))
	refused := func(what string, at int, data []byte) {
		if _, err := open(t, data); !fault.IsInput(err) || !strings.Contains(err.Error(), "region.rrg") {
			t.Fatalf("%s at byte %d: got %v", what, at, err)
		}
	}
	for at := 0; at < len(data); at += 7 {
		flipped := slices.Clone(data)
		flipped[at] ^= 0x10
		refused("a flipped bit", at, flipped)
		refused("the end", at, data[:at])
	}
	refused("one byte more", len(data), append(data, 0))
	if _, err := open(t, []byte("<osm/>")); !errors.Is(err, roadmodel.ErrNotRegion) {
		t.Errorf("another kind of file: got %v", err)
	}
}

func threeWaysGraph(t *testing.T) *roadmodel.Graph {
	var m testmap.Map
	m.Way("name=High Street", xy{0, 0}, xy{100, 0})
	m.Way("", xy{100, 0}, xy{200, 50})
	m.Way("", xy{100, 0}, xy{200, -50})
	return m.Graph(t)
}
