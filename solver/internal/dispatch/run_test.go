package dispatch

import (
	"maps"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

func TestRunsThatShareAStockSendNoVehicleTwice(t *testing.T) {
	var m testmap.Map
	m.Way("", testmap.XY{0, 0}, testmap.XY{5000, 0})
	g := m.Graph(t)
	var vehicles bysize.Of[roadmodel.Vehicle]
	var roads bysize.Of[*network.Roads]
	for _, size := range roadmodel.Sizes() {
		vehicles[size] = roadmodel.DefaultVehicle(size)
		roads[size] = network.New(g.Driver(size, vehicles[size], roadmodel.Terrain, time.Time{}), network.NewRegion(g), nil)
	}
	fleet := NewFleet(t.Context(), []Depot{
		{ID: "far", Location: testmap.At(4000, 0), Vehicles: bysize.Of[int]{2}},
		{ID: "near", Location: testmap.At(1000, 0), Vehicles: bysize.Of[int]{3}},
	}, vehicles, roads, 0)

	stock := fleet.FullStock()
	for i, want := range []map[string]int{{"near": 2}, {"near": 1, "far": 1}, {"far": 1}, {}} {
		site, err := fleet.Locate(SiteRequest{Point: testmap.At(100*float64(i+1), 0)}, nil)
		if err != nil {
			t.Fatal(err)
		}
		run := fleet.Start(t.Context(), site, nil, stock)
		got := map[string]int{}
		for _, a := range run.Rescue(t.Context(), bysize.Of[int]{2}).All() {
			got[fleet.Depots[a.Depot].ID] = a.Vehicles
		}
		run.Close()
		if !maps.Equal(got, want) {
			t.Errorf("site %d gets %v, want %v", i, got, want)
		}
	}
}
