//go:build unix

package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// trip is one pair of points, as both routers drive it.
type trip struct {
	ends   [2]orb.Point
	ours   *solver.Route
	theirs valhallaAnswer
}

func (t trip) ratio() float64 { return 60 * t.ours.TimeMin / t.theirs.TimeS }

// compareTrips prints how our times for random trips compare with Valhalla's.
func (b *bench) compareTrips(ctx context.Context) error {
	if b.trips == 0 {
		return nil
	}
	g, err := roadmodel.Open(b.region())
	if err != nil {
		return err
	}
	s, streets := solver.New(g), newRoadPicker(g, g.Bound(), roadmodel.Residential)
	ends := make([][2]orb.Point, b.trips)
	for i := range ends {
		ends[i] = [2]orb.Point{streets.point(), streets.point()}
	}
	for size, costing := range []string{"auto", "truck", "truck"} {
		var questions []object
		for _, e := range ends {
			questions = append(questions, valhallaRoute(costing, e))
		}
		answers, err := b.askValhalla(ctx, questions)
		if err != nil {
			return err
		}
		fmt.Printf("\n## Our %s vehicle against Valhalla's %s\n\n", roadmodel.Size(size), costing)
		var trips []trip
		for i, e := range ends {
			route, err := s.Route(ctx, solver.Scenario{}, e[0], e[1], roadmodel.Size(size))
			if err == nil && answers[i].TimeS > 0 {
				trips = append(trips, trip{e, route, answers[i]})
			} else if err != nil && answers[i].Error == "" {
				fmt.Printf("- only Valhalla drives %s to %s: %v\n", lonLat(e[0]), lonLat(e[1]), err)
			}
		}
		printTrips(trips, len(ends))
	}
	return nil
}

func printTrips(trips []trip, tried int) {
	var ratios []float64
	for _, t := range trips {
		ratios = append(ratios, t.ratio())
	}
	fmt.Printf("\nBoth drive %d of %d trips. Our time over theirs: median %.2f, eight in ten from %.2f to %.2f. The ten that differ most:\n\n",
		len(trips), tried, quantile(ratios, 0.5), quantile(ratios, 0.1), quantile(ratios, 0.9))
	slices.SortStableFunc(trips, func(a, b trip) int { return cmp.Compare(math.Abs(math.Log(b.ratio())), math.Abs(math.Log(a.ratio()))) })
	fmt.Print("| from | to | our min | their min | our km | their km | warnings |\n|---|---|---|---|---|---|---|\n")
	for _, t := range trips[:min(len(trips), 10)] {
		fmt.Printf("| %s | %s | %.1f | %.1f | %.1f | %.1f | %d |\n",
			lonLat(t.ends[0]), lonLat(t.ends[1]), t.ours.TimeMin, t.theirs.TimeS/60, t.ours.LengthKm, t.theirs.LengthKm, len(t.ours.Warnings))
	}
}
