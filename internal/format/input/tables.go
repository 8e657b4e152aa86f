package input

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// Source says where in a table each item of a list came from.
type Source struct {
	File string
	rows []notice.Message
	skip int // the items before those of the table
}

// After returns the source of a list in which the table's items follow n others.
func (s Source) After(n int) Source {
	s.skip = n
	return s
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
	if notNumber != nil || i < s.skip || i-s.skip >= len(s.rows) {
		return err
	}
	column := field[strings.LastIndex(field, ".")+1:]
	if column == "location" {
		column = "" // it may be two columns, or a geometry
	}
	return fault.At(s.File, s.rows[i-s.skip], column, in.Err)
}

// ofRow returns the system that a row is in. A table that says it is shifted is converted
// only if the user says so too, since they may be about to give other coordinates from the same map.
func (c CRS) ofRow(t *table.Table, claim table.Claim) (CRS, error) {
	if claim.System == "" || claim.System == systems[c].name {
		return c, nil
	}
	claimed, err := ParseCRS(strings.ReplaceAll(string(claim.System), " ", ""))
	switch {
	case err != nil || claim.Chosen:
		return claimed, err
	case claimed == WGS84:
		t.Note(notice.TableIsNotShifted(claim.Words))
		return WGS84, nil
	}
	return c, fault.InFile(t.File, notice.TableIsShifted(claim.Words, string(claim.System), systems[claimed].option))
}

// locate converts points to WGS 84, and refuses one whose coordinates are swapped for the solver's region.
func (c CRS) locate(s *solver.Solver, t *table.Table, points []*table.Point) (Source, error) {
	source := Source{File: t.File}
	swapped := func(p *table.Point) bool { return p.OrderAssumed && s.CheckPoint("", p.Location) != nil }
	latitudeFirst := slices.ContainsFunc(points, swapped) && !slices.ContainsFunc(points, func(p *table.Point) bool {
		return p.OrderAssumed && s.CheckPoint("", reversed(p.Location)) != nil
	})
	if latitudeFirst {
		t.Note(notice.LatitudeTakenFirst())
	}
	for _, p := range points {
		system, err := c.ofRow(t, p.Claim)
		if err != nil {
			return source, err
		}
		if latitudeFirst && p.OrderAssumed {
			p.Location = reversed(p.Location)
		}
		p.Location = system.Point(p.Location)
		if err := s.CheckPoint("", p.Location); err != nil {
			return source, fault.At(t.File, p.Row, "", errors.Unwrap(err))
		}
		source.rows = append(source.rows, p.Row)
	}
	return source, nil
}

func reversed(p orb.Point) orb.Point { return orb.Point{p[1], p[0]} }

// Places reads a table of sites, candidates, demand or other places. A row without a weight weighs 1.
func (c CRS) Places(s *solver.Solver, t *table.Table) ([]solver.Place, Source, error) {
	rows, err := table.Points(t)
	if err != nil {
		return nil, Source{}, err
	}
	points := make([]*table.Point, len(rows))
	for i := range rows {
		points[i] = &rows[i]
	}
	source, err := c.locate(s, t, points)
	if err != nil {
		return nil, source, err
	}
	places := make([]solver.Place, len(rows))
	for i, p := range rows {
		places[i] = solver.Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: p.Weight}
	}
	return places, source, nil
}

// Depots reads a table of depots, and refuses a row that the solver would.
func (c CRS) Depots(s *solver.Solver, t *table.Table) ([]solver.Depot, Source, error) {
	rows, err := table.Depots(t)
	if err != nil {
		return nil, Source{}, err
	}
	points := make([]*table.Point, len(rows))
	for i := range rows {
		points[i] = &rows[i].Point
	}
	source, err := c.locate(s, t, points)
	if err != nil {
		return nil, source, err
	}
	depots := make([]solver.Depot, len(rows))
	for i, d := range rows {
		depots[i] = solver.Depot{
			ID: d.ID, Name: d.Name, Location: d.Location, TurnoutMin: d.TurnoutMin, FleetAssumed: d.FleetAssumed, Phone: d.Phone,
			Vehicles: solver.Counts{Small: d.Vehicles[0], Medium: d.Vehicles[1], Large: d.Vehicles[2]},
		}
		if d.Unavailable {
			depots[i].Available = new(false)
		}
	}
	// Speeds checks a scenario, and works nothing out until it is asked.
	_, err = s.Speeds(context.Background(), solver.Scenario{Depots: depots})
	return depots, source, source.Blame("depots", err)
}

func (c CRS) shape(t *table.Table, s table.Shape) (orb.Geometry, error) {
	system, err := c.ofRow(t, s.Claim)
	return project.Geometry(s.Geometry, system.Point), err
}

// Closures reads a table of closures. One without a name is called by its file and row, for the warnings that name it.
// The solver checks them when they are used, and the source then blames its errors.
func (c CRS) Closures(s *solver.Solver, t *table.Table) ([]solver.Closure, Source, error) {
	source := Source{File: t.File}
	rows, err := table.Closures(t)
	if err != nil {
		return nil, source, err
	}
	closures := make([]solver.Closure, len(rows))
	for i, row := range rows {
		name := cmp.Or(row.Name, filepath.Base(t.File)+", "+row.Row.String())
		closures[i] = solver.Closure{Name: name, Way: row.Way, Slowdown: row.Slowdown}
		source.rows = append(source.rows, row.Row)
		if row.Geometry == nil {
			continue
		}
		g, err := c.shape(t, row.Shape)
		if err != nil {
			return nil, source, err
		}
		if err := s.CheckPoint("", g.Bound().Center()); err != nil {
			return nil, source, fault.At(t.File, row.Row, "", errors.Unwrap(err))
		}
		closures[i].Geometry = geojson.NewGeometry(g)
	}
	return closures, source, nil
}
