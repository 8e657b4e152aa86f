package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Depot is a row of a table of depots, or all the rows of one depot if the table has a row for each vehicle.
type Depot struct {
	Point
	Vehicles     [3]int // small, medium, large
	FleetAssumed bool   // the table says so, or has no counts, and then there is one vehicle of each size
	TurnoutMin   float64
	Phone        string
	Unavailable  bool
}

// Depots reads a table of depots. It fails if there are none.
func Depots(t *Table) ([]Depot, error) {
	h, err := t.findPlaceHeader(DepotColumns())
	if err != nil {
		return nil, err
	}
	h.settleFleet()
	rows, err := h.someRows()
	if err != nil {
		return nil, err
	}
	if err := h.checkUnread(rows); err != nil {
		return nil, err
	}
	depots, err := readEach(rows, Row.depot)
	switch {
	case err != nil:
	case h.has(sizeColumn):
		depots, rows, err = addUpVehicles(depots, rows)
	case !h.hasFleet():
		err = checkNotVehicles(depots, rows)
	}
	if err != nil {
		return nil, err
	}
	points := make([]Point, len(depots))
	for i, d := range depots {
		points[i] = d.Point
	}
	if err := completeIDs(points, rows); err != nil {
		return nil, err
	}
	for i, p := range points {
		depots[i].ID = p.ID
	}
	return depots, nil
}

func (r Row) depot() (d Depot, err error) {
	if d.Point, err = r.point(); err != nil {
		return d, err
	}
	if d.Vehicles, err = r.fleet(); err != nil {
		return d, err
	}
	if d.TurnoutMin, err = r.amountAt(r.position(turnoutColumn), 0); err != nil {
		return d, err
	}
	if d.FleetAssumed, err = r.yes(assumedColumn, false); err != nil {
		return d, err
	}
	available, err := r.yes(availableColumn, true)
	d.FleetAssumed = d.FleetAssumed || !r.header.hasFleet()
	d.Phone, d.Unavailable = r.phone(), !available
	return d, err
}

func (r Row) fleet() (vehicles [3]int, err error) {
	h := r.header
	if !h.hasFleet() {
		return [3]int{1, 1, 1}, nil
	}
	if h.has(sizeColumn) {
		size := sizeNamed(r.Text(sizeColumn))
		if size < 0 {
			return vehicles, r.Fault(sizeColumn, notice.CellNotASize(r.Text(sizeColumn)))
		}
		vehicles[size], err = r.count(countColumn, 1)
		return vehicles, err
	}
	for size, column := range sizeColumns {
		if vehicles[size], err = r.count(column, 0); err != nil {
			break
		}
	}
	return vehicles, err
}

// count adds up the cells that are read as a column of vehicles.
func (r Row) count(column string, otherwise float64) (int, error) {
	h, first := r.header, r.position(column)
	if first < 0 {
		return int(otherwise), nil
	}
	total := 0.0
	for i := first; i < len(h.headings); i++ {
		if h.headings[i].column != h.headings[first].column || !h.reads(i) {
			continue
		}
		x, err := r.amountAt(i, otherwise)
		total += x
		switch text := r.record.cell(i).text; {
		case err != nil:
			return 0, err
		case x != math.Trunc(x):
			return 0, r.faultAt(i, notice.CellNotWholeVehicles(text))
		case total > math.MaxInt32:
			return 0, r.faultAt(i, notice.CellTooLarge(text))
		}
	}
	return int(total), nil
}

var (
	yesWords = strings.Fields("true t yes y 1 1.0 si sí oui ja wahr vrai verdadero available 是 可用 可 √ ✓ ✔")
	noWords  = strings.Fields("false f no n 0 0.0 non nein falsch faux falso unavailable 否 不可用 不可 停用 无 none × ✗ ✘")
)

// yes reads a cell that is true or false.
func (r Row) yes(column string, otherwise bool) (bool, error) {
	switch word := strings.ToLower(plain(r.Text(column))); {
	case slices.Contains(yesWords, word):
		return true, nil
	case slices.Contains(noWords, word):
		return false, nil
	case isNothing(word):
		return otherwise, nil
	}
	return false, r.Fault(column, notice.NotTrueOrFalse(r.Text(column)))
}

// phone returns a number as text. One that a spreadsheet has rounded would ring a stranger, but is no reason to refuse a plan.
func (r Row) phone() string {
	c := r.record.cell(r.position(phoneColumn))
	x, err := strconv.ParseFloat(c.text, 64)
	switch {
	case isNothing(c.text):
		return ""
	case c.typed && err == nil && !allDigits(c.text):
		return dataset.NumberCell(x).Text
	case roundedByExcel.MatchString(strings.ToUpper(c.text)):
		r.header.table.noteOnce(r.heading(phoneColumn), notice.Colon(r.Place(), notice.CellLostDigits(c.text)))
		return ""
	case allDigits(strings.TrimSuffix(c.text, ".0")): // as a data frame writes a column with gaps
		return strings.TrimSuffix(c.text, ".0")
	}
	return c.text
}
