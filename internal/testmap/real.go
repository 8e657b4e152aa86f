package testmap

import (
	"sync"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/roadmodel/elevation"
)

// Real imports an extract of the real test data, with its elevation files.
func Real(t testing.TB, extract string, dems ...string) *roadmodel.Graph {
	t.Helper()
	var options osm.Options
	if len(dems) > 0 {
		var paths []string
		for _, dem := range dems {
			paths = append(paths, testenv.Data(t, dem))
		}
		terrain, err := elevation.Open(paths...)
		if err != nil {
			t.Fatal(err)
		}
		defer terrain.Close()
		options.Elevation = terrain
	}
	g, err := osm.Import(t.Context(), []string{testenv.Data(t, extract)}, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

var andorra struct {
	sync.Mutex
	graph *roadmodel.Graph
}

// Andorra returns Andorra with its terrain, imported once for all tests.
func Andorra(t testing.TB) *roadmodel.Graph {
	t.Helper()
	andorra.Lock()
	defer andorra.Unlock()
	if andorra.graph == nil {
		andorra.graph = Real(t, "osm/andorra.osm.pbf", "dem/N42E001.hgt.zip")
	}
	return andorra.graph
}
