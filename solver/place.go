package solver

import (
	"cmp"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/check"
)

// Place is a named point: a settlement, a site, a candidate for a depot, or an end of a trip.
type Place struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitempty"`
	Location orb.Point `json:"location"`
	// Weight is the demand at the place, such as its population.
	Weight float64 `json:"weight,omitempty"`
}

// Label returns the place's name, or else its id.
func (p *Place) Label() string { return cmp.Or(p.Name, p.ID) }

// Settlements returns the region's named settlements. The weight of each is
// its population, or 0 where the extract does not give that.
func (s *Solver) Settlements() []Place {
	places := make([]Place, len(s.g.Places()))
	for i, p := range s.g.Places() {
		places[i] = Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: float64(p.Population)}
	}
	return places
}

// checkPlaces finds the first mistake in a list of places, which errors depotState by the given field.
func (s *Solver) checkPlaces(field string, places []Place) error {
	for i, p := range places {
		field := fmt.Sprintf("%s[%d]", field, i)
		if p.Location == (orb.Point{}) {
			return fault.InField(field+".location", notice.Missing())
		}
		if err := cmp.Or(s.CheckPoint(field+".location", p.Location), check.Range(field+".weight", p.Weight, 0, 1e15)); err != nil {
			return err
		}
	}
	return nil
}

func locationsOf(places []Place) []orb.Point {
	points := make([]orb.Point, len(places))
	for i, p := range places {
		points[i] = p.Location
	}
	return points
}
