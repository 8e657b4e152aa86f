package solver

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// Change is how the service of a point differs from that in a baseline.
type Change string

// The changes.
const (
	ChangeCutOff       Change = "cut_off" // reached in the baseline alone
	ChangeNewlyReached Change = "newly_reached"
	ChangeSlower       Change = "slower"
	ChangeQuicker      Change = "quicker"
	ChangeSame         Change = "same"
	ChangeUnreached    Change = "unreached" // in both
)

// ChangeFrom compares a service with a baseline's. The minutes are positive for a later arrival, and nil unless both arrive.
func (s Service) ChangeFrom(baseline Service) (_ Change, minutes *float64) {
	switch {
	case s.TimeMin == nil && baseline.TimeMin == nil:
		return ChangeUnreached, nil
	case s.TimeMin == nil:
		return ChangeCutOff, nil
	case baseline.TimeMin == nil:
		return ChangeNewlyReached, nil
	}
	minutes = new(precision.Round(*s.TimeMin-*baseline.TimeMin, 3))
	switch {
	case *minutes > 0:
		return ChangeSlower, minutes
	case *minutes < 0:
		return ChangeQuicker, minutes
	}
	return ChangeSame, minutes
}

// ComparedRoad is a part of a section that lies in one band of a coverage, and in one of its baseline.
type ComparedRoad struct {
	CoveredRoad
	Baseline Service
}

// RoadsAgainst cuts a section wherever [Coverage.Roads] does, here or in a baseline of the same region.
func (c *Coverage) RoadsAgainst(baseline *Coverage, s roadmodel.Section) (roads []ComparedRoad) {
	var buffers [2][4]traveltime.Piece
	own, other := c.times.AppendPieces(buffers[0][:0], s, c.limits), baseline.times.AppendPieces(buffers[1][:0], s, baseline.limits)
	const sameCutM = 0.1 // two searches find the end of a band a little apart
	for fromM := 0.0; len(own) > 0 && len(other) > 0; {
		now, before := own[0], other[0]
		toM := min(now.ToM, before.ToM)
		if now.ToM-toM < sameCutM {
			own = own[1:]
		}
		if before.ToM-toM < sameCutM {
			other = other[1:]
		}
		now.FromM, now.ToM, before.FromM, before.ToM = fromM, toM, fromM, toM
		roads = append(roads, ComparedRoad{c.roadOf(s, now), baseline.roadOf(s, before).Service})
		fromM = toM
	}
	return roads
}

// CoverageChange is how a coverage differs from its baseline.
type CoverageChange struct {
	Bands []BandChange `json:"bands"`
	// These count the places by their [Change].
	CutOff       Headcount `json:"cut_off"`
	NewlyReached Headcount `json:"newly_reached"`
	Slower       Headcount `json:"slower"`
	Quicker      Headcount `json:"quicker"`
	// Each list has up to ten places, the largest first.
	CutOffPlaces       []CoveredPlace `json:"cut_off_places"`
	NewlyReachedPlaces []CoveredPlace `json:"newly_reached_places"`
	// These are the ids of the depots that take part in only one of the two.
	DepotsAdded   []string `json:"depots_added"`
	DepotsRemoved []string `json:"depots_removed"`
}

// BandChange is the places that have come within some minutes, and those that have dropped out.
type BandChange struct {
	Minutes float64   `json:"minutes"`
	Gained  Headcount `json:"gained"`
	Lost    Headcount `json:"lost"`
	// RoadKm is the road gained, less that lost.
	RoadKm float64 `json:"road_km"`
}

// ChangeFrom compares a coverage with a baseline of the same region, in its own bands.
// The two lists are the same places, from the [Coverage.Places] of each.
func (c *Coverage) ChangeFrom(ctx context.Context, baseline *Coverage, places, baselinePlaces []CoveredPlace) (*CoverageChange, error) {
	if !slices.EqualFunc(places, baselinePlaces, func(a, b CoveredPlace) bool { return a.Place == b.Place }) {
		return nil, fault.InField("baseline", notice.BaselineOfOtherPlaces())
	}
	bands, err := c.bandChanges(ctx, baseline, places, baselinePlaces)
	if err != nil {
		return nil, err
	}
	changed := map[Change][]CoveredPlace{}
	for i, p := range places {
		change, _ := p.ChangeFrom(baselinePlaces[i].Service)
		changed[change] = append(changed[change], p)
	}
	return &CoverageChange{
		Bands:  bands,
		CutOff: headcountOf(changed[ChangeCutOff]), NewlyReached: headcountOf(changed[ChangeNewlyReached]),
		Slower: headcountOf(changed[ChangeSlower]), Quicker: headcountOf(changed[ChangeQuicker]),
		CutOffPlaces: firstFew(changed[ChangeCutOff], largestFirst), NewlyReachedPlaces: firstFew(changed[ChangeNewlyReached], largestFirst),
		DepotsAdded: c.depotsNotIn(baseline), DepotsRemoved: baseline.depotsNotIn(c),
	}, nil
}

func (c *Coverage) bandChanges(ctx context.Context, baseline *Coverage, places, baselinePlaces []CoveredPlace) ([]BandChange, error) {
	baseline, err := baseline.WithMinutes(c.minutes)
	if err != nil {
		return nil, err
	}
	nowM, err := c.roadLengthsM(ctx)
	if err != nil {
		return nil, err
	}
	beforeM, err := baseline.roadLengthsM(ctx)
	if err != nil {
		return nil, err
	}
	bands := make([]BandChange, len(c.minutes))
	var gainedM float64
	for band, minutes := range c.minutes {
		var gained, lost Headcount
		for i, p := range places {
			now, before := orNever(p.TimeMin) <= minutes, orNever(baselinePlaces[i].TimeMin) <= minutes
			if now && !before {
				gained.add(p.Place)
			} else if before && !now {
				lost.add(p.Place)
			}
		}
		gainedM += nowM[band] - beforeM[band]
		bands[band] = BandChange{minutes, gained.rounded(), lost.rounded(), gainedM / 1000}
	}
	return bands, nil
}

func headcountOf(places []CoveredPlace) (h Headcount) {
	for _, p := range places {
		h.add(p.Place)
	}
	return h.rounded()
}

func (c *Coverage) depotsNotIn(other *Coverage) []string {
	shared, ids := map[string]bool{}, []string{}
	for _, d := range other.depots {
		shared[d.ID] = true
	}
	for _, d := range c.depots {
		if !shared[d.ID] {
			ids = append(ids, d.ID)
		}
	}
	return ids
}
