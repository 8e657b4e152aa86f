package network_test

import (
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

type xy = testmap.XY

func roadsFor(g *roadmodel.Graph, size roadmodel.Size) *network.Roads {
	return network.New(g.Driver(size, roadmodel.DefaultVehicle(size), roadmodel.Terrain, time.Time{}), network.NewRegion(g), nil)
}

// positionOn returns the point of a way that is nearest to some coordinates.
func positionOn(t *testing.T, g *roadmodel.Graph, way int64, at xy) network.Position {
	t.Helper()
	spot, ok := network.OnWay(g, testmap.At(at[0], at[1]), way)
	if !ok {
		t.Fatalf("way %d is not near %v", way, at)
	}
	return spot.Position
}
