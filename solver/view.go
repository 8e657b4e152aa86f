package solver

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// scenarioView is a scenario laid over the region, for the length of one request.
// It is where a scenario's conditions become changes to the roads.
type scenarioView struct {
	solver   *Solver
	scenario Scenario
	roads    bysize.Of[func() *network.Roads] // made on first use
	date     time.Time
	warnings []notice.Message
}

func (s *Solver) view(ctx context.Context, sc Scenario) (*scenarioView, error) {
	if err := sc.check(); err != nil {
		return nil, err
	}
	view := &scenarioView{solver: s, scenario: sc}
	changes := network.Changes{}
	if err := view.openWays(changes); err != nil {
		return nil, err
	}
	if err := view.closeRoads(ctx, changes); err != nil {
		return nil, err
	}
	view.warn(sc.calibrationWarnings()...)
	view.date, _ = sc.date() // the check has parsed it already
	for _, size := range roadmodel.Sizes() {
		view.roads[size] = sync.OnceValue(func() *network.Roads {
			return network.New(view.driver(size), s.region, changes)
		})
	}
	return view, nil
}

func (view *scenarioView) allRoads() (roads bysize.Of[*network.Roads]) {
	for size, get := range view.roads {
		roads[size] = get()
	}
	return roads
}

func (view *scenarioView) warn(messages ...notice.Message) {
	view.warnings = append(view.warnings, messages...)
}

func english(messages []notice.Message) []string { return notice.Wording{}.Texts(messages) }

func (view *scenarioView) openWays(changes network.Changes) error {
	for i, way := range view.scenario.OpenWays {
		sections := view.solver.g.WaySections(way)
		if len(sections) == 0 {
			return fault.InField(fmt.Sprintf("open_ways[%d]", i), notice.NotARoad(way))
		}
		for _, s := range sections {
			changes.Allow(s.Arc(roadmodel.Forward), roadmodel.Opened)
			changes.Allow(s.Arc(roadmodel.Backward), roadmodel.Opened)
		}
	}
	return nil
}
