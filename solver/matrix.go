package solver

import (
	"cmp"
	"context"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/matrix"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Matrix is the quickest routes of one size between two lists of places.
type Matrix struct {
	Size     roadmodel.Size
	From, To []Place
	// FromSnapM and ToSnapM are the distances from the places to their roads, or nil where there is none.
	FromSnapM, ToSnapM []*float64
	Warnings           []string
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`

	table *matrix.Table
}

// At returns the time and the length of the [Route] between two places, by
// their indexes, or false if there is none.
func (m *Matrix) At(from, to int) (timeMin, lengthKm float64, ok bool) {
	t, lengthM, ok := m.table.At(from, to)
	return precision.Time(t).Minutes(), lengthM / 1000, ok
}

// mostCells keeps a matrix within 400 MB.
const mostCells = 50_000_000

// DestinationKind says by which rule a matrix's destinations meet the roads.
type DestinationKind string

// The kinds of destination.
const (
	// ToPlacesOrSites takes a destination as a site if it lies clearly on a tunnel,
	// a bridge, a motorway or an unbuilt road and is not also a start, and else as a place.
	ToPlacesOrSites DestinationKind = ""
	ToPlaces        DestinationKind = "places" // as in [Coverage.Places]
	ToSites         DestinationKind = "sites"  // as in [Solver.Route]
)

// MatrixOptions say which matrix to work out.
type MatrixOptions struct {
	From, To []Place
	ToKind   DestinationKind
	Size     roadmodel.Size
	Progress roadmodel.Progress
}

// Matrix is [Solver.MatrixWith] for destinations that may be places or sites.
func (s *Solver) Matrix(ctx context.Context, sc Scenario, from, to []Place, size roadmodel.Size, progress roadmodel.Progress) (*Matrix, error) {
	return s.MatrixWith(ctx, sc, MatrixOptions{From: from, To: to, Size: size, Progress: progress})
}

// MatrixWith finds the quickest route from each place of one list to each of another.
func (s *Solver) MatrixWith(ctx context.Context, sc Scenario, o MatrixOptions) (*Matrix, error) {
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.checkPlaces("from", o.From), s.checkPlaces("to", o.To), o.check()); err != nil {
		return nil, err
	}
	roads := view.roads[o.Size]()
	origins, fromErr := view.snapAll(ctx, o.From, notice.StartWithID, roads.Origin)
	goals, toErr := view.snapAll(ctx, o.To, notice.DestinationWithID, o.destinationRule(roads))
	if err := cmp.Or(fromErr, toErr); err != nil {
		return nil, err
	}
	m := &Matrix{Size: o.Size, From: o.From, To: o.To, FromSnapM: snapsOf(origins), ToSnapM: snapsOf(goals)}
	m.table, err = matrix.Solve(ctx, roads, origins, goals, "routing "+o.Size.String()+" vehicles", o.Progress)
	if err != nil {
		return nil, err
	}
	offRoad := func(spot *network.Spot) bool { return spot == nil }
	if off := placesWhere(o.From, origins, offRoad); off != nil {
		view.warn(notice.MatrixOriginsOffRoad(len(off), off[0].ID, network.MaxSnapM))
	}
	if off := placesWhere(o.To, goals, offRoad); off != nil {
		view.warn(notice.MatrixDestinationsOffRoad(len(off), off[0].ID, network.MaxSnapM))
	}
	inTunnel := func(spot *network.Spot) bool { return spot != nil && s.g.Road(spot.Section).Tunnel }
	if sites := placesWhere(o.To, goals, inTunnel); sites != nil && o.ToKind == ToPlacesOrSites {
		view.warn(notice.MatrixDestinationsInTunnels(someOf(sites)))
	}
	m.Warnings, m.Messages = english(view.warnings), view.warnings
	return m, nil
}

func (o *MatrixOptions) check() error {
	switch {
	case int64(len(o.From))*int64(len(o.To)) > mostCells:
		return fault.InField("to", notice.MatrixTooLarge(len(o.From), len(o.To), mostCells))
	case o.ToKind != ToPlacesOrSites && o.ToKind != ToPlaces && o.ToKind != ToSites:
		return fault.InField("to_kind", notice.NotADestinationKind(string(o.ToKind)))
	}
	return checkSize(o.Size)
}

func (o *MatrixOptions) destinationRule(roads *network.Roads) func(orb.Point) (network.Spot, bool) {
	if o.ToKind == ToSites {
		return roads.Destination
	}
	if o.ToKind == ToPlaces {
		return roads.GroundDestination
	}
	starts := make(map[orb.Point]bool, len(o.From))
	for _, p := range o.From {
		starts[p.Location] = true
	}
	return func(p orb.Point) (network.Spot, bool) {
		if starts[p] {
			return roads.GroundDestination(p)
		}
		return roads.SiteOrPlace(p)
	}
}

func snapsOf(spots []*network.Spot) []*float64 {
	snaps := make([]*float64, len(spots))
	for i, spot := range spots {
		snaps[i] = snapOf(spot)
	}
	return snaps
}

// placesWhere returns the places whose spots pass a test.
func placesWhere(places []Place, spots []*network.Spot, test func(*network.Spot) bool) (found []Place) {
	for i, spot := range spots {
		if test(spot) {
			found = append(found, places[i])
		}
	}
	return found
}
