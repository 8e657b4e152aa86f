package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// CoverageSummary sums a coverage up. The last band, Beyond and Unreached add up to Total.
type CoverageSummary struct {
	Size roadmodel.Size `json:"size"`
	// Depots is how many can send a vehicle of the size.
	Depots int `json:"depots"`
	// Bands are in rising order, and each includes those before it.
	Bands     []CoverageBand `json:"bands"`
	Beyond    CoverageShare  `json:"beyond"` // reached, but after the last band
	Unreached CoverageShare  `json:"unreached"`
	Total     CoverageShare  `json:"total"`
	// PlacesWithoutPopulation have no weight, and so count for nothing in the population.
	PlacesWithoutPopulation int `json:"places_without_population"`
	// PlacesOffRoad are unreached because no road is within 1 km.
	PlacesOffRoad int `json:"places_off_road"`
	// Worst has up to ten places: first the unreached, largest first, and then the slowest.
	Worst    []CoveredPlace `json:"worst"`
	Warnings []string       `json:"warnings"`
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// CoverageBand is all that is reached within some minutes.
type CoverageBand struct {
	Minutes float64 `json:"minutes"`
	CoverageShare
}

// CoverageShare is some of the roads, ferries apart, and some of the places.
// Population is the places' weight. It is nil if no place has any, and a
// percentage is nil if its whole is nothing.
type CoverageShare struct {
	RoadKm        float64  `json:"road_km"`
	RoadPct       *float64 `json:"road_pct"`
	Places        int      `json:"places"`
	PlacesPct     *float64 `json:"places_pct"`
	Population    *float64 `json:"population"`
	PopulationPct *float64 `json:"population_pct"`
}

// Summary sums up the roads, and some places from [Coverage.Places].
func (c *Coverage) Summary(ctx context.Context, places []CoveredPlace) (*CoverageSummary, error) {
	roadM, err := c.roadM.get(func() ([]float64, error) { return c.times.RoadLengthsM(ctx, c.limits) })
	if err != nil {
		return nil, err
	}
	summary := &CoverageSummary{Size: c.size, Depots: len(c.depots), Worst: worstServed(places)}
	tallies := make(coverageTallies, len(roadM))
	for band := range tallies {
		tallies[band].roadM = roadM[band]
	}
	var moves network.Moves
	for _, p := range places {
		band := len(c.minutes) + 1
		if p.TimeMin != nil {
			band, _ = slices.BinarySearch(c.minutes, *p.TimeMin)
		}
		tallies[band].places++
		tallies[band].weight += p.Weight
		if p.Weight == 0 {
			summary.PlacesWithoutPopulation++
		}
		if p.SnapM == nil {
			summary.PlacesOffRoad++
		} else {
			moves.Add(notice.PlaceWithID(p.idAndName()), network.Spot{SnapM: *p.SnapM, NoStreet: p.noStreet})
		}
	}
	summary.Messages = slices.Concat(c.warnings, moves.Warnings())
	summary.Warnings = english(summary.Messages)
	for band, minutes := range c.minutes {
		summary.Bands = append(summary.Bands, CoverageBand{minutes, tallies.share(0, band+1)})
	}
	n := len(c.minutes)
	summary.Beyond, summary.Unreached, summary.Total = tallies.share(n, n+1), tallies.share(n+1, n+2), tallies.share(0, n+2)
	return summary, nil
}

// coverageTallies are by the band of a [traveltime.Piece].
type coverageTallies []coverageTally

type coverageTally struct{ roadM, places, weight float64 }

func (t coverageTallies) sum() (sum coverageTally) {
	for _, band := range t {
		sum = coverageTally{sum.roadM + band.roadM, sum.places + band.places, sum.weight + band.weight}
	}
	return sum
}

func (t coverageTallies) share(from, to int) CoverageShare {
	part, whole := t[from:to].sum(), t.sum()
	share := CoverageShare{
		RoadKm: precision.Round(part.roadM/1000, 3), RoadPct: sharePct(part.roadM, whole.roadM),
		Places: int(part.places), PlacesPct: sharePct(part.places, whole.places),
		PopulationPct: sharePct(part.weight, whole.weight),
	}
	if whole.weight > 0 {
		share.Population = new(precision.Round(part.weight, 6))
	}
	return share
}

// sharePct returns a percentage with one decimal. It never rounds to 0 or to 100.
func sharePct(part, whole float64) *float64 {
	if whole == 0 {
		return nil
	}
	pct := precision.Round(100*part/whole, 1)
	if part > 0 && part < whole {
		pct = min(max(pct, 0.1), 99.9)
	}
	return &pct
}

func worstServed(places []CoveredPlace) []CoveredPlace {
	const most = 10
	time := func(p CoveredPlace) float64 {
		if p.TimeMin == nil {
			return math.Inf(1)
		}
		return *p.TimeMin
	}
	sorted := slices.Clone(places)
	slices.SortFunc(sorted, func(a, b CoveredPlace) int {
		return cmp.Or(cmp.Compare(time(b), time(a)), cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.ID, b.ID))
	})
	return append([]CoveredPlace{}, sorted[:min(len(sorted), most)]...)
}
