package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Speeds tells how fast each size drives each road under one scenario.
// It is safe for concurrent use.
type Speeds struct{ view *scenarioView }

// Speeds lays a scenario over the roads.
func (s *Solver) Speeds(ctx context.Context, sc Scenario) (*Speeds, error) {
	view, err := s.view(ctx, sc)
	if err != nil {
		return nil, err
	}
	return &Speeds{view}, nil
}

// Factors explains the speed of through traffic on an arc, which is 0 if the size cannot pass.
func (s *Speeds) Factors(a roadmodel.Arc, size roadmodel.Size) roadmodel.Factors {
	return s.view.roads[size]().Factors(a)
}

// Notices returns what stops a size on an arc, or what its driver should know.
func (s *Speeds) Notices(a roadmodel.Arc, size roadmodel.Size) []roadmodel.Notice {
	return s.view.roads[size]().Notices(s.view.solver.g.Whole(a))
}

// InForce is [Solver.InForce] at the scenario's date.
func (s *Speeds) InForce() string { return s.view.solver.InForce(s.view.scenario, s.view.date) }

// Warnings returns what the user should know about the scenario.
func (s *Speeds) Warnings() []string { return english(s.view.warnings) }

// Messages returns the warnings, for any language.
func (s *Speeds) Messages() []notice.Message { return s.view.warnings }
