package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Point is a row of a table of depots, sites, candidates or demand.
type Point struct {
	ID          string // unique; the name or the row's position if the table gives none
	Name        string
	Location    orb.Point
	Vehicles    [3]int // small, medium, large
	HasVehicles bool   // the table has a column for at least one size
	TurnoutMin  float64
	Weight      float64        // 1 if not given
	Row         notice.Message // "row 7", "feature 3"
}

// Points reads a table of places. It fails if there are none.
func Points(t *Table) ([]Point, error) {
	rows, err := t.rowsUnder(t.findPointHeader())
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fault.InFile(t.File, notice.TableHasNoRows())
	}
	if err := checkPointHeader(rows[0]); err != nil {
		return nil, err
	}
	points := make([]Point, len(rows))
	for i, r := range rows {
		if points[i], err = r.point(); err != nil {
			return nil, err
		}
	}
	if err := completeIDs(points, rows); err != nil {
		return nil, err
	}
	return points, nil
}

// findPointHeader looks for two coordinate columns, or else for one of WKT.
func (t *Table) findPointHeader() *header {
	lon, lat := longitude, latitude
	if t.source != featureCollection { // features have their geometry
		lon.Required, lat.Required = true, true
	}
	h := t.findHeader(append([]Column{lon, lat}, attributes...))
	if h != nil && len(h.missing()) > 0 {
		if other := t.findHeader(append([]Column{wellKnownText}, attributes...)); len(other.missing()) == 0 {
			return other
		}
	}
	return h
}

// resultColumns are in our own results, which users feed back in. They only look like counts or weights.
var resultColumns = []string{"shortfall_small", "shortfall_medium", "shortfall_large", "served_weight", "covered_weight"}

// checkPointHeader catches headers that would change the answer unnoticed: an
// ignored "small trucks" leaves every depot without small vehicles.
func checkPointHeader(r Row) error {
	for _, name := range r.header.ignored {
		if slices.Contains(resultColumns, name) {
			continue
		}
		inName := func(word string) bool { return strings.Contains(key(name), word) }
		for _, c := range columnHints {
			if !r.Has(c.column) && slices.ContainsFunc(c.words, inName) {
				return r.header.fault(name, notice.ColumnMisnamed(c.column))
			}
		}
	}
	if k := key(r.heading(lonColumn)); strings.Contains(k, "gcj") || strings.Contains(k, "高德") {
		r.header.table.note(notice.ColumnNamesGCJ02(r.heading(lonColumn)))
	}
	return nil
}

func (r Row) point() (p Point, err error) {
	p = Point{ID: r.Text(idColumn), Name: r.Text(nameColumn), Row: r.Place()}
	if p.Location, err = r.location(); err != nil {
		return p, err
	}
	for size, column := range sizeColumns {
		p.HasVehicles = p.HasVehicles || r.Has(column)
		if p.Vehicles[size], err = r.count(column); err != nil {
			return p, err
		}
	}
	if p.TurnoutMin, err = r.amount(turnoutColumn, 0); err != nil {
		return p, err
	}
	p.Weight, err = r.amount(weightColumn, 1)
	return p, err
}

// amount reads a number that cannot be negative.
func (r Row) amount(column string, otherwise float64) (float64, error) {
	x, ok, err := r.Float(column)
	switch {
	case err != nil:
		return 0, err
	case x < 0:
		return 0, r.Fault(column, notice.CellNegative(r.Text(column)))
	case ok:
		return math.Abs(x), nil // not -0
	case r.Has(column):
		r.header.table.noteColumn(r.heading(column), notice.EmptyCellsCountAs(otherwise))
	}
	return otherwise, nil
}

func (r Row) count(column string) (int, error) {
	x, err := r.amount(column, 0)
	switch {
	case x != math.Trunc(x):
		return 0, r.Fault(column, notice.CellNotWholeVehicles(r.Text(column)))
	case x > math.MaxInt32:
		return 0, r.Fault(column, notice.CellTooLarge(r.Text(column)))
	}
	return int(x), err
}

// completeIDs refuses repeated ids, and makes up those that are missing.
// Villages share names, so a repeated name is a fault only at the same spot.
func completeIDs(points []Point, rows []Row) error {
	taken := map[string]bool{}
	for i, p := range points {
		if taken[p.ID] && p.ID != "" {
			first := slices.IndexFunc(points, func(other Point) bool { return other.ID == p.ID })
			return rows[i].Fault(idColumn, notice.RowRepeatsID(p.ID, points[first].Row))
		}
		taken[p.ID] = true
	}
	type spot struct {
		name string
		at   orb.Point
	}
	seen := map[spot]int{} // the index of the point there
	for i, p := range points {
		if p.ID != "" {
			continue
		}
		if first, ok := seen[spot{p.Name, p.Location}]; ok && p.Name != "" {
			return rows[i].Fault(nameColumn, notice.RowRepeatsPlace(p.Name, points[first].Row))
		}
		seen[spot{p.Name, p.Location}] = i
		id := cmp.Or(p.Name, strconv.Itoa(i+1))
		for taken[id] {
			id = fmt.Sprintf("%s (%d)", id, i+1)
		}
		points[i].ID = id
		taken[id] = true
	}
	return nil
}
