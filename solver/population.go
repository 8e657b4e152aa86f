package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// This file is the one way in which every study counts people.

// Population returns the region's named settlements, each weighed by its people.
// Where the extract does not give their number, it is assumed from the kind of settlement.
func (s *Solver) Population() []Place {
	places := s.Settlements()
	for i, p := range s.g.Places() {
		if p.Population == 0 {
			places[i].Weight, places[i].WeightAssumed = usualPopulation(p.Kind), true
		}
	}
	return places
}

// usualPopulations are round figures for the sizes that mappers mean by each value of the place tag.
var usualPopulations = map[string]float64{"city": 100_000, "town": 10_000, "village": 500, "hamlet": 50}

func usualPopulation(kind string) float64 { return cmp.Or(usualPopulations[kind], 5) }

// Headcount is some places, and the sum of their weights.
type Headcount struct {
	Places     int     `json:"places"`
	Population float64 `json:"population"`
}

// populationDecimals hides the rounding of sums.
const populationDecimals = 6

func (h *Headcount) add(p Place) {
	h.Places++
	h.Population += p.Weight
}

func (h Headcount) plus(other Headcount) Headcount {
	return Headcount{h.Places + other.Places, h.Population + other.Population}
}

func (h Headcount) rounded() Headcount {
	return Headcount{h.Places, precision.Round(h.Population, populationDecimals)}
}

// pctOf returns the share of a whole's people. It is 100 only with all
// the places, since one that has no weight may have people all the same.
func (h Headcount) pctOf(whole Headcount) *float64 {
	pct := sharePct(h.Population, whole.Population)
	switch {
	case pct == nil:
		return nil
	case h.Places == whole.Places:
		return new(100.0)
	}
	return new(min(*pct, 99.9))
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

func orZero(v *float64) float64 { return *cmp.Or(v, new(0.0)) }

// Assumed is how much of a study rests on assumptions, and not on data.
type Assumed struct {
	// The Headcount is of the places whose population is assumed.
	Headcount
	PopulationPct float64 `json:"population_pct"`
	// NoTerrainKm is the road that no elevation data covers. Unless its grade is mapped, it counts as level.
	NoTerrainKm  float64 `json:"no_terrain_km"`
	NoTerrainPct float64 `json:"no_terrain_pct"`
}

func (s *Solver) assumedIn(places []timedPlace) Assumed {
	var assumed, all Headcount
	for _, p := range places {
		all.add(p.Place)
		if p.WeightAssumed {
			assumed.add(p.Place)
		}
	}
	totals := s.g.Totals()
	bareKm := precision.Round(max(totals.RoadKm-totals.TerrainKm, 0), 3)
	return Assumed{
		Headcount: assumed.rounded(), PopulationPct: orZero(assumed.pctOf(all)),
		NoTerrainKm: bareKm, NoTerrainPct: orZero(sharePct(bareKm, precision.Round(totals.RoadKm, 3))),
	}
}

// warnings are for a study of so many places.
func (a Assumed) warnings(places int) []notice.Message {
	if a.Places == 0 {
		return nil
	}
	usual := usualPopulation
	return []notice.Message{notice.PopulationAssumed(a.Places, places, usual("city"), usual("town"), usual("village"), usual("hamlet"), usual(""))}
}

// timedPlace is a place, and when it is reached. That is nil for never.
type timedPlace struct {
	Place
	timeMin *float64
}

func (p timedPlace) within(minutes float64) bool { return p.timeMin != nil && *p.timeMin <= minutes }

func orNever(minutes *float64) float64 {
	if minutes == nil {
		return math.Inf(1)
	}
	return *minutes
}

// weightedMean is a mean of minutes by population, or by place where none has any.
type weightedMean struct {
	count           Headcount
	total, weighted float64
}

func (m *weightedMean) add(p Place, minutes float64) {
	m.count.add(p)
	m.total += minutes
	m.weighted += p.Weight * minutes
}

func (m *weightedMean) value() *float64 {
	switch {
	case m.count.Places == 0:
		return nil
	case m.count.Population == 0:
		return new(precision.Round(m.total/float64(m.count.Places), 3))
	}
	return new(precision.Round(m.weighted/m.count.Population, 3))
}

// CurvePoint is all that is reached within some minutes. PopulationPct is nil if no place has a weight.
type CurvePoint struct {
	Minutes float64 `json:"minutes"`
	Headcount
	PlacesPct     float64  `json:"places_pct"`
	PopulationPct *float64 `json:"population_pct"`
}

// curveOf goes from 0 until all is reached that ever is. Its steps are a minute in the first hour, and then grow.
func curveOf(places []timedPlace) []CurvePoint {
	var all, reached Headcount
	for _, p := range places {
		all.add(p.Place)
	}
	waiting := slices.DeleteFunc(slices.Clone(places), func(p timedPlace) bool { return p.timeMin == nil })
	slices.SortStableFunc(waiting, func(a, b timedPlace) int { return cmp.Compare(*a.timeMin, *b.timeMin) })
	curve := []CurvePoint{}
	for minutes := 0.0; len(waiting) > 0; minutes += curveStep(minutes) {
		for len(waiting) > 0 && waiting[0].within(minutes) {
			reached.add(waiting[0].Place)
			waiting = waiting[1:]
		}
		curve = append(curve, CurvePoint{minutes, reached.rounded(), *sharePct(float64(reached.Places), float64(all.Places)), reached.pctOf(all)})
	}
	return curve
}

func curveStep(minutes float64) float64 {
	switch {
	case minutes < 60:
		return 1
	case minutes < 240:
		return 5
	}
	return 60 * math.Floor(minutes/240)
}

// mostListed is the length of a list of the worst places.
const mostListed = 10

// firstFew returns the first of some places in an order. The result is never nil, so that its JSON is a list.
func firstFew[T any](places []T, order func(a, b T) int) []T {
	sorted := slices.SortedStableFunc(slices.Values(places), order)
	return append([]T{}, sorted[:min(len(sorted), mostListed)]...)
}
