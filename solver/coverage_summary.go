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
	// MeanMin is the mean time, by population, of the places that are reached.
	MeanMin *float64 `json:"mean_min"`
	Assumed Assumed  `json:"assumed"`
	// PlacesWithoutPopulation have an assumed weight, or none.
	PlacesWithoutPopulation int `json:"places_without_population"`
	// PlacesOffRoad are unreached because no road is within 1 km.
	PlacesOffRoad int `json:"places_off_road"`
	// Worst has up to ten places: first the unreached, largest first, and then the slowest.
	Worst []CoveredPlace `json:"worst"`
	// Gaps has the ten largest of the places that are in no band.
	Gaps  []CoveredPlace `json:"gaps"`
	Curve []CurvePoint   `json:"curve"`
	// Loads has each depot, the busiest first.
	Loads []DepotLoad `json:"loads"`
	// Districts is for the caller to fill in, from [Coverage.ByDistrict].
	Districts []DistrictCoverage `json:"districts,omitempty"`
	Warnings  []string           `json:"warnings"`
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
	// PopulationAssumed is the part of Population that is assumed.
	PopulationAssumed float64 `json:"population_assumed"`
}

// Summary sums up the roads, and some places from [Coverage.Places].
func (c *Coverage) Summary(ctx context.Context, places []CoveredPlace) (*CoverageSummary, error) {
	roadM, err := c.roadLengthsM(ctx)
	if err != nil {
		return nil, err
	}
	whole, timed := c.figuresOf(roadM, places, anyWeight(places)), make([]timedPlace, len(places))
	summary := &CoverageSummary{
		Size: c.size, Depots: len(c.depots), Bands: whole.Bands, Beyond: whole.Beyond, Unreached: whole.Unreached, Total: whole.Total,
		MeanMin: whole.MeanMin, Worst: firstFew(places, slowestFirst), Loads: c.loads(places),
	}
	var moves network.Moves
	var gaps []CoveredPlace
	for i, p := range places {
		timed[i] = timedPlace{p.Place, p.TimeMin}
		if c.bandOf(p.TimeMin) >= len(c.minutes) {
			gaps = append(gaps, p)
		}
		if p.Weight == 0 || p.WeightAssumed {
			summary.PlacesWithoutPopulation++
		}
		if p.SnapM == nil {
			summary.PlacesOffRoad++
		} else {
			moves.Add(notice.PlaceWithID(p.idAndName()), network.Spot{SnapM: *p.SnapM, NoStreet: p.noStreet})
		}
	}
	summary.Gaps, summary.Curve, summary.Assumed = firstFew(gaps, largestFirst), curveOf(timed), c.solver.assumedIn(timed)
	summary.Messages = slices.Concat(c.warnings, summary.Assumed.warnings(len(places)), moves.Warnings())
	summary.Warnings = english(summary.Messages)
	return summary, nil
}

// roadLengthsM returns the road in each band in whole metres, so that the figures shown add up.
func (c *Coverage) roadLengthsM(ctx context.Context) ([]float64, error) {
	bands, err := c.bands(ctx)
	if err != nil {
		return nil, err
	}
	roadM := bands.RoadLengthsM()
	var within float64 // the bands so far, which is the figure shown
	for band, metres := range roadM {
		roadM[band] = math.Round(within+metres) - math.Round(within)
		within += metres
	}
	return roadM, nil
}

// bandOf returns the band of a time, as in a [traveltime.Piece].
func (c *Coverage) bandOf(timeMin *float64) int {
	if timeMin == nil {
		return len(c.minutes) + 1
	}
	band, _ := slices.BinarySearch(c.minutes, *timeMin)
	return band
}

func anyWeight(places []CoveredPlace) bool {
	return slices.ContainsFunc(places, func(p CoveredPlace) bool { return p.Weight > 0 })
}

// figuresOf sums up the region or a district, given its road in each band.
// Where the region is weighed, a district with no people has 0, and not nil.
func (c *Coverage) figuresOf(roadM []float64, places []CoveredPlace, weighed bool) (f DistrictCoverage) {
	tallies := make(coverageTallies, len(roadM))
	for band := range tallies {
		tallies[band].roadM = roadM[band]
	}
	var time weightedMean
	for _, p := range places {
		tally := &tallies[c.bandOf(p.TimeMin)]
		tally.people.add(p.Place)
		if p.WeightAssumed {
			tally.assumed += p.Weight
		}
		if p.TimeMin != nil {
			time.add(p.Place, *p.TimeMin)
		}
	}
	for band, minutes := range c.minutes {
		f.Bands = append(f.Bands, CoverageBand{minutes, tallies.share(0, band+1, weighed)})
	}
	n := len(c.minutes)
	f.Beyond, f.Unreached, f.Total = tallies.share(n, n+1, weighed), tallies.share(n+1, n+2, weighed), tallies.share(0, n+2, weighed)
	f.MeanMin = time.value()
	return f
}

// coverageTallies are by the band of a [traveltime.Piece].
type coverageTallies []coverageTally

type coverageTally struct {
	roadM, assumed float64
	people         Headcount
}

func (t coverageTallies) sum() (sum coverageTally) {
	for _, band := range t {
		sum = coverageTally{sum.roadM + band.roadM, sum.assumed + band.assumed, sum.people.plus(band.people)}
	}
	return sum
}

func (t coverageTallies) share(from, to int, weighed bool) CoverageShare {
	part, whole := t[from:to].sum(), t.sum()
	share := CoverageShare{
		RoadKm: part.roadM / 1000, RoadPct: sharePct(part.roadM, whole.roadM),
		Places: part.people.Places, PlacesPct: sharePct(float64(part.people.Places), float64(whole.people.Places)),
		PopulationPct: part.people.pctOf(whole.people), PopulationAssumed: precision.Round(part.assumed, populationDecimals),
	}
	if weighed {
		share.Population = new(part.people.rounded().Population)
	}
	return share
}

func slowestFirst(a, b CoveredPlace) int {
	return cmp.Or(cmp.Compare(orNever(b.TimeMin), orNever(a.TimeMin)), cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.ID, b.ID))
}

func largestFirst(a, b CoveredPlace) int {
	return cmp.Or(cmp.Compare(b.Weight, a.Weight), slowestFirst(a, b))
}
