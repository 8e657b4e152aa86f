package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Point is a row of a table of sites, candidates, demand or other places.
type Point struct {
	ID       string // unique; the name or the row's position if the table gives none
	Name     string
	Location orb.Point
	Weight   float64        // 1 if not given
	Row      notice.Message // "row 7", "feature 3"

	Claim        Claim
	OrderAssumed bool // as in [Position]
}

// Points reads a table of places. It fails if there are none.
func Points(t *Table) ([]Point, error) {
	h, err := t.findPlaceHeader(PlaceColumns())
	if err != nil {
		return nil, err
	}
	rows, err := h.someRows()
	if err != nil {
		return nil, err
	}
	points, err := readEach(rows, Row.point)
	if err != nil {
		return nil, err
	}
	if err := completeIDs(points, rows); err != nil {
		return nil, err
	}
	return points, nil
}

func (t *Table) findPlaceHeader(columns []Column) (*header, error) {
	v := newVocabulary(columns)
	v.forPlaces = true
	h, err := t.findHeader(v)
	if err == nil {
		h.settlePosition()
	}
	return h, err
}

// someRows refuses a table that has none.
func (h *header) someRows() ([]Row, error) {
	rows, err := h.rows()
	if err == nil && len(rows) == 0 {
		err = fault.InFile(h.table.File, notice.TableHasNoRows())
	}
	return rows, err
}

func readEach[T any](rows []Row, read func(Row) (T, error)) (items []T, err error) {
	items = make([]T, len(rows))
	for i, r := range rows {
		if items[i], err = read(r); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func (r Row) point() (Point, error) {
	at, err := r.location()
	if err != nil {
		return Point{}, err
	}
	p := Point{
		ID: r.Text(idColumn), Name: r.Text(nameColumn), Location: at.Geometry.(orb.Point), Row: r.Place(),
		Claim: at.Claim, OrderAssumed: at.OrderAssumed,
	}
	if p.Location == (orb.Point{}) {
		return p, r.Fault("", notice.RowAtZero())
	}
	p.Weight, err = r.amountAt(r.position(weightColumn), 1)
	return p, err
}

// amountAt reads a number that cannot be negative.
func (r Row) amountAt(i int, otherwise float64) (float64, error) {
	x, ok, err := r.floatAt(i)
	switch {
	case err != nil:
		return 0, err
	case x < 0:
		return 0, r.faultAt(i, notice.CellNegative(r.record.cell(i).text))
	case ok:
		return math.Abs(x), nil // not -0
	case i >= 0:
		r.header.table.noteOnce(r.header.headings[i].text, notice.EmptyCellsCountAs(otherwise))
	}
	return otherwise, nil
}

// hasConstantID reports whether different places all have one id, as in a field that a GIS made and nobody filled in.
// Two rows with the same word there are more likely a slip.
func hasConstantID(points []Point) bool {
	first := points[0]
	if len(points) < 2 || first.ID == "" || len(points) == 2 && !isNumber(first.ID) {
		return false
	}
	return !slices.ContainsFunc(points[1:], func(p Point) bool { return p.ID != first.ID || p.Location == first.Location })
}

// completeIDs refuses repeated ids, and makes up those that are missing.
// Villages share names, so a repeated name is a fault only at the same spot.
func completeIDs(points []Point, rows []Row) error {
	if hasConstantID(points) {
		rows[0].header.table.noteColumn(rows[0].heading(idColumn), notice.ConstantIDIgnored(points[0].ID))
		rows[0].header.drop(idColumn)
		for i := range points {
			points[i].ID = ""
		}
	}
	taken := map[string]bool{}
	for i, p := range points {
		if taken[p.ID] && p.ID != "" {
			first := slices.IndexFunc(points, func(other Point) bool { return other.ID == p.ID })
			return rows[i].Fault(idColumn, notice.RowRepeatsID(p.ID, points[first].Row))
		}
		taken[p.ID] = true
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

// A spot is a place as its name and position tell it from others.
type spot struct {
	name string
	at   orb.Point
}
