package input

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// Source says where in a table each item of a list came from.
type Source struct {
	File string
	rows []notice.Message
}

// Blame turns an error about an item of the named list, such as "depots[3].turnout_min",
// into one about its row and column. It returns any other error as it is.
func (s Source) Blame(list string, err error) error {
	in, ok := errors.AsType[*fault.Input](err)
	if !ok || !strings.HasPrefix(in.Field, list+"[") {
		return err
	}
	number, field, _ := strings.Cut(in.Field[len(list)+1:], "]")
	i, notNumber := strconv.Atoi(number)
	if notNumber != nil || i >= len(s.rows) {
		return err
	}
	column := field[strings.LastIndex(field, ".")+1:]
	if column == "location" {
		column = "" // it may be two columns, or a geometry
	}
	return fault.At(s.File, s.rows[i], column, in.Err)
}

// points reads a table in WGS 84, and refuses a row whose coordinates are swapped for the solver's region.
func (c CRS) points(s *solver.Solver, t *table.Table) ([]table.Point, Source, error) {
	source := Source{File: t.File}
	if c != GCJ02 && t.SaysGCJ02() {
		return nil, source, fault.At(t.File, notice.Verbatim("coordinate_system"), "", notice.FileSaysGCJ02())
	}
	points, err := table.Points(t)
	if err != nil {
		return nil, source, err
	}
	for i, p := range points {
		points[i].Location = c.Point(p.Location)
		if err := s.CheckPoint("", points[i].Location); err != nil {
			return nil, source, fault.At(t.File, p.Row, "", errors.Unwrap(err))
		}
		source.rows = append(source.rows, p.Row)
	}
	return points, source, nil
}

// Places reads a table of sites, candidates, demand or other places. A row without a weight weighs 1.
func (c CRS) Places(s *solver.Solver, t *table.Table) ([]solver.Place, Source, error) {
	points, source, err := c.points(s, t)
	var places []solver.Place
	for _, p := range points {
		places = append(places, solver.Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: p.Weight})
	}
	return places, source, err
}

// Depots reads a table of depots, and refuses a row that the solver would. If
// the table has no column for any size, each depot gets an assumed fleet of one vehicle of each.
func (c CRS) Depots(s *solver.Solver, t *table.Table) ([]solver.Depot, Source, error) {
	points, source, err := c.points(s, t)
	if err != nil {
		return nil, source, err
	}
	var depots []solver.Depot
	for _, p := range points {
		d := solver.Depot{ID: p.ID, Name: p.Name, Location: p.Location, TurnoutMin: p.TurnoutMin}
		d.Vehicles = solver.Counts{Small: p.Vehicles[0], Medium: p.Vehicles[1], Large: p.Vehicles[2]}
		if !p.HasVehicles {
			d.Vehicles, d.FleetAssumed = solver.Counts{Small: 1, Medium: 1, Large: 1}, true
		}
		depots = append(depots, d)
	}
	// Speeds checks a scenario, and works nothing out until it is asked.
	_, err = s.Speeds(context.Background(), solver.Scenario{Depots: depots})
	return depots, source, source.Blame("depots", err)
}
