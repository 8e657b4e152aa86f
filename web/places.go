package web

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/solver"
)

// givenPlace is a place in a request's body. As in a table, its id and weight may be left out.
type givenPlace struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Location orb.Point `json:"location"`
	Weight   *float64  `json:"weight"`
}

// places returns the list of some name, from the query or the body, or nil if neither has it.
func (r *request) places(name string, given []givenPlace) []solver.Place {
	q := r.query
	var points []orb.Point
	if read(q, name, &points, listOf("|;", input.Point)) {
		if given != nil {
			q.fail(name, "is in both the query and the body")
		}
		given = make([]givenPlace, len(points))
		for i, p := range points {
			given[i].Location = p
		}
	}
	if given == nil {
		return nil
	} else if len(given) == 0 {
		q.fail(name, "is empty")
	}
	q.check(atMost(name, "points", len(given), r.server.limits.Points, "points"))
	places, err := placesOf(name, given)
	q.check(err)
	for i := range places {
		places[i].Location = r.inputCRS.Point(places[i].Location)
	}
	return places
}

// placesOf refuses an id that is given twice. A missing one is the name, or else the position from 1.
func placesOf(field string, given []givenPlace) ([]solver.Place, error) {
	taken := make(map[string]int, len(given))
	for i, p := range given {
		if first, ok := taken[p.ID]; ok && p.ID != "" {
			return nil, fault.Field(fmt.Sprintf("%s[%d].id", field, i), "%.40q is also the id of %s[%d]", p.ID, field, first)
		}
		taken[p.ID] = i
	}
	places := make([]solver.Place, len(given))
	for i, p := range given {
		if p.ID == "" {
			p.ID = cmp.Or(p.Name, strconv.Itoa(i+1))
			for _, clash := taken[p.ID]; clash; _, clash = taken[p.ID] {
				p.ID = fmt.Sprintf("%s (%d)", p.ID, i+1)
			}
			taken[p.ID] = i
		}
		places[i] = solver.Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: *cmp.Or(p.Weight, new(1.0))}
	}
	return places, nil
}
