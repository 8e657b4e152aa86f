package present

import (
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Order lays out a dispatch or a route as a page to print.
type Order struct {
	g        *roadmodel.Graph
	words    notice.Wording
	scenario solver.Scenario
	namer    *names.Namer
	clock    orderClock
	datums   []Datum
	closures []orderClosure
	depots   map[string]solver.Depot // by id
}

// NewOrder returns the Order for a scenario and its depots. Coordinates come in
// WGS 84, in China also in GCJ-02, and in the datum asked for unless that is zero.
func NewOrder(g *roadmodel.Graph, language notice.Language, sc solver.Scenario, depots []solver.Depot, asked Datum) *Order {
	o := &Order{
		g: g, words: notice.Wording{Language: language}, scenario: sc, namer: names.New(g),
		clock: clockOf(sc.Date), datums: datumsFor(g.Bound().Center(), asked), depots: map[string]solver.Depot{},
	}
	for _, d := range depots {
		o.depots[d.ID] = d
	}
	o.closures = o.describeClosures()
	return o
}

// Journey is a trip with its directions.
type Journey struct {
	solver.Trip
	Steps []solver.Step
}

// Dispatch returns the officer's sheet, which has the whole plan, and a sheet for each depot of some journeys.
func (o *Order) Dispatch(d *solver.Dispatch, journeys []Journey) *page.Page {
	plan := o.newPlan(d, journeys)
	return o.page(append([]page.Sheet{plan.officerSheet()}, plan.depotSheets()...), d.Trips)
}

// Depots returns only the sheets of the depots.
func (o *Order) Depots(d *solver.Dispatch, journeys []Journey) *page.Page {
	return o.page(o.newPlan(d, journeys).depotSheets(), d.Trips)
}

// Route returns the one sheet of a route.
func (o *Order) Route(r *solver.Route, steps []solver.Step) *page.Page {
	trip := solver.Trip{Route: r, Vehicles: 1, ArrivalMin: r.TimeMin}
	ways, start, end := o.itineraries([]Journey{{trip, steps}}), startOf(r), endOf(r)
	ends := []page.Mark{
		{Symbol: page.Star, At: end, Legend: notice.TheDestination()},
		{Symbol: page.Square, At: start, Legend: notice.TheStart()},
	}
	from, to := o.spotOf(steps[0]), o.spotOf(steps[len(steps)-1])
	sheet := page.Sheet{Kind: notice.OrderForRoute(), Corner: o.clock.stamp(notice.OrderLeaveAt), Title: notice.OrderFromTo(from, to)}
	sheet.Add(page.Table{
		Columns: []page.Column{{Name: notice.OrderVehicles()}, {Name: notice.OrderRoute()}, {Name: notice.OrderArrives(), Figures: true}},
		Rows:    [][]page.Cell{{{Text: notice.OrderCount(1, r.Size), Strong: true}, routeCell(trip), o.clock.arrivalCell(trip)}},
	})
	sheet.Add(o.driving(ways, ends)...)
	facts := page.Facts{
		{Name: notice.OrderEnd(), Values: o.placeCells(to, end)},
		{Name: notice.OrderStart(), Values: o.placeCells(from, start)},
	}
	sheet.Add(arrivalBlocks(o.arrivalAt(ways, end, ends, facts))...)
	return o.page([]page.Sheet{sheet}, []solver.Trip{trip})
}

// spotOf names the place of a step.
func (o *Order) spotOf(step solver.Step) notice.Message {
	road := notice.OrderARoad()
	if label := (names.Label{Name: step.Name, Ref: step.Ref}); !label.IsZero() {
		road = label.Message()
	}
	return o.namer.Near(road, step.Location)
}

func (o *Order) page(sheets []page.Sheet, trips []solver.Trip) *page.Page {
	var footer []notice.Message
	if len(trips) > 0 {
		footer = append(footer, notice.OrderRangeMeans())
	}
	if slices.ContainsFunc(trips, func(t solver.Trip) bool { return !t.Range.Calibrated }) {
		footer = append(footer, notice.DefaultSpread())
	}
	if slices.ContainsFunc(trips, func(t solver.Trip) bool { return t.Stage > 0 }) && !o.clock.known {
		footer = append(footer, notice.OrderTimesFromAlarm())
	}
	if slices.ContainsFunc(o.datums, func(d Datum) bool { return d.Name == gcj02Datum.Name }) {
		footer = append(footer, notice.OrderDatums())
	}
	footer = append(footer, notice.Verbatim(o.g.Report().Attribution))
	return &page.Page{Title: notice.Colon(sheets[0].Kind, sheets[0].Title), Words: o.words, Sheets: sheets, Footer: footer}
}

func routeCell(t solver.Trip) page.Cell {
	cell := page.Cell{Text: notice.StepDistance(1000 * t.LengthKm)}
	if t.Via != "" {
		cell.Note = notice.OrderVia(t.ViaMessage)
	}
	return cell
}
