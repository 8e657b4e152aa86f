package solver

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/area"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// CoveredRoad is a part of a section that lies in one band, beyond the last, or
// out of reach. Its stretch runs forwards, and its times are those at its middle.
type CoveredRoad struct {
	roadmodel.Stretch
	Service
}

// Roads cuts a section where a band ends or vehicles can get no further.
// The first call searches the region for the second depots, and cannot be
// cancelled. To avoid that, call [Coverage.Places] before, even with no places.
func (c *Coverage) Roads(s roadmodel.Section) []CoveredRoad {
	var buffer [4]traveltime.Piece
	pieces := c.times.AppendPieces(buffer[:0], s, c.limits)
	roads := make([]CoveredRoad, len(pieces))
	for i, p := range pieces {
		roads[i] = c.roadOf(s, p)
	}
	return roads
}

func (c *Coverage) roadOf(s roadmodel.Section, p traveltime.Piece) CoveredRoad {
	road := CoveredRoad{Stretch: roadmodel.Stretch{Arc: s.Arc(roadmodel.Forward), FromM: p.FromM, ToM: p.ToM}}
	if p.Band <= len(c.limits) {
		times, _ := c.withBackups(context.Background()) // it fails only if its context ends
		road.Service = c.serviceOf(times.At(network.Position{Section: s, AlongM: (p.FromM + p.ToM) / 2}), p.Band)
	}
	return road
}

// CoveredPlace is a place, served at the nearest street.
type CoveredPlace struct {
	Place
	Service
	// SnapM is the distance to that road. It is nil if there is none within 1 km.
	SnapM *float64 `json:"snap_m"`

	noStreet bool
}

// Places tells how some places are served, such as [Solver.Population].
func (c *Coverage) Places(ctx context.Context, places []Place) ([]CoveredPlace, error) {
	if err := c.solver.checkPlaces("points", places); err != nil {
		return nil, err
	}
	times, err := c.withBackups(ctx)
	if err != nil {
		return nil, err
	}
	covered := make([]CoveredPlace, len(places))
	return covered, parallel.Batches(ctx, len(places), 256, func(from, to int) {
		for i := from; i < to; i++ {
			covered[i].Place = places[i]
			if spot, ok := c.roads.GroundDestination(places[i].Location); ok {
				arrivals := times.At(spot.Position)
				covered[i].Service = c.serviceOf(arrivals, traveltime.BandOf(arrivals[0].Time(), c.limits))
				covered[i].SnapM = new(precision.Round(spot.SnapM, 1))
				covered[i].noStreet = spot.NoStreet
			}
		}
	})
}

// CoverageArea is the ground within about 100 m of the road that is reached in
// some minutes, tunnels and ferries apart. It is a picture, and no figure comes from it.
type CoverageArea struct {
	Minutes float64
	Shape   orb.MultiPolygon
}

// Areas returns each band's area, in rising order; each contains those before
// it. They are drawn once and then shared, so they must not be modified.
func (c *Coverage) Areas(ctx context.Context, progress roadmodel.Progress) ([]CoverageArea, error) {
	return c.areas.get(func() ([]CoverageArea, error) {
		bands, err := c.bands(ctx)
		if err != nil {
			return nil, err
		}
		shapes, err := area.Draw(ctx, area.Drawing{
			Bound: c.Graph().Bound(), Bands: len(c.limits), ToleranceM: outlineToleranceM(c.Graph()), Lines: bands.GroundLines,
			Progress: func(done, total int64) { progress.Tell("drawing areas", done, total) },
		})
		areas := make([]CoverageArea, len(shapes))
		for band, shape := range shapes {
			areas[band] = CoverageArea{c.minutes[band], shape}
		}
		return areas, err
	})
}

// outlineToleranceM draws a valley finely, and a province so that it can still be loaded.
func outlineToleranceM(g *roadmodel.Graph) float64 {
	return min(max(math.Sqrt(g.Totals().RoadKm)/8, 8), area.MaxToleranceM)
}
