package cache

import (
	"context"
	"errors"
	"testing"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

func TestTheUsualCoverageOutlivesItsFirstClient(t *testing.T) {
	var m testmap.Map
	m.Way("name=Main Street", testmap.XY{0, 0}, testmap.XY{900, 0})
	sc := solver.Scenario{Depots: []solver.Depot{{ID: "a", Location: testmap.At(10, 0), Vehicles: solver.Counts{Small: 1}}}}
	upkeep := queue.NewSet(job.ServerLimits(0, 0)).Upkeep
	now := New(solver.New(m.Graph(t)), sc, upkeep).Now()

	done, err := upkeep.Wait(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	ctx, hangUp := context.WithCancel(t.Context())
	hangUp()
	if _, err := now.Coverage(ctx, sc, roadmodel.Small, nil); err == nil {
		t.Fatal("a client that left got an answer")
	}
	done()
	second := func(context.Context) (*solver.Coverage, error) { return nil, errors.New("searched again") }
	if _, err := now.usualCoverage.Get(t.Context(), roadmodel.Small, second); err != nil {
		t.Fatal(err)
	}
}
