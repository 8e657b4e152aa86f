package solver

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// CoverageOptions say which coverage to work out.
type CoverageOptions struct {
	Size roadmodel.Size
	// Minutes are the ends of the bands, in any order: 10, 20 and 30 if there are none.
	Minutes  []float64
	Progress roadmodel.Progress
}

// Coverage knows how soon one size of vehicle gets to every point of the
// roads, from the nearest depot that has one and from the second nearest.
// Times include the depots' turnout. It is safe for concurrent use.
type Coverage struct {
	size     roadmodel.Size
	roads    *network.Roads
	solver   *Solver
	depots   []Depot // those that take part, by source of the times
	times    *traveltime.Map
	backups  *lazy[*traveltime.Backups] // which areas and road lengths do without
	warnings []notice.Message

	minutes []float64          // rising
	limits  []roadmodel.Millis // by band: the last time that is shown as within it
	cut     *lazy[*traveltime.Bands]
	areas   *lazy[[]CoverageArea]
}

// Coverage searches the whole region from the scenario's depots.
func (s *Solver) Coverage(ctx context.Context, sc Scenario, o CoverageOptions) (*Coverage, error) {
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, checkSize(o.Size)); err != nil {
		return nil, err
	}
	c, err := (&Coverage{solver: s, size: o.Size, roads: view.roads[o.Size](), backups: new(lazy[*traveltime.Backups])}).WithMinutes(o.Minutes)
	if err != nil {
		return nil, err
	}
	depots, err := view.depots()
	if err != nil {
		return nil, err
	}
	if len(depots) > traveltime.MaxSources {
		return nil, fault.InField("depots", notice.CoverageTooManyDepots(traveltime.MaxSources, len(depots)))
	}
	if c.times, err = traveltime.New(ctx, c.roads, c.pickDepots(view, depots), o.Progress); err != nil {
		return nil, err
	}
	c.warnings = view.warnings
	return c, nil
}

// pickDepots picks the depots that can send a vehicle of the size.
func (c *Coverage) pickDepots(view *scenarioView, depots []Depot) (sources []traveltime.Source) {
	var moves network.Moves
	for _, d := range depots {
		if !d.canSend(c.size) {
			continue
		}
		if origin, ok := c.roads.Origin(d.Location); ok {
			c.depots = append(c.depots, d)
			sources = append(sources, traveltime.Source{Position: origin.Position, Start: d.turnout()})
			moves.Add(notice.DepotWithName(d.ID, d.Name), origin)
		} else {
			view.warn(notice.DepotWithoutRoad(d.ID, c.size, network.MaxSnapM))
		}
	}
	view.warn(moves.Warnings()...)
	if sources == nil {
		view.warn(notice.NothingCovered(c.size))
	}
	return sources
}

// canSend reports whether the depot is available and has a vehicle of a size.
func (d *Depot) canSend(size roadmodel.Size) bool {
	return d.Vehicles.Of(size) > 0 && (d.Available == nil || *d.Available)
}

const mostBands = 60

// WithMinutes returns the same coverage in other bands, without a new search.
func (c *Coverage) WithMinutes(minutes []float64) (*Coverage, error) {
	if len(minutes) == 0 {
		minutes = []float64{10, 20, 30}
	}
	minutes = slices.Compact(slices.Sorted(slices.Values(minutes)))
	if slices.Equal(minutes, c.minutes) {
		return c, nil
	}
	if len(minutes) > mostBands {
		return nil, fault.InField("minutes", notice.CoverageTooManyBands(len(minutes), mostBands))
	}
	banded := *c
	banded.minutes, banded.limits, banded.cut, banded.areas = minutes, nil, new(lazy[*traveltime.Bands]), new(lazy[[]CoverageArea])
	for _, m := range minutes {
		if !(m > 0 && m <= longestMin) {
			return nil, fault.InField("minutes", notice.CoverageBandRange(longestMin, m))
		}
		banded.limits = append(banded.limits, precision.LastWithin(m))
	}
	return &banded, nil
}

// withBackups returns the times from the nearest two depots. The first call searches for the second ones.
func (c *Coverage) withBackups(ctx context.Context) (*traveltime.Backups, error) {
	return c.backups.get(func() (*traveltime.Backups, error) { return c.times.Backups(ctx) })
}

// bands returns all the roads, cut where a band ends.
func (c *Coverage) bands(ctx context.Context) (*traveltime.Bands, error) {
	return c.cut.get(func() (*traveltime.Bands, error) { return c.times.Bands(ctx, c.limits) })
}

// Graph returns the region's roads.
func (c *Coverage) Graph() *roadmodel.Graph { return c.roads.Graph }

// Size returns the size of vehicle.
func (c *Coverage) Size() roadmodel.Size { return c.size }

// Minutes returns the ends of the bands, in rising order.
func (c *Coverage) Minutes() []float64 { return slices.Clone(c.minutes) }

// Service is how one point is served. A time and its depot are nil if there is none.
type Service struct {
	TimeMin       *float64 `json:"time_min"`
	Depot         *string  `json:"depot"`
	BackupTimeMin *float64 `json:"backup_time_min"`
	BackupDepot   *string  `json:"backup_depot"`
	// Minutes is the end of the first band that the point is in, or nil if it is in none.
	Minutes *float64 `json:"minutes"`
}

func (c *Coverage) serviceOf(a traveltime.Arrivals, band int) (s Service) {
	if t := a[0].Time(); t != roadmodel.Never {
		s.TimeMin, s.Depot = new(precision.Time(t).Minutes()), new(c.depots[a[0].Source()].ID)
	}
	if t := a[1].Time(); t != roadmodel.Never {
		s.BackupTimeMin, s.BackupDepot = new(precision.Time(t).Minutes()), new(c.depots[a[1].Source()].ID)
	}
	if band < len(c.minutes) {
		s.Minutes = new(c.minutes[band])
	}
	return s
}

// lazy is a value that is made on first use. If that fails, the next use tries again.
type lazy[T any] struct {
	mu    sync.Mutex
	value atomic.Pointer[T]
}

func (k *lazy[T]) get(build func() (T, error)) (T, error) {
	if value := k.value.Load(); value != nil {
		return *value, nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.value.Load() == nil {
		value, err := build()
		if err != nil {
			return value, err
		}
		k.value.Store(&value)
	}
	return *k.value.Load(), nil
}
