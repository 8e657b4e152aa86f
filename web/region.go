package web

import (
	"context"
	"fmt"
	"reflect"
	"sync"

	"github.com/rescueroute/rescueroute/internal/job/gazetteer"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/cache"
)

// region is all that a swap replaces: the graph, the server's own scenario,
// and what has been worked out from them. A request sees only one.
type region struct {
	graph    *roadmodel.Graph
	solver   *solver.Solver
	scenario solver.Scenario

	cache     *cache.Cache
	gazetteer func() *gazetteer.Index
}

func (s *Server) newRegion(g *roadmodel.Graph, sc solver.Scenario) (*region, error) {
	r := &region{graph: g, solver: solver.New(g), scenario: sc}
	r.cache = cache.New(r.solver, sc, s.queues.Upkeep)
	r.gazetteer = sync.OnceValue(func() *gazetteer.Index { return gazetteer.New(r.solver, r.solver.Depots(sc)) })

	if _, err := r.solver.Speeds(context.Background(), sc); err != nil {
		return nil, err
	}
	for i, d := range sc.Depots {
		if err := r.solver.CheckPoint(fmt.Sprintf("depots[%d].location", i), d.Location); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// hasScenario reports whether the server was given more than depots.
func (r *region) hasScenario() bool {
	sc := r.scenario
	sc.Depots = nil
	return !reflect.ValueOf(sc).IsZero()
}
