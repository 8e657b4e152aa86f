package input

import (
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// Places reads a table of sites, candidates, demand or other places. A row without a weight weighs 1.
func (c CRS) Places(s *solver.Solver, t *table.Table) ([]solver.Place, error) {
	points, err := c.Points(s, t)
	if err != nil {
		return nil, err
	}
	places := make([]solver.Place, len(points))
	for i, p := range points {
		places[i] = solver.Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: p.Weight}
	}
	return places, nil
}
