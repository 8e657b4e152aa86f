package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Prepare works out the routing index for a scenario's three vehicles ahead of
// time, so that the first requests with them are as quick as the later ones. No
// request needs it: each works out the part that it lacks. Progress may be nil.
func (s *Solver) Prepare(ctx context.Context, sc Scenario, progress roadmodel.Progress) error {
	view, err := s.view(ctx, sc)
	if err != nil {
		return err
	}
	for _, roads := range view.allRoads() {
		if err := roads.Customize(ctx, progress); err != nil {
			return err
		}
	}
	return nil
}
