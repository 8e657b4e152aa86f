package solver

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Place is a named point: a settlement, a site, a candidate for a depot, or an end of a trip.
type Place struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitempty"`
	Location orb.Point `json:"location"`
	// Weight is the demand at the place, such as its population.
	Weight float64 `json:"weight,omitempty"`
	// WeightAssumed says that Weight is a guess, as in [Solver.Population].
	WeightAssumed bool `json:"weight_assumed,omitempty"`
}

// Label returns the place's name, or else its id.
func (p *Place) Label() string { return cmp.Or(p.Name, p.ID) }

// idAndName tells the place from others of the same name.
func (p *Place) idAndName() string {
	if p.Name == p.ID {
		return p.ID
	}
	return strings.TrimSpace(p.ID + " " + p.Name)
}

// Settlements returns the region's named settlements. The weight of each is
// its population, or 0 where the extract does not give that. Studies use [Solver.Population].
func (s *Solver) Settlements() []Place {
	places := make([]Place, len(s.g.Places()))
	for i, p := range s.g.Places() {
		places[i] = Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: float64(p.Population)}
	}
	return places
}

// checkPlaces finds the first mistake in a list of places, which errors call by the given field.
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

// snapAll returns where a rule puts each place on the roads, or nil where it finds no road.
// It warns of the long moves, and words each place as the subject function does.
func (view *scenarioView) snapAll(ctx context.Context, places []Place, subject func(string) notice.Message, rule func(orb.Point) (network.Spot, bool)) ([]*network.Spot, error) {
	spots := make([]*network.Spot, len(places))
	err := parallel.Batches(ctx, len(places), 64, func(from, to int) {
		for i := from; i < to; i++ {
			if spot, ok := rule(places[i].Location); ok {
				spots[i] = &spot
			}
		}
	})
	var moves network.Moves
	for i, spot := range spots {
		if spot != nil {
			moves.Add(subject(places[i].idAndName()), *spot)
		}
	}
	view.warn(moves.Warnings()...)
	return spots, err
}

// snapOf returns how far a point moved to its spot, or nil if it has none.
func snapOf(spot *network.Spot) *float64 {
	if spot == nil {
		return nil
	}
	return new(precision.Round(spot.SnapM, 1))
}
